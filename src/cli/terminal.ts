export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean | undefined;
  readonly columns?: number | undefined;
}

/** The parts of `process` through which the command talks. */
export interface Terminal {
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
};

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Colours text for a terminal, as far as `NO_COLOR` and `FORCE_COLOR` allow. */
export function paintFor(output: Output, { NO_COLOR, FORCE_COLOR, TERM }: Terminal["env"]): Paint {
  const isWanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : output.isTTY && TERM !== "dumb";
  if (NO_COLOR || !isWanted) return (_style, text) => text;
  return (style, text) => `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m`;
}

/** Controls, line separators, marks that reorder text, and the bracket of `##[`, which CI runners obey anywhere in a line. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]|(?<=##(?:vso)?)\[/gu;

/** Text that can do nothing but be read. The escapes mean the same within a JSON or TypeScript string. */
export function inert(text: string): string {
  return text.replace(UNSAFE, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** `inert` for text whose line breaks are the command's own. */
export function inertLines(text: string): string {
  return text.split("\n").map(inert).join("\n");
}

const LABEL_STYLES = { error: "red", warning: "yellow", note: "cyan" } as const;

/** Says something on stderr, apart from the results. */
export function tell({ stderr, env }: Terminal, label: keyof typeof LABEL_STYLES, message: string): void {
  stderr.write(`${paintFor(stderr, env)(LABEL_STYLES[label], `${label}:`)} ${inertLines(message)}\n`);
}
