import { LimitError } from "../../core/errors.js";
import type { OpName } from "../../ops/table.js";
import { BINARY, KEYWORDS, NAMESPACES, PREFIX, PREFIX_LEVEL } from "./grammar.js";
import { Scanner } from "./scan.js";

export const MAX_FORMULA_LENGTH = 10_000;
export const MAX_FORMULA_NESTING = 500;

export type FormulaLiteral = number | bigint | string | boolean | null;

/** A formula as it was written. Which names exist is not the parser's business. */
export type Syntax =
  | { readonly kind: "literal"; readonly value: FormulaLiteral }
  | { readonly kind: "list"; readonly args: readonly Syntax[] }
  | { readonly kind: "column"; readonly name: string }
  | { readonly kind: "operator"; readonly op: OpName; readonly args: readonly Syntax[] }
  | { readonly kind: "function" | "method"; readonly name: string; readonly args: readonly Syntax[] };

/** Parses a formula. Its twin for the compiler is `types/formula/parse.ts`. */
export function parseFormula(text: string): Syntax {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new LimitError(
      `a formula may have ${MAX_FORMULA_LENGTH} characters, but this one has ${text.length}`,
    );
  }
  return new Parser(new Scanner(text)).formula();
}

class Parser {
  #nesting = 0;

  constructor(private readonly scanner: Scanner) {}

  formula(): Syntax {
    const syntax = this.#conditional();
    if (this.scanner.peek() !== "") this.scanner.fail("an operator");
    return syntax;
  }

  /** `a ? b : c ? d : e` is one `when` with two arms, as the chain of methods is. */
  #conditional(): Syntax {
    const args = [this.#binary(0)];
    while (this.scanner.take("?")) {
      args.push(this.#nested(() => this.#conditional()));
      this.#expect(":", "an operator or ':'");
      args.push(this.#binary(0));
    }
    return args.length === 1 ? args[0] : { kind: "operator", op: "when", args };
  }

  /** Operators that bind tighter than `above`. */
  #binary(above: number): Syntax {
    let left = this.#prefixed();
    for (;;) {
      const symbol = [this.scanner.peek(2), this.scanner.peek()].find((text) => Object.hasOwn(BINARY, text));
      if (symbol === undefined) return left;
      const { op, level } = BINARY[symbol as keyof typeof BINARY];
      // JavaScript refuses -a ** b too: readers disagree on what it means.
      if (op === "pow" && above === PREFIX_LEVEL)
        this.scanner.fail("parentheses around the left side of '**'");
      if (level <= above) return left;
      this.scanner.take(symbol);
      const right = this.#nested(() => this.#binary(op === "pow" ? level - 1 : level));
      left = { kind: "operator", op, args: [left, right] };
    }
  }

  #prefixed(): Syntax {
    const symbol = this.scanner.peek();
    if (!Object.hasOwn(PREFIX, symbol)) return this.#methods(this.#value());
    this.scanner.take(symbol);
    const op = PREFIX[symbol as keyof typeof PREFIX];
    const operand = this.#nested(() => this.#binary(PREFIX_LEVEL));
    if (
      op === "neg" &&
      operand.kind === "literal" &&
      (typeof operand.value === "number" || typeof operand.value === "bigint")
    ) {
      return { kind: "literal", value: -operand.value };
    }
    return { kind: "operator", op, args: [operand] };
  }

  #value(): Syntax {
    if (this.scanner.take("(")) {
      const inner = this.#nested(() => this.#conditional());
      this.#expect(")", "an operator or ')'");
      return inner;
    }
    if (this.scanner.take("[")) return { kind: "list", args: this.#arguments("]") };
    const value = this.scanner.number() ?? this.scanner.string();
    if (value !== undefined) return { kind: "literal", value };
    const name = this.scanner.name() || this.scanner.fail("a value");
    if (Object.hasOwn(KEYWORDS, name))
      return { kind: "literal", value: KEYWORDS[name as keyof typeof KEYWORDS] };
    return this.scanner.take("(")
      ? { kind: "function", name, args: this.#arguments(")") }
      : { kind: "column", name };
  }

  #methods(receiver: Syntax): Syntax {
    while (this.scanner.take(".")) {
      let name = this.#methodName();
      if ((NAMESPACES as readonly string[]).includes(name) && this.scanner.take("."))
        name += `.${this.#methodName()}`;
      this.#expect("(", "'('");
      receiver = { kind: "method", name, args: [receiver, ...this.#arguments(")")] };
    }
    return receiver;
  }

  #methodName(): string {
    return this.scanner.name() || this.scanner.fail("a method name");
  }

  #arguments(closer: ")" | "]"): Syntax[] {
    const args: Syntax[] = [];
    if (this.scanner.take(closer)) return args;
    do args.push(this.#nested(() => this.#conditional()));
    while (this.scanner.take(","));
    this.#expect(closer, `an operator, ',' or '${closer}'`);
    return args;
  }

  #expect(symbol: string, expected: string): void {
    if (!this.scanner.take(symbol)) this.scanner.fail(expected);
  }

  #nested(parse: () => Syntax): Syntax {
    if (++this.#nesting > MAX_FORMULA_NESTING)
      throw new LimitError(`a formula may nest ${MAX_FORMULA_NESTING} levels deep`);
    const syntax = parse();
    this.#nesting--;
    return syntax;
  }
}
