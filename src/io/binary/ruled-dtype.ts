import {
  type Dtype,
  isNullable,
  type Kind,
  kindOf,
  type ListDtype,
  listOf,
  structOf,
  withNullability,
} from "../../core/dtype.js";
import { refinementsOf } from "../../dsl/schema.js";
import { membersOf } from "../members.js";
import type { AnySchema, ReadOptions } from "../options.js";
import { catchallAt } from "../schema-rules.js";
import type { FileColumn } from "./file-column.js";
import { meaningOf } from "./interpret.js";

/** The kinds that `z.iso.date()` and `z.iso.datetime()` read as text. */
const HAS_ISO_TEXT = {
  date: true,
  datetime: true,
  i64: false,
  u32: false,
  f64: false,
  str: false,
  bool: false,
  enum: false,
  duration: false,
  decimal: false,
  struct: false,
  list: false,
} satisfies Record<Kind, boolean>;

/**
 * The dtype to read a column as, where a schema's rules need other than the `asked` one: a date that is to be ISO
 * text, or the fields that a catchall must see. `underRules` takes the result to the schema's own dtypes.
 */
export function ruledDtype(
  options: AnySchema<ReadOptions>,
  column: FileColumn,
  path: readonly string[],
  asked: Dtype | undefined,
): Dtype | undefined {
  const rules = refinementsOf(options.schema);
  if (rules === undefined) return asked;
  if (asked === undefined) return ownDtype(column);
  const isoText = rules.isoText(path);
  if (isoText !== undefined && HAS_ISO_TEXT[kindOf(ownDtype(column))])
    return withNullability(isoText.dtype, isNullable(asked));

  if (column.content.kind === "list" && kindOf(asked) === "list") {
    const item = ruledDtype(options, column.fields[0], path, (asked as ListDtype).item)!;
    return withNullability(listOf(item), isNullable(asked));
  }
  const members = membersOf(asked);
  if (members === undefined || column.content.kind !== "struct") return asked;
  const [fields, catchall] = [new Map(members), catchallAt(options, path)];
  for (const field of column.fields) {
    if (!members.has(field.name) && catchall === undefined) continue;
    const wanted = members.get(field.name) ?? catchall?.dtype;
    fields.set(field.name, ruledDtype(options, field, [...path, field.name], wanted)!);
  }
  return withNullability(structOf(Object.fromEntries(fields)), isNullable(asked));
}

/** With null allowed throughout. A column with no dtype of its own is asked for as text, and refused if it has none. */
function ownDtype({ content, fields }: FileColumn): Dtype {
  if (content.kind === "list") return listOf(ownDtype(fields[0])).nullable();
  // Rules see a decimal as text in any case, and text holds one of any size.
  if (content.kind === "decimal") return "str?";
  if (content.kind !== "struct") return withNullability(meaningOf(content)?.dtype ?? "str", true);
  return structOf(Object.fromEntries(fields.map((field) => [field.name, ownDtype(field)]))).nullable();
}
