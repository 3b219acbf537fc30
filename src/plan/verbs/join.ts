import { type Dtype, type Fields, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { commonDtype, convert, labelOf } from "../meet.js";
import { fieldsOfPlan, type JoinColumn, type JoinKind, type JoinStep, type Plan } from "../step.js";
import { columnOutput } from "./column-verbs.js";
import { distinctFields } from "./expression-verbs.js";

/** What each kind of join does with each side's columns. The compiler reads this table too. */
export const JOIN_SIDES = {
  inner: { left: { keeps: "all", nullable: false }, right: { keeps: "nonKeys", nullable: false } },
  left: { left: { keeps: "all", nullable: false }, right: { keeps: "nonKeys", nullable: true } },
  right: { left: { keeps: "nonKeys", nullable: true }, right: { keeps: "all", nullable: false } },
  full: { left: { keeps: "all", nullable: true }, right: { keeps: "all", nullable: true } },
  semi: { left: { keeps: "all", nullable: false }, right: { keeps: "none", nullable: false } },
  anti: { left: { keeps: "all", nullable: false }, right: { keeps: "none", nullable: false } },
  cross: { left: { keeps: "all", nullable: false }, right: { keeps: "all", nullable: false } },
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

  const kept = (side: "left" | "right"): string[] => {
    const { keeps } = JOIN_SIDES[how][side];
    return [...fields[side].keys()].filter(
      (name) => keeps === "all" || (keeps === "nonKeys" && !keys[side].includes(name)),
    );
  };
  const leftNames = new Set(kept("left"));
  const columns = [
    ...[...leftNames].map((name): JoinColumn => ({ name, side: "left", source: name })),
    ...kept("right").map((source): JoinColumn => ({
      name: leftNames.has(source) ? source + suffix : source,
      side: "right",
      source,
    })),
  ];
  const dtypeOf = ({ side, source }: JoinColumn): Dtype => {
    const dtype = fields[side].get(source)!;
    return JOIN_SIDES[how][side].nullable ? withNullability(dtype, true) : dtype;
  };
  return {
    kind: "join",
    how,
    right,
    leftKeys: pairs.map(([key]) => key),
    rightKeys: pairs.map(([, key]) => key),
    columns,
    fields: distinctFields(columns.map((column) => [column.name, dtypeOf(column)])),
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
