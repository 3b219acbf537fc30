import type { Table } from "../columns/table.js";
import { DEFAULT_BATCH_ROWS } from "../dsl/async-frame.js";
import { frameOf } from "../dsl/frame.js";
import { DeclaredSchema, fieldsOf } from "../dsl/schema.js";
import type { DynamicFrame } from "../types/frame.js";
import { checkOptions } from "./check-options.js";
import {
  type AnySchema,
  BATCH_REQUIREMENTS,
  type BatchOptions,
  type OptionsOrSchema,
  READ_REQUIREMENTS,
  type ReadOptions,
} from "./options.js";
import { type Format, startReading } from "./reading.js";
import { underRules } from "./schema-rules.js";
import type { Source } from "./source/open.js";

/** Reads all of `source`, or throws one error that counts all of its problems. */
export async function readFrame<Options extends ReadOptions>(
  format: Format<Options>,
  source: Source,
  given: OptionsOrSchema<Options>,
): Promise<DynamicFrame> {
  const options = optionsFrom(given);
  checkOptions(options, { ...READ_REQUIREMENTS, ...format.requirements });
  const tables: Table[] = [];
  for await (const table of checkedTables(format, source, options, Infinity)) tables.push(table);
  return frameOf(tables[0]);
}

/** Reads `source` a batch at a time, and throws in place of the first batch that has a problem. */
export async function* readBatches<Options extends ReadOptions>(
  format: Format<Options>,
  source: Source,
  given: OptionsOrSchema<Options & BatchOptions>,
): AsyncGenerator<DynamicFrame, void, undefined> {
  const options = optionsFrom(given);
  checkOptions(options, { ...READ_REQUIREMENTS, ...BATCH_REQUIREMENTS, ...format.requirements });
  for await (const table of checkedTables(format, source, options, options.batchRows ?? DEFAULT_BATCH_ROWS)) {
    if (table.height > 0) yield frameOf(table);
  }
}

export function optionsFrom<Options>(given: OptionsOrSchema<Options>): AnySchema<Options> {
  return (given instanceof DeclaredSchema ? { schema: given } : given) as AnySchema<Options>;
}

export async function* checkedTables<Options extends ReadOptions>(
  format: Format<Options>,
  source: Source,
  options: AnySchema<Options>,
  batchRows: number,
): AsyncGenerator<Table> {
  const fields = options.schema === undefined ? undefined : fieldsOf(options.schema);
  const reading = await startReading<Options>(source, options, fields);
  try {
    for await (const table of underRules(
      reading,
      format.tables(reading, batchRows),
      batchRows === Infinity,
    )) {
      reading.problems.throwIfAny();
      options.signal?.throwIfAborted();
      yield table;
    }
    reading.problems.throwIfAny();
    reading.input.finish();
  } finally {
    await reading.input.close();
  }
}
