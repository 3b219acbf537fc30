import type ts from "typescript";
import { columnsOf, namesIn, receiverOf } from "../api.js";
import type { Code } from "../code.js";
import { touches } from "../syntax.js";
import type { Mention } from "../uses/mentions.js";
import type { Site } from "../uses/site.js";
import { type Change, changeOf } from "./change.js";
import { Family } from "./family.js";
import { bridge, type Join, joinAt } from "./joins.js";
import { type Occurrence, Occurrences } from "./occurrences.js";
import { fits, patternsFitting } from "./patterns.js";

/** Stands for a new name, of which nothing is known. */
const ANY_NAME = "\uFFFC";

export interface Rename {
  /** The places that spell the name. */
  readonly places: readonly Occurrence[];
  readonly followers: readonly Follower[];
  readonly changes: readonly Change[];
  /** Why no rename would leave the program compiling. */
  readonly obstacle: string | undefined;
}

/** A column that a verb names after another, as `wind_sum` or `wind_right`, and where it is spelt. */
export interface Follower {
  readonly verb: Site;
  readonly name: string;
  readonly places: readonly Occurrence[];
  /** The selectors that pick it out by the letters of its name. */
  readonly patterns: readonly ts.CallExpression[];
}

export function renameOf(occurrences: Occurrences, start: Occurrence): Rename {
  const { mentions } = occurrences;
  const { column, flow } = mentions;
  const family = new Family(occurrences);
  family.add([start, ...occurrences.originsOf(start)]);
  const followers = followersIn(occurrences);
  const joins = sharedJoins(occurrences, followers);
  const bridges = bridgesOver(occurrences, joins, family);

  const places = [...family.members];
  const following = followers.filter(({ verb }) =>
    family.holds(verb.stack.at(receiverOf(flow.code.ts, verb.node as ts.CallExpression)!)),
  );
  const plain = [
    ...places.map((place) => changeOf(flow.code, place, column)),
    ...following.flatMap(({ name, places }) =>
      places.map((place) => changeWithin(flow.code, place, name, column)),
    ),
  ];
  const isBridged = ({ file, span }: Change): boolean =>
    bridges.some((over) => over.file === file && over.span.length > 1 && touches(over.span, span.start));
  return {
    places,
    followers: following,
    changes: [...plain.filter((change) => !isBridged(change)), ...bridges],
    obstacle: obstacleTo(occurrences, family, following),
  };
}

function obstacleTo(
  { mentions: { flow, column } }: Occurrences,
  family: Family,
  followers: readonly Follower[],
): string | undefined {
  const recased = followers.find(({ name }) => !name.includes(column));
  if (recased !== undefined) return `the column '${recased.name}' is named after it, in other letters`;
  const [unchangeable] = [...family.members].flatMap((place) => obstacleAt(flow.code, place) ?? []);
  if (unchangeable !== undefined) return unchangeable;

  // An editor tells us no new name, so a selector is safe only if it goes by a prefix or a suffix that stays.
  const own = patternsFitting(flow, column).flatMap(({ call, holder }) => (family.holds(holder) ? call : []));
  for (const { name, patterns } of [{ name: column, patterns: own }, ...followers]) {
    const selector = patterns.find((call) => !fits(flow, call, name.replace(column, ANY_NAME)));
    if (selector !== undefined)
      return `${selector.getText()} may no longer match '${name}', at ${whereIs(selector)}: write cs.byName there first`;
  }
  return undefined;
}

function obstacleAt(code: Code, { node, spelling }: Mention): string | undefined {
  const file = node.getSourceFile();
  if (!code.isOwn(file) || file.isDeclarationFile)
    return `it is declared in ${baseNameOf(file)}, which is not this project's source`;
  if (spelling !== undefined) return undefined;
  const { expression } = node as ts.CallExpression;
  const verb = code.ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return `${verb.getText()} gives it that name, at ${whereIs(verb)}: name it there with alias or rename first`;
}

function whereIs(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${baseNameOf(file)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

function baseNameOf({ fileName }: ts.SourceFile): string {
  return fileName.replace(/^.*\//, "");
}

/** The joins in which it matters that both sides have the name: it is a key, or the right one is used with its suffix. */
function sharedJoins({ mentions, values, origins }: Occurrences, followers: readonly Follower[]): Join[] {
  return values.flatMap((site) => {
    const join = joinAt(mentions, site);
    if (join === undefined || [join.left, join.right].some(({ node }) => origins.descent.has(node) === false))
      return [];
    return join.keys.length > 0 || followers.some(({ verb }) => verb.node === site.node) ? join : [];
  });
}

/** Where a join cannot be bridged, both of its sides join the family, which may part the sides of another. */
function bridgesOver(occurrences: Occurrences, joins: readonly Join[], family: Family): Change[] {
  const bridges = new Map<ts.Node, Change>();
  for (const join of joins) {
    const [left, right] = [family.holds(join.left), family.holds(join.right)];
    if (left === right) continue;
    const change = bridge(occurrences.mentions, join, left ? "left" : "right");
    // A join in a helper is one piece of code, whose callers must all be served alike.
    const isAlike = joins.every(
      (other) =>
        other.call !== join.call ||
        (family.holds(other.left) === left && family.holds(other.right) === right),
    );
    if (change !== undefined && isAlike) {
      bridges.set(join.call, change);
      continue;
    }
    const size = family.members.size;
    family.addColumnOf(left ? join.right : join.left);
    if (family.members.size > size) return bridgesOver(occurrences, joins, family);
  }
  return [...bridges.values()];
}

function followersIn({ mentions: { flow, column }, values }: Occurrences): Follower[] {
  const { code } = flow;
  const holds = (name: string, part: string): boolean => name.toLowerCase().includes(part.toLowerCase());
  return values.flatMap((verb) => {
    if (!/^(?:select|withColumns|agg|join|joinAsof)$/.test(flow.index.apiCalls.get(verb.node) ?? ""))
      return [];
    const receiver = receiverOf(code.ts, verb.node as ts.CallExpression);
    const inputs = (receiver && namesIn(columnsOf(code, receiver))) ?? [];
    const isAfterColumn = (name: string): boolean =>
      holds(name, column) &&
      !inputs.some(
        (input) =>
          input === name || (input.length > column.length && holds(name, input) && holds(input, column)),
      );
    const names = inputs.includes(column)
      ? (namesIn(columnsOf(code, verb.node)) ?? []).filter(isAfterColumn)
      : [];
    return names.flatMap((name) => {
      const others = Occurrences.of(code, name);
      const isVerb = ({ node }: Mention): boolean => node === verb.node;
      const places = others.all.filter((place) => place.spelling && others.originsOf(place).some(isVerb));
      const patterns = patternsFitting(others.mentions.flow, name).flatMap(({ call, holder }) =>
        others.origins.of(holder).some(isVerb) ? call : [],
      );
      return places.length + patterns.length > 0 ? { verb, name, places, patterns } : [];
    });
  });
}

/** The change of a follower, whose prefix and suffix stay. */
function changeWithin(code: Code, place: Mention, name: string, column: string): Change {
  const { before = "", after = "", ...change } = changeOf(code, place, name);
  const { start, length } = place.span;
  const written = change.file.text.slice(start, start + length);
  const at = written.indexOf(column);
  return {
    ...change,
    before: before + written.slice(0, at),
    after: written.slice(at + column.length) + after,
  };
}
