import { col, schema, when } from "typeframe";
import { seeded } from "../data/random.js";
import { settle } from "../harness/timing.js";
import { DISTINCT_EXPRESSIONS, nthExpression, operands } from "./expressions.js";

export interface PeakMemory {
  readonly outputBytes: number;
  readonly extraBytes: number;
}

const Inputs = schema({ x: "f64", y: "f64", a: "i64" });
const ROWS = 10_000_000;

/**
 * How far one expression of nine operations raises the process's peak resident memory. A higher peak
 * from before would count against it, so the inputs are typed arrays that stay alive: they leave no garbage.
 */
export async function peakMemory(): Promise<PeakMemory> {
  const [x, y, a] = [col("x"), col("y"), col("a")];
  const out = when(x.gt(y))
    .then(x.mul(2.5).add(y).mul(a.mod(7)))
    .otherwise(x.sub(y).div(y.add(1.5)));
  const random = seeded("memory");
  const columns = { x: new Float64Array(ROWS), y: new Float64Array(ROWS), a: new Int32Array(ROWS) };
  for (let row = 0; row < ROWS; row++) {
    columns.x[row] = random();
    columns.y[row] = random();
    columns.a[row] = random() * 1000;
  }
  const frame = Inputs.fromColumns(columns);
  await settle();
  const before = process.memoryUsage.rss();
  const { height } = frame.select({ out });
  const extraBytes = process.resourceUsage().maxRSS * 1024 - before;
  return { outputBytes: height * columns.x.BYTES_PER_ELEMENT, extraBytes };
}

/** Runs the expressions with indexes from `start` up to `end`, each twice, since the second run compiles it. */
export async function runExpressions(start: number, end: number): Promise<void> {
  const { frame } = operands(16);
  for (let index = start; index < end; index++) {
    const out = nthExpression(index);
    for (let run = 0; run < 2; run++) frame.select({ out });
  }
}

/** The bytes that the process holds, on the heap and in buffers, after each tenth of the distinct expressions. */
export async function retainedMemory(): Promise<number[]> {
  const tenth = DISTINCT_EXPRESSIONS / 10;
  const retained: number[] = [];
  for (let start = 0; start < DISTINCT_EXPRESSIONS; start += tenth) {
    await runExpressions(start, start + tenth);
    await settle();
    const { heapUsed, external } = process.memoryUsage();
    retained.push(heapUsed + external);
  }
  return retained;
}
