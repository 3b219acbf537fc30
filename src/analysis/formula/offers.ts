import { baseOf, type Dtype, type Fields, isOf, PRIMITIVES } from "../../core/dtype.js";
import { CALLABLE, type Signature } from "../../dsl/formula.js";
import { KEYWORDS } from "../../plan/formula/grammar.js";
import type { IntervalText } from "../../types/intervals.js";
import { type Column, knownFields } from "../dtypes.js";
import { checkFormula } from "./check.js";
import { insideOf, namespaceAt, operandStart, punctuationOf, type Word, wordsOf } from "./words.js";

/** A word that may stand at the cursor. */
export interface Offer {
  readonly kind: "column" | "function" | "method" | "namespace" | "option" | "value" | "keyword";
  readonly name: string;
  /** A column's dtype, or a call's parameters. */
  readonly detail?: string | undefined;
}

export interface Offers {
  readonly offers: readonly Offer[];
  /** The range of the formula that an offer replaces, and the quote that it follows. */
  readonly start: number;
  readonly end: number;
  readonly quote: string | undefined;
}

/** A letter at the cursor makes a word there, even where none has been begun. */
const PROBE = "x";

const MEETS_A_VALUE = ["==", "!=", "===", "!==", "<", "<=", ">", ">=", "??"];

/** Those that the types offer outside a formula, shortest first. */
const INTERVALS = [
  "1us",
  "1ms",
  "1s",
  "1m",
  "5m",
  "15m",
  "30m",
  "1h",
  "12h",
  "1d",
  "7d",
  "1w",
  "30d",
  "1mo",
  "1q",
  "1y",
] satisfies IntervalText[];

export function offerOf({ name, label }: Column): Offer {
  return { kind: "column", name, detail: label };
}

/** What may be written at `offset` of a formula, which need not be finished. */
export function offersIn(formula: string, offset: number, columns: readonly Column[]): Offers {
  const text = formula.slice(0, offset) + PROBE;
  const words = wordsOf(text);
  const word = words.at(-1)!;
  const { start } = insideOf(word);
  // A quote that is still open would take the rest of the formula with it.
  const whole = wordsOf(formula).find((each) => each.start === word.start && each.quote !== "open");
  const end = Math.max(offset, whole !== undefined && whole.kind !== "symbol" ? insideOf(whole).end : 0);
  const offers = new Cursor(text, words, columns).offers();
  return { offers, start, end, quote: word.quote && text[word.start] };
}

/** The words of a formula up to the one that is being written. */
class Cursor {
  readonly #fields: Fields;
  readonly #last: number;

  constructor(
    private readonly text: string,
    private readonly words: readonly Word[],
    private readonly columns: readonly Column[],
  ) {
    this.#fields = knownFields(columns);
    this.#last = words.length - 1;
  }

  offers(): Offer[] {
    const word = this.words[this.#last];
    switch (word.kind) {
      case "column":
      case "function":
        return word.quote ? this.columns.map(offerOf) : this.#operands();
      case "method":
        return this.#methods();
      case "key": {
        const { settings = [], operandNames = [] } = this.#signature() ?? {};
        return [...operandNames, ...settings.map(({ name }) => name)].map((name) => ({
          kind: "option",
          name,
        }));
      }
      case "text":
        return this.#values().map((name) => ({ kind: "value", name }));
      case "value":
      case "symbol":
        return [];
    }
  }

  #operands(): Offer[] {
    const before: Word | undefined = this.words[this.#last - 1];
    const needsOperator = before !== undefined && ["", ")", "]", "}"].includes(punctuationOf(before));
    if (needsOperator) return [];
    return [
      ...this.columns.map(offerOf),
      ...Array.from(CALLABLE.function, ([name, rule]): Offer => ({
        kind: "function",
        name,
        detail: parametersOf(rule, 0),
      })),
      ...Object.keys(KEYWORDS).map((name): Offer => ({ kind: "keyword", name })),
    ];
  }

  #methods(): Offer[] {
    const namespace = namespaceAt(this.words, this.#last - 2);
    const dtype = this.#receiverOf(this.#last);
    const offers = new Map<string, Offer>();
    for (const [fullName, rule] of CALLABLE.method) {
      if (dtype !== undefined && !mayTake(rule, dtype)) continue;
      const [name, owner] = fullName.split(".").reverse();
      if (owner === namespace) offers.set(name, { kind: "method", name, detail: parametersOf(rule, 1) });
      else if (namespace === undefined) offers.set(owner, { kind: "namespace", name: owner });
    }
    return [...offers.values()];
  }

  /** The choices of a parameter, or else the values of the enum that the text meets. */
  #values(): readonly string[] {
    if (MEETS_A_VALUE.includes(punctuationOf(this.words[this.#last - 1])))
      return valuesOf(this.#dtypeUpTo(this.#last - 2));
    const { callee = -1, argument = 0, key } = this.words[this.#last].within ?? {};
    const rule = this.#signature();
    if (rule === undefined) return [];
    const { kind, text } = this.words[callee];
    const operands = rule.operands === "many" ? Infinity : rule.operands - Number(kind === "method");
    const { accepts } =
      rule.settings?.find(({ name }) => name === key) ?? rule.parameters?.[argument - operands] ?? {};
    if (typeof accepts === "object") return accepts;
    if (accepts === "dtype") return PRIMITIVES;
    if (accepts === "interval" || accepts === "span") return INTERVALS;
    if (accepts === "zone" || accepts === "anyZone") return Intl.supportedValuesOf("timeZone");
    const receiver = kind === "method" ? this.#receiverOf(callee) : undefined;
    if (text === "struct.field") return fieldNamesOf(receiver);
    return accepts === undefined || ["list", "literal", "literals"].includes(accepts)
      ? valuesOf(receiver)
      : [];
  }

  #signature(): Signature | undefined {
    const callee: Word | undefined = this.words[this.words[this.#last].within?.callee ?? -1];
    return callee && CALLABLE[callee.kind === "method" ? "method" : "function"].get(callee.text);
  }

  #receiverOf(method: number): Dtype | undefined {
    return this.#dtypeUpTo(method - (namespaceAt(this.words, method - 2) ? 4 : 2));
  }

  /** The dtype of the operand whose last word is at `last`. */
  #dtypeUpTo(last: number): Dtype | undefined {
    if (last < 0) return undefined;
    const first = operandStart(this.words, last);
    const operand = this.text.slice(this.words[first].start, this.words[last].end);
    const body = this.words[first].within?.callee;
    const list = operand.startsWith("element") && body !== undefined ? this.#receiverOf(body) : undefined;
    if (typeof list !== "object" || list.kind !== "list") return checkFormula(operand, this.#fields).dtype;
    return checkFormula(operand.replaceAll("element()", PROBE), new Map([[PROBE, list.item]])).dtype;
  }
}

/** Whether some signature of a rule takes this dtype first. */
function mayTake({ signatures }: Signature, dtype: Dtype): boolean {
  const first = signatures?.flatMap((row) =>
    "common" in row ? row.common : "apart" in row ? row.apart : row.pair[0],
  );
  return first?.some((kinds) => isOf(baseOf(dtype), kinds)) ?? true;
}

/** @param received how many of the operands stand before the call */
function parametersOf({ operands, parameters = [], settings = [] }: Signature, received: number): string {
  const others = operands === "many" ? ["…"] : Array<string>(Math.max(0, operands - received)).fill("value");
  const plain = parameters.map(({ name, fallback }) => (fallback === undefined ? name : `${name}?`));
  return `(${[...others, ...plain, ...(settings.length > 0 ? ["options?"] : [])].join(", ")})`;
}

/** The values of an enum, or of the enums in a list. */
export function valuesOf(dtype: Dtype | undefined): readonly string[] {
  if (typeof dtype !== "object" || dtype.kind === "struct") return [];
  return dtype.kind === "enum" ? dtype.values : valuesOf(dtype.item);
}

export function fieldNamesOf(dtype: Dtype | undefined): string[] {
  return typeof dtype === "object" && dtype.kind === "struct" ? Object.keys(dtype.fields) : [];
}
