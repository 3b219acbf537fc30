import type { Column } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { type Dtype, structOf, withNullability } from "../../core/dtype.js";
import { countNulls } from "./bits.js";
import type { FileColumn } from "./file-column.js";
import { MEANINGS } from "./interpret.js";

/** Most writers declare every column nullable, so without a schema it is the rows that decide. */
export class Inference {
  readonly #withNulls = new Set<FileColumn>();

  see(source: FileColumn, decoded: Column, present: Uint8Array | null = null): void {
    const validity = bothValid(decoded.validity, present);
    if (countNulls(validity) > countNulls(present)) this.#withNulls.add(source);
    if (decoded.storage !== "struct") return;
    for (const field of source.fields) this.see(field, decoded.fields.get(field.name)!, validity);
  }

  dtypeOf(source: FileColumn | undefined): Dtype {
    if (source === undefined || source.content === "nothing" || typeof source.content === "object")
      return "str?";
    const base =
      source.content === "struct"
        ? structOf(Object.fromEntries(source.fields.map((field) => [field.name, this.dtypeOf(field)])))
        : MEANINGS[source.content].dtype;
    return withNullability(base, this.#withNulls.has(source));
  }
}

export function mayHoldNullWithin(source: FileColumn): boolean {
  return source.mayHoldNull || source.fields.some(mayHoldNullWithin);
}
