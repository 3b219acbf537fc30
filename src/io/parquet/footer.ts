import { type FileMetaData, parquetMetadata } from "hyparquet";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { decodeUtf8 } from "../binary/utf8.js";
import { startsWith } from "../source/bytes.js";
import { checkThrift } from "./thrift.js";

const MAGIC = "PAR1";
const ENCRYPTED_MAGIC = "PARE";
const TRAILER_BYTES = 4 + MAGIC.length;

/** The library's reading of a footer, and what it leaves out or rounds. */
export interface Footer extends FileMetaData {
  statisticsOf(group: number, chunk: number): StoredStatistics | undefined;
  /** Whether the file says that a column's bounds are in the order of its type. */
  declaresOrder(chunk: number): boolean;
}

export interface StoredStatistics {
  readonly min: Uint8Array | undefined;
  readonly max: Uint8Array | undefined;
  readonly legacyMin: Uint8Array | undefined;
  readonly legacyMax: Uint8Array | undefined;
  readonly nulls: bigint | undefined;
  readonly nans: bigint | undefined;
  /** Whether a bound is said to be no value of the column. */
  readonly isInexact: boolean;
}

/** A footer's structs, whose fields go by their numbers in parquet.thrift. */
interface Numbered {
  field_2: { field_4: Uint8Array }[];
  field_4: { field_1: { field_3?: { field_12?: Record<string, unknown> } }[] }[];
  field_7?: { field_1?: unknown }[];
}

/** The schema and the row groups, which a Parquet file keeps at its end. */
export async function readFooter(decoding: Decoding): Promise<Footer> {
  const head = await decoding.read(0, Math.min(8, decoding.size));
  if (startsWith(head, ENCRYPTED_MAGIC)) throw decoding.refusal("encrypted Parquet is not supported");
  if (!startsWith(head, MAGIC)) throw decoding.wrongFormat(head);
  const trailer = await decoding.read(decoding.size - TRAILER_BYTES, TRAILER_BYTES);
  if (!startsWith(trailer.subarray(4), MAGIC)) throw decoding.damaged("its footer is missing");
  const length = viewOf(trailer).getUint32(0, true) + TRAILER_BYTES;
  const footer = await decoding.read(decoding.size - length, length);
  return decoding.attempt(undefined, () => {
    checkThrift({ view: viewOf(footer), offset: 0 });
    const metadata = parquetMetadata(footer, { geoparquet: false });
    const rows = metadata.row_groups.reduce((sum, group) => sum + group.num_rows, 0n);
    expectIntact(rows === metadata.num_rows, "its row groups do not add up to its number of rows");
    const numbered = deserializeTCompactProtocol({ view: viewOf(footer), offset: 0 }) as unknown as Numbered;
    // The library drops a byte-order mark from the start of a name, where a careless CSV import leaves one.
    metadata.schema.forEach((element, index) => (element.name = decodeUtf8(numbered.field_2[index].field_4)));
    return {
      ...metadata,
      statisticsOf: (group, chunk) => statisticsIn(numbered.field_4[group].field_1[chunk].field_3?.field_12),
      declaresOrder: (chunk) => numbered.field_7?.[chunk]?.field_1 !== undefined,
    };
  });
}

function statisticsIn(fields: Record<string, unknown> | undefined): StoredStatistics | undefined {
  if (fields === undefined) return undefined;
  const bytes = (value: unknown): Uint8Array | undefined => (value instanceof Uint8Array ? value : undefined);
  const count = (value: unknown): bigint | undefined => (typeof value === "bigint" ? value : undefined);
  return {
    legacyMax: bytes(fields.field_1),
    legacyMin: bytes(fields.field_2),
    nulls: count(fields.field_3),
    max: bytes(fields.field_5),
    min: bytes(fields.field_6),
    isInexact: fields.field_7 === false || fields.field_8 === false,
    nans: count(fields.field_9),
  };
}
