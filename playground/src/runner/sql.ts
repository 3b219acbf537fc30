import type { Table } from "../../../src/columns/table.js";
import { SchemaError, UnsupportedError } from "../../../src/core/errors.js";
import { postOrder } from "../../../src/core/post-order.js";
import { EagerFrame } from "../../../src/dsl/frame.js";
import { duckdbDialect } from "../../../src/duckdb/dialect/index.js";
import type { SqlStatement } from "../../../src/plan/backend.js";
import { optimise } from "../../../src/plan/optimise/optimise.js";
import { checkOrder } from "../../../src/plan/row-order.js";
import { fieldsOfSource, type Plan, type Source, withStep } from "../../../src/plan/step.js";
import { mapSidePlans, sidePlansOf } from "../../../src/plan/steps/table.js";
import { postgresDialect } from "../../../src/postgres/dialect/index.js";
import { computeConstant } from "../../../src/rowwise/apply.js";
import { compilePlan } from "../../../src/sql/compile.js";
import type { SqlOrigin } from "../../../src/sql/origin.js";
import { trinoDialect } from "../../../src/trino/dialect/index.js";
import { planNamed } from "./listings.js";
import { frames } from "./run.js";

export type Translation = { readonly dialect: string } & (SqlStatement | { readonly refusal: string });

/** The frame's statement in each dialect, if the frames that it starts from were tables with no key. */
export function statements(name: string): Translation[] {
  return [duckdbDialect, postgresDialect, trinoDialect].map((dialect) => {
    try {
      const plan = optimise(overTables(planNamed(name)), computeConstant);
      return { dialect: dialect.name, ...compilePlan(plan, dialect) };
    } catch (error) {
      if (!(error instanceof UnsupportedError || error instanceof SchemaError)) throw error;
      return { dialect: dialect.name, refusal: error.message };
    }
  });
}

function overTables(root: Plan): Plan {
  const nameOf = tableNamer();
  const moved = new Map<Plan, Plan>();
  for (const plan of postOrder([root], sidePlansOf)) {
    let result: Plan = { source: tableSource(plan.source, nameOf(plan.source)), steps: [] };
    for (const written of plan.steps) {
      const step = mapSidePlans(written, (side) => moved.get(side)!);
      checkOrder(result, step);
      result = withStep(result, step);
    }
    moved.set(plan, result);
  }
  return moved.get(root)!;
}

/** A table is named after the first variable that holds it, or else numbered. */
function tableNamer(): (source: Source) => string {
  const names = new Map<Table | Source, string>();
  for (const [name, frame] of [...frames].reverse()) {
    if (frame instanceof EagerFrame) names.set(EagerFrame.tableOf(frame), name);
  }
  let unnamed = 0;
  return (source) => {
    const data = source.kind === "table" ? source.table : source;
    if (!names.has(data)) names.set(data, `input${++unnamed}`);
    return names.get(data)!;
  };
}

function tableSource(source: Source, name: string): Source {
  const fields = fieldsOfSource(source);
  const label = `the table ${JSON.stringify(name)}`;
  const origin: SqlOrigin = { label, fields, order: null, relation: { table: [name] } };
  return { kind: "external", origin, fields };
}
