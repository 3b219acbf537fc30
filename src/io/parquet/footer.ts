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

/** The schema and the row groups, which a Parquet file keeps at its end. */
export async function readFooter(decoding: Decoding): Promise<FileMetaData> {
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
    restoreNames(metadata, footer);
    return metadata;
  });
}

/** The library drops a byte-order mark from the start of a name, where a careless CSV import leaves one. */
function restoreNames({ schema }: FileMetaData, footer: Uint8Array): void {
  const stored: { field_4: Uint8Array }[] = deserializeTCompactProtocol({
    view: viewOf(footer),
    offset: 0,
  }).field_2;
  schema.forEach((element, index) => (element.name = decodeUtf8(stored[index].field_4)));
}
