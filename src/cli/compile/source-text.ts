import { quote } from "../../rowwise/template/code.js";

const STRINGS_AND_COMMENTS = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*/g;

/** A user's data as a literal. */
export function literalText(data: unknown): string {
  return quote(data).toString();
}

/** A name where a string may stand for one, as in a type or an export list. */
export function nameText(name: string): string {
  return isIdentifier(name) ? name : literalText(name);
}

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** Comment lines for a user's text, which can neither end them nor give a tool an `@` directive. */
export function comment(lines: readonly string[]): string[] {
  return lines.map((line) => `// ${line.replace(/[\n\r\u2028\u2029@]/g, escaped)}`);
}

/** Escapes what a reader could not see or would see out of order. Only strings and comments can hold any. */
export function visible(source: string): string {
  return source.replace(/[^\P{Cc}\n]|[\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, escaped);
}

function escaped(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The code alone: no text of a user's is left. */
export function withoutText(source: string): string {
  return source.replace(STRINGS_AND_COMMENTS, '""');
}

/** TypeScript infers a Map's type from its first entry, and a struct's fields may differ. */
export function withTypedMaps(source: string): string {
  const textOrMap = new RegExp(`${STRINGS_AND_COMMENTS.source}|(new Map)(?=\\(\\[)`, "g");
  return source.replace(textOrMap, (found, map?: string) => (map ? "new Map<string, unknown>" : found));
}

/** The names that code mentions, other than after a dot. */
export function namesIn(source: string): string[] {
  return withoutText(source).match(/(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*/g) ?? [];
}

export function indent(lines: readonly string[]): string[] {
  return lines.flatMap((text) => text.split("\n")).map((line) => (line === "" ? "" : `  ${line}`));
}

const WIDTH = 90;

/** Items between brackets: on one line if they are short, and otherwise one a line. */
export function bracketed(open: string, items: readonly string[], close: string, separator = ","): string {
  const line = items.join(`${separator} `);
  if (line.length > WIDTH || line.includes("\n")) {
    return [open, ...indent(items.map((item) => item + separator)), close].join("\n");
  }
  return open.endsWith("{") && line !== "" ? `${open} ${line} ${close}` : open + line + close;
}
