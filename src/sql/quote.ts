import { describeValue } from "../core/describe-value.js";
import { SchemaError, UnsupportedError } from "../core/errors.js";
import type { Dialect } from "./dialect.js";

// All three dialects quote as the standard does. These are the only ways by which a user's text enters a statement.

export function quoteName(name: string): string {
  if (name === "" || name.includes("\0") || hasLoneSurrogate(name)) {
    throw new SchemaError(`a database has no name such as ${describeValue(name)}`);
  }
  return `"${name.replaceAll('"', '""')}"`;
}

/** For Trino, whose client binds no parameters, and where a backslash is an ordinary character. */
export function quoteText(text: string): string {
  // eslint-disable-next-line no-control-regex
  const control = /[\0-\x1f\x7f]/;
  const quoted = `'${text.replaceAll("'", "''")}'`;
  if (!control.test(text)) return quoted;
  const escape = (character: string): string => `\\${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `U&${quoted.replaceAll("\\", "\\\\").replace(new RegExp(control, "g"), escape)}`;
}

/** Refuses a text that would not reach the database as it is. */
export function checkText(text: string, dialect: Dialect): string {
  const problem = hasLoneSurrogate(text) ? "it is not well-formed Unicode" : dialect.text.problemWith(text);
  if (problem === null) return text;
  throw new UnsupportedError(`a query with the text ${describeValue(text)}`, dialect.name, problem);
}

/** Half of a character has no form in UTF-8, so it would arrive as another one. */
export function hasLoneSurrogate(text: string): boolean {
  return /\p{Surrogate}/u.test(text);
}
