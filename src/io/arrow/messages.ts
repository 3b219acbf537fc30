import { expectIntact, viewOf } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { startsWith } from "../source/bytes.js";
import { FlatTable, longAt } from "./flat-table.js";

// The numbers of fields and of message kinds are those of Message.fbs and File.fbs in the Arrow format.
const MESSAGE = { version: 0, kind: 1, header: 2, bodyLength: 3 };
export const FOOTER = { schema: 1, dictionaries: 2, batches: 3 };
const KINDS = [undefined, "schema", "dictionary", "batch"] as const;
const VERSION_4 = 3;

const MAGIC = "ARROW1";
export const FIRST_MESSAGE = 8;
export const TRAILER_BYTES = 4 + MAGIC.length;
const CONTINUATION = -1;

/** Less than any message, and more than any padding and end marker. */
const SMALLEST_MESSAGE = 72;

export interface Message {
  readonly kind: (typeof KINDS)[number];
  readonly header: FlatTable;
  readonly isVersion4: boolean;
  /** Where its body lies in the file. */
  readonly bodyStart: number;
  readonly end: number;
}

/** The two framings of Arrow IPC, as one. */
export interface Framing {
  readonly schema: FlatTable;
  /** Dictionaries and record batches, in the order in which they apply. */
  messages(): AsyncIterable<Message>;
}

export async function readFraming(decoding: Decoding): Promise<Framing> {
  const head = await decoding.read(0, Math.min(FIRST_MESSAGE, decoding.size));
  if (startsWith(head, MAGIC)) return fileFraming(decoding);
  // Streams from before Arrow 0.15 begin with the schema's length, and no continuation marker.
  const first = head.length < 4 ? 0 : viewOf(head).getInt32(0, true);
  if (first === CONTINUATION || (first > 0 && first < decoding.size && first % 4 === 0 && head[7] === 0)) {
    return streamFraming(decoding);
  }
  throw decoding.wrongFormat(head);
}

/** The schema in a message that stands alone. */
export function schemaIn(message: FlatTable): FlatTable {
  const schema = message.table(MESSAGE.header);
  expectIntact(KINDS[message.byte(MESSAGE.kind)] === "schema" && schema !== undefined, "it has no schema");
  return schema;
}

/** The message at `start`, or the position after the end marker that is there instead. */
async function readMessage(decoding: Decoding, start: number): Promise<Message | number> {
  const intAt = async (at: number): Promise<number> => viewOf(await decoding.read(at, 4)).getInt32(0, true);
  const metadataStart = start + ((await intAt(start)) === CONTINUATION ? 8 : 4);
  const length = await intAt(metadataStart - 4);
  if (length === 0) return metadataStart;
  const metadata = await decoding.read(metadataStart, length);
  return decoding.attempt(undefined, () => {
    const message = FlatTable.root(metadata);
    const [kind, header] = [KINDS[message.byte(MESSAGE.kind)], message.table(MESSAGE.header)];
    const bodyStart = metadataStart + length;
    const end = bodyStart + message.long(MESSAGE.bodyLength);
    expectIntact(kind !== undefined && header !== undefined, "a message is of no known kind");
    expectIntact(message.byte(MESSAGE.version) >= VERSION_4, "a message is older than Arrow 0.8");
    expectIntact(end >= bodyStart && end <= decoding.size, "it ends too soon");
    return { kind, header, isVersion4: message.byte(MESSAGE.version) === VERSION_4, bodyStart, end };
  });
}

async function streamFraming(decoding: Decoding): Promise<Framing> {
  const first = await readMessage(decoding, 0);
  if (typeof first === "number" || first.kind !== "schema") throw decoding.damaged("it has no schema");
  const { header, end } = first;
  async function* messages(): AsyncGenerator<Message> {
    for (let at = end; ;) {
      // Without its end marker, a stream that was cut between two batches would look whole.
      if (at === decoding.size) throw decoding.damaged("its end-of-stream marker is missing");
      const message = await readMessage(decoding, at);
      if (typeof message === "number") return checkNothingFollows(decoding, message);
      yield message;
      at = message.end;
    }
  }
  return { schema: header, messages };
}

function checkNothingFollows(decoding: Decoding, end: number): void {
  if (decoding.size - end >= SMALLEST_MESSAGE)
    throw decoding.damaged("more follows its end-of-stream marker");
}

async function fileFraming(decoding: Decoding): Promise<Framing> {
  const trailer = await decoding.read(decoding.size - TRAILER_BYTES, TRAILER_BYTES);
  if (!startsWith(trailer.subarray(4), MAGIC)) throw decoding.damaged("its footer is missing");
  const length = viewOf(trailer).getInt32(0, true);
  const footerStart = decoding.size - TRAILER_BYTES - length;
  const footerBytes = await decoding.read(footerStart, length);
  const { schema, starts } = decoding.attempt(undefined, () => {
    const footer = FlatTable.root(footerBytes);
    const schema = footer.table(FOOTER.schema);
    expectIntact(schema !== undefined, "it has no schema");
    const blocks = (field: number): number[] => footer.vector(field, 24, longAt);
    return { schema, starts: [...blocks(FOOTER.dictionaries), ...blocks(FOOTER.batches)] };
  });

  async function* messages(): AsyncGenerator<Message> {
    const ends = new Map<number, number>();
    for (const start of starts) {
      const message = await readMessage(decoding, start);
      if (typeof message === "number" || ends.has(start)) throw decoding.damaged("its footer is wrong");
      ends.set(start, message.end);
      yield message;
    }
    await checkNoGaps(decoding, ends, footerStart);
  }
  return { schema, messages };
}

/** A gap between the messages that a footer lists is a message that it has lost. */
async function checkNoGaps(
  decoding: Decoding,
  ends: Map<number, number>,
  footerStart: number,
): Promise<void> {
  const opening = await decoding.read(FIRST_MESSAGE, 4);
  // Some writers leave the opening copy of the schema unframed, so that its end is not known.
  const schema = viewOf(opening).getInt32(0) === CONTINUATION && (await readMessage(decoding, FIRST_MESSAGE));
  let covered = typeof schema === "object" ? schema.end : Infinity;
  for (const start of [...ends.keys(), footerStart].sort((a, b) => a - b)) {
    if (start - covered >= SMALLEST_MESSAGE) throw decoding.damaged("its footer leaves out a batch");
    covered = ends.get(start) ?? start;
  }
}
