import { type Diagnostic, forEachDiagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Fix, Problem } from "../language/answers.js";

export function underline(view: EditorView, problems: readonly Problem[]): void {
  const checked = view.state.doc;
  const diagnostics = problems.map(({ fixes, ...problem }): Diagnostic => ({
    ...problem,
    actions: fixes.map((fix) => ({ name: fix.title, apply: () => applyFix(view, checked, fix) })),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

/** A fix fits only the text that was checked. After an edit, the next check brings a new one. */
export function applyFix(view: EditorView, checked: Text, { changes }: Fix): void {
  if (view.state.doc.eq(checked)) view.dispatch({ changes, userEvent: "input.fix" });
  view.focus();
}

/** Applies the first fix of a problem on the cursor's line, and of the one under the cursor if there are several. */
export function fixAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  let apply: (() => void) | undefined;
  forEachDiagnostic(view.state, ({ actions = [] }, from, to) => {
    const isBest = apply ? from <= head && head <= to : from <= line.to && line.from <= to;
    if (isBest && actions.length > 0) apply = () => actions[0].apply(view, from, to);
  });
  apply?.();
  return true;
}
