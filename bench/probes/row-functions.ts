import { col, compile, when } from "typeframe";
import { assertSame } from "../harness/fingerprint.js";
import { timeInTurn } from "../harness/timing.js";
import type { Duel } from "./duel.js";
import { CITIES, type Order, Orders, orders } from "./orders.js";

type OnRow = (row: Order) => unknown;

const [CITY] = CITIES;

/** The direct functions check nothing, whereas the compiled ones check each value that they read. */
const PAIRS: Record<string, () => [compiled: OnRow, direct: OnRow]> = {
  predicate: () => [
    compile(Orders, col("qty").gt(500).and(col("city").ne(CITY))),
    (row) => row.qty > 500 && row.city !== CITY,
  ],
  arithmetic: () => [
    compile(Orders, col("qty").mul(col("price")).sub(col("rebate").fillNull(0))),
    (row) => row.qty * row.price - (row.rebate ?? 0),
  ],
  "when chain": () => [
    compile(Orders, when(col("paid")).then("paid").when(col("price").gt(50)).then("chase").otherwise("wait")),
    (row) => (row.paid ? "paid" : row.price > 50 ? "chase" : "wait"),
  ],
};

export const ROW_FUNCTIONS = Object.keys(PAIRS);

/** Two copies of one loop, and a process for each pair, so that V8 may inline either function. */
export async function rowFunction(name: string): Promise<Duel> {
  const [compiled, direct] = PAIRS[name]();
  const rows = orders();
  const [ours, theirs] = [0, 1].map(() => new Array<unknown>(rows.length));
  function runCompiled(): void {
    for (let at = 0; at < rows.length; at++) ours[at] = compiled(rows[at]);
  }
  function runDirect(): void {
    for (let at = 0; at < rows.length; at++) theirs[at] = direct(rows[at]);
  }
  runCompiled();
  runDirect();
  assertSame(name, { out: ours }, { out: theirs });
  const millis = timeInTurn([runCompiled, runDirect], 501);
  return {
    name: `row function, ${name}, 100,000 rows`,
    ours: millis[0],
    rival: "written directly",
    theirs: millis[1],
  };
}
