import { describeValue } from "../../core/describe-value.js";
import { type Fields, isNullable } from "../../core/dtype.js";
import { nearestName } from "../../core/nearest.js";
import { refinementsOf } from "../../dsl/schema.js";
import { limitError } from "../limits.js";
import { innermost, membersOf } from "../members.js";
import type { AnySchema, ReadOptions } from "../options.js";
import { placeOf, quoteName } from "../place.js";
import type { Reading } from "../reading.js";
import { mayBeMissing } from "../schema-rules.js";
import type { Decoder } from "../text/decoder.js";
import type { EnvelopeWatch } from "./envelope.js";
import { type Field, KIND_WORDS } from "./field.js";
import { takesAnyValue, textOfValue } from "./field-cells.js";
import type { FileRecords } from "./record-scanner.js";
import { type Records, withinLists } from "./records.js";

/** An object may be a map, whose keys never end. */
const MOST_EXTRA_FIELDS = 100;

/** Comparing every absent key with every unknown one would be quadratic, so suggestions stop after this many pairs. */
const MOST_COMPARISONS = 200_000;

/** The keys that are wanted of the records, or of one struct in them, and those that have come so far. */
interface ObjectKeys {
  readonly fields: Fields;
  /** What stands before a key in its column's name. */
  readonly prefix: string;
  readonly structs: ReadonlyMap<string, ObjectKeys>;
  readonly seen: Set<string>;
  /** Those of `seen` that are not wanted. */
  readonly unknown: Set<string>;
}

/** Holds the keys of records to the wanted columns. JSON has no header, so this goes on to the last record. */
export class KeyChecker {
  readonly #reading: Reading<AnySchema<ReadOptions>>;
  readonly #root: ObjectKeys;
  readonly #decoder: Decoder;
  readonly #envelope: EnvelopeWatch | undefined;
  readonly #remarked = new Set<string>();
  #comparisons = 0;

  constructor(reading: Reading, fields: Fields, decoder: Decoder, envelope: EnvelopeWatch | undefined) {
    this.#reading = reading;
    this.#root = keysFor(fields, "");
    this.#decoder = decoder;
    this.#envelope = envelope;
  }

  check(records: FileRecords): void {
    const { problems, limits, input } = this.#reading;
    this.#envelope?.see(records);
    for (const { kind, line, row } of records.root.values) {
      if (kind === "object") continue;
      const reason = `a record must be an object, not ${KIND_WORDS[kind]}`;
      problems.addOfRow("malformed", undefined, () => ({ line, row: records.firstRow + row, reason }));
    }
    this.#checkWithin(records, records.root, this.#root);
    const { seen } = this.#root;
    if (seen.size > this.#reading.names.length) this.#reading.names = [...seen];
    if (seen.size > limits.maxColumns) throw limitError(limits, "maxColumns", placeOf({ file: input.name }));
  }

  /** Whether any record so far has had this column, or this field of a struct. */
  hasSeen(path: readonly string[]): boolean {
    return this.#objectAround(path).seen.has(path.at(-1)!);
  }

  /** The end of a message about a column or a field that no record has. */
  suggestion(path: readonly string[]): string {
    return this.#suggestionIn(this.#objectAround(path), path.at(-1)!);
  }

  conclude(): void {
    this.#envelope?.conclude();
    this.#concludeWithin(this.#root);
  }

  #suggestionIn(object: ObjectKeys, key: string): string {
    const { unknown } = object;
    if (object === this.#root && this.#envelope?.hint) return this.#envelope.hint;
    if (unknown.size === 0) return "";
    if (this.#comparisons > MOST_COMPARISONS) return "; the records have keys that the schema lacks";
    this.#comparisons += unknown.size;
    return `; the nearest key is ${quoteName(nearestName(key, unknown)!)}`;
  }

  #objectAround(path: readonly string[]): ObjectKeys {
    return path.slice(0, -1).reduce((object, key) => object.structs.get(key)!, this.#root);
  }

  /** A nullable column may be absent from every record, but beside an unknown key that smells of a new name. */
  #concludeWithin(object: ObjectKeys): void {
    const { options, problems, warn } = this.#reading;
    // zod has its own word for a key that may be absent.
    const isRequired = options.missingColumns === "error" || refinementsOf(options.schema) !== undefined;
    for (const [key, dtype] of object.seen.size === 0 ? [] : object.fields) {
      const name = object.prefix + key;
      // Each record has been faulted for a column that cannot be null, but that none has it is no row's fault.
      const isNews = isNullable(dtype) || (problems.setsRowsAside && object === this.#root);
      if (object.seen.has(key) || !isNews || mayBeMissing(options, name, dtype)) continue;
      const suggestion = this.#suggestionIn(object, key);
      const reason = `no record has this field${suggestion}`;
      if (isRequired || !isNullable(dtype)) problems.add("missing-column", name, () => ({ reason }));
      else if (suggestion !== "") warn(reason, name);
    }
    for (const struct of object.structs.values()) this.#concludeWithin(struct);
  }

  #checkWithin(records: Records, parent: Field, object: ObjectKeys): void {
    const isRecord = object === this.#root;
    const { extraFields } = this.#reading;
    for (const [key, field] of parent.children) {
      const [name, dtype] = [object.prefix + key, object.fields.get(key)];
      if (isRecord || dtype !== undefined || extraFields.size < MOST_EXTRA_FIELDS) {
        object.seen.add(key);
        if (dtype === undefined) object.unknown.add(key);
        if (dtype === undefined && !isRecord) extraFields.add(name);
      }
      if (dtype === undefined) continue;
      const [[holder, values], struct] = [withinLists(records, field, dtype), object.structs.get(key)];
      if (takesAnyValue(innermost(dtype))) this.#remarkOnText(name, values, records);
      if (struct !== undefined) this.#checkWithin(holder, values, struct);
    }
  }

  #remarkOnText(name: string, { values }: Field, { bytes }: Records): void {
    if (this.#reading.fields === undefined || this.#remarked.has(name)) return;
    const other = values.find(({ kind }) => kind !== "string" && kind !== "escaped" && kind !== "null");
    if (other === undefined) return;
    this.#remarked.add(name);
    const text = describeValue(textOfValue(other, bytes, this.#decoder));
    this.#reading.warn(
      `line ${other.line} has a value that is not a string, and is read as the text ${text}`,
      name,
    );
  }
}

function keysFor(fields: Fields, prefix: string): ObjectKeys {
  const structs = new Map<string, ObjectKeys>();
  for (const [key, dtype] of fields) {
    const members = membersOf(innermost(dtype));
    if (members !== undefined) structs.set(key, keysFor(members, `${prefix}${key}.`));
  }
  return { fields, prefix, structs, seen: new Set(), unknown: new Set() };
}
