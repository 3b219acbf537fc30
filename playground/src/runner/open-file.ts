import { moduleText } from "../../../src/cli/infer/module-text.js";
import { nameFor } from "../../../src/cli/infer/schema-name.js";
import { inert } from "../../../src/cli/terminal.js";
import { tableOf } from "../../../src/dsl/frame.js";
import { formatOf, readAnyFile } from "../../../src/io/any-file.js";
import { arrowFormat, parquetFormat } from "../../../src/io/binary-formats.js";
import { csvFormat } from "../../../src/io/csv/format.js";
import { jsonFormat } from "../../../src/io/json/format.js";
import { startReading } from "../../../src/io/reading.js";

export interface Opened {
  /** The module that `typeframe infer` writes, and a line that reads the file with its schema. */
  readonly program: string;
  readonly warnings: readonly string[];
}

const READERS = new Map<unknown, string>([
  [csvFormat, "readCsv"],
  [jsonFormat, "readJson"],
  [arrowFormat, "readArrow"],
  [parquetFormat, "readParquet"],
]);

export async function openFile(file: File): Promise<Opened> {
  const warnings: string[] = [];
  const frame = await readAnyFile(file, {
    skipsUnsupported: true,
    onWarning: ({ message }) => warnings.push(message),
  });
  const { fields } = tableOf(frame);
  if (fields.size === 0) throw new Error(`there are no columns in ${file.name}`);
  const [name, reader] = [nameFor([file.name]), await readerOf(file)];
  const program = `import { ${reader} } from "typeframe/io";
${moduleText(new Map([[name, fields]]))}
const data = await ${reader}(${inert(JSON.stringify(file.name))}, { schema: ${name} });

// Go on from here. Type data.select(" and the columns complete.
`;
  return { program, warnings };
}

async function readerOf(file: File): Promise<string> {
  const reading = await startReading(file, {}, undefined);
  try {
    return READERS.get(await formatOf(reading))!;
  } finally {
    await reading.input.close();
  }
}
