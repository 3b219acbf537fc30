import type { Table } from "../../columns/table.js";
import { type Dtype, isNullable } from "../../core/dtype.js";
import { type Block, type Cells, ITEMS, keysOf, MISSING, NULL, type Path } from "../cells/cells.js";
import { type Blocks, readTables, type RowPass } from "../cells/read-tables.js";
import { TableReader } from "../cells/table-reader.js";
import { FUNCTION } from "../check-options.js";
import { dataError } from "../place.js";
import { type Format, isWanted, type Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import { hasExtension } from "../text/recognise.js";
import { ENCODING, TextFile } from "../text/text-file.js";
import { scanBlocks } from "../text/windows.js";
import { DATE_REQUIREMENTS } from "../values/options.js";
import { EnvelopeWatch } from "./envelope.js";
import { fieldCells } from "./field-cells.js";
import { inferFields } from "./infer.js";
import { KeyChecker } from "./keys.js";
import { JSON_REQUIREMENTS, type JsonOptions } from "./options.js";
import { OtherKeyChecker } from "./other-keys.js";
import { type FileRecords, RecordScanner } from "./record-scanner.js";
import type { Records } from "./records.js";

const BLANK_BYTES = 1024;

export const jsonFormat: Format<JsonOptions> = {
  requirements: { ...JSON_REQUIREMENTS, encoding: ENCODING, ...DATE_REQUIREMENTS, onBadRow: FUNCTION },

  async *tables(reading, batchRows): AsyncGenerator<Table> {
    const file = await TextFile.open(reading, "JSON");
    const { decoder } = file;
    await checkNotBlank(reading, file);
    const records: Blocks<FileRecords> = (pass) =>
      scanBlocks(file.chunks(pass), new RecordScanner(reading, decoder, pass), pass.batchRows !== Infinity);
    const { fields, mayHaveMore } =
      reading.fields === undefined
        ? await inferFields(reading, records, decoder, batchRows)
        : { fields: reading.fields, mayHaveMore: false };
    // Inference has already looked for an envelope.
    const envelope = reading.fields && new EnvelopeWatch(reading);
    const keys = new KeyChecker(reading, fields, decoder, envelope);
    const otherKeys = new OtherKeyChecker(reading, decoder, newKeyRefusal(reading, mayHaveMore));

    async function* blocks(pass: RowPass): AsyncGenerator<Block> {
      for await (const block of records(pass)) {
        if (pass.reports) keys.check(block);
        if (pass.reports) otherKeys.check(block, fields);
        if (pass.reports && reading.lines) for (const { line } of block.root.values) reading.lines.push(line);
        yield { ...block, cells: (path, dtype) => cellsOf(block, path, dtype!, keys, decoder) };
      }
      if (pass.reports) keys.conclude();
    }
    const wanted = [...fields].filter(([name]) => isWanted(reading, name));
    const table = new TableReader(wanted, {
      reading,
      decoder,
      options: reading.options,
      isJson: true,
      meansNull: () => false,
      decimalCommas: "unlikely",
    });
    if (mayHaveMore) table.adviseSchema();
    yield* readTables(table, blocks, batchRows, reading.fields === undefined);
  },
};

/** No lines are no rows in JSON Lines, but an empty file is also what a failed export leaves. */
async function checkNotBlank(reading: Reading, file: TextFile): Promise<void> {
  const head = await file.head(BLANK_BYTES);
  if (head.length === BLANK_BYTES || head.some((byte) => byte > 0x20)) return;
  const { name } = reading.input;
  const mayBeLines = reading.fields !== undefined && !hasExtension(name, "json");
  if (!mayBeLines) throw dataError("the file is empty", { file: name });
  reading.warn("the file is empty, so the frame has no rows");
}

function newKeyRefusal({ options }: Reading, mayHaveMore: boolean): string | undefined {
  if (!mayHaveMore || options.columns !== undefined || options.extraColumns === "ignore") return undefined;
  return "the field is new here, and a stream's columns come from its first rows, so give a schema";
}

function cellsOf(block: Records, path: Path, dtype: Dtype, keys: KeyChecker, decoder: Decoder): Cells {
  const cells = fieldCells(block, path, dtype, decoder);
  if (isNullable(dtype) || path.at(-1) === ITEMS || keys.hasSeen(keysOf(path))) return cells;
  const suggestion = cells.others.push(keys.suggestion(keysOf(path))) - 1;
  for (let at = 0; at < cells.bounds.length; at += 2) {
    if (cells.bounds[at] === NULL) cells.bounds.set([MISSING, suggestion], at);
  }
  return cells;
}
