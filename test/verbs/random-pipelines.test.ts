import { ComputeError, configure, type DynamicFrame } from "typeframe";
import { afterAll, expect, test } from "vitest";
import { randomFrame, randomPipeline, Sample } from "./random-pipeline.js";
import { selecting } from "./selecting.js";
import { ENGINES, seededRandom } from "./support.js";

const PIPELINES = Number(process.env.PIPELINES ?? 800);

/** All that a user can see of a result, or the error. */
function outcome(run: () => DynamicFrame): object {
  try {
    const df = run();
    return {
      dtypes: Object.entries(df.dtypes),
      height: df.height,
      columns: df.toColumns({ int64: "bigint" }),
    };
  } catch (error) {
    if (error instanceof ComputeError) return error;
    throw error;
  }
}

afterAll(() => configure({ engine: "compiled" }));

test("random pipelines give the same eager, lazy and as a query, on both engines", () => {
  const random = seededRandom(20_261_221);
  const seen = { rows: 0, errors: 0, changedPlans: 0 };
  for (let run = 0; run < PIPELINES; run++) {
    const pipeline = randomPipeline(random, 1 + random(7));
    const df = randomFrame(random, run % 20 === 0 ? 0 : 12);
    const lazy = pipeline(df.lazy(), (side) => side.lazy());
    const query = pipeline(Sample.query(), (side) => side.lazy());
    const [written, optimised] = [lazy.explain({ optimized: false }), lazy.explain()];
    const context = `pipeline ${run}\n${written}\n\noptimised to\n${optimised}\n`;

    const [compiled, interpreted] = ENGINES.map((engine) => {
      configure({ engine });
      return {
        eager: outcome(() => pipeline(df, (side) => side)),
        lazy: outcome(() => lazy.collect()),
        query: outcome(() => query.run(df)),
      };
    });
    expect(compiled, context).toEqual(interpreted);
    expect(compiled.query, context).toEqual(compiled.lazy);
    // The optimiser may skip the work that failed, so an eager error promises nothing about the plan.
    if (compiled.eager instanceof Error) seen.errors++;
    else expect(compiled.lazy, context).toEqual(compiled.eager);
    const selected = selecting(() => outcome(() => lazy.collect()));
    if (!(compiled.lazy instanceof Error)) expect(selected, context).toEqual(compiled.lazy);
    if (compiled.eager.height > 0) seen.rows++;
    if (written !== optimised) seen.changedPlans++;
  }
  expect(seen.rows).toBeGreaterThan(PIPELINES * 0.4);
  expect(seen.errors).toBeGreaterThan(PIPELINES * 0.05);
  expect(seen.changedPlans).toBeGreaterThan(PIPELINES * 0.5);
});
