import type { Column, TextColumn } from "../../columns/column.js";
import { mapTextsIn } from "../../columns/map-texts.js";
import { sliceColumn } from "../../columns/slice.js";
import type { Table } from "../../columns/table.js";
import { ColumnJoiner } from "../joining/column-joiner.js";
import { type Format, isWanted, type Reading, type Summary } from "../reading.js";
import { withSharedTexts } from "../share-texts.js";
import { conform, nullColumn } from "./conform.js";
import { Decoding, type FormatName } from "./decoding.js";
import type { Admits, FileColumn, OpenFile, Part } from "./file-column.js";
import { readableColumns } from "./first-look.js";
import { Inference, mayHoldNullWithin } from "./infer.js";
import { COLUMNAR_REQUIREMENTS, type ColumnarOptions } from "./options.js";
import { selectColumns, type SelectOptions } from "./select.js";
import { summaryOf } from "./summary.js";

/** The steps that Arrow and Parquet share: select columns, decode them a part at a time, and check them. */
export function columnarFormat<C extends FileColumn>(
  name: FormatName,
  openFile: OpenFile<C>,
): Format<ColumnarOptions> {
  async function* tables(reading: Reading<SelectOptions>, batchRows: number): AsyncGenerator<Table> {
    const decoding = new Decoding(name, reading, await reading.input.ranges());
    const file = await openFile(decoding);
    const offered = reading.options.skipsUnsupported
      ? await readableColumns(reading, file, decoding)
      : file.columns;
    const selected = selectColumns(reading, offered).filter(({ name }) => isWanted(reading, name));
    const sources = selected.flatMap(({ source }) => source ?? []);
    const truncates = reading.options.subMicroseconds === "truncate";
    const inference = new Inference();

    function tableOf({ height, columns: decoded }: Part, firstRow: number): Table {
      decoding.expand("values", 4 * height * (selected.length - sources.length));
      const report = { problems: reading.problems, rowOf: (row: number) => firstRow + row, truncates };
      const fields = new Map(selected.map((one) => [one.name, one.dtype ?? inference.dtypeOf(one.source)]));
      const bySource = new Map(decoded.map((column, index) => [sources[index], column]));
      const columns = selected.map(({ name, source }): [string, Column] => {
        const [dtype, column] = [fields.get(name)!, source && bySource.get(source)];
        return [name, column ? conform(source!, column, dtype, report) : nullColumn(dtype, height)];
      });
      return { fields, columns: new Map(columns), height };
    }

    if (batchRows === Infinity) {
      const whole = await joined(file.parts(sources), file.height);
      decoding.checkHeight(whole.height);
      if (!reading.fields) whole.columns.forEach((column, index) => inference.see(sources[index], column));
      yield tableOf(whole, 0);
      return;
    }

    // Every batch has the same dtypes, so any nulls must be found before the first.
    const unsure = reading.fields ? [] : sources.filter(mayHoldNullWithin);
    for await (const part of unsure.length === 0 ? [] : file.parts(unsure)) {
      part.columns.forEach((column, index) => inference.see(unsure[index], column));
      decoding.release();
    }
    let firstRow = 0;
    let isEmpty = true;
    const admits: Admits<C> = (statisticsOf) => {
      function summaryByName(name: string): Summary | undefined {
        const { source, dtype } = selected.find((one) => one.name === name) ?? {};
        const statistics = source && statisticsOf(source);
        return statistics && summaryOf(source, statistics, dtype!, truncates);
      }
      return reading.narrowing?.admits(summaryByName) ?? true;
    };
    for await (const part of file.parts(sources, admits, reading.narrowing?.isLent)) {
      if ((part.firstRow ?? firstRow) > firstRow) reading.narrowing!.skipTo((firstRow = part.firstRow!));
      for (const batch of sliced(part, batchRows)) {
        isEmpty = false;
        yield tableOf(batch, firstRow);
        firstRow += batch.height;
      }
      decoding.release();
    }
    if (isEmpty) yield tableOf(NO_ROWS, 0);
  }
  return { requirements: COLUMNAR_REQUIREMENTS, tables };
}

const NO_ROWS: Part = { height: 0, columns: [] };

async function joined(parts: AsyncIterable<Part>, claimedHeight: number | undefined): Promise<Part> {
  const joiners: ColumnJoiner[] = [];
  let height = 0;
  for await (const part of parts) {
    part.columns.forEach((column, index) => (joiners[index] ??= new ColumnJoiner(claimedHeight)).add(column));
    height += part.height;
  }
  return { height, columns: joiners.map((joiner) => joiner.finish()) };
}

const shared = (texts: TextColumn): TextColumn => withSharedTexts(texts, "batch");

function* sliced({ height, columns }: Part, rows: number): Generator<Part> {
  for (let start = 0; start < height; start += rows) {
    const end = Math.min(start + rows, height);
    const slices = columns.map((column) => sliceColumn(column, start, end));
    yield { height: end - start, columns: slices.map((slice) => mapTextsIn(slice, shared)) };
  }
}
