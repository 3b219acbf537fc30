import type { Column, StructColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { type Dtype, structOf, withNullability } from "../../core/dtype.js";
import { countNulls } from "./bits.js";
import type { FileColumn } from "./file-column.js";
import { meaningOf } from "./interpret.js";

/** Most writers declare every column nullable, so without a schema it is the rows that decide. */
export class Inference {
  readonly #withNulls = new Set<FileColumn>();

  see(source: FileColumn, decoded: Column, present: Uint8Array | null = null): void {
    const validity = bothValid(decoded.validity, present);
    if (countNulls(validity) > countNulls(present)) this.#withNulls.add(source);
    for (const field of source.fields) {
      this.see(field, (decoded as StructColumn).fields.get(field.name)!, validity);
    }
  }

  dtypeOf(source: FileColumn | undefined): Dtype {
    if (source === undefined || source.content.kind === "nothing") return "str?";
    // A column with no dtype of its own was refused when columns were selected.
    const base =
      source.content.kind === "struct"
        ? structOf(Object.fromEntries(source.fields.map((field) => [field.name, this.dtypeOf(field)])))
        : meaningOf(source.content)!.dtype!;
    return withNullability(base, this.#withNulls.has(source));
  }
}

export function mayHoldNullWithin(source: FileColumn): boolean {
  return source.mayHoldNull || source.fields.some(mayHoldNullWithin);
}
