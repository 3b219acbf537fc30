console.log("-- block --");
import { DataError, schema } from "typeframe";
import { fromZod, toZod } from "typeframe/zod";
import * as z from "zod";

const Order = fromZod(
  z.object({
    id: z.int().min(1),
    email: z.email(),
    size: z.enum(["S", "M", "L"]),
    note: z.string().optional(),
  }),
);
const orders = Order.fromRows([{ id: 1, email: "ada@example.com", size: "M" }]); // note is "str?", and null here

console.log("-- block --");
export function withTags() {
  // @ts-expect-error: the field 'tags' is of zod's array type, which no column can hold
  return fromZod(z.object({ tags: z.array(z.string()) }));
}

console.log("-- block --");
try {
  Order.fromRows([{ id: 0, email: "ada@example.com", size: "S" }]);
} catch (error) {
  if (!(error instanceof DataError)) throw error;
  console.log(error.message); // column 'id', row 0: got 0: Too small: expected number to be >=1
}

console.log("-- block --");
const Reading = schema({ sensor: "str", value: "f64?", day: "date" });
const reading = toZod(Reading).parse({ sensor: "a", value: null, day: new Date("2026-03-04") });

console.log("-- block --");
const result = await Reading["~standard"].validate({ sensor: "a", value: "high", day: "2026-03-04" });
console.log(result.issues); // [{ message: 'got "high", expected f64?', path: ["value"] }]
