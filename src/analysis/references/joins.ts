import type ts from "typescript";
import { receiverOf } from "../api.js";
import { keyFor } from "../edit.js";
import { keyOf, literalOf, takesMethod } from "../syntax.js";
import type { Mention, Mentions } from "../uses/mentions.js";
import type { Site } from "../uses/site.js";
import { type Change, changeAround } from "./change.js";

/** A join of two frames that both have a column of the name. */
export interface Join {
  readonly call: ts.CallExpression;
  readonly left: Site;
  readonly right: Site;
  /** Where `on` or `by` names it for both. */
  readonly keys: readonly Mention[];
}

export function joinAt(mentions: Mentions, { node, stack }: Site): Join | undefined {
  const { flow } = mentions;
  if (!flow.index.apiCalls.get(node)?.startsWith("join")) return undefined;
  const call = node as ts.CallExpression;
  const [left, [right, options]] = [receiverOf(flow.code.ts, call), call.arguments];
  if (left === undefined || options === undefined) return undefined;
  const keys = mentions
    .in(flow.members(stack.at(options), "on", "by"), "name")
    .filter(({ spelling }) => spelling);
  return { call, left: stack.at(left), right: stack.at(right), keys };
}

/** Whether `holder` is the right side of a join whose shared key is at `place`. The key goes with the left. */
export function isOtherSideOfKey(mentions: Mentions, place: Mention, holder: Site): boolean {
  const join = joinAt(mentions, holder.stack.at(holder.node.parent));
  return join?.right === holder && join.keys.some(({ node }) => node === place.node);
}

/** Keeps a join as it is when only one side's column is renamed. It cannot where the other frame takes no method. */
export function bridge(mentions: Mentions, join: Join, renamed: "left" | "right"): Change | undefined {
  const { column, flow } = mentions;
  const { node } = join.right;
  const split = splitKey(mentions, join, renamed);
  if (split !== undefined || !takesMethod(flow.code.ts, node)) return split;
  const [before, after] =
    renamed === "left"
      ? [`.rename({ ${keyFor(column)}: "`, '" })']
      : ['.rename({ "', `": ${JSON.stringify(column)} })`];
  return {
    file: node.getSourceFile(),
    span: { start: node.end - 1, length: 1 },
    before: node.getText().slice(-1) + before,
    after,
  };
}

/** The kinds of join whose result has the left side's key, and no other, whatever the right one is called. */
const KEEPING_THE_LEFT_KEY = ["inner", "left", "semi", "anti"];

/** `on` becomes `leftOn` and `rightOn`. */
function splitKey(
  { flow }: Mentions,
  { call, keys: [key] }: Join,
  renamed: "left" | "right",
): Change | undefined {
  const { code } = flow;
  const { ts } = code;
  const options = call.arguments[1];
  if (flow.index.apiCalls.get(call) !== "join" || !ts.isObjectLiteralExpression(options)) return undefined;
  const written = options.properties.filter(ts.isPropertyAssignment);
  const values = new Map(written.map(({ name, initializer }) => [keyOf(code, name), initializer]));
  const [on, how] = [values.get("on"), values.get("how")];
  const isPlain = written.length === options.properties.length && !values.has("coalesce");
  if (!isPlain || (how !== undefined && !KEEPING_THE_LEFT_KEY.includes(literalOf(code, how) ?? "")))
    return undefined;
  if (on === undefined || key === undefined || (key.node !== on && key.node.parent !== on)) return undefined;
  const same = on.getText();
  const [before, after] =
    renamed === "left" ? ["leftOn: ", `, rightOn: ${same}`] : [`leftOn: ${same}, rightOn: `, ""];
  const start = on.parent.getStart();
  return { ...changeAround(on, key.span, before, after), span: { start, length: on.end - start } };
}
