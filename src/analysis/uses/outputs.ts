import type ts from "typescript";
import { receiverOf } from "../api.js";
import { wordsOf } from "../formula/words.js";
import { isText, Written } from "../formula/written.js";
import { hasBody } from "../syntax.js";
import { sitesOf } from "./flow.js";
import { type Mention, type Mentions, spelledIn } from "./mentions.js";
import { reachable, type Site } from "./site.js";

/** The methods that leave an expression's name as it is. */
const KEEPS_NAME = /^\.(?!alias$|name\.|struct\.)/;

/** Those of a verb's inputs to which a key or an alias gives the column's name, and where it does. */
export function namedOutputs(
  mentions: Mentions,
  input: Site,
): (readonly [value: Site, names: readonly Mention[]])[] {
  const { flow, column } = mentions;
  const values = flow
    .origins(input)
    .flatMap((origin) =>
      hasBody(flow.code.ts, origin.node)
        ? flow.results(origin).flatMap((result) => flow.origins(result))
        : origin,
    );
  const keyed = values
    .flatMap((value) => flow.members(value, column))
    .map(
      (member) =>
        [member, mentions.ofKey(member.stack.at((member.node as ts.ObjectLiteralElement).name!))] as const,
    );
  const aliased = values.map((value) => [value, aliasesOf(mentions, value)] as const);
  return [...keyed, ...aliased.filter(([, names]) => names.length > 0)];
}

function aliasesOf(mentions: Mentions, expression: Site): Mention[] {
  const { flow } = mentions;
  const { ts } = flow.code;
  const nameOf = ({ node }: Site): string => flow.index.apiCalls.get(node) ?? "";
  const chain = reachable([expression], (site) => {
    const receiver = KEEPS_NAME.test(nameOf(site))
      ? receiverOf(ts, site.node as ts.CallExpression)
      : undefined;
    return receiver === undefined ? [] : flow.origins(site.stack.at(receiver));
  });
  return [...chain].flatMap((site) => {
    const name = nameOf(site);
    if (name !== ".alias" && !name.endsWith("expr")) return [];
    const first = sitesOf((site.node as ts.CallExpression).arguments.slice(0, 1), site.stack);
    if (name === ".alias") return mentions.in(first, "name");
    const texts = first.flatMap((text) => flow.origins(text)).filter(({ node }) => isText(ts, node));
    return texts.flatMap(({ node }) => aliasIn(new Written(ts, node), mentions.column));
  });
}

function aliasIn(formula: Written, column: string): Mention[] {
  const words = wordsOf(formula.text);
  const last = words.findLast(
    ({ kind, within }) => kind === "text" && words[within?.callee ?? -1]?.text === "alias",
  );
  return last?.text === column ? [spelledIn(formula, last)] : [];
}
