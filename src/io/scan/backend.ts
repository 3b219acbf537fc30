import type { Table } from "../../columns/table.js";
import { UnsupportedError } from "../../core/errors.js";
import type { AsyncBackend, AsyncRequest } from "../../plan/backend.js";
import type { Plan } from "../../plan/step.js";
import { computeConstant } from "../../rowwise/apply.js";
import { tablesOf } from "./batch.js";
import { Run } from "./run.js";

const NAME = "a scan";

/** Our own engine, over files. All scans share it, so that any two can be joined. */
export const SCANS: AsyncBackend = {
  name: NAME,
  connection: Symbol("scans"),
  computeConstant,
  prepare: (plan) => (request) => resultOf(plan, request),
  toSql() {
    throw new UnsupportedError(
      "toSql",
      NAME,
      "it runs on typeframe's own engine, and explain() shows its plan",
    );
  },
};

async function* resultOf(plan: Plan, { signal, batchRows }: AsyncRequest): AsyncGenerator<Table> {
  const run = new Run(signal);
  if (batchRows === null) yield await run.whole(plan);
  else yield* tablesOf(await run.batches(plan));
}
