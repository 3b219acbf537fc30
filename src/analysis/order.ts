import type ts from "typescript";
import { columnsOf, namesIn, receiverOf } from "./api.js";
import { readsFiles } from "./arguments.js";
import type { Code } from "./code.js";
import type { Column } from "./dtypes.js";
import { wordsOf } from "./formula/words.js";
import { constantValue, hasBody, isWrapper, keyOf, memberOf, resultsOf, symbolOf } from "./syntax.js";

// A type does not record the order of columns, so it is read from the steps as they are written. That asks the
// compiler for no step's type, and a wrong guess only puts a name in the wrong place.

/** Some columns of the frame at `node`, in its order. Those that no step spells come last. */
export function inFrameOrder(code: Code, node: ts.Node, columns: readonly Column[]): Column[] {
  const order = [...new Set(new Order(code).of(node))];
  const ranks = new Map(order.map((name, rank) => [name, rank]));
  const rankOf = ({ name }: Column): number => ranks.get(name) ?? ranks.size;
  return [...columns].sort((a, b) => rankOf(a) - rankOf(b));
}

/** Lists names in order. A list may repeat a name, or have one that the frame lacks. */
class Order {
  readonly #known = new Map<ts.Node, readonly string[]>();

  constructor(private readonly code: Code) {}

  of(frame: ts.Node): readonly string[] {
    // The empty list ends a circle of constants.
    if (!this.#known.has(frame)) this.#known.set(frame, []).set(frame, this.#trace(frame));
    return this.#known.get(frame)!;
  }

  #trace(node: ts.Node): readonly string[] {
    const { code } = this;
    const { ts } = code;
    if (isWrapper(ts, node)) return this.of(node.expression);
    const written = ts.isCallExpression(node) ? this.#after(node) : this.#behind(node);
    return written?.length ? written : (namesIn(columnsOf(code, node)) ?? []);
  }

  /** The order of a constant, of `Weather.col`, or of what a verb shows its callback. */
  #behind(name: ts.Node): readonly string[] | undefined {
    const { code } = this;
    const { ts } = code;
    const value = constantValue(code, name);
    if (value !== undefined) return this.of(value);
    if (ts.isPropertyAccessExpression(name)) return this.of(name.expression);
    const declaration = symbolOf(code, name)?.valueDeclaration;
    const verb = ts.findAncestor(declaration, ts.isParameter)?.parent.parent;
    const receiver = verb && ts.isCallExpression(verb) ? receiverOf(ts, verb) : undefined;
    return receiver && this.of(receiver);
  }

  #after(call: ts.CallExpression): readonly string[] | undefined {
    const { ts } = this.code;
    const { expression: callee, arguments: args } = call;
    const verb = ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText();
    const receiver = receiverOf(ts, call);
    if (readsFiles(verb)) return args[1] && this.of(memberOf(this.code, args[1], "schema") ?? args[1]);
    if (receiver === undefined) return args[0] && this.of(args[0]);
    const before = this.of(receiver);
    const named = (by: readonly ts.Node[], selected: readonly string[] = []): string[] =>
      by.flatMap((input) => this.#namedBy(input, selected));
    switch (verb) {
      case "select":
      case "pick":
        return named(args, before);
      case "withColumns":
      case "extend":
        return [...before, ...named(args)];
      case "agg":
        return [
          ...named(ts.isCallExpression(receiver) ? receiver.arguments : [], before),
          ...named(args, before),
        ];
      case "drop":
      case "omit": {
        const dropped = named(args);
        return before.filter((name) => !dropped.includes(name));
      }
      case "rename":
        return before.map((name) => {
          const renamed = args[0] && memberOf(this.code, args[0], name);
          return renamed && ts.isStringLiteralLike(renamed) ? renamed.text : name;
        });
      case "join":
      case "joinAsof": {
        const right = args.slice(0, 1).flatMap((other) => this.of(other));
        return [...before, ...right.map((name) => (before.includes(name) ? `${name}_right` : name))];
      }
      case "withRowIndex":
        return [...(args.length > 0 ? named(args.slice(0, 1)) : ["index"]), ...before];
      default:
        return before;
    }
  }

  /** The names of what an input gives. Where it spells none, as a selector does not, they are `selected`. */
  #namedBy(input: ts.Node, selected: readonly string[]): readonly string[] {
    const { code } = this;
    const { ts } = code;
    const inEach = (parts: readonly ts.Node[]): string[] =>
      parts.flatMap((part) => this.#namedBy(part, selected));
    if (ts.isStringLiteralLike(input)) return [input.text];
    if (ts.isArrayLiteralExpression(input)) return inEach(input.elements);
    if (ts.isObjectLiteralExpression(input))
      return input.properties.flatMap(({ name }) => (name && keyOf(code, name)) ?? []);
    if (hasBody(ts, input)) return inEach(resultsOf(ts, input));
    if (isWrapper(ts, input) || ts.isSpreadElement(input)) return inEach([input.expression]);
    if (ts.isPropertyAccessExpression(input)) return inEach([input.expression]);
    if (!ts.isCallExpression(input)) return selected;
    const { expression: callee, arguments: args } = input;
    const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText();
    if (name === "expr" && args.length > 0 && ts.isStringLiteralLike(args[0]))
      return wordsOf(args[0].text)
        .flatMap(({ kind, text }) => (kind === "column" ? text : []))
        .slice(0, 1);
    const isNaming = ts.isIdentifier(callee) || ["alias", "col", "byName"].includes(name);
    return isNaming && args.length > 0 ? inEach(args) : inEach([callee]);
  }
}
