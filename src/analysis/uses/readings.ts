import type ts from "typescript";
import { receiverOf } from "../api.js";
import { isBound, type Slot, slotsOf } from "../arguments.js";
import { hasBody } from "../syntax.js";
import { type Flow, sitesOf } from "./flow.js";
import type { Mention, Mentions, Reading } from "./mentions.js";
import { mayReadProperty, readingsOfRow } from "./rows.js";
import { CallStack, type Site } from "./site.js";

/** Everywhere that a project looks up a column of one name, in whatever frame. */
export function readingsInProject(mentions: Mentions, top: CallStack): Reading[] {
  const { flow, column } = mentions;
  const { apiCalls, nodes } = flow.index;
  const readings = nodes
    .filter((node) => apiCalls.has(node) || mayReadProperty(flow.code, node, column))
    .flatMap((node) => stacksAround(flow, node, top).map((stack) => stack.at(node)))
    .flatMap((site) =>
      apiCalls.has(site.node) ? readingsOfCall(mentions, site) : readingsOfRow(flow, mentions, site, column),
    );
  return readings.filter(([holder, found]) => holder !== undefined && found.length > 0);
}

/** The mentions in free expressions that no frame was seen to take. Ask after `readingsInProject`. */
export function looseMentions(mentions: Mentions): Mention[] {
  const stack = new CallStack();
  const loose = [...mentions.flow.index.apiCalls].filter(
    ([node, name]) => (name === "col" || name === "expr") && !mentions.visited.has(node),
  );
  return mentions.in(
    loose.map(([node]) => stack.at(node)),
    "literal",
  );
}

/** Code in a helper is judged once for each call, so that one call's names are not matched with another's frame. */
export function stacksAround({ code: { ts }, index }: Flow, node: ts.Node, top: CallStack): CallStack[] {
  const helper = ts.findAncestor(
    node,
    (ancestor) => hasBody(ts, ancestor) && !ts.isCallExpression(ancestor.parent),
  );
  return (helper && index.callers.get(helper))?.map((call) => top.enter(call)) ?? [top];
}

function readingsOfCall(mentions: Mentions, site: Site): Reading[] {
  const { code, index } = mentions.flow;
  const [call, name] = [site.node as ts.CallExpression, index.apiCalls.get(site.node)];
  if (isBound(name)) return [[site.stack.at(call.expression), mentions.in([site], "literal")]];
  const args = sitesOf(call.arguments, site.stack);
  const [receiver] = sitesOf([receiverOf(code.ts, call)], site.stack);
  return slotsOf(name).map((slot) => [
    typeof slot.of === "number" ? args[slot.of] : slot.of === "result" ? site : receiver,
    inSlot(mentions, args, slot),
  ]);
}

function inSlot(mentions: Mentions, all: readonly Site[], { role, args: range, options }: Slot): Mention[] {
  const { flow } = mentions;
  const values = all.slice(range?.[0], range?.[1]).flatMap((arg) => {
    if (options === undefined) return [arg];
    return options === "all" ? flow.properties(arg) : flow.members(arg, ...options);
  });
  return role === "key" ? mentions.amongKeys(values) : mentions.in(values, role);
}
