import { scalarReader } from "../../../src/columns/read.js";
import type { Table } from "../../../src/columns/table.js";
import { type Dtype, dtypeLabel, type Kind, kindOf, scaleOf } from "../../../src/core/dtype.js";
import { formatScalar } from "../../../src/core/format-scalar.js";
import type { Scalar } from "../../../src/core/scalar.js";
import { ExternalFrame } from "../../../src/dsl/async-frame.js";
import { DeferredFrame, EagerFrame } from "../../../src/dsl/frame.js";
import { shortened } from "./output.js";
import { frames } from "./run.js";

/** What a column can be in a chart. */
export type Role = "number" | "time" | "category" | "none";

export interface ColumnOf<Value> {
  readonly name: string;
  readonly dtype: string;
  readonly role: Role;
  readonly values: readonly (Value | null)[];
}

/** Some rows of a frame whose whole size is `height` by `width`. */
export interface Excerpt<Value> {
  readonly height: number;
  readonly width: number;
  readonly columns: readonly ColumnOf<Value>[];
}

export type Plottable = number | Date | string;

const ROLES = {
  i64: "number",
  u32: "number",
  f64: "number",
  decimal: "number",
  date: "time",
  datetime: "time",
  duration: "category",
  str: "category",
  enum: "category",
  bool: "category",
  struct: "none",
  list: "none",
} as const satisfies Record<Kind, Role>;

const MOST_COLUMNS = 200;
const LONGEST_CELL = 500;
const MS_PER_DAY = 86_400_000;

/** The rows from `start` to `end`, as a printed frame shows them. */
export async function cells(name: string, start: number, end: number): Promise<Excerpt<string>> {
  return excerpt(await tableNamed(name), start, end, textOf);
}

/** The first `most` rows, for a chart. */
export async function points(name: string, most: number): Promise<Excerpt<Plottable>> {
  return excerpt(await tableNamed(name), 0, most, plottableOf);
}

const tables = new Map<string, Table>();

/** A lazy frame is collected only once it is looked at. */
async function tableNamed(name: string): Promise<Table> {
  if (!tables.has(name)) {
    const frame = frames.get(name);
    const result =
      frame instanceof DeferredFrame || frame instanceof ExternalFrame ? await frame.collect() : frame;
    if (!(result instanceof EagerFrame)) throw new Error("A query has no rows until it is run on a frame.");
    tables.set(name, EagerFrame.tableOf(result));
  }
  return tables.get(name)!;
}

function excerpt<Value>(
  { fields, columns, height }: Table,
  start: number,
  end: number,
  convert: (scalar: Scalar, dtype: Dtype) => Value | null,
): Excerpt<Value> {
  const shown = [...fields].slice(0, MOST_COLUMNS).map(([name, dtype]): ColumnOf<Value> => {
    const read = scalarReader(columns.get(name)!);
    const values = Array.from({ length: Math.min(end, height) - start }, (_, offset) => {
      const scalar = read(start + offset);
      return scalar === null ? null : convert(scalar, dtype);
    });
    return { name, dtype: dtypeLabel(dtype), role: ROLES[kindOf(dtype)], values };
  });
  return { height, width: fields.size, columns: shown };
}

function textOf(scalar: Scalar, dtype: Dtype): string {
  return shortened(formatScalar(scalar, dtype), LONGEST_CELL);
}

function plottableOf(scalar: Scalar, dtype: Dtype): Plottable | null {
  switch (ROLES[kindOf(dtype)]) {
    case "number":
      return Number(scalar) / 10 ** scaleOf(dtype);
    case "time":
      return new Date(kindOf(dtype) === "date" ? Number(scalar) * MS_PER_DAY : Number(scalar) / 1000);
    case "category":
      return textOf(scalar, dtype);
    case "none":
      return null;
  }
}
