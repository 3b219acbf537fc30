import { type Dtype, type Primitive, structOf, withNullability } from "../../core/dtype.js";
import { fitsI64 } from "../../core/scalar.js";
import { parseIsoDatetime } from "../../core/time.js";
import type { Decoder } from "../text/decoder.js";
import { EXACT_DIGITS } from "../values/decimal-value.js";
import { isExactFloat } from "../values/number-spellings.js";
import type { Field, JsonValue } from "./field.js";
import { textOfValue } from "./field-cells.js";

/** A `long` is an i64 that no float holds, and a `huge` is a float that JavaScript wrote as a run of digits. */
type Sort = Exclude<Primitive, "u32"> | "long" | "huge" | "struct";

/** The sorts that each dtype holds exactly, narrowest first. Any other mixture is text. */
const HOLDERS: readonly (readonly [Primitive | "struct", readonly Sort[]])[] = [
  ["str", ["str"]],
  ["i64", ["i64", "long"]],
  ["f64", ["i64", "f64", "huge"]],
  ["bool", ["bool"]],
  ["date", ["date"]],
  ["datetime", ["date", "datetime"]],
  ["struct", ["struct"]],
];

/** What has been seen at one key, in all the records so far. */
export class Shape {
  readonly children = new Map<string, Shape>();
  readonly #sorts = new Set<Sort>();
  #values = 0;
  #objects = 0;

  /** Takes in the values of one block, and gives how many fields were new. */
  learn(field: Field, bytes: Uint8Array, decoder: Decoder): number {
    for (const value of field.values) {
      if (value.kind === "null") continue;
      this.#values++;
      if (value.kind === "object") this.#objects++;
      if (!this.#sorts.has("str")) this.#sorts.add(sortOf(value, bytes, decoder));
    }
    let added = 0;
    for (const [name, child] of field.children) {
      if (!this.children.has(name)) {
        this.children.set(name, new Shape());
        added++;
      }
      added += this.children.get(name)!.learn(child, bytes, decoder);
    }
    return added;
  }

  /** The dtypes of the keys within. If more records may follow, any of them may turn out to be null. */
  fields(mayHaveMore: boolean): Map<string, Dtype> {
    return new Map(
      [...this.children].map(([name, child]) => {
        const nullable = mayHaveMore || child.#values < this.#objects;
        return [name, withNullability(child.#dtype(mayHaveMore), nullable)];
      }),
    );
  }

  #dtype(mayHaveMore: boolean): Dtype {
    const sorts = [...this.#sorts];
    // A lone run of more digits than an i64 holds is likelier an identifier than a float.
    if (this.#sorts.has("huge") && !this.#sorts.has("f64")) return "str";
    const holder = HOLDERS.find(([, held]) => sorts.every((sort) => held.includes(sort)))?.[0] ?? "str";
    if (holder !== "struct") return holder;
    return this.children.size === 0 ? "str" : structOf(Object.fromEntries(this.fields(mayHaveMore)));
  }
}

function sortOf(value: JsonValue, bytes: Uint8Array, decoder: Decoder): Sort {
  const { kind } = value;
  if (kind === "object") return "struct";
  if (kind === "boolean") return "bool";
  if (kind === "array") return "str";
  if (kind === "integer" && value.end - value.start <= EXACT_DIGITS) return "i64";
  const text = textOfValue(value, bytes, decoder);
  if (kind === "float") return Number.isFinite(Number(text)) || !/\d/.test(text) ? "f64" : "str";
  if (kind !== "integer")
    return parseIsoDatetime(text) === undefined ? "str" : text.includes(":") ? "datetime" : "date";
  if (text.length > 22) return "str";
  if (fitsI64(BigInt(text))) return isExactFloat(text) ? "i64" : "long";
  return isExactFloat(text) ? "huge" : "str";
}
