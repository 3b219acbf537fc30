import type { Fields } from "../../core/dtype.js";
import { LimitError } from "../../core/errors.js";
import { settings } from "../../core/settings.js";
import { type Blocks, survey } from "../cells/read-tables.js";
import { chooseColumns } from "../choose-columns.js";
import { limitError } from "../limits.js";
import { placeOf } from "../place.js";
import type { Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import { EnvelopeWatch } from "./envelope.js";
import type { JsonOptions } from "./options.js";
import type { FileRecords } from "./record-scanner.js";
import { Shape } from "./shape.js";

/** A frame is sparse if it has more cells than this for each value in the file. */
const SPARSE_RATIO = 100;

/** The columns of a file that has no schema. `mayHaveMore` says that they come from only its first rows. */
export async function inferFields(
  reading: Reading<JsonOptions>,
  records: Blocks<FileRecords>,
  decoder: Decoder,
  batchRows: number,
): Promise<{ fields: Fields; mayHaveMore: boolean }> {
  const { limits } = reading;
  const place = placeOf({ file: reading.input.name });
  const [shape, envelope] = [new Shape(reading.options), new EnvelopeWatch(reading)];
  let [height, width] = [0, 0];
  const mayHaveMore = await survey(reading, records, batchRows, (block) => {
    height += block.height;
    width += shape.learn(block.root, block.bytes, decoder);
    if (width > limits.maxColumns) throw limitError(limits, "maxColumns", place);
    envelope.see(block);
  });
  envelope.conclude();
  const found = shape.fields(mayHaveMore);
  const names = chooseColumns(reading, [...found.keys()], { hint: envelope.hint }).map(({ name }) => name);

  // Records with few keys in common make a frame that is far larger than its file.
  const { columns, cells, values } = shape.size(names, height);
  const size = `${height.toLocaleString("en-US")} rows of ${columns.toLocaleString("en-US")} columns`;
  if (cells > Math.max(limits.maxSparseCells, values * SPARSE_RATIO)) {
    const hint = ` (${size}), since the records share few keys; choose columns or give a schema`;
    throw limitError(limits, "maxSparseCells", place, hint);
  }
  if (names.length * Math.min(height, batchRows) > settings.maxResultCells) {
    throw new LimitError(`${place}${size} are too many cells; choose columns, or raise maxResultCells`);
  }
  for (const [column, cause] of shape.doubts(names)) reading.warn(`the column is text: ${cause}`, column);
  return { fields: new Map(names.map((name) => [name, found.get(name) ?? "str?"])), mayHaveMore };
}
