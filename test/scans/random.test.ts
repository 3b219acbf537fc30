import { col, ComputeError, configure, len, schema, SchemaError } from "typeframe";
import { scanParquet, toParquet } from "typeframe/io";
import { afterEach, expect, test } from "vitest";
import { AWKWARD_FIELDS, awkwardRows, Random } from "../support/awkward.js";
import { randomFrame, randomPipeline, Sample } from "../verbs/random-pipeline.js";
import { seededRandom } from "../verbs/support.js";
import { contentOf, FORMATS } from "./support.js";

const RUNS = Number(process.env.PIPELINES ?? 90);

async function outcome(run: () => unknown): Promise<object> {
  try {
    return contentOf(await run());
  } catch (error) {
    if (error instanceof ComputeError) return error;
    throw error;
  }
}

afterEach(() => configure({ engine: "compiled" }));

test("random pipelines give what they give in memory, however files, row groups and batches are cut", async () => {
  const random = seededRandom(20_261_224);
  const formats = [FORMATS.parquet, ...Object.values(FORMATS)];
  const seen = { results: 0, errors: 0 };
  for (let run = 0; run < RUNS; run++) {
    const { scan, encode } = formats[random(formats.length)];
    function scanOf(df) {
      const cut = random(df.height + 1);
      const parts = random(2) === 0 ? [df] : [df.head(cut), df.slice(cut)];
      const options = encode === toParquet ? { rowGroupRows: 1 + random(6) } : undefined;
      return scan(
        parts.map((part) => encode(part, options)),
        { schema: Sample, batchRows: 1 + random(9) },
      );
    }
    const pipeline = randomPipeline(random, 1 + random(5));
    const df = randomFrame(random, run % 20 === 0 ? 0 : 14);
    const scanned = pipeline(scanOf(df), run % 2 === 0 ? scanOf : (side) => side.lazy());
    const expected = await outcome(() => pipeline(df.lazy(), (side) => side.lazy()).collect());
    configure({ engine: run % 3 === 0 ? "interpreted" : "compiled" });
    const actual = await outcome(() => scanned.collect());
    // A scan may leave out the rows that fail, as the optimiser may.
    if (expected instanceof Error) seen.errors += Number(actual instanceof Error);
    else expect(actual, `pipeline ${run}\n${scanned.explain()}`).toEqual(expected);
    if (expected.height > 0) seen.results++;
  }
  expect(seen.results).toBeGreaterThan(RUNS * 0.4);
  expect(seen.errors).toBeGreaterThan(RUNS * 0.02);
});

const FOLDED = ["sum", "mean", "len", "count", "nullCount", "min", "max", "first", "last", "any", "all"];

test("each aggregate that is folded gives what it gives in memory, on awkward values of every dtype", async () => {
  const random = new Random(7);
  const rows = awkwardRows(random, 24);
  let compared = 0;
  for (const [name, dtype] of [...AWKWARD_FIELDS].filter(([name]) => name.endsWith("?"))) {
    const Columns = schema({ key: "bool?", by: "f64?", value: dtype });
    const df = Columns.fromRows(
      rows.map((row) => ({ key: row["other?"], by: row["float?"], value: row[name] })),
    );
    const scanned = scanParquet(toParquet(df), { schema: Columns, batchRows: 2 + random.below(5) });
    const value = col("value");
    for (const aggregate of [...FOLDED.map((op) => value[op]()), value.minBy("by"), value.maxBy("by")]) {
      // The interpreter starts each state with the kernels, and the compiled engine in one pass.
      configure({ engine: random.pick(["compiled", "interpreted"]) });
      const isGrouped = random.below(2) === 0;
      const query = (from) =>
        isGrouped ? from.groupBy("key").agg({ aggregate, n: len() }) : from.select(aggregate);
      try {
        query(df.lazy());
      } catch (error) {
        if (error instanceof SchemaError) continue;
        throw error;
      }
      const [expected, actual] = [
        await outcome(() => query(df)),
        await outcome(() => query(scanned).collect()),
      ];
      const context = query(scanned).explain();
      if (expected instanceof Error)
        expect(actual.message, context).toBe(expected.message.replace(/, row \d+/, ""));
      else expect(actual, `${name}: ${context}`).toEqual(expected);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(250);
});
