import { editorState, mountEditor } from "../editor/editor.js";
import { underline } from "../editor/problems.js";
import { messageOf, Stopped } from "../remote.js";
import type { Message } from "../runner/output.js";
import type { Runner } from "../runner/worker.js";
import { byId } from "./dom.js";
import { EXAMPLES, SAMPLE } from "./examples.js";
import { onFiles } from "./file-input.js";
import { showMessages } from "./messages.js";
import { listProblems } from "./problem-list.js";
import { Programs } from "./programs.js";
import { Results } from "./results.js";
import { startLanguage, startRunner } from "./workers.js";

/** How long typing must pause before the program is checked. */
const PAUSE_MS = 300;

const STATES = {
  checking: "Checking…",
  refused: "Not run: the program has mistakes.",
  running: "Running…",
  stopped: "Stopped.",
  failed: "The program failed.",
  done: "Up to date.",
};

const language = startLanguage();
const view = mountEditor(byId("editor"));
const results = new Results();
const programs = new Programs(view, switched);
const files = new Map([[SAMPLE.name, SAMPLE]]);

let pause: ReturnType<typeof setTimeout> | undefined;
let running: Runner | undefined;
/** Aborted when the text changes or Run is pressed, so that a late answer about the old text is dropped. */
let attempt = new AbortController();

function report(state: keyof typeof STATES): void {
  byId("results").dataset.state = state;
  byId("state").textContent = STATES[state];
}

function abandon(): void {
  clearTimeout(pause);
  attempt.abort();
  attempt = new AbortController();
  running?.stop();
  report("checking");
}

function edited(): void {
  abandon();
  pause = setTimeout(update, PAUSE_MS);
}

function switched(): void {
  showMessages(byId("notices"), []);
  byId("problems").replaceChildren();
  results.clear();
  void update();
}

/** Checks the program, and runs it if it has no mistakes. */
async function update({ despiteMistakes = false } = {}): Promise<void> {
  abandon();
  const { signal } = attempt;
  const text = view.state.doc.toString();
  try {
    const problems = await language.call("check", text);
    signal.throwIfAborted();
    underline(view, problems);
    listProblems(view, problems);
    if (problems.some(({ severity }) => severity === "error") && !despiteMistakes) report("refused");
    else await run(await language.call("transpile", text), signal);
  } catch (error) {
    if (signal.aborted) return;
    report(error instanceof Stopped ? "stopped" : "failed");
    if (!(error instanceof Stopped))
      showMessages(byId("output"), [{ level: "error", text: messageOf(error) }]);
  }
}

async function run(module: string, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  report("running");
  const runner = (running = startRunner());
  const outcome = await runner.call("run", module, [...files.values()]);
  running = undefined;
  await results.show(runner, outcome);
  signal.throwIfAborted();
  report(outcome.failure === null ? "done" : "failed");
}

async function open(given: readonly File[]): Promise<void> {
  const notices: Message[] = [];
  const reader = startRunner();
  for (const file of given) {
    // Even if it is refused, a program may read it with the options that the error suggests.
    files.set(file.name, file);
    showMessages(byId("notices"), [...notices, { level: "log", text: `Reading ${file.name}…` }]);
    try {
      const { program, warnings } = await reader.call("openFile", file);
      const state = editorState(program, language, edited).update({
        selection: { anchor: program.length },
      }).state;
      programs.show(programs.add("files", file.name, state));
      view.focus();
      notices.push(...warnings.map((text): Message => ({ level: "warning", text })));
    } catch (error) {
      notices.push({ level: "error", text: messageOf(error) });
    }
  }
  reader.stop();
  showMessages(byId("notices"), notices);
}

onFiles(open);
byId("run").addEventListener("click", () => update({ despiteMistakes: true }));
document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) byId("run").click();
});

const [first] = Array.from(EXAMPLES, ([title, text]) =>
  programs.add("examples", title, editorState(text, language, edited)),
);
programs.show(first);
