import { ComputeError, type DynamicFrame } from "typeframe";
import { readParquet } from "typeframe/io";
import { expect, test } from "vitest";
import { eachTable, QUERIES, schemaOf, tpchFiles } from "../../../bench/tpch/index.js";
import { randomFrame, randomPipeline } from "../../verbs/random-pipeline.js";
import { seededRandom } from "../../verbs/support.js";
import { collected, differences, expectNone, inMemory, refusalOf } from "./frames.js";
import type { Suite } from "./index.js";
import { grouped } from "./tables.js";
import { VERB_CASES } from "./verb-cases.js";

async function faultsOf(df: DynamicFrame, expected: DynamicFrame | ComputeError): Promise<string[]> {
  const actual = await collected(df);
  if (expected instanceof ComputeError)
    return actual instanceof ComputeError ? [] : [`it should fail with: ${expected.message}`];
  return actual instanceof Error ? [actual.message.slice(0, 400)] : differences(actual, expected);
}

export function testPlans({ engine, effort, table, opened }: Suite): void {
  test.for(Object.entries(VERB_CASES))("the step %s", async ([, verbs]) => {
    const stored = await table(grouped);
    const faults: string[] = [];
    for (const [number, verb] of verbs.entries()) {
      if (number % effort.verbStride !== 0 || refusalOf(() => verb(stored)) !== undefined) continue;
      const found = await faultsOf(
        verb(stored),
        inMemory(() => verb(grouped)),
      );
      faults.push(...found.map((fault) => `case ${number}: ${fault}`));
    }
    expectNone(faults);
  });

  test("random pipelines", async () => {
    const random = seededRandom(effort.seed);
    const whole = randomFrame(random, 14).withRowIndex("id");
    const [df, stored] = [whole.drop("id"), (await table(whole)).drop("id")];
    const faults: string[] = [];
    for (let run = 0, compared = 0; compared < effort.pipelines; run++) {
      expect(run, "too many pipelines are refused").toBeLessThan(effort.pipelines * 4);
      const pipeline = randomPipeline(random, 1 + random(7));
      const inSql = (): DynamicFrame => pipeline(stored, (side) => side.lazy());
      const expected = inMemory(() => pipeline(df, (side) => side));
      // A plan may skip the work that failed, so an error in memory promises nothing.
      if (expected instanceof ComputeError || refusalOf(inSql) !== undefined) continue;
      compared++;
      faults.push(
        ...(await faultsOf(inSql(), expected)).map(
          (fault) => `pipeline ${run}: ${fault}\n${inSql().explain()}`,
        ),
      );
    }
    expectNone(faults);
  });

  test.for(effort.money)("TPC-H's 22 queries, with money as %s", async (money) => {
    const files = await tpchFiles(effort.scale, money);
    const frames = await eachTable((name) => readParquet(files[name], { schema: schemaOf(name, money) }));
    const stored = await eachTable(async (name) => {
      await opened.db.createTable(`${name}_${money.slice(0, 3)}`, frames[name]);
      return opened.db.table(`${name}_${money.slice(0, 3)}`, schemaOf(name, money));
    });
    if (engine.dialect === "postgres") await opened.execute("ANALYZE");
    const lazy = await eachTable(async (name) => frames[name].lazy());
    const faults: string[] = [];
    for (const { name, build } of QUERIES) {
      faults.push(
        ...(await faultsOf(build(stored), build(lazy).collect())).map((fault) => `${name}: ${fault}`),
      );
    }
    expectNone(faults);
  });
}
