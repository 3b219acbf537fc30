import { baseOf, type Dtype, dtypeLabel, type Fields, sameDtype, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { checkedColumn, checkedLiteral, type Output } from "../checked.js";
import { castTo } from "../coerce.js";
import { fieldsOfPlan, type Plan, type Step, withStep } from "../step.js";
import { commonNullable } from "../widen.js";
import { distinctFields } from "./expression-verbs.js";

export const CONCAT_KINDS = ["vertical", "diagonal", "horizontal"] as const;

/** Its twin for the compiler is `types/concat.ts`. */
export function checkConcat(
  own: Fields,
  others: readonly Plan[],
  how: (typeof CONCAT_KINDS)[number],
): Step[] {
  const all = [own, ...others.map(fieldsOfPlan)];
  if (how === "horizontal") {
    const named = others.map((plan) => ({ plan, names: [...fieldsOfPlan(plan).keys()] }));
    return [{ kind: "beside", others: named, fields: distinctFields(all.flatMap((each) => [...each])) }];
  }
  const fields = all.reduce((soFar, next) => stacked(soFar, next, how === "diagonal"));
  const conformed = others.map((plan) => conforming(fieldsOfPlan(plan), fields).reduce(withStep, plan));
  return [...conforming(own, fields), { kind: "concat", others: conformed, fields }];
}

/** @param fillsGaps whether a column that one lacks is null there, rather than a mistake */
function stacked(first: Fields, second: Fields, fillsGaps: boolean): Fields {
  const label = (dtype: Dtype | undefined): string => (dtype === undefined ? "missing" : dtypeLabel(dtype));
  const entries = [...new Set([...first.keys(), ...second.keys()])].map((name): [string, Dtype] => {
    const [a, b] = [first.get(name), second.get(name)];
    const dtype = a && b ? commonNullable(a, b) : fillsGaps ? withNullability((a ?? b)!, true) : undefined;
    if (dtype === undefined) throw new SchemaError(say(messages.concatColumn, name, label(a), label(b)));
    return [name, dtype];
  });
  return new Map(entries);
}

/** The step that brings some columns to these dtypes, if any differs. */
function conforming(actual: Fields, fields: Fields): Step[] {
  const outputs = [...fields].flatMap(([name, dtype]): Output[] => {
    const found = actual.get(name);
    if (found === undefined) return [{ name, expr: checkedLiteral(null, dtype) }];
    if (sameDtype(found, dtype)) return [];
    const column = checkedColumn(name, found);
    return [{ name, expr: sameDtype(column.dtype, baseOf(dtype)) ? column : castTo(column, baseOf(dtype)) }];
  });
  return outputs.length === 0 ? [] : [{ kind: "withColumns", outputs, fields }];
}
