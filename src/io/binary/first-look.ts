import { Problems } from "../problems.js";
import type { Reading } from "../reading.js";
import { conform } from "./conform.js";
import { DECIMAL_ADVICE } from "./decimals.js";
import type { Decoding } from "./decoding.js";
import type { ColumnarFile, Content, FileColumn } from "./file-column.js";
import { Inference } from "./infer.js";
import { type Obstacle, obstacle } from "./select.js";

/** Sound files often hold values of these kinds that their usual dtype cannot. */
const MISFITS: Partial<Record<Content["kind"], Obstacle>> = {
  decimal: { reason: "some of its decimals do not fit 64 bits", advice: DECIMAL_ADVICE },
  interval: { reason: "some of its intervals are not durations", advice: undefined },
};

/** The columns and fields that can be read with no schema. Each of the others gives a warning. */
export async function readableColumns<C extends FileColumn>(
  reading: Reading,
  file: ColumnarFile<C>,
  decoding: Decoding,
): Promise<C[]> {
  const typed = without(file.columns, (column) => obstacle(column, undefined), reading);
  const doubtful = typed.filter(mayMisfit);
  const trial = { problems: new Problems(undefined), rowOf: (row: number) => row, truncates: true };
  const inference = new Inference();
  for await (const { columns } of doubtful.length === 0 ? [] : file.parts(doubtful)) {
    doubtful.forEach((source, index) => {
      inference.see(source, columns[index]);
      conform(source, columns[index], inference.dtypeOf(source), trial);
    });
    decoding.release();
  }
  const failed = new Set(trial.problems.findings().map(({ column }) => column));
  return without(
    typed,
    ({ path, content }) => (failed.has(path) ? MISFITS[content.kind] : undefined),
    reading,
  );
}

function mayMisfit({ content, fields }: FileColumn): boolean {
  return content.kind in MISFITS || fields.some(mayMisfit);
}

function without<C extends FileColumn>(
  columns: readonly C[],
  obstacleTo: (column: C) => Obstacle | undefined,
  reading: Reading,
): C[] {
  return columns.flatMap((column) => {
    const found = obstacleTo(column);
    if (found !== undefined) {
      reading.warn(
        `it is left out, since ${found.reason}${found.advice ? `; ${found.advice}` : ""}`,
        column.path,
      );
      return [];
    }
    const fields = without(column.fields, obstacleTo, reading);
    return column.content.kind === "list" && fields.length === 0 ? [] : { ...column, fields };
  });
}
