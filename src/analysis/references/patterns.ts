import type ts from "typescript";
import { literalOf, spanOf } from "../syntax.js";
import { type Flow, sitesOf } from "../uses/flow.js";
import { type Mention, Mentions } from "../uses/mentions.js";
import { readingsInProject } from "../uses/readings.js";
import { choiceOf, partsOf } from "../uses/selectors.js";
import { CallStack, type Site } from "../uses/site.js";

/** How each selector that goes by a part of a name tests one, given a string. */
const TESTS = new Map<string | undefined, (name: string, text: string) => boolean>([
  ["start", (name, text) => name.startsWith(text)],
  ["end", (name, text) => name.endsWith(text)],
  ["part", (name, text) => name.includes(text)],
  ["pattern", (name, source) => matches(name, source, "")],
]);

/** A selector such as `cs.startsWith("wi")`, and a frame that it is used on. */
export interface Pattern {
  readonly call: ts.CallExpression;
  readonly holder: Site;
}

/** The selectors that pick out a column by the letters of its name, whether to take it or to leave it. */
export function patternsFitting(flow: Flow, column: string): Pattern[] {
  const calls = new Set([...flow.index.apiCalls.keys()].filter((call) => fits(flow, call, column)));
  if (calls.size === 0) return [];
  return readingsInProject(new PatternMentions(flow, column, calls), new CallStack()).flatMap(
    ([holder, found]) =>
      found
        .filter(({ node }) => calls.has(node))
        .map(({ node }) => ({ call: node as ts.CallExpression, holder: holder! })),
  );
}

/** Whether `call` is such a selector, and any text that it may be given fits `name`. */
export function fits(flow: Flow, call: ts.Node, name: string): boolean {
  const { code } = flow;
  const test = TESTS.get(patternKindOf(flow, call));
  if (test === undefined) return false;
  return sitesOf((call as ts.CallExpression).arguments, new CallStack())
    .flatMap((argument) => flow.origins(argument))
    .some(({ node }) => {
      if (code.ts.isRegularExpressionLiteral(node)) {
        const end = node.text.lastIndexOf("/");
        return matches(name, node.text.slice(1, end), node.text.slice(end + 1));
      }
      const text = code.ts.isStringLiteralLike(node) ? node.text : literalOf(code, node);
      return text !== undefined && test(name, text);
    });
}

function patternKindOf({ code }: Flow, call: ts.Node): string | undefined {
  const choice = choiceOf(code, call);
  const [by] = choice ? partsOf(code, choice) : [];
  return by?.isStringLiteral() ? by.value : undefined;
}

function matches(name: string, source: string, flags: string): boolean {
  try {
    return new RegExp(source, flags).test(name);
  } catch {
    // It is half written.
    return false;
  }
}

/** Takes each of some selectors for a mention, however deep it stands in another. */
class PatternMentions extends Mentions {
  constructor(
    flow: Flow,
    column: string,
    private readonly calls: ReadonlySet<ts.Node>,
  ) {
    super(flow, column);
  }

  protected override inSelector(node: ts.Node, named: Mention[]): Mention[] {
    return this.calls.has(node) ? [{ node, span: spanOf(node) }] : named;
  }
}
