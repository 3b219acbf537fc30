import type { Table } from "../../columns/table.js";
import { type Dtype, dtypeInFull, type Fields } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { postOrder } from "../../core/post-order.js";
import { type Checked, dtypeOf } from "../../plan/checked.js";
import type { Plan, Source, Step } from "../../plan/step.js";
import { sidePlansOf } from "../../plan/steps/table.js";
import { scalarsOfTable } from "../embedded-table.js";
import { storedOptions } from "../stored-options.js";
import { mapOptions, writeDtype } from "./dtypes.js";
import type {
  StoredDtype,
  StoredExpr,
  StoredFields,
  StoredPlan,
  StoredSource,
  StoredStep,
  StoredTable,
} from "./shape.js";
import { STEP_FORMATS, type StepFormat, type Write } from "./steps.js";

export type PartKind = "dtype" | "fields" | "table" | "expr" | "plan";

export interface WrittenPlan {
  readonly root: StoredPlan;
  /** What may be shared or deeply nested, and so needs a name. Each comes after the parts that it holds. */
  readonly parts: ReadonlyMap<object, PartKind>;
}

export function writeFormat2(root: Plan): WrittenPlan {
  const parts = new Map<object, PartKind>();
  const written = new Map<unknown, object>();

  /** Writes a part once for each key. */
  function part<Stored extends object>(kind: PartKind, key: unknown, make: () => Stored): Stored {
    if (!written.has(key)) {
      const stored = make();
      written.set(key, stored);
      parts.set(stored, kind);
    }
    return written.get(key) as Stored;
  }

  function dtype(of: Dtype): StoredDtype {
    if (typeof of === "string") return of;
    return part("dtype", dtypeInFull(of), () => writeDtype(of, dtype) as Exclude<StoredDtype, string>);
  }

  function fields(of: Fields): StoredFields {
    const key = JSON.stringify([...of].map(([name, field]) => [name, dtypeInFull(field)]));
    return part("fields", key, () => [...of].map(([name, field]) => [name, dtype(field)] as const));
  }

  const table = (of: Table): StoredTable =>
    part("table", of, () => ({ fields: fields(of.fields), height: of.height, columns: scalarsOfTable(of) }));

  function node(of: Checked): StoredExpr {
    switch (of.kind) {
      case "column":
        return { column: of.name, dtype: dtype(dtypeOf(of)) };
      case "literal":
        return { literal: of.value, dtype: dtype(dtypeOf(of)) };
      case "call":
        return part("expr", of, () => {
          const { op, nulls, length } = of;
          const call = { op, args: of.args.map(node), dtype: dtype(of.dtype), nulls, length };
          const options = mapOptions(op, storedOptions(of.options), dtype, expr);
          return Object.keys(options).length === 0 ? call : { ...call, options };
        });
    }
  }

  /** Operands go first, since a chain of calls can be deeper than the stack. */
  function expr(of: Checked): StoredExpr {
    for (const each of postOrder([of], (each) => (written.has(each) ? [] : each.args))) node(each);
    return node(of);
  }

  function source(of: Source): StoredSource {
    switch (of.kind) {
      case "input":
        return { kind: "input", fields: fields(of.fields) };
      case "table":
        return { kind: "table", table: table(of.table) };
      case "external":
        throw new SchemaError(`a module cannot hold a plan that reads ${of.origin.label}`);
    }
  }

  function step(of: Step): StoredStep {
    const format = STEP_FORMATS[of.kind] as StepFormat;
    return { kind: of.kind, ...format.write(of, write), fields: fields(of.fields) };
  }

  const plan = (of: Plan): StoredPlan =>
    part("plan", of, () => ({ source: source(of.source), steps: of.steps.map(step) }));

  const write: Write = { expr, plan, output: (of) => ({ name: of.name, expr: expr(of.expr) }) };
  for (const each of postOrder([root], sidePlansOf)) plan(each);
  return { root: plan(root), parts };
}
