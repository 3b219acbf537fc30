import { javascriptLanguage } from "@codemirror/lang-javascript";
import { PostgreSQL } from "@codemirror/lang-sql";
import { highlighted } from "../editor/highlight.js";
import { element, menu } from "../page/dom.js";
import type { Translation } from "../runner/sql.js";
import { note, type View } from "./view.js";

export const planView: View = async (runner, frame) => {
  const { written, optimised } = await runner.call("plans", frame);
  return [
    element("h2", "", "As written"),
    highlighted(written, javascriptLanguage),
    element("h2", "", "Optimised, as a lazy frame runs it"),
    highlighted(optimised, javascriptLanguage),
  ];
};

export const javascriptView: View = async (runner, frame) => {
  const loops = await runner.call("loops", frame);
  if (loops.length === 0)
    return [element("p", "empty", "This plan has no row-wise expression to generate a loop for.")];
  return [
    note("Each row-wise expression becomes one loop. At run time the engine fits it further to the data."),
    ...loops.map((loop) => highlighted(loop, javascriptLanguage)),
  ];
};

/** It lasts from one run to the next. */
let chosenDialect = 0;

export const sqlView: View = async (runner, frame) => {
  const translations = await runner.call("statements", frame);
  const listing = element("div", "", ...listingOf(translations[chosenDialect]));
  const dialects = translations.map(({ dialect }) => dialect);
  const chooser = menu("Dialect", dialects, chosenDialect, (position) => {
    chosenDialect = position;
    listing.replaceChildren(...listingOf(translations[position]));
  });
  return [
    element("div", "controls", chooser, "Each frame that the plan starts from stands as a table."),
    listing,
  ];
};

function listingOf(translation: Translation): Node[] {
  if ("refusal" in translation) return [element("p", "warning", translation.refusal)];
  const statement = highlighted(translation.sql, PostgreSQL.language);
  if (translation.parameters.length === 0) return [statement];
  const parameters = translation.parameters.map((value, i) => `${i + 1}: ${JSON.stringify(value)}`);
  return [statement, element("h2", "", "Parameters"), highlighted(parameters.join("\n"), javascriptLanguage)];
}
