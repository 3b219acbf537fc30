import { type Dtype, type Fields, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { say } from "../../core/say.js";
import { commonDtype, convert, labelOf } from "../coerce.js";
import { fieldsOfPlan, type Plan } from "../step.js";
import { isOptional, type JoinColumn, type JoinKind, type JoinStep } from "../steps/join.js";
import { columnOutput } from "./column-verbs.js";
import { distinctFields } from "./expression-verbs.js";
import * as messages from "../../core/messages.js";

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

export interface JoinRequest {
  readonly how: JoinKind;
  readonly on: readonly string[] | null;
  readonly leftOn: readonly string[] | null;
  readonly rightOn: readonly string[] | null;
  readonly suffix: string;
}

export function checkJoin(leftFields: Fields, right: Plan, request: JoinRequest): JoinStep {
  const { how, suffix } = request;
  const fields = { left: leftFields, right: fieldsOfPlan(right) };
  const keys = keyNames(request);
  const pairs = keys.left.map((name, index) => {
    const a = columnOutput(name, fields.left).expr;
    const b = columnOutput(keys.right[index], fields.right).expr;
    const dtype = commonDtype(a.dtype, b.dtype);
    if (dtype === undefined)
      throw new SchemaError(say(messages.joinKeys, name, labelOf(a), keys.right[index], labelOf(b)));
    return [convert(a, dtype, true), convert(b, dtype, true)];
  });

  const columns: JoinColumn[] = [];
  const entries: [string, Dtype][] = [];
  for (const side of ["left", "right"] as const) {
    const keeps = JOIN_KEEPS[how][side];
    const taken = new Map(entries);
    for (const [source, dtype] of fields[side]) {
      if (keeps === "none" || (keeps === "nonKeys" && keys[side].includes(source))) continue;
      const name = taken.has(source) ? source + suffix : source;
      columns.push({ name, side, source });
      entries.push([name, isOptional(side, how) ? withNullability(dtype, true) : dtype]);
    }
  }
  return {
    kind: "join",
    how,
    right,
    leftKeys: pairs.map(([key]) => key),
    rightKeys: pairs.map(([, key]) => key),
    columns,
    fields: distinctFields(entries),
  };
}

function keyNames({ how, on, leftOn, rightOn }: JoinRequest): Record<"left" | "right", readonly string[]> {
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
