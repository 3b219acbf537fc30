import type { EditorView } from "@codemirror/view";
import { applyFix } from "../editor/problems.js";
import type { Problem } from "../language/answers.js";
import { button, byId, counted, element } from "./dom.js";

/** Lists the problems under the editor, where a keyboard or a finger can reach them and their fixes. */
export function listProblems(view: EditorView, problems: readonly Problem[]): void {
  const { doc } = view.state;
  const items = problems.map(({ from, to, severity, message, fixes }) => {
    const place = element("span", "place", `Line ${doc.lineAt(from).number}`);
    return element(
      "li",
      severity,
      button("sentence", () => reveal(view, from, to), place, element("span", "", message)),
      ...fixes.map((fix) => button("fix", () => applyFix(view, doc, fix), fix.title)),
    );
  });
  byId("problems").replaceChildren(...items);

  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  const verdict = byId("verdict");
  verdict.textContent =
    (errors === 0 ? "No mistakes" : counted(errors, "mistake")) +
    (warnings === 0 ? "" : `, ${counted(warnings, "warning")}`);
  verdict.className = errors > 0 ? "error" : warnings > 0 ? "warning" : "fine";
}

function reveal(view: EditorView, from: number, to: number): void {
  if (to <= view.state.doc.length)
    view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}
