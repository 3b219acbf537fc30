import type { Column, ListColumn, StructColumn } from "../../columns/column.js";
import { compactList } from "../../columns/compact-list.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { type BaseDtype, type Dtype, listOf, structOf, withNullability } from "../../core/dtype.js";
import { countNulls } from "./bits.js";
import type { FileColumn } from "./file-column.js";
import { meaningOf } from "./interpret.js";

/** Most writers declare every column nullable, so without a schema it is the rows that decide. */
export class Inference {
  readonly #withNulls = new Set<FileColumn>();

  see(source: FileColumn, decoded: Column, present: Uint8Array | null = null): void {
    const validity = bothValid(decoded.validity, present);
    if (countNulls(validity) > countNulls(present)) this.#withNulls.add(source);
    if (source.content.kind === "list") {
      return this.see(source.fields[0], compactList(withValidity(decoded, validity) as ListColumn).items);
    }
    for (const field of source.fields) {
      this.see(field, (decoded as StructColumn).fields.get(field.name)!, validity);
    }
  }

  dtypeOf(source: FileColumn | undefined): Dtype {
    if (source === undefined || source.content.kind === "nothing") return "str?";
    return withNullability(this.#baseOf(source), this.#withNulls.has(source));
  }

  #baseOf({ content, fields }: FileColumn): BaseDtype {
    if (content.kind === "list") return listOf(this.dtypeOf(fields[0]));
    if (content.kind === "struct") {
      return structOf(Object.fromEntries(fields.map((field) => [field.name, this.dtypeOf(field)])));
    }
    // A column with no dtype of its own was refused when columns were selected.
    return meaningOf(content)!.dtype!;
  }
}

export function mayHoldNullWithin(source: FileColumn): boolean {
  return source.mayHoldNull || source.fields.some(mayHoldNullWithin);
}
