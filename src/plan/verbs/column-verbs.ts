import { baseOf, type Dtype, dtypeLabel, type Fields, isOf } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { checkCall } from "../check-call.js";
import { dtypeOfColumn } from "../check-expr.js";
import { checkedColumn, type Output } from "../checked.js";
import type { DescribeStep } from "../steps/describe.js";
import type { DropNullsStep } from "../steps/drop-nulls.js";
import type { SelectStep } from "../steps/select.js";
import type { UniqueStep } from "../steps/unique.js";
import { distinctFields, selectStep } from "./expression-verbs.js";

export function columnOutput(name: string, fields: Fields): Output {
  return { name, expr: checkedColumn(name, dtypeOfColumn(name, fields)) };
}

/** The names as a set, once each is known to be a column. */
export function knownColumns(names: Iterable<string>, fields: Fields): Set<string> {
  const known = new Set(names);
  for (const name of known) dtypeOfColumn(name, fields);
  return known;
}

export function otherColumns(names: Iterable<string>, fields: Fields): string[] {
  const excluded = knownColumns(names, fields);
  return [...fields.keys()].filter((name) => !excluded.has(name));
}

export function checkDrop(fields: Fields, names: readonly string[]): SelectStep {
  return selectStep(otherColumns(names, fields).map((name) => columnOutput(name, fields)));
}

export function checkRename(fields: Fields, newNames: ReadonlyMap<string, string>): SelectStep {
  knownColumns(newNames.keys(), fields);
  return selectStep(
    [...fields.keys()].map((name) => ({ ...columnOutput(name, fields), name: newNames.get(name) ?? name })),
  );
}

export function checkUnnest(fields: Fields, names: readonly string[]): SelectStep {
  const unnested = knownColumns(names, fields);
  const outputs = [...fields].flatMap(([name, dtype]): Output[] => {
    const column = columnOutput(name, fields);
    if (!unnested.has(name)) return [column];
    if (typeof dtype === "string" || dtype.kind !== "struct") {
      throw new SchemaError(say(messages.cannotApply, "unnest", dtypeLabel(dtype)));
    }
    return Object.keys(dtype.fields).map((field) => ({
      name: field,
      expr: checkCall("struct.field", [column.expr], { name: field }),
    }));
  });
  return selectStep(outputs);
}

/** @param names null for every column */
export function checkUnique(
  fields: Fields,
  names: readonly string[] | null,
  keep: UniqueStep["keep"],
): UniqueStep {
  return { kind: "unique", subset: [...knownColumns(names ?? fields.keys(), fields)], keep, fields };
}

/** @param names null for every column */
export function checkDropNulls(fields: Fields, names: readonly string[] | null): DropNullsStep {
  const subset = knownColumns(names ?? fields.keys(), fields);
  const narrowed = new Map(fields);
  for (const name of subset) narrowed.set(name, baseOf(fields.get(name)!));
  return { kind: "dropNulls", subset: [...subset], fields: narrowed };
}

export function checkDescribe(fields: Fields): DescribeStep {
  const described = [...fields].map(([name, dtype]): [string, Dtype] => [
    name,
    isOf(dtype, "measured") ? "f64?" : "str?",
  ]);
  return { kind: "describe", fields: distinctFields([["statistic", "str"], ...described]) };
}
