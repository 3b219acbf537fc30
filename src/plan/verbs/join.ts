import {
  type BaseDtype,
  type Dtype,
  type Fields,
  isNullable,
  isOf,
  withNullability,
} from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { checkCall } from "../check-call.js";
import type { Checked, Output } from "../checked.js";
import { convert, labelOf } from "../coerce.js";
import { fieldsOfPlan, type Plan, type Step } from "../step.js";
import { isOptional, type JoinColumn, type JoinKind, type JoinStep } from "../steps/join.js";
import { comparableDtype } from "../widen.js";
import { columnOutput } from "./column-verbs.js";
import { distinctFields } from "./expression-verbs.js";

/** Which of each side's columns each kind of join keeps. The compiler reads this table too. */
export const JOIN_KEEPS = {
  inner: { left: "all", right: "nonKeys" },
  left: { left: "all", right: "nonKeys" },
  right: { left: "nonKeys", right: "all" },
  full: { left: "all", right: "all" },
  semi: { left: "all", right: "none" },
  anti: { left: "all", right: "none" },
  cross: { left: "all", right: "all" },
} as const;

/** What `coalesce: false` makes of that. */
export const UNCOALESCED = { all: "all", nonKeys: "all", none: "none" } as const;

type Side = JoinColumn["side"];
export type Sides<Value> = Readonly<Record<Side, Value>>;

export interface JoinRequest {
  readonly how: JoinKind;
  readonly on: readonly string[] | null;
  readonly leftOn: readonly string[] | null;
  readonly rightOn: readonly string[] | null;
  readonly suffix: string;
  readonly validate: "m:m" | NonNullable<JoinStep["validate"]>;
  readonly coalesce: boolean | null;
}

export function checkJoin(leftFields: Fields, right: Plan, request: JoinRequest): Step[] {
  const { how, suffix, validate, coalesce } = request;
  const fields = { left: leftFields, right: fieldsOfPlan(right) };
  const keys = keyNames(request);
  if (how === "cross" && validate !== "m:m") throw new SchemaError("a cross join has no keys to validate");
  const merges = how === "full" && coalesce === true;
  const keeps = (side: Side): "all" | "nonKeys" | "none" => {
    if (merges) return side === "left" ? "all" : "nonKeys";
    return coalesce === false ? UNCOALESCED[JOIN_KEEPS[how][side]] : JOIN_KEEPS[how][side];
  };
  const step: JoinStep = {
    kind: "join",
    how,
    right,
    ...equalKeys(fields, keys),
    ...joinedColumns(
      fields,
      how,
      suffix,
      (side, name) => keeps(side) === "all" || (keeps(side) === "nonKeys" && !keys[side].includes(name)),
    ),
    ...(validate !== "m:m" && { validate }),
  };
  return merges ? withMergedKeys(step, fields, keys) : [step];
}

/** The dtype in which two keys are compared. An enum is compared with text or another enum as text. */
export function keyDtype(fields: Sides<Fields>, left: string, right: string): BaseDtype {
  const [a, b] = [columnOutput(left, fields.left).expr, columnOutput(right, fields.right).expr];
  const areTexts = isOf(a.dtype, "textual") && isOf(b.dtype, "textual");
  const dtype = comparableDtype(a.dtype, b.dtype) ?? (areTexts ? "str" : undefined);
  if (dtype !== undefined) return dtype;
  throw new SchemaError(say(messages.joinKeys, left, labelOf(a), right, labelOf(b)));
}

export function equalKeys(
  fields: Sides<Fields>,
  keys: Sides<readonly string[]>,
): Pick<JoinStep, "leftKeys" | "rightKeys"> {
  const dtypes = keys.left.map((name, index) => keyDtype(fields, name, keys.right[index]));
  const keysOf = (side: Side): Checked[] =>
    keys[side].map((name, index) => asKey(columnOutput(name, fields[side]).expr, dtypes[index]));
  return { leftKeys: keysOf("left"), rightKeys: keysOf("right") };
}

function asKey(column: Checked, dtype: BaseDtype): Checked {
  // A value that is too large for the finer scale equals none of the other side's, just as null does.
  if (isOf(dtype, "decimal") && column.dtype !== dtype)
    return checkCall("cast", [column], { dtype, strict: false });
  return convert(column, dtype, true);
}

export function joinedColumns(
  fields: Sides<Fields>,
  how: JoinKind,
  suffix: string,
  isKept: (side: Side, name: string) => boolean,
): Pick<JoinStep, "columns" | "fields"> {
  const columns: JoinColumn[] = [];
  const entries: [string, Dtype][] = [];
  for (const side of ["left", "right"] as const) {
    const taken = new Map(entries);
    for (const [source, dtype] of fields[side]) {
      if (!isKept(side, source)) continue;
      const name = taken.has(source) ? source + suffix : source;
      columns.push({ name, side, source });
      entries.push([name, isOptional(side, how) ? withNullability(dtype, true) : dtype]);
    }
  }
  return { columns, fields: distinctFields(entries) };
}

/** A full join that also carries the right keys, and then a step that fills the left keys' gaps from them. */
function withMergedKeys(step: JoinStep, fields: Sides<Fields>, keys: Sides<readonly string[]>): Step[] {
  const [columns, carried, merged] = [[...step.columns], new Map(step.fields), new Map(step.fields)];
  const outputs = keys.left.map((name, index): Output => {
    const source = keys.right[index];
    let spare = source;
    while (carried.has(spare)) spare += "_";
    columns.push({ name: spare, side: "right", source });
    carried.set(spare, withNullability(fields.right.get(source)!, true));
    const dtype = keyDtype(fields, name, source);
    merged.set(
      name,
      withNullability(dtype, isNullable(fields.left.get(name)!) || isNullable(fields.right.get(source)!)),
    );
    const both = [name, spare].map((each) => convert(columnOutput(each, carried).expr, dtype));
    return { name, expr: checkCall("coalesce", both, {}) };
  });
  return [
    { ...step, columns, fields: carried },
    { kind: "withColumns", outputs, fields: merged },
  ];
}

export function keyNames({
  how,
  on,
  leftOn,
  rightOn,
}: Pick<JoinRequest, "how" | "on" | "leftOn" | "rightOn">): Sides<readonly string[]> {
  if (how === "cross") {
    if (on ?? leftOn ?? rightOn) throw new SchemaError(say(messages.crossJoinKeys));
    return { left: [], right: [] };
  }
  const [left, right] = [on ?? leftOn, on ?? rightOn];
  if (!left?.length || !right?.length || (on && (leftOn ?? rightOn)))
    throw new SchemaError(say(messages.joinNeedsKeys));
  if (left.length !== right.length) throw new SchemaError(say(messages.joinKeyCount));
  return { left, right };
}
