import { configure, type DynamicFrame, TypeframeError } from "typeframe";
import { readCsv } from "typeframe/io";
import { showSummary } from "./ahead-of-time.js";
import { applyFormula, type Formula, spell } from "./apply-formula.js";
import { button, byId, element } from "./dom.js";
import { examples, sample } from "./sample.js";
import { dtypeName, MOST_ROWS, showTable } from "./table.js";

// Under a policy that forbids eval, this spares the one attempt that the browser would report.
if (new URLSearchParams(location.search).get("engine") === "interpreted")
  configure({ engine: "interpreted" });

const [formula, name, filters, adds, picker] = ["formula", "name", "filters", "adds", "file"].map((id) =>
  byId<HTMLInputElement>(id),
);

let data: DynamicFrame | undefined;
let latest: File | undefined;

async function open(file: File): Promise<void> {
  latest = file;
  const warnings: string[] = [];
  const read = await readCsv(file, { onWarning: ({ message }) => warnings.push(message) }).catch(messageOf);
  // A large file may finish after one that was opened later.
  if (file !== latest) return;
  byId("file-error").textContent = typeof read === "string" ? read : warnings.join("\n");
  if (typeof read === "string") return;

  data = read;
  byId("source").replaceChildren(element("strong", "", file.name), ` ${rows(read.height)}`);
  byId("columns").replaceChildren(
    ...read.columns.map((column) =>
      button(() => insert(spell(column)), column, element("small", "", dtypeName(read.dtypes[column]))),
    ),
  );
  byId("examples").hidden = byId("ahead").hidden = file !== sample;
  if (file === sample) showSummary(read);
  enter(file === sample ? examples[0] : { text: "", column: null });
}

function update(): void {
  name.hidden = !adds.checked;
  if (data === undefined) return;
  let problem = "";
  try {
    const column = adds.checked ? name.value : null;
    const { frame, code } = applyFormula(data, { text: formula.value, column });
    showTable(byId("table"), frame, column);
    byId("count").textContent =
      `${frame.height > MOST_ROWS ? `first ${MOST_ROWS} of ` : ""}${rows(frame.height)}`;
    byId("code").textContent = code;
  } catch (error) {
    problem = messageOf(error);
  }
  byId("error").textContent = problem;
  formula.ariaInvalid = String(problem !== "");
  // The last result stays, dimmed, so that the page does not jump with every key.
  byId("results").classList.toggle("stale", problem !== "");
}

function enter({ text, column }: Formula): void {
  formula.value = text;
  (column === null ? filters : adds).checked = true;
  name.value = column ?? "result";
  update();
}

function insert(text: string): void {
  formula.setRangeText(text, formula.selectionStart ?? 0, formula.selectionEnd ?? 0, "end");
  formula.focus();
  update();
}

function messageOf(error: unknown): string {
  if (error instanceof TypeframeError) return error.message;
  throw error;
}

function rows(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`;
}

for (const input of [formula, name, filters, adds]) input.addEventListener("input", update);
byId("examples").append("Try", ...examples.map((example) => button(() => enter(example), example.label)));

picker.addEventListener("change", () => {
  if (picker.files?.[0]) void open(picker.files[0]);
  // Otherwise choosing the same file again would be no change.
  picker.value = "";
});
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (file === undefined) return;
  event.preventDefault();
  document.body.classList.remove("dropping");
  void open(file);
});

void open(sample);
