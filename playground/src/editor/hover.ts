import { typescriptLanguage } from "@codemirror/lang-javascript";
import type { Extension } from "@codemirror/state";
import { activateHover, closeHoverTooltips, type EditorView, hoverTooltip, keymap } from "@codemirror/view";
import type { Description } from "../language/answers.js";
import type { Language } from "../language/worker.js";
import { element } from "../page/dom.js";
import { highlighted } from "./highlight.js";

export function hover(language: Language): Extension {
  const tooltip = hoverTooltip(
    async ({ state }, position) => {
      const found = await language.call("describe", state.doc.toString(), position);
      if (found === undefined) return null;
      return { pos: found.from, end: found.to, above: true, create: () => ({ dom: card(found) }) };
    },
    { hideOnChange: true },
  );
  const keys = keymap.of([
    { key: "Mod-i", run: hoverAtCursor },
    { key: "Escape", run: (view) => (view.dispatch({ effects: closeHoverTooltips }), false) },
  ]);
  return [tooltip, keys];
}

function hoverAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: ({ docChanged, selection }) => docChanged || selection !== undefined,
  });
  return true;
}

export function card({ signature, documentation, examples }: Description): HTMLElement {
  // Every second part stood between backticks.
  const prose = documentation.split("`").map((part, i) => (i % 2 === 0 ? part : element("code", "", part)));
  return element(
    "div",
    "card",
    highlighted(signature, typescriptLanguage),
    ...(documentation === "" ? [] : [element("p", "", ...prose)]),
    ...examples.map((example) => highlighted(example, typescriptLanguage)),
  );
}
