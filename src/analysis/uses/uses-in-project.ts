import type ts from "typescript";
import { receiverOf } from "../api.js";
import { hasBody, nodesIn } from "../syntax.js";
import { type Flow, sitesOf } from "./flow.js";
import { Lineage, type Subject } from "./lineage.js";
import { type Mention, mentionAt, Mentions, type Reading } from "./mentions.js";
import { mayReadProperty, readingsOfRow } from "./rows.js";
import { CallStack, type Site } from "./site.js";

/** Everywhere that one project uses the subject's column. */
export function usesInProject(flow: Flow, subject: Subject): Mention[] {
  const { code } = flow;
  const { apiCalls, files } = flow.index;
  const mentions = new Mentions(flow, subject.column, subject.fields.get(subject.column));
  const lineage = new Lineage(flow, mentions, subject);
  const top = new CallStack();
  const uses: Mention[] = [];
  for (const node of files.flatMap((file) => [...nodesIn(file)])) {
    const isCall = apiCalls.has(node);
    if (!isCall && !mayReadProperty(code, node, subject.column)) continue;
    for (const stack of stacksAround(flow, node, top)) {
      const readings = (isCall ? readingsOfCall : readingsOfRow)(
        flow,
        mentions,
        stack.at(node),
        subject.column,
      );
      for (const [holder, found] of readings) {
        if (holder !== undefined && found.length > 0 && lineage.carries(holder)) uses.push(...found);
      }
    }
  }
  // A free expression that no frame is seen to take could be meant for any.
  const loose = [...apiCalls].filter(
    ([node, name]) => (name === "col" || name === "expr") && !mentions.visited.has(node),
  );
  return [
    ...uses,
    ...mentions.in(
      loose.map(([node]) => top.at(node)),
      "literal",
    ),
  ];
}

/** Code in a helper is judged once for each call, so that one call's names are not matched with another's frame. */
function stacksAround(flow: Flow, node: ts.Node, top: CallStack): CallStack[] {
  const { ts } = flow.code;
  const helper = ts.findAncestor(
    node,
    (ancestor) => hasBody(ts, ancestor) && !ts.isCallExpression(ancestor.parent),
  );
  return (helper && flow.index.callers.get(helper))?.map((call) => top.enter(call)) ?? [top];
}

function readingsOfCall(flow: Flow, mentions: Mentions, site: Site, column: string): Reading[] {
  const { ts } = flow.code;
  const call = site.node as ts.CallExpression;
  const [receiver] = sitesOf([receiverOf(ts, call)], site.stack);
  const args = sitesOf(call.arguments, site.stack);
  const keyed = (...keys: string[]): Site[] => args.flatMap((arg) => flow.members(arg, ...keys));
  const inOptions = (...keys: string[]): Mention[] => mentions.in(keyed(...keys), "name");
  const keysOf = (objects: readonly Site[]): Mention[] =>
    objects.flatMap((object) => flow.members(object, column)).map(({ node }) => mentionAt(node));
  const name = flow.index.apiCalls.get(call);
  if (name?.startsWith("read")) {
    return [[site, [...inOptions("columns"), ...keysOf(keyed("dtypes", "decimal", "dateOrder"))]]];
  }
  switch (name ?? "") {
    case "select":
    case "withColumns":
    case "filter":
    case "sort":
    case "groupBy":
    case "partitionBy":
    case "agg":
      return [[receiver, mentions.in(args, "input")]];
    case "drop":
    case "dropNulls":
    case "unnest":
    case "explode":
    case "pick":
    case "omit":
    case "getColumn":
    case "item":
    case "unique":
      return [[receiver, [...mentions.in(args, "name"), ...inOptions("subset")]]];
    case "pivot":
    case "unpivot":
      return [[receiver, inOptions("on", "index", "values")]];
    case "topK":
    case "bottomK":
      return [[receiver, inOptions("by")]];
    case "groupByDynamic":
    case "rolling":
    case "upsample":
      return [[receiver, [...mentions.in(args.slice(0, 1), "name"), ...inOptions("groupBy")]]];
    case "rename":
      return [[receiver, keysOf(args)]];
    case "cast":
    case "fillNull": {
      const values = args.slice(0, 1).flatMap((arg) => flow.properties(arg));
      return [[receiver, [...keysOf(args.slice(0, 1)), ...mentions.in(values, "literal")]]];
    }
    case "join":
    case "joinAsof":
      return [
        [receiver, inOptions("on", "leftOn", "by", "byLeft")],
        [args[0], inOptions("on", "rightOn", "by", "byRight")],
      ];
    case "compile":
      return [[args[0], mentions.in(args.slice(1), "input")]];
    case "bound col":
    case "bound expr":
      return [[site.stack.at(call.expression), mentions.in([site], "literal")]];
    default:
      return [];
  }
}
