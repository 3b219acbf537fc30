import { dataText } from "../../codegen/print/data-text.js";

/** A user's data as a literal. TypeScript infers a Map's type from its first entry, and a struct's fields may differ. */
export function literalText(data: unknown): string {
  return visible(dataText(data, "new Map<string, unknown>"));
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
  return lines.map((line) => `// ${visible(line.replace(/[\n@]/g, escaped))}`);
}

/** Escapes what a reader could not see or would see out of order. */
export function visible(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, escaped);
}

function escaped(character: string): string {
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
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
