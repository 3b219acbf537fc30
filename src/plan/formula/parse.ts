import { LimitError } from "../../core/errors.js";
import { MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING } from "../../core/limits.js";
import type { OpName } from "../../ops/table.js";
import { BINARY, KEYWORDS, NAMESPACES, NULL_TESTS, PREFIX, PREFIX_LEVEL } from "./grammar.js";
import { Scanner } from "./scan.js";

export type FormulaLiteral = number | bigint | string | boolean | null;

/** A formula as it was written. Which names exist is not the parser's business. */
export type Syntax =
  | { readonly kind: "literal"; readonly value: FormulaLiteral }
  | { readonly kind: "list"; readonly args: readonly Syntax[] }
  | { readonly kind: "object"; readonly keys: readonly string[]; readonly args: readonly Syntax[] }
  | { readonly kind: "column"; readonly name: string }
  | { readonly kind: "operator"; readonly op: OpName; readonly args: readonly Syntax[] }
  | { readonly kind: "function" | "method"; readonly name: string; readonly args: readonly Syntax[] };

/**
 * Parses a formula. Its twin for the compiler is `types/formula/parse.ts`.
 * @param starts it gains the offset of each part's own word: its name, value or operator
 */
export function parseFormula(text: string, starts?: Map<Syntax, number>): Syntax {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new LimitError(
      `a formula may have ${MAX_FORMULA_LENGTH} characters, but this one has ${text.length}`,
    );
  }
  const scanner = new Scanner(text);
  let nesting = 0;

  /** `a ? b : c ? d : e` is one `when` with two arms, as the chain of methods is. */
  function conditional(): Syntax {
    const args = [binary(0)];
    const start = next();
    while (scanner.take("?")) {
      args.push(nested(conditional));
      expect(":", "an operator or ':'");
      args.push(binary(0));
    }
    return args.length === 1 ? args[0] : from(start, { kind: "operator", op: "when", args });
  }

  /** Operators that bind tighter than `above`. */
  function binary(above: number): Syntax {
    let left = prefixed();
    for (;;) {
      const symbol = [scanner.peek(3), scanner.peek(2), scanner.peek()].find((text) =>
        Object.hasOwn(BINARY, text),
      );
      if (symbol === undefined) return left;
      const { op, level } = BINARY[symbol as keyof typeof BINARY];
      // JavaScript refuses -a ** b too: readers disagree on what it means.
      if (op === "pow" && above === PREFIX_LEVEL) scanner.fail("parentheses around the left side of '**'");
      if (level <= above) return left;
      const start = next();
      scanner.take(symbol);
      const right = nested(() => binary(op === "pow" ? level - 1 : level));
      left = from(start, operator(op, left, right));
    }
  }

  function prefixed(): Syntax {
    const [start, symbol] = [next(), scanner.peek()];
    if (!Object.hasOwn(PREFIX, symbol)) return methods(from(start, primary()));
    scanner.take(symbol);
    const op = PREFIX[symbol as keyof typeof PREFIX];
    const operand = nested(() => binary(PREFIX_LEVEL));
    if (
      op === "neg" &&
      operand.kind === "literal" &&
      (typeof operand.value === "number" || typeof operand.value === "bigint")
    ) {
      return from(start, { kind: "literal", value: -operand.value });
    }
    return from(start, { kind: "operator", op, args: [operand] });
  }

  function primary(): Syntax {
    if (scanner.take("(")) {
      const inner = nested(conditional);
      expect(")", "an operator or ')'");
      return inner;
    }
    if (scanner.take("[")) return { kind: "list", args: listUntil("]") };
    if (scanner.take("{")) return members();
    const value = scanner.number() ?? scanner.string();
    if (value !== undefined) return { kind: "literal", value };
    const name = scanner.name() || scanner.fail("a value");
    if (Object.hasOwn(KEYWORDS, name))
      return { kind: "literal", value: KEYWORDS[name as keyof typeof KEYWORDS] };
    return scanner.take("(") ? { kind: "function", name, args: listUntil(")") } : { kind: "column", name };
  }

  function methods(receiver: Syntax): Syntax {
    while (scanner.take(".")) {
      const start = next();
      let name = methodName();
      if ((NAMESPACES as readonly string[]).includes(name) && scanner.take(".")) name += `.${methodName()}`;
      expect("(", "'('");
      receiver = from(start, { kind: "method", name, args: [receiver, ...listUntil(")")] });
    }
    return receiver;
  }

  function methodName(): string {
    return scanner.name() || scanner.fail("a method name");
  }

  function listUntil(closer: ")" | "]"): Syntax[] {
    const args: Syntax[] = [];
    if (scanner.take(closer)) return args;
    do args.push(nested(conditional));
    while (scanner.take(","));
    expect(closer, `an operator, ',' or '${closer}'`);
    return args;
  }

  function members(): Syntax {
    const [keys, args]: [string[], Syntax[]] = [[], []];
    while (!scanner.take("}")) {
      keys.push(scanner.string() ?? (scanner.name() || scanner.fail("a name")));
      expect(":", "':'");
      args.push(nested(conditional));
      if (scanner.peek() !== "}") expect(",", "an operator, ',' or '}'");
    }
    return { kind: "object", keys, args };
  }

  function next(): number {
    scanner.peek();
    return scanner.at;
  }

  /** What stands in parentheses has its place already. */
  function from(start: number, syntax: Syntax): Syntax {
    if (!starts?.has(syntax)) starts?.set(syntax, start);
    return syntax;
  }

  function expect(symbol: string, expected: string): void {
    if (!scanner.take(symbol)) scanner.fail(expected);
  }

  function nested(parse: () => Syntax): Syntax {
    if (++nesting > MAX_FORMULA_NESTING)
      throw new LimitError(`a formula may nest ${MAX_FORMULA_NESTING} levels deep`);
    const syntax = parse();
    nesting--;
    return syntax;
  }

  const formula = conditional();
  if (scanner.peek() !== "") scanner.fail("an operator");
  return formula;
}

/** As in JavaScript, `x == null` asks whether `x` is null. */
function operator(op: OpName, left: Syntax, right: Syntax): Syntax {
  const isNull = (syntax: Syntax): boolean => syntax.kind === "literal" && syntax.value === null;
  if ((op !== "eq" && op !== "ne") || !(isNull(left) || isNull(right)))
    return { kind: "operator", op, args: [left, right] };
  return { kind: "operator", op: NULL_TESTS[op], args: [isNull(right) ? left : right] };
}
