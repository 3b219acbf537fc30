import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  pickedCompletion,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Suggestion } from "../language/answers.js";
import type { Language } from "../language/worker.js";
import { card } from "./hover.js";

const WORD = /[\p{ID_Continue}$]*$/u;
const WHOLE_WORD = new RegExp(`^${WORD.source}`, "u");

export function completion(language: Language): Extension {
  return [
    autocompletion({ override: [(context) => suggest(language, context)], icons: false }),
    // With no list open, Tab leaves the editor.
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
  ];
}

async function suggest(language: Language, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const word = WORD.exec(state.sliceDoc(state.doc.lineAt(pos).from, pos))![0];
  const isWanted = word === "" ? context.matchBefore(/[."'`]/) !== null : !/^\d/.test(word);
  if (!explicit && !isWanted) return null;

  const text = state.doc.toString();
  const suggestions = await language.call("complete", text, pos);
  const from = startOfString(state, suggestions) ?? pos - word.length;
  const options = suggestions.map((suggestion): Completion => ({
    label: suggestion.name,
    ...(suggestion.detail && { detail: suggestion.detail }),
    sortText: suggestion.sortText + suggestion.name,
    apply: applier(suggestion, from, pos),
    async info() {
      const description = await language.call("describeSuggestion", text, pos, suggestion.name);
      // A column's description says no more than its line in the list.
      return description && !description.signature.startsWith(suggestion.name) ? card(description) : null;
    },
  }));
  return { from, options, validFor: WHOLE_WORD };
}

/** Where suggestions replace all of a string, they must match all of it, such as `unit p`, and not its last word. */
function startOfString(state: EditorState, [first]: readonly Suggestion[]): number | undefined {
  const start = first?.span?.from;
  return start !== undefined && /["'`]/.test(state.sliceDoc(start - 1, start)) ? start : undefined;
}

/** A suggestion may replace more than the word, such as a whole string. The word may have grown since it was made. */
function applier(
  { insert, span }: Suggestion,
  wordStart: number,
  wordEnd: number,
): NonNullable<Completion["apply"]> {
  const [before, after] = span ? [wordStart - span.from, span.to - wordEnd] : [0, 0];
  return (view, picked, from, to) =>
    view.dispatch({
      ...insertCompletionText(view.state, insert, from - before, to + after),
      annotations: pickedCompletion.of(picked),
    });
}
