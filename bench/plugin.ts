// What the editor plugin adds to the time of a completion.
import { rmSync } from "node:fs";
import ts from "typescript";
import { decorate } from "../src/ts-plugin/decorate.js";
import { packedProject } from "../test/support/packed.js";
import { timeInTurn } from "./harness/timing.js";
import { figure, ratioCell, table } from "./report/format.js";
import { publish } from "./report/page.js";
import { Editor } from "./types/editor.js";

const [COLUMNS, STEPS, TURNS] = [30, 15, 5];

const repeat = (count: number, text: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => text(index)).join("");

const CHAIN = `import { col, expr, schema } from "typeframe";
const S = schema({ ${repeat(COLUMNS, (i) => `c${i}: "${i % 2 ? "f64" : "i64?"}", `)} });
S.fromRows([])${repeat(STEPS, (i) => `\n  .withColumns({ n${i}: col("c${i}").add(col("c${i + 1}")) })`)}`;

const LAST = `n${STEPS - 1}`;

/** How the chain ends, and a name that the plugin must offer there. */
const PLACES: Record<string, readonly [ending: string, offered: string]> = {
  "a verb": [".¦", "filter"],
  "a method of an expression": ['.filter(({ col }) => col("c1").¦)', "sqrt"],
  "the value of an option": ['.unique({ keep: "¦" })', "last"],
  "a column in a verb": ['.sort("¦")', LAST],
  "a column in a bound `col`": ['.filter(({ col }) => col("¦"))', LAST],
  "a column in the free `col`": ['.filter(col("¦"))', LAST],
  "a column inside a formula": ['.filter(expr("c1 + ¦ > 2"))', LAST],
};

const project = packedProject();
const log = (message: string): never => {
  throw new Error(message);
};
const editors = [new Editor(project), new Editor(project, (service) => decorate(ts, service, { log }))];
let edits = 0;

const rows = Object.entries(PLACES).map(([place, [ending, offered]]) => {
  const runs = editors.map((editor) => () => editor.completions(`${CHAIN}${ending}\n// ${edits++}`));
  const [isOfferedWithout, isOfferedWith] = runs.map((run) => run().includes(offered));
  if (!isOfferedWith) throw new Error(`'${offered}' was not offered as ${place}`);
  const [plain, decorated] = timeInTurn(runs, TURNS);
  return [
    place,
    figure(plain) + (isOfferedWithout ? "" : " (offers none)"),
    figure(decorated),
    ratioCell(decorated / plain),
  ];
});

rmSync(project, { recursive: true });

await publish(
  "plugin",
  table([`TypeScript ${ts.version} completes`, "alone, ms", "with the plugin, ms", "ratio"], rows),
);
