import * as arrow from "@uwdata/flechette";
import { textColumnFrom } from "../../columns/build.js";
import type { Column, ListColumn, StructColumn } from "../../columns/column.js";
import { compactList } from "../../columns/compact-list.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { sliceColumn } from "../../columns/slice.js";
import type { Table } from "../../columns/table.js";
import {
  type Dtype,
  type EnumDtype,
  isNullable,
  type Kind,
  kindOf,
  type ListDtype,
  scaleOf,
  type StructDtype,
  zoneOf,
} from "../../core/dtype.js";
import { countNulls, packBits } from "../binary/bits.js";
import {
  BATCH_ROWS,
  type Buffers,
  decimals,
  flags,
  floats,
  narrowIntegers,
  textBuffers,
  wideIntegers,
} from "./buffers.js";
import { ZONE_KEY } from "./zone-mark.js";

/** The most digits in 64 bits. */
const DECIMAL_PRECISION = 19;

type Batch = arrow.Batch<unknown>;

/** A field, and how to turn some of its rows into a batch. `present` marks those whose structs are not null. */
interface Encoder {
  readonly field: arrow.Field;
  encode(column: Column, present: Uint8Array | null): Batch;
}

/** How Arrow holds a dtype. `buffers` leaves the slots of null rows zero or empty. */
interface Layout {
  readonly type: arrow.DataType;
  buffers(column: Column): Buffers;
  readonly dictionary?: arrow.Column<unknown>;
  readonly metadata?: Map<string, string>;
}

const LAYOUTS: Readonly<Record<Kind, (dtype: Dtype) => Layout>> = {
  i64: () => ({ type: arrow.int64(), buffers: wideIntegers }),
  u32: () => ({ type: arrow.uint32(), buffers: narrowIntegers }),
  f64: () => ({ type: arrow.float64(), buffers: floats }),
  str: () => ({ type: arrow.utf8(), buffers: textBuffers }),
  bool: () => ({ type: arrow.bool(), buffers: flags }),
  date: () => ({ type: arrow.dateDay(), buffers: narrowIntegers }),
  datetime(dtype) {
    const zone = zoneOf(dtype);
    const type = arrow.timestamp(arrow.TimeUnit.MICROSECOND, zone === null ? "UTC" : inUsualCase(zone));
    return { type, buffers: wideIntegers, ...(zone !== null && { metadata: new Map([[ZONE_KEY, zone]]) }) };
  },
  duration: () => ({ type: arrow.duration(arrow.TimeUnit.MICROSECOND), buffers: wideIntegers }),
  // Decimal64 would stop at 18 digits, and many readers lack it.
  decimal: (dtype) => ({ type: arrow.decimal(DECIMAL_PRECISION, scaleOf(dtype), 128), buffers: decimals }),
  enum(dtype) {
    const { field, encode } = encoderOf("", "str");
    const entries = encode(textColumnFrom((dtype as EnumDtype).values, null), null);
    const dictionary = new arrow.Column([entries], field.type);
    return { type: arrow.dictionary(field.type, arrow.int32(), true), buffers: narrowIntegers, dictionary };
  },
  struct(dtype) {
    const members = Object.entries((dtype as StructDtype).fields).map(([name, field]) =>
      encoderOf(name, field),
    );
    const buffers = (struct: Column): Buffers => ({
      children: members.map(({ field, encode }) =>
        encode((struct as StructColumn).fields.get(field.name)!, struct.validity),
      ),
    });
    return { type: arrow.struct(members.map(({ field }) => field)), buffers };
  },
  list(dtype) {
    const { field, encode } = encoderOf("item", (dtype as ListDtype).item);
    function buffers(list: Column): Buffers {
      const { offsets, items } = compactList(list as ListColumn);
      return { offsets, children: [encode(items, null)] };
    }
    return { type: arrow.list(field), buffers };
  },
};

/** The table must have passed `checkWritable`. */
export function encodeArrow(table: Table, format: "file" | "stream"): Uint8Array<ArrayBuffer> {
  const { height } = table;
  const encoders = Array.from(table.fields, ([name, dtype]) => encoderOf(name, dtype));
  // Some readers need at least one batch, even of no rows.
  const starts = Array.from({ length: Math.ceil(height / BATCH_ROWS) || 1 }, (_, i) => i * BATCH_ROWS);
  const columns = encoders.map(({ field, encode }) => {
    const column = table.columns.get(field.name)!;
    const batches = starts.map((at) =>
      encode(sliceColumn(column, at, Math.min(at + BATCH_ROWS, height)), null),
    );
    return new arrow.Column(batches, field.type);
  });
  const schema = { version: arrow.Version.V5, fields: encoders.map(({ field }) => field) };
  return arrow.tableToIPC(new arrow.Table(schema, columns), { format }) as Uint8Array<ArrayBuffer>;
}

function encoderOf(name: string, dtype: Dtype): Encoder {
  const { type, buffers, dictionary, metadata } = LAYOUTS[kindOf(dtype)](dtype);
  const field = arrow.field(name, type, isNullable(dtype), metadata);
  function encode(column: Column, present: Uint8Array | null): Batch {
    const masked = withValidity(column, bothValid(column.validity, present));
    // A field that is declared non-null must have no nulls, even under a null struct.
    const nullCount = field.nullable ? countNulls(masked.validity) : 0;
    const validity = nullCount === 0 ? new Uint8Array() : packBits(masked.validity!);
    const batch = new arrow.Batch({ length: column.length, nullCount, type, validity, ...buffers(masked) });
    return Object.assign(batch, dictionary && { dictionary });
  }
  return { field, encode };
}

/** `Intl` takes a zone's name in any case, and other readers do not. */
function inUsualCase(zone: string): string {
  const { timeZone } = new Intl.DateTimeFormat("en-US", { timeZone: zone }).resolvedOptions();
  return timeZone.toLowerCase() === zone.toLowerCase() ? timeZone : zone;
}
