import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Language } from "../language/worker.js";
import { completion } from "./completion.js";
import styles from "./editor.css?inline";
import { HIGHLIGHTERS } from "./highlight.js";
import { hover } from "./hover.js";
import { fixAtCursor } from "./problems.js";

/**
 * Mounts an editor in a shadow root. There CodeMirror adopts its styles, where in a document it would add a
 * `<style>`, which the page's policy refuses.
 */
export function mountEditor(host: HTMLElement): EditorView {
  const root = host.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  root.adoptedStyleSheets = [sheet];
  return new EditorView({ root, parent: root });
}

/** A program's text, with a history of its own. */
export function editorState(text: string, language: Language, onEdit: () => void): EditorState {
  return EditorState.create({
    doc: text,
    extensions: [
      typescriptLanguage,
      HIGHLIGHTERS.map((highlighter) => syntaxHighlighting(highlighter)),
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      completion(language),
      hover(language),
      keymap.of([
        // The page runs the program on this key, so it must not add a line as well.
        { key: "Mod-Enter", run: () => true },
        { key: "Mod-.", run: fixAtCursor },
        { key: "F8", run: nextDiagnostic },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...searchKeymap,
      ]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ],
  });
}
