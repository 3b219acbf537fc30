import type { Table } from "../../columns/table.js";
import { type Dtype, isNullable, toDtypes, withNullability } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest.js";
import type { Block, CellContext } from "../cells/cells.js";
import { readTables, type RowPass } from "../cells/read-tables.js";
import { valueReaderOf } from "../cells/settle.js";
import { TableReader } from "../cells/table-reader.js";
import { FUNCTION } from "../check-options.js";
import { type Choice, chooseColumns } from "../choose-columns.js";
import { quoteName } from "../place.js";
import { type Format, isWanted, type Reading } from "../reading.js";
import { TextFile, withoutFirst } from "../text/text-file.js";
import { scanBlocks } from "../text/windows.js";
import { settingFor } from "../values/options.js";
import { DATE_ORDERS, DECIMALS } from "../values/parser.js";
import { blockOf } from "./block.js";
import { BlockScanner } from "./block-scanner.js";
import { looseName } from "./find-header.js";
import { findLayout, type Layout } from "./layout.js";
import { CSV_REQUIREMENTS, type CsvOptions } from "./options.js";
import { delimiterAdvice } from "./other-delimiter.js";
import { lastRowOf, remarkOnRows } from "./row-remarks.js";
import { isUsualNull } from "./sorts.js";
import { structKeyChecker } from "./struct-keys.js";

const NO_HEADER_HINT = "; the line looks like data, and if it is, set the option header: false";

export const csvFormat: Format<CsvOptions> = {
  requirements: { ...CSV_REQUIREMENTS, onBadRow: FUNCTION },

  async *tables(reading, batchRows): AsyncGenerator<Table> {
    const { options } = reading;
    if (reading.fields !== undefined && options.dtypes !== undefined) {
      throw new SchemaError("give either schema or dtypes: a schema already has every dtype");
    }
    if (options.escape === options.delimiter && options.escape !== undefined) {
      throw new SchemaError("a backslash cannot be both the delimiter and the escape");
    }
    const file = await TextFile.open(reading, "CSV");
    const layout = await findLayout(reading, file);
    const choices = choose(reading, layout);
    const emptyRows = options.emptyRows ?? (mayBeAllNull(choices, layout) ? "keep" : "skip");
    const context = contextOf(reading, file, layout);
    const byName = new Map(choices.map((choice) => [choice.name, choice]));
    const checkStructKeys = structKeyChecker(context);

    async function* blocks(pass: RowPass): AsyncGenerator<Block> {
      const scanner = new BlockScanner(reading, layout, pass, emptyRows === "keep");
      let last = { line: 0, label: "" };
      const chunks = withoutFirst(layout.offset, file.chunks(pass));
      for await (const rows of scanBlocks(chunks, scanner, pass.batchRows !== Infinity)) {
        last = lastRowOf(rows, layout.names.length);
        if (pass.reports && reading.lines) for (const line of rows.lines) reading.lines.push(line);
        const block = blockOf(rows, byName, layout.names.length, context);
        if (pass.reports) checkStructKeys(block);
        yield block;
      }
      if (pass.reports) remarkOnRows(reading, last, scanner.firstEmptyLine);
    }
    const table = new TableReader(
      choices.filter(({ name }) => isWanted(reading, name)).map(({ name, dtype }) => [name, dtype]),
      context,
    );
    yield* readTables(table, blocks, batchRows);

    options.onGuess?.({
      encoding: file.encoding,
      delimiter: layout.dialect.delimiter,
      skipRows: layout.headerLine - 1,
      trim: layout.dialect.trim,
      emptyRows,
      ...(reading.fields === undefined && { dtypes: toDtypes(table.fields) }),
      decimal: notations(table, "f64", DECIMALS),
      dateOrder: notations(table, "datetime", DATE_ORDERS),
    });
  },
};

function choose(reading: Reading<CsvOptions>, layout: Layout): Choice[] {
  const { options, fields } = reading;
  const choices = chooseColumns(reading, layout.names, {
    loosely: looseName,
    line: layout.headerLine,
    hint: missingHint(layout, fields?.size ?? 0),
    repeatHint: repeatHint(layout),
  });
  for (const option of ["dtypes", "decimal", "dateOrder"] as const) {
    const settings = options[option];
    const known = [...reading.names, ...choices.map(({ name }) => name)];
    for (const name of typeof settings === "object" ? Object.keys(settings) : []) {
      if (known.some((column) => name === column || name.startsWith(`${column}.`))) continue;
      throw new SchemaError(
        `${option} names the unknown column ${quoteName(name)}${didYouMean(name, known)}`,
      );
    }
  }
  return choices.map(({ name, index, dtype = settingFor<Dtype>(name, options.dtypes) }) => {
    // A column that is missing has been reported once, and its nulls need not be.
    return { name, index, dtype: index === undefined && dtype ? withNullability(dtype, true) : dtype };
  });
}

function missingHint({ names, headerIsData, otherDelimiter }: Layout, wanted: number): string {
  if (otherDelimiter !== undefined) return `; ${delimiterAdvice(otherDelimiter)}`;
  if (names.length === 1 && wanted > 1) return "; it has one column, so check the option delimiter";
  return headerIsData ? NO_HEADER_HINT : "";
}

function repeatHint({ headerIsData, firstLine }: Layout): string {
  if (headerIsData) return NO_HEADER_HINT;
  return `; to read both, name the columns by position with the option header: false and the option skipRows: ${firstLine - 1}`;
}

/** Whether a row of nothing but nulls is something that the schema expects. */
function mayBeAllNull(choices: readonly Choice[], { names }: Layout): boolean {
  const present = choices.filter(({ index }) => index !== undefined);
  return (
    present.length === names.length && present.every(({ dtype }) => dtype !== undefined && isNullable(dtype))
  );
}

function contextOf(reading: Reading<CsvOptions>, { decoder }: TextFile, layout: Layout): CellContext {
  const { options } = reading;
  return {
    reading,
    decoder,
    options,
    meansNull: (text) => text === "" || (options.nullValues?.includes(text) ?? isUsualNull(text)),
    decimalCommas: oddsOfDecimalCommas(layout),
    mayBeFromSpreadsheet: true,
  };
}

function oddsOfDecimalCommas({ dialect, showsDecimalCommas }: Layout): CellContext["decimalCommas"] {
  if (dialect.delimiter === ";" || showsDecimalCommas) return "likely";
  return dialect.delimiter === "," ? "unlikely" : "possible";
}

/** The notation of each column of one family, where its values or the options settled it. */
function notations<Name extends string>(
  table: TableReader,
  family: "f64" | "datetime",
  bits: Readonly<Record<Name, number>>,
): Record<string, Name> {
  const readers = table.readers.flatMap((reader) => valueReaderOf(reader) ?? []);
  const settled = readers.filter(({ parser, evidence }) => parser.wide === family && evidence.isSettled);
  const nameOf = (bit: number): Name => (Object.keys(bits) as Name[]).find((name) => bits[name] === bit)!;
  return Object.fromEntries(settled.map(({ name, evidence }) => [name, nameOf(evidence.notation)]));
}
