import { describeValue } from "../../core/describe-value.js";
import { type Dtype, type Fields, isNullable, kindOf, type StructDtype } from "../../core/dtype.js";
import { nearestName } from "../../core/nearest.js";
import { limitError } from "../limits.js";
import { placeOf, quoteName } from "../place.js";
import type { Reading } from "../reading.js";
import { mayBeMissing } from "../schema-rules.js";
import type { Decoder } from "../text/decoder.js";
import type { Field, JsonValue } from "./field.js";
import { type Records, textOfValue } from "./field-cells.js";

const KIND_WORDS = {
  null: "null",
  boolean: "a boolean",
  array: "an array",
  string: "a string",
  escaped: "a string",
};

/** Holds the keys of records to the wanted columns. JSON has no header, so this goes on to the last record. */
export class KeyChecker {
  /** The keys that records have had so far. */
  readonly seen = new Set<string>();
  readonly #reading: Reading;
  readonly #fields: Fields;
  readonly #decoder: Decoder;
  /** Why a key that is not wanted is a problem, if it is one. */
  readonly #extraReason: string | undefined;
  readonly #remarked = new Set<string>();

  constructor(reading: Reading, fields: Fields, decoder: Decoder, extraReason: string | undefined) {
    this.#reading = reading;
    this.#fields = fields;
    this.#decoder = decoder;
    this.#extraReason = extraReason;
  }

  check(records: Records): void {
    const { problems, limits, input } = this.#reading;
    for (const { kind, line, row } of records.root.values) {
      if (kind === "object") continue;
      const found = kind === "integer" || kind === "float" ? "a number" : KIND_WORDS[kind];
      const reason = `a record must be an object, not ${found}`;
      problems.add("malformed", undefined, () => ({ line, row: records.firstRow + row, reason }));
    }
    for (const name of records.root.children.keys()) this.seen.add(name);
    if (this.seen.size > this.#reading.names.length) this.#reading.names = [...this.seen];
    if (this.seen.size > limits.maxColumns)
      throw limitError(limits, "maxColumns", placeOf({ file: input.name }));
    this.#checkWithin(records, records.root, "", (name) => this.#fields.get(name));
  }

  /** The end of a message about a column that no record has. */
  suggestion(name: string): string {
    const nearest = nearestName(
      name,
      [...this.seen].filter((key) => !this.#fields.has(key)),
    );
    return nearest === undefined ? "" : `; the nearest key is ${quoteName(nearest)}`;
  }

  /** A nullable column may be absent from every record, but beside an unknown key that smells of a new name. */
  conclude(): void {
    const { options, problems, warn } = this.#reading;
    for (const [name, dtype] of this.#fields) {
      if (this.seen.size === 0 || this.seen.has(name) || !isNullable(dtype)) continue;
      if (mayBeMissing(options, name, dtype)) continue;
      const suggestion = this.suggestion(name);
      const reason = `no record has this field${suggestion}`;
      if (options.missingColumns === "error") problems.add("missing-column", name, () => ({ reason }));
      else if (suggestion !== "") warn(reason, name);
    }
  }

  #checkWithin(
    records: Records,
    parent: Field,
    prefix: string,
    dtypeOf: (name: string) => Dtype | undefined,
  ): void {
    for (const [key, field] of parent.children) {
      const [name, dtype] = [prefix + key, dtypeOf(key)];
      if (dtype === undefined) this.#reportExtra(name, field.values[0], records);
      else if (kindOf(dtype) === "str") this.#remarkOnText(name, field, records);
      else if (kindOf(dtype) === "struct") {
        const { fields } = dtype as StructDtype;
        this.#checkWithin(records, field, `${name}.`, (key) =>
          Object.hasOwn(fields, key) ? fields[key] : undefined,
        );
      }
    }
  }

  #reportExtra(name: string, { line, row }: JsonValue, { firstRow }: Records): void {
    const reason = this.#extraReason;
    if (reason === undefined || !this.#isFirstRemark(name)) return;
    this.#reading.problems.add("extra-column", name, () => ({ line, row: firstRow + row, reason }));
  }

  #remarkOnText(name: string, { values }: Field, { bytes }: Records): void {
    if (this.#reading.fields === undefined) return;
    const other = values.find(({ kind }) => kind !== "string" && kind !== "escaped" && kind !== "null");
    if (other === undefined || !this.#isFirstRemark(name)) return;
    const text = describeValue(textOfValue(other, bytes, this.#decoder));
    this.#reading.warn(
      `line ${other.line} has a value that is not a string, and is read as the text ${text}`,
      name,
    );
  }

  #isFirstRemark(name: string): boolean {
    return this.#remarked.size < this.#remarked.add(name).size;
  }
}
