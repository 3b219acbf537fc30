import { type Dtype, type Kind, listOf, structOf, withNullability } from "../../core/dtype.js";
import { fitsI64 } from "../../core/scalar.js";
import { parseIsoDatetime } from "../../core/time.js";
import type { Decoder } from "../text/decoder.js";
import { toMicroseconds } from "../values/date-spellings.js";
import { EXACT_DIGITS } from "../values/decimal-value.js";
import { isExactFloat } from "../values/number-spellings.js";
import { type Field, type JsonValue, KIND_WORDS } from "./field.js";
import { textOfValue } from "./field-cells.js";
import type { JsonOptions } from "./options.js";

/** A bit for each sort of value. `nanos` is a time finer than microseconds. A `long` is an i64 that no float holds, and a `huge` is a float that JavaScript wrote as a run of digits. */
const SORTS = {
  str: 1,
  i64: 2,
  long: 4,
  f64: 8,
  huge: 16,
  bool: 32,
  date: 64,
  datetime: 128,
  struct: 256,
  nanos: 512,
  list: 1024,
};

/** The sorts that each dtype holds exactly, narrowest first. Any other mixture is text. */
const HOLDERS = [
  ["str", SORTS.str],
  ["i64", SORTS.i64 | SORTS.long],
  ["f64", SORTS.i64 | SORTS.f64 | SORTS.huge],
  ["bool", SORTS.bool],
  ["date", SORTS.date],
  ["datetime", SORTS.date | SORTS.datetime],
  ["struct", SORTS.struct],
  ["list", SORTS.list],
] as const satisfies readonly (readonly [Kind, number])[];

interface Size {
  columns: number;
  cells: number;
  values: number;
}

/** What has been seen at one key, or among the items of its arrays, in all the records so far. */
export class Shape {
  #children: Map<string, Shape> | undefined;
  #items: Shape | undefined;
  #sorts = 0;
  /** How often the key was written, how often with a value other than null, and how often with an object. */
  #written = 0;
  #values = 0;
  #objects = 0;
  #numbers = 0;
  #booleans = 0;
  #arrays = 0;
  /** The first value, and the first of another kind than that. */
  #first: JsonValue | undefined;
  #other: JsonValue | undefined;
  readonly #options: JsonOptions;

  constructor(options: JsonOptions) {
    this.#options = options;
  }

  /** Takes in the values of one block, and gives how many fields were new. */
  learn(field: Field, bytes: Uint8Array, decoder: Decoder): number {
    this.#written += field.values.length;
    for (const value of field.values) {
      if (value.kind === "null") continue;
      this.#values++;
      const { kind } = value;
      if (kind === "object") this.#objects++;
      else if (kind === "integer" || kind === "float") this.#numbers++;
      else if (kind === "boolean") this.#booleans++;
      else if (kind === "array" && this.#options.arrays === "list") this.#arrays++;
      const first = (this.#first ??= value).kind;
      if (kind !== first && KIND_WORDS[kind] !== KIND_WORDS[first]) this.#other ??= value;
      if ((this.#sorts & SORTS.str) === 0) this.#sorts |= SORTS[sortOf(value, bytes, decoder, this.#options)];
    }
    let added = field.items
      ? (this.#items ??= new Shape(this.#options)).learn(field.items, bytes, decoder)
      : 0;
    for (const child of field.children.values()) {
      let shape = this.#children?.get(child.name);
      if (shape === undefined) {
        (this.#children ??= new Map()).set(child.name, (shape = new Shape(this.#options)));
        added++;
      }
      added += shape.learn(child, bytes, decoder);
    }
    return added;
  }

  /** The dtypes of the keys within. If more records may follow, any of them may turn out to be null. */
  fields(mayHaveMore: boolean): Map<string, Dtype> {
    const children = [...(this.#children ?? [])];
    return new Map(children.map(([name, child]) => [name, child.#dtype(this.#objects, mayHaveMore)]));
  }

  /** How many columns and cells these keys make in `rows` rows, counting all that is within, and how many values the records have for them. */
  size(keys: Iterable<string>, rows: number, sum: Size = { columns: 0, cells: 0, values: 0 }): Size {
    for (const key of keys) {
      const child = this.#children?.get(key);
      if (child !== undefined) child.#measure(rows, sum);
    }
    return sum;
  }

  /** The columns and fields among `keys` that are text though most of their values are not, each with the cause. */
  *doubts(keys: Iterable<string>, prefix = ""): Generator<[column: string, cause: string]> {
    for (const key of keys) {
      let child = this.#children?.get(key);
      while (child !== undefined && child.#kind() === "list") child = child.#items;
      if (child === undefined) continue;
      const cause = child.#doubt();
      if (cause !== undefined) yield [prefix + key, cause];
      else if (child.#kind() === "struct") yield* child.doubts(child.#children!.keys(), `${prefix}${key}.`);
    }
  }

  /** It is nullable unless each of the `places` that could have a value has one. */
  #dtype(places: number, mayHaveMore: boolean): Dtype {
    const [kind, nullable] = [this.#kind(), mayHaveMore || this.#values < places];
    if (kind === "struct")
      return withNullability(structOf(Object.fromEntries(this.fields(mayHaveMore))), nullable);
    if (kind !== "list") return withNullability(kind, nullable);
    const items = this.#items ?? new Shape(this.#options);
    return withNullability(listOf(items.#dtype(items.#written, mayHaveMore)), nullable);
  }

  #measure(rows: number, sum: Size): void {
    sum.columns++;
    sum.cells += rows;
    sum.values += this.#written;
    const [kind, items] = [this.#kind(), this.#items];
    if (kind === "struct") this.size(this.#children!.keys(), rows, sum);
    else if (kind === "list" && items !== undefined) items.#measure(items.#written, sum);
  }

  #doubt(): string | undefined {
    if ((this.#sorts & ~(SORTS.date | SORTS.datetime)) === SORTS.nanos) {
      return 'a datetime holds nothing finer than microseconds, so set the option subMicroseconds: "truncate"';
    }
    if (this.#other === undefined) return undefined;
    const counts = [
      ["float", this.#numbers],
      ["boolean", this.#booleans],
      ["object", this.#objects],
      ["array", this.#arrays],
    ] as const;
    const usual = counts.find(([, count]) => count * 2 > this.#values)?.[0];
    if (usual === undefined) return undefined;
    const { kind, line } = KIND_WORDS[this.#first!.kind] === KIND_WORDS[usual] ? this.#other : this.#first!;
    return `line ${line} has ${KIND_WORDS[kind]} where most have ${KIND_WORDS[usual]}; a schema sets the dtype`;
  }

  #kind(): (typeof HOLDERS)[number][0] {
    const sorts = this.#sorts;
    // A lone run of more digits than an i64 holds is likelier an identifier than a float.
    if ((sorts & (SORTS.huge | SORTS.f64)) === SORTS.huge) return "str";
    const holder = HOLDERS.find(([, held]) => (sorts & ~held) === 0)?.[0] ?? "str";
    return holder === "struct" && this.#children === undefined ? "str" : holder;
  }
}

function sortOf(
  value: JsonValue,
  bytes: Uint8Array,
  decoder: Decoder,
  { arrays, subMicroseconds }: JsonOptions,
): keyof typeof SORTS {
  const { kind } = value;
  if (kind === "object") return "struct";
  if (kind === "boolean") return "bool";
  if (kind === "array") return arrays === "list" ? "list" : "str";
  if (kind === "integer" && value.end - value.start <= EXACT_DIGITS) return "i64";
  const text = textOfValue(value, bytes, decoder);
  if (kind === "float") return Number.isFinite(Number(text)) || !/\d/.test(text) ? "f64" : "str";
  if (kind !== "integer") {
    if (parseIsoDatetime(text) !== undefined) return text.includes(":") ? "datetime" : "date";
    if (parseIsoDatetime(toMicroseconds(text)) === undefined) return "str";
    return subMicroseconds === "truncate" ? "datetime" : "nanos";
  }
  if (text.length > 22) return "str";
  if (fitsI64(BigInt(text))) return isExactFloat(text) ? "i64" : "long";
  return isExactFloat(text) ? "huge" : "str";
}
