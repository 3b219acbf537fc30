import { isDeepStrictEqual } from "node:util";
import pl from "nodejs-polars";
import { time } from "../harness/timing.js";
import type { Duel } from "./duel.js";
import { Orders, orders } from "./orders.js";

// Asked for Int64, Polars reads every JavaScript number as null.
const schema = { qty: pl.Float64, price: pl.Float64, rebate: pl.Float64, city: pl.String, paid: pl.Bool };

/** Objects in and objects out, against nodejs-polars. */
export async function rowsInAndOut(): Promise<Duel[]> {
  const rows = orders();
  const fromRows = () => Orders.fromRows(rows);
  const readRecords = () => pl.readRecords(rows, { schema });
  const [ours, theirs] = [fromRows(), readRecords()];
  if (![ours.toRows(), theirs.toRecords()].every((back) => isDeepStrictEqual(back, rows))) {
    throw new Error("the rows did not come back as they went in");
  }
  const rival = "nodejs-polars";
  return [
    { name: "`fromRows`, 100,000 rows", ours: await time(fromRows), rival, theirs: await time(readRecords) },
    {
      name: "`toRows`, 100,000 rows",
      ours: await time(() => ours.toRows()),
      rival,
      theirs: await time(() => theirs.toRecords()),
    },
  ];
}
