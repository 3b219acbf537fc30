import type { Block } from "./markdown.js";

/** Printed ahead of each block, so that the output can be told apart by block. */
const SEPARATOR = "\u001e";

const isCode = ({ language, title }: Block): boolean =>
  (language === "ts" || language === "typescript") && title === undefined;

export const hasProgram = (blocks: readonly Block[]): boolean => blocks.some(isCode);

/** A page's TypeScript blocks as one module. Each line keeps its number, so errors point into the page. */
export function programOf(blocks: readonly Block[]): string {
  const lines: string[] = [];
  for (const block of blocks.filter(isCode)) {
    while (lines.length < block.line - 1) lines.push("");
    lines.push(`console.log(${JSON.stringify(SEPARATOR)});`, ...block.lines);
  }
  return lines.join("\n");
}

export interface Output {
  readonly line: number;
  readonly shown: string;
  readonly printed: string;
}

/** Each block that is marked `output`, beside what the TypeScript block before it printed. */
export function outputsOf(blocks: readonly Block[], stdout: string): Output[] {
  const printedBy = stdout.split(`${SEPARATOR}\n`);
  const outputs: Output[] = [];
  let count = 0;
  for (const block of blocks) {
    if (isCode(block)) count++;
    if (!block.isOutput) continue;
    outputs.push({ line: block.line, shown: block.lines.join("\n"), printed: printedBy[count] ?? "" });
  }
  return outputs;
}
