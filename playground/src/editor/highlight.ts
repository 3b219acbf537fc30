import type { Language } from "@codemirror/language";
import { classHighlighter, highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { element } from "../page/dom.js";

const CALLS = [tags.function(tags.variableName), tags.function(tags.propertyName)];

/** They give the classes of `tokens.css`. */
export const HIGHLIGHTERS = [classHighlighter, tagHighlighter([{ tag: CALLS, class: "tok-call" }])];

/** Code to read, coloured as the editor colours it. */
export function highlighted(code: string, { parser }: Language): HTMLPreElement {
  const block = element("pre", "code");
  highlightCode(
    code,
    parser.parse(code),
    HIGHLIGHTERS,
    (text, classes) => block.append(classes === "" ? text : element("span", classes, text)),
    () => block.append("\n"),
  );
  return block;
}
