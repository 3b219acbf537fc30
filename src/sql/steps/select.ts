import type { Output } from "../../plan/checked.js";
import { exprsOf } from "../../plan/expressions.js";
import type { SelectStep } from "../../plan/steps/select.js";
import type { WithColumnsStep } from "../../plan/steps/with-columns.js";
import type { Builder, Relation } from "../relation.js";
import { grouped } from "./aggregate.js";
import { computed, evaluate, isRisky, safeFor } from "./evaluate.js";

export function withColumns(
  { outputs }: Pick<WithColumnsStep, "outputs">,
  input: Relation,
  builder: Builder,
): Relation {
  const copies = outputs.flatMap(({ name, expr }) =>
    expr.kind === "column" ? [[name, input.columns.get(expr.name)!] as const] : [],
  );
  if (copies.length === outputs.length) {
    const keepsNames = copies.every(([name, value]) => input.columns.get(name) === value);
    return {
      ...input,
      columns: new Map([...input.columns, ...copies]),
      distinctBy: keepsNames ? input.distinctBy : undefined,
    };
  }
  return evaluate(input, builder, (rows, base) => ({
    columns: new Map([
      ...base.columns,
      ...outputs.map(({ name, expr }) => [name, computed(expr, rows, base)] as const),
    ]),
  }));
}

export function select(step: SelectStep, input: Relation, builder: Builder): Relation {
  const lengths = step.outputs.map(({ expr }) => expr.length);
  if (lengths.includes("own")) return reshaped(step.outputs, input, builder);
  if (lengths.includes("rows") || lengths.length === 0) return withColumns(step, input, builder);
  return grouped({ keys: [], outputs: step.outputs }, input, builder);
}

/** The result is those rows of the input that the outputs keep. */
function reshaped(outputs: readonly Output[], input: Relation, builder: Builder): Relation {
  return evaluate(safeFor(exprsOf(outputs), input, builder), builder, (translator, base) => {
    const leader = outputs.find(({ expr }) => expr.length === "own")!;
    const rows = translator.series(leader.expr).rows!;
    const columns = outputs.map(({ name, expr }) => {
      const value = translator.inRows(translator.series(expr), rows, expr, null);
      return [name, { ...value, mayFail: isRisky(expr, base) }] as const;
    });
    return { columns: new Map(columns), order: rows.order, where: rows.mask === null ? [] : [rows.mask] };
  });
}
