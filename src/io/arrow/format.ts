import type { Column } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import type { ColumnarFile, Part } from "../binary/file-column.js";
import { type ArrowColumn, readColumns } from "./columns.js";
import { decodeColumn } from "./decode-column.js";
import { type Message, readFraming } from "./messages.js";
import { openBatch } from "./record-batch.js";

// The numbers of fields in Message.fbs of the Arrow format.
const DICTIONARY = { id: 0, batch: 1, isDelta: 2 };

export async function openArrow(decoding: Decoding): Promise<ColumnarFile<ArrowColumn>> {
  const framing = await readFraming(decoding);
  const [columns, total] = decoding.attempt(undefined, () => readColumns(framing.schema, decoding));

  async function* parts(wanted: readonly ArrowColumn[]): AsyncGenerator<Part> {
    const declared = decoding.attempt(undefined, () => dictionariesById(wanted));
    const dictionaries = new Map<number, Column>();
    for await (const message of framing.messages()) {
      if (message.kind === "schema") throw decoding.damaged("it has a second schema");
      if (message.kind === "dictionary") {
        await readDictionary(message, declared, dictionaries, decoding);
        continue;
      }
      const batch = await openBatch(message.header, message, decoding, total);
      if (batch.height === 0) continue;
      const decoded: Column[] = [];
      for (const column of wanted) decoded.push(await decodeColumn(column, batch, dictionaries, decoding));
      yield { height: batch.height, columns: decoded };
    }
  }
  return { columns, parts };
}

function dictionariesById(columns: readonly ArrowColumn[]): Map<number, ArrowColumn> {
  const all = columns.flatMap(dictionariesOf);
  const byId = new Map(all);
  const typeOf = ({ type }: ArrowColumn): string => JSON.stringify(type);
  const agree = all.every(([id, entries]) => typeOf(entries) === typeOf(byId.get(id)!));
  expectIntact(agree, "columns of different types share a dictionary");
  return byId;
}

function dictionariesOf({ dictionary, fields }: ArrowColumn): [id: number, entries: ArrowColumn][] {
  return dictionary ? [[dictionary.id, dictionary.entries]] : fields.flatMap(dictionariesOf);
}

/** Replaces or extends one of `dictionaries`, if a wanted column has `declared` it. */
async function readDictionary(
  message: Message,
  declared: ReadonlyMap<number, ArrowColumn>,
  dictionaries: Map<number, Column>,
  decoding: Decoding,
): Promise<void> {
  const { id, table, isDelta } = decoding.attempt(undefined, () => {
    const { header } = message;
    const table = header.table(DICTIONARY.batch);
    expectIntact(table !== undefined, "a dictionary has no values");
    return { id: header.long(DICTIONARY.id), table, isDelta: header.byte(DICTIONARY.isDelta) !== 0 };
  });
  // Even an unwanted one is opened, in case it is a record batch whose kind was damaged.
  const batch = await openBatch(table, message, decoding);
  const column = declared.get(id);
  if (column === undefined) return;
  const entries = await decodeColumn(column, batch, dictionaries, decoding);
  const earlier = isDelta ? dictionaries.get(id) : undefined;
  dictionaries.set(id, earlier ? concatColumns([earlier, entries]) : entries);
}
