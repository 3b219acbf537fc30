console.log("-- block --");
import { DataError, schema } from "typeframe";
import { readCsv, readCsvBatches, readJson, toCsv, toJson, writeCsv } from "typeframe/io";

const Orders = schema({ id: "i64", customer: "str", total: "f64?", day: "date" });
const orders = await readCsv("data/orders.csv", { schema: Orders });
orders.toRows()[0].total; // 1234.5, typed number | null

console.log("-- block --");
try {
  await readCsv(new Blob(["id\n1\nx\n2.5\n"]), { schema: schema({ id: "i64" }) });
} catch (error) {
  if (!(error instanceof DataError)) throw error;
  console.log(error.message);
  // line 3, column 'id': expected i64, found "x"
  // line 4, column 'id': expected i64, found "2.5"
  // 2 problems in all
  console.log(error.file, error.line, error.row, error.column, error.value, error.expected);
}

console.log("-- block --");
await readCsv("data/orders.csv", { onGuess: console.log, onWarning() {} });
// { encoding: "utf-8", delimiter: ";", skipRows: 2, trim: false, emptyRows: "skip",
//   dtypes: { ID: "i64", Customer: "str", Total: "f64?", Day: "date", Zip: "str" },
//   decimal: { Total: "," }, dateOrder: { Day: "dmy" } }

console.log("-- block --");
const events = await readJson(new Blob(['{"id": 9007199254740993}\n{"id": 2, "at": {"x": 1.5}}']));
events.toRows({ int64: "bigint" }); // [{ id: 9007199254740993n, at: null }, { id: 2n, at: { x: 1.5 } }]

console.log("-- block --");
for await (const batch of readCsvBatches("data/orders.csv", { schema: Orders, batchRows: 1 })) {
  console.log(batch.height);
}

console.log("-- block --");
await writeCsv(orders, "data/clean.csv");
toJson(orders, { lines: true });
toCsv(orders, { spreadsheet: true, delimiter: ";", decimal: "," });
