import type { Variable } from "../../rowwise/template/code.js";

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`;

/** What printed code and the text around it mention. */
const GLOBALS =
  "aot BigInt globalThis helpers Infinity Map Math NaN Number Object references String undefined";

/** No variable may have one of these names. */
export const RESERVED: ReadonlySet<string> = /* @__PURE__ */ (() =>
  new Set(`${KEYWORDS} ${GLOBALS}`.split(/\s+/)))();

const LONGEST_NAME = 40;
const PLAIN_NAME = /^[A-Za-z_]\w{0,39}$/;

/** What a name may hold, less what cannot be seen and what takes two code units. */
const WORD = /(?:(?![\p{Default_Ignorable_Code_Point}\u{10000}-\u{10ffff}])\p{ID_Continue})+/gu;

/** Any text as an identifier: `unit price (€)` gives `unitPrice`, and `2024` gives `column2024`. */
export function identifierFor(text: string): string {
  if (PLAIN_NAME.test(text)) return text;
  const words = text.match(WORD) ?? [];
  const name = words.map((word, i) => (i === 0 ? word : capitalised(word))).join("");
  return (/^[\p{ID_Start}_]/u.test(name) ? name : `column${name}`).slice(0, LONGEST_NAME);
}

function capitalised(word: string): string {
  return word.replace(/^[a-z]/, (letter) => letter.toUpperCase());
}

/** Gives each variable a name of its own, as close to its hint as can be. */
export class Names {
  readonly #names = new Map<Variable, string>();
  readonly #taken: Set<string>;
  readonly #suffixes = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  of(variable: Variable): string {
    let name = this.#names.get(variable);
    if (name === undefined) this.#names.set(variable, (name = this.#claim(identifierFor(variable.hint))));
    return name;
  }

  /** For a function's body: it sees the names given so far, and keeps its own to itself. */
  inner(): Names {
    const inner = new Names(this.#taken);
    for (const [variable, name] of this.#names) inner.#names.set(variable, name);
    return inner;
  }

  #claim(wanted: string): string {
    let name = wanted;
    let suffix = this.#suffixes.get(wanted) ?? 1;
    while (this.#taken.has(name) || RESERVED.has(name)) name = wanted + ++suffix;
    this.#suffixes.set(wanted, suffix);
    this.#taken.add(name);
    return name;
  }
}
