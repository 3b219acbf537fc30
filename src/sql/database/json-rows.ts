import { columnFromScalars } from "../../columns/build.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { decimalToText, parseDecimal } from "../../core/decimal.js";
import {
  baseOf,
  type Dtype,
  type EnumDtype,
  type Fields,
  type Kind,
  kindOf,
  type ListDtype,
  scaleOf,
  type StructDtype,
} from "../../core/dtype.js";
import { enumParser } from "../../core/dtypes/texts.js";
import { fitsI64, type Integer, type ListScalar, type Scalar, type StructScalar } from "../../core/scalar.js";
import { hasLoneSurrogate } from "../quote.js";
import { misfit, outOfRange, type Path, unknownEnumValue } from "./check-result.js";

// PostgreSQL and Trino take and give values as text, since their clients' own numbers and dates lose digits.
// A date counts days, a datetime and a duration microseconds, and a list or a struct is an array.

export type Json = string | null | readonly Json[];
export type JsonRow = readonly Json[];

/** Where the text of two databases differs. */
export interface TextForms {
  readFloat(text: string): number;
  writeDatetime(micros: Integer): string;
  readonly takesNul: boolean;
}

/** Neither is shown a null. */
interface Codec {
  read(json: never): Scalar;
  write(scalar: never): Json;
}

type CodecOf = (dtype: Dtype, path: Path, forms: TextForms) => Codec;

const integer: CodecOf = (dtype, path) => ({
  read(text: string) {
    if (Number.isSafeInteger(Number(text))) return Number(text);
    if (text.endsWith("infinity")) throw misfit(path, "an infinite date", text);
    if (!/^-?\d+$/.test(text) || !fitsI64(BigInt(text))) throw outOfRange(path, dtype);
    return BigInt(text);
  },
  write: String,
});

const CODECS = {
  i64: integer,
  u32: integer,
  date: integer,
  duration: integer,
  datetime: (dtype, path, forms) => ({ ...integer(dtype, path, forms), write: forms.writeDatetime }),
  f64: (_, __, forms) => ({
    read: forms.readFloat,
    write: (x: number) => (Object.is(x, -0) ? "-0" : String(x)),
  }),
  bool: () => ({ read: (text: string) => text === "true", write: String }),
  str: (_, path, forms) => ({
    read: (text: string) => text,
    write: (text: string) => storable(text, path, forms.takesNul),
  }),
  decimal: (dtype, path) => ({
    read(text: string) {
      const units = parseDecimal(text, scaleOf(dtype));
      if (units === undefined) throw /\d/.test(text) ? outOfRange(path, dtype) : misfit(path, text, text);
      return units;
    },
    write: (units: Integer) => decimalToText(units, scaleOf(dtype)),
  }),
  enum(dtype, path, forms) {
    const { values } = dtype as EnumDtype;
    const positionOf = enumParser(values);
    return {
      read(text: string) {
        const position = positionOf(text);
        if (position === undefined) throw unknownEnumValue(path, text, dtype as EnumDtype);
        return position;
      },
      write: (position: number) => storable(values[position], path, forms.takesNul),
    };
  },
  list(dtype, path, forms) {
    const { read, write } = codecOf((dtype as ListDtype).item, path, forms);
    return {
      read: (json: string | JsonRow) => arrayIn(json).map(read),
      write: (list: ListScalar) => list.map(write),
    };
  },
  struct(dtype, path, forms) {
    const members = Object.entries((dtype as StructDtype).fields).map(
      ([name, field]) => [name, codecOf(field, [...path, name], forms)] as const,
    );
    return {
      read(json: string | JsonRow) {
        const values = arrayIn(json);
        return new Map(members.map(([name, { read }], index) => [name, read(values[index])]));
      },
      write: (struct: StructScalar) => members.map(([name, { write }]) => write(struct.get(name)!)),
    };
  },
} satisfies Record<Kind, CodecOf>;

function codecOf(
  dtype: Dtype,
  path: Path,
  forms: TextForms,
): { read(json: Json): Scalar; write(scalar: Scalar): Json } {
  const { read, write } = (CODECS[kindOf(dtype)] as CodecOf)(dtype, path, forms);
  return {
    read: (json) => (json === null ? null : read(json as never)),
    write: (scalar) => (scalar === null ? null : write(scalar as never)),
  };
}

function arrayIn(json: string | JsonRow): JsonRow {
  return typeof json === "string" ? (JSON.parse(json) as JsonRow) : json;
}

/** Refuses text that would be stored as other text. */
export function storable(text: string, path: Path, takesNul: boolean): string {
  if (hasLoneSurrogate(text))
    throw misfit(path, "text with half of a surrogate pair, which UTF-8 cannot hold", text);
  if (!takesNul && text.includes("\0"))
    throw misfit(path, "text with a NUL character, which the database cannot hold", text);
  return text;
}

export function tableFromJson(rows: readonly JsonRow[], fields: Fields, forms: TextForms): Table {
  const columns = Array.from(fields, ([name, dtype], index) => {
    const { read } = codecOf(dtype, [name], forms);
    return [
      name,
      columnFromScalars(
        baseOf(dtype),
        rows.map((row) => read(row[index])),
      ),
    ] as const;
  });
  return { fields, columns: new Map(columns), height: rows.length };
}

/** The rows as JSON arrays of arrays, each of which passes `characters` only if one row does. */
export async function* jsonBatches(
  tables: AsyncIterable<Table>,
  fields: Fields,
  forms: TextForms,
  characters: number,
): AsyncGenerator<string> {
  let rows: string[] = [];
  let length = 0;
  for await (const { columns, height } of tables) {
    const writers = Array.from(fields, ([name, dtype]) => {
      const [{ write }, read] = [codecOf(dtype, [name], forms), scalarReader(columns.get(name)!)];
      return (row: number) => write(read(row));
    });
    for (let row = 0; row < height; row++) {
      const text = JSON.stringify(writers.map((write) => write(row)));
      if (rows.length > 0 && length + text.length > characters) {
        yield `[${rows.join(",")}]`;
        [rows, length] = [[], 0];
      }
      rows.push(text);
      length += text.length + 1;
    }
  }
  if (rows.length > 0) yield `[${rows.join(",")}]`;
}
