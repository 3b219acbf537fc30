import type { Fields } from "../../core/dtype.js";
import type { Catchall } from "../../dsl/refinements.js";
import { rowOf } from "../cells/cells.js";
import { innermost, membersOf } from "../members.js";
import type { Detail } from "../problems.js";
import type { Reading } from "../reading.js";
import { catchallAt, refusalAt } from "../schema-rules.js";
import type { Decoder } from "../text/decoder.js";
import type { Field, JsonValue } from "./field.js";
import { plainValue } from "./field-cells.js";
import { type Records, withinLists } from "./records.js";

/** Holds the keys that are not wanted to what the options or the schema's rules ask of them. */
export class OtherKeyChecker {
  readonly #reading: Reading;
  readonly #decoder: Decoder;
  /** Why such a key is a problem even where neither refuses it, if it is one. */
  readonly #usualRefusal: string | undefined;
  readonly #refused = new Set<string>();

  constructor(reading: Reading, decoder: Decoder, usualRefusal?: string) {
    this.#reading = reading;
    this.#decoder = decoder;
    this.#usualRefusal = usualRefusal;
  }

  /** `fields` are those wanted of the objects in `parent`, which lie at `path` in a row. */
  check(records: Records, fields: Fields, path: readonly string[] = [], parent = records.root): void {
    const { options } = this.#reading;
    const [refusal, catchall] = [refusalAt(options, path) ?? this.#usualRefusal, catchallAt(options, path)];
    for (const field of parent.children.values()) {
      const dtype = fields.get(field.name);
      if (dtype !== undefined) {
        const [holder, objects] = withinLists(records, field, dtype);
        const members = objects.children.size === 0 ? undefined : membersOf(innermost(dtype));
        if (members !== undefined) this.check(holder, members, [...path, field.name], objects);
      } else if (refusal !== undefined) this.#refuse(records, field, path, refusal);
      else if (catchall !== undefined) this.#checkValues(records, field, path, catchall);
    }
  }

  /** A key is reported once, where it first comes, unless the rows that have a forbidden one are set aside. */
  #refuse(records: Records, { name, values }: Field, path: readonly string[], reason: string): void {
    const { problems } = this.#reading;
    const column = [...path, name].join(".");
    const detailOf = ({ line, row }: JsonValue): Detail => ({ line, row: rowOf(records, row), reason });
    if (problems.setsRowsAside && reason !== this.#usualRefusal) {
      for (const value of values) problems.addOfRow("extra-column", column, () => detailOf(value));
    } else if (!this.#refused.has(column)) {
      this.#refused.add(column);
      problems.add("extra-column", column, () => detailOf(values[0]));
    }
  }

  #checkValues(records: Records, { name, values }: Field, path: readonly string[], catchall: Catchall): void {
    for (const found of values) {
      const value = plainValue(found, records.bytes, this.#decoder);
      const reason = catchall.faultOf(value);
      if (reason === undefined) continue;
      const detail = { line: found.line, row: rowOf(records, found.row), value, reason };
      this.#reading.problems.addOfRow("refinement", [...path, name].join("."), () => detail);
    }
  }
}
