import { Columns } from "../../../src/dsl/columns.js";

export interface Message {
  readonly level: "log" | "warning" | "error";
  readonly text: string;
}

const LEVELS = {
  log: "log",
  info: "log",
  debug: "log",
  table: "log",
  warn: "warning",
  error: "error",
} as const;
const MOST_MESSAGES = 200;
const LONGEST_MESSAGE = 20_000;

/** Takes over this worker's console, where readers' warnings go too. It gives a function that lists what was printed. */
export function captureConsole(): () => Message[] {
  const messages: Message[] = [];
  let leftOut = 0;
  for (const method of Object.keys(LEVELS) as (keyof typeof LEVELS)[]) {
    console[method] = (...values: unknown[]) => {
      if (messages.length === MOST_MESSAGES) return void leftOut++;
      messages.push({
        level: LEVELS[method],
        text: shortened(values.map(textOf).join(" "), LONGEST_MESSAGE),
      });
    };
  }
  return () => (leftOut === 0 ? messages : [...messages, { level: "warning", text: `…and ${leftOut} more` }]);
}

export function shortened(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

function textOf(value: unknown): string {
  const isData = typeof value === "object" && !(value instanceof Columns || value instanceof Error);
  if (!isData) return String(value);
  try {
    return JSON.stringify(value, (_, part: unknown) => jsonOf(part), 2);
  } catch {
    // It holds itself.
    return Object.prototype.toString.call(value);
  }
}

/** What JSON would refuse, or show as `null` or `{}`. */
function jsonOf(value: unknown): unknown {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return value instanceof Map || value instanceof Set ? [...value] : value;
}
