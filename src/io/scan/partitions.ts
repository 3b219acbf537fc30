import type { Column } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import { describeValue } from "../../core/describe-value.js";
import { baseOf, dtypeLabel, type Fields, isNullable } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import { isEqual } from "../../rowwise/helpers/compare.js";
import { partitionOf, partitionValue } from "../hive.js";
import { dataError } from "../place.js";
import { startReading } from "../reading.js";
import type { ScanFile } from "./files.js";
import type { FilesOrigin } from "./origin.js";

/** The columns of the schema to which a file's folders give one value. */
export type Constants = ReadonlyMap<string, Scalar>;

export function constantsOf({ path, source }: ScanFile, fields: Fields): Constants {
  const constants = new Map<string, Scalar>();
  for (const [column, text] of partitionOf(path ?? "")) {
    const dtype = fields.get(column);
    if (dtype === undefined) continue;
    const value = partitionValue(text, baseOf(dtype));
    if (value === undefined || (value === null && !isNullable(dtype))) {
      const expected = dtypeLabel(dtype);
      const reason = `expected ${expected}, found ${describeValue(text)} in the name of its folder`;
      throw dataError(reason, { file: source as string, column, value: text, expected });
    }
    constants.set(column, value);
  }
  return constants;
}

/** The columns to read from the file itself. Some writers keep a folder's column in the files too, and others do not. */
export async function storedFields(
  file: ScanFile,
  constants: Constants,
  origin: FilesOrigin,
): Promise<Fields> {
  const { fields, format, options } = origin;
  const besides = (kept: readonly string[]): Fields =>
    new Map([...fields].filter(([name]) => !constants.has(name) || kept.includes(name)));
  if (constants.size === 0 || file.size === undefined) return besides([]);

  const quiet = {
    ...options,
    onProgress: undefined,
    onGuess: undefined,
    onBadRow: undefined,
    onWarning: () => {},
  };
  const reading = await startReading(file.source, quiet, besides([]));
  reading.narrowing = { columns: new Set(), admits: () => false, skipTo: () => {} };
  try {
    for await (const _first of format.tables(reading, 1)) break;
    return besides(reading.names);
  } finally {
    await reading.input.close();
  }
}

/** Folders are skipped by their names, so a file's own copy of their column must say the same. */
export function checkAgrees(
  stored: Column,
  constant: Scalar,
  place: { readonly file: string; readonly column: string; readonly row: number },
): void {
  const read = scalarReader(stored);
  for (let row = 0; row < stored.length; row++) {
    if (isEqual(read(row), constant)) continue;
    throw dataError("its value is not the one in the name of its folder", { ...place, row: place.row + row });
  }
}
