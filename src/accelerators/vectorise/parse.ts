// Reads back the statements that the code generator writes for one row. They hold no text of a user's.

/** A name or a number has no operands. A call's operator is the function's name, and `?:` has three operands. */
export interface Term {
  readonly operator: string;
  readonly operands: readonly Term[];
}

/** `const name = term;`, or with no name, `if (term) return;`. */
export interface Statement {
  readonly name: string | null;
  readonly term: Term;
}

/** Thrown for code that has no twin in SIMD. Its loop stays in JavaScript. */
export class NotVectorisable extends Error {}

const TOKEN = /\d[\d.]*e[+-]?\d+|[\w.]+|[!=]==|[<>]=|&&|\|\||\S/g;

/** From the loosest to the tightest, as in JavaScript. */
const BINARY = ["||", "&&", "|", "^", "&", "=== !==", "< > <= >=", "+ -", "* /"].map((row) => row.split(" "));
const UNARY = ["+", "-", "!", "~"];

export function parseStatement(source: string): Statement {
  // Read a sign at a time, `a++ + b` would pass for arithmetic.
  if (/\+\+|--/.test(source)) throw new NotVectorisable(source);
  const tokens: string[] = source.match(TOKEN) ?? [];
  const take = (...wanted: string[]): string | undefined =>
    wanted.includes(tokens[0]) ? tokens.shift() : undefined;

  function expect(...sequence: string[]): void {
    for (const token of sequence) if (!take(token)) throw new NotVectorisable(source);
  }

  function conditional(): Term {
    const test = binary(0);
    if (!take("?")) return test;
    const ifTrue = conditional();
    expect(":");
    return { operator: "?:", operands: [test, ifTrue, conditional()] };
  }

  function binary(level: number): Term {
    if (level === BINARY.length) return unary();
    let term = binary(level + 1);
    for (let operator; (operator = take(...BINARY[level]));) {
      term = { operator, operands: [term, binary(level + 1)] };
    }
    return term;
  }

  function unary(): Term {
    const sign = take(...UNARY);
    if (sign) return { operator: `unary ${sign}`, operands: [unary()] };
    if (tokens[0] === "(") return bracketed()[0];
    const operator = tokens.shift() ?? "";
    return { operator, operands: tokens[0] === "(" ? bracketed(",") : [] };
  }

  function bracketed(...separators: string[]): Term[] {
    expect("(");
    const terms = [conditional()];
    while (take(...separators)) terms.push(conditional());
    expect(")");
    return terms;
  }

  const name = take("const") ? tokens.shift()! : null;
  expect(name === null ? "if" : "=");
  const term = name === null ? bracketed()[0] : conditional();
  expect(...(name === null ? ["return", ";"] : [";"]));
  return { name, term };
}
