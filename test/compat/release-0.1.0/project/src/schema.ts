import { enumOf, schema, structOf } from "typeframe";

export const Orders = schema({
  id: "i64",
  price: "f64",
  size: enumOf("S", "M"),
  day: "date",
  place: structOf({ lat: "f64" }).nullable(),
});

export const Statement = schema({ day: "date", payée: "str", amount: "f64?", memo: "str?" });
