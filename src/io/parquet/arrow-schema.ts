import type { FileMetaData } from "hyparquet";
import { TypeframeError } from "../../core/errors.js";
import { describeField, underExtension } from "../arrow/content.js";
import { FlatTable } from "../arrow/flat-table.js";
import { schemaIn } from "../arrow/messages.js";
import { type ArrowField, fieldsOf } from "../arrow/schema.js";
import { Damage, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { type Content, type Described, unsupported } from "../binary/file-column.js";
import { ARROW_SCHEMA_KEY as KEY } from "./keys.js";

// Parquet has no type for a duration or an extension, among others. Writers that come from Arrow store such a
// column as plain integers or bytes, and put what it really is in the footer.

/** The fields that the footer's Arrow schema declares. There are none if it has no such schema. */
export function declaredFields(footer: FileMetaData, decoding: Decoding): ArrowField[] {
  const base64 = footer.key_value_metadata?.find(({ key }) => key === KEY)?.value;
  return base64 ? fieldsInBase64(base64, decoding) : [];
}

export function fieldsInBase64(base64: string, decoding: Pick<Decoding, "checkLimit">): ArrowField[] {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return fieldsOf(schemaIn(FlatTable.root(unframed(bytes))), decoding);
  } catch (cause) {
    if (cause instanceof TypeframeError) throw cause;
    throw new Damage(`its ${KEY}, which gives its columns' types, cannot be decoded`, { cause });
  }
}

/** A message comes after a marker and its length, or from older writers after its length or nothing. */
function unframed(bytes: Uint8Array): Uint8Array {
  const first = viewOf(bytes).getInt32(0, true);
  return bytes.subarray(first === -1 ? 8 : first === bytes.length - 4 ? 4 : 0);
}

/**
 * Finds the declared field for each of `count` columns. A tool that rewrites a file may keep its footer's
 * schema though it drops, moves or renames columns, so the name decides, and failing that the position.
 */
export function fieldFinder(
  fields: readonly ArrowField[],
  count: number,
): (name: string, index: number) => ArrowField | undefined {
  const byName = new Map(fields.map((field) => [field.name, field]));
  return (name, index) => {
    const field = byName.get(name) ?? (fields.length === count ? fields[index] : undefined);
    // Parquet holds the values themselves, and not their runs.
    return field?.type.name === "RunEndEncoded" ? field.children[1] : field;
  };
}

/** What a column holds, given what Parquet's own types say of it and the field that was declared for it. */
export function reconciled(stored: Described, field: ArrowField | undefined): Described {
  if (field === undefined) return stored;
  const declared = describeField({ ...field, dictionary: undefined, extension: undefined });
  return underExtension(truerOf(stored, declared), field.extension);
}

/** Parquet's own types are believed, except where they say no more than integers or bytes. They have no zones. */
function truerOf(stored: Described, declared: Described): Described {
  const { kind } = declared.content;
  if (stored.content.kind === "timestamp" && declared.content.kind === "timestamp") {
    return { ...stored, content: { ...stored.content, zone: declared.content.zone } };
  }
  if (stored.content.kind === "integer") return IS_MORE_THAN_A_NUMBER[kind] ? declared : stored;
  if (stored.content.kind !== "bytes" || kind === "bytes" || kind === "text") return stored;
  return unsupported(
    kind === "unsupported" ? declared.typeName : `${declared.typeName} stored as plain bytes`,
  );
}

const IS_MORE_THAN_A_NUMBER = {
  days: true,
  "date in milliseconds": true,
  timestamp: true,
  duration: true,
  unsupported: true,
  "julian timestamp": false,
  integer: false,
  u32: false,
  u64: false,
  float: false,
  decimal: false,
  text: false,
  bytes: false,
  bool: false,
  nothing: false,
  interval: false,
  struct: false,
  list: false,
} satisfies Record<Content["kind"], boolean>;
