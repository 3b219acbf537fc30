import type { Table } from "../../columns/table.js";
import { baseOf, type Dtype, type Fields } from "../../core/dtype.js";
import { postOrder } from "../../core/post-order.js";
import type { Scalar } from "../../core/scalar.js";
import type { Options } from "../../ops/parameter.js";
import { operations, type OpName, ruleOf } from "../../ops/table.js";
import { type Checked, checkedCall, checkedColumn, checkedLiteral } from "../../plan/checked.js";
import type { Plan, Source, Step, StepKind } from "../../plan/step.js";
import { tableOfScalars } from "../embedded-table.js";
import { refuseLater } from "../format.js";
import { completed } from "../stored-options.js";
import { mapOptions, readDtype } from "./dtypes.js";
import type {
  StoredDtype,
  StoredExpr,
  StoredFields,
  StoredPlan,
  StoredSource,
  StoredStep,
  StoredTable,
} from "./shape.js";
import { type Read, STEP_FORMATS, type StepFormat } from "./steps.js";

/** The plan was checked when it was compiled, so this only refuses what a later release has added. */
export function readFormat2(root: object): Plan {
  const known = new Map<unknown, unknown>();

  /** What was shared when it was written is shared again. */
  function once<Stored, Result>(convert: (stored: Stored) => Result): (stored: Stored) => Result {
    return (stored) => {
      if (!known.has(stored)) known.set(stored, convert(stored));
      return known.get(stored) as Result;
    };
  }

  const dtype = once((stored: StoredDtype): Dtype => readDtype(stored, dtype));
  const fields = once(
    (stored: StoredFields): Fields => new Map(stored.map(([name, of]) => [name, dtype(of)])),
  );
  const table = once((stored: StoredTable): Table =>
    tableOfScalars(fields(stored.fields), stored.height, stored.columns),
  );

  const node = once((stored: StoredExpr): Checked => {
    if ("column" in stored) return checkedColumn(stored.column, dtype(stored.dtype));
    if ("literal" in stored) return checkedLiteral(stored.literal as Scalar, dtype(stored.dtype));
    if (!Object.hasOwn(operations, stored.op)) refuseLater(`uses the operation ${stored.op}`);
    const op = stored.op as OpName;
    const options = optionsOf(op, mapOptions(op, stored.options ?? {}, dtype, expr));
    const type = { dtype: baseOf(dtype(stored.dtype)), nulls: stored.nulls, length: stored.length };
    return checkedCall(op, stored.args.map(node), options, type);
  });

  /** Operands go first, since a chain of calls can be deeper than the stack. */
  function expr(stored: StoredExpr): Checked {
    for (const each of postOrder([stored], (each) => ("op" in each && !known.has(each) ? each.args : [])))
      node(each);
    return node(stored);
  }

  function source(stored: StoredSource): Source {
    switch (stored.kind) {
      case "input":
        return { kind: "input", fields: fields(stored.fields) };
      case "table":
        return { kind: "table", table: table(stored.table) };
    }
  }

  function step(stored: StoredStep): Step {
    if (!Object.hasOwn(STEP_FORMATS, stored.kind)) refuseLater(`uses the step ${stored.kind}`);
    const format = STEP_FORMATS[stored.kind as StepKind] as StepFormat;
    return { kind: format.kind, ...format.read(stored, read), fields: fields(stored.fields) } as Step;
  }

  const plan = once((stored: StoredPlan): Plan => ({
    source: source(stored.source),
    steps: stored.steps.map(step),
  }));

  const read: Read = { expr, plan, output: (stored) => ({ name: stored.name, expr: expr(stored.expr) }) };
  return plan(root as StoredPlan);
}

/** An option that this release lacks is refused, since ignoring it could change the result. */
function optionsOf(op: OpName, stored: Options): Options {
  const { parameters = [], settings = [], keepsNames, perList, derive } = ruleOf(op);
  const options = completed(op, stored, derive);
  const names = new Set([...parameters, ...settings].map(({ name }) => name));
  for (const name of Object.keys(derive?.(options as never) ?? {})) names.add(name);
  if (keepsNames) names.add("names");
  if (perList !== undefined) names.add("body");
  for (const name of Object.keys(stored)) if (!names.has(name)) refuseLater(`gives ${op} the option ${name}`);
  return options;
}
