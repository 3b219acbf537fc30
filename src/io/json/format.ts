import type { Table } from "../../columns/table.js";
import type { Dtype, Fields } from "../../core/dtype.js";
import { LimitError } from "../../core/errors.js";
import { settings } from "../../core/settings.js";
import { type Block, type Cells, MISSING, NULL, type Path } from "../cells/cells.js";
import { type Blocks, readTables, type RowPass, survey } from "../cells/read-tables.js";
import { TableReader } from "../cells/table-reader.js";
import { chooseColumns } from "../choose-columns.js";
import { limitError } from "../limits.js";
import { dataError, placeOf } from "../place.js";
import type { Format, Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import { hasExtension } from "../text/recognise.js";
import { ENCODING, TextFile, type TextOptions } from "../text/text-file.js";
import { scanBlocks } from "../text/windows.js";
import { DATE_REQUIREMENTS, type DateOptions } from "../values/options.js";
import { fieldCells, type Records } from "./field-cells.js";
import { KeyChecker } from "./keys.js";
import { RecordScanner } from "./record-scanner.js";
import { Shape } from "./shape.js";

/** The options of `readJson`. */
export interface JsonOptions extends TextOptions, DateOptions {}

const BLANK_BYTES = 1024;

export const jsonFormat: Format<JsonOptions> = {
  requirements: { encoding: ENCODING, ...DATE_REQUIREMENTS },

  async *tables(reading, batchRows): AsyncGenerator<Table> {
    const file = await TextFile.open(reading, "JSON");
    const { decoder } = file;
    await checkNotBlank(reading, file);
    const records: Blocks<Records> = (pass) =>
      scanBlocks(
        file.chunks(pass),
        new RecordScanner(reading, decoder, pass.batchRows),
        pass.batchRows !== Infinity,
      );
    const { fields, mayHaveMore } =
      reading.fields === undefined
        ? await infer(reading, records, decoder, batchRows)
        : { fields: reading.fields, mayHaveMore: false };
    const keys = new KeyChecker(reading, fields, decoder, extraReason(reading, mayHaveMore));

    async function* blocks(pass: RowPass): AsyncGenerator<Block> {
      for await (const block of records(pass)) {
        if (pass.reports) keys.check(block);
        if (pass.reports && reading.lines) for (const { line } of block.root.values) reading.lines.push(line);
        yield { ...block, cells: (path, dtype) => cellsOf(block, path, dtype!, keys, decoder) };
      }
      if (pass.reports) keys.conclude();
    }
    const options = { ...reading.options, decimal: "." as const };
    const table = new TableReader(fields, {
      reading,
      decoder,
      options,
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

async function infer(
  reading: Reading,
  records: Blocks<Records>,
  decoder: Decoder,
  batchRows: number,
): Promise<{ fields: Fields; mayHaveMore: boolean }> {
  const place = placeOf({ file: reading.input.name });
  const shape = new Shape();
  let [height, width] = [0, 0];
  let wrapped: string | undefined;
  const mayHaveMore = await survey(reading, records, batchRows, (block) => {
    height += block.height;
    width += shape.learn(block.root, block.bytes, decoder);
    if (width > reading.limits.maxColumns) throw limitError(reading.limits, "maxColumns", place);
    wrapped = height === 1 ? keyOfRecords(block) : undefined;
  });
  if (wrapped !== undefined) {
    reading.warn("the file is one object, so the frame has one row, in which this array is text", wrapped);
  }
  const found = shape.fields(mayHaveMore);
  const chosen = chooseColumns(reading, [...found.keys()]);
  // Records with few keys in common make a frame that is far larger than its file.
  if (chosen.length * Math.min(height, batchRows) > settings.maxResultCells) {
    const size = `${height} rows of ${chosen.length} columns`;
    throw new LimitError(`${place}${size} are too many cells; choose columns, or raise maxResultCells`);
  }
  return { fields: new Map(chosen.map(({ name }) => [name, found.get(name) ?? "str?"])), mayHaveMore };
}

/** The key of an array in the first record that may be the real data: `{ "data": [{ ... }] }`, or an array a column. */
function keyOfRecords({ root, bytes }: Records): string | undefined {
  const arrays = [...root.children.values()].filter(({ values }) => values[0].kind === "array");
  if (arrays.length === root.children.size) return arrays[0]?.name;
  return arrays.find(({ values: [{ start }] }) =>
    /^\[\s*\{/.test(String.fromCharCode(...bytes.subarray(start, start + 64))),
  )?.name;
}

function extraReason({ options }: Reading, mayHaveMore: boolean): string | undefined {
  if (options.extraColumns === "error") return "the schema has no such column";
  if (!mayHaveMore || options.columns !== undefined || options.extraColumns === "ignore") return undefined;
  return "the field is new here, and a stream's columns come from its first rows, so give a schema";
}

function cellsOf(block: Records, path: Path, dtype: Dtype, keys: KeyChecker, decoder: Decoder): Cells {
  const cells = fieldCells(block, path, dtype, decoder);
  if (keys.hasSeen(path)) return cells;
  const suggestion = cells.others.push(keys.suggestion(path)) - 1;
  for (let at = 0; at < cells.bounds.length; at += 2) {
    if (cells.bounds[at] === NULL) cells.bounds.set([MISSING, suggestion], at);
  }
  return cells;
}
