import { describeValue } from "../../core/describe-value.js";
import { UsageError } from "../usage-error.js";

const RESERVED_WORDS = `arguments await break case catch class const continue debugger default delete do else enum
  eval export extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof undefined var void while with yield`;

/** CommonJS keeps two names for itself, and the module imports the rest. */
const TAKEN = new Set([
  ...RESERVED_WORDS.split(/\s+/),
  "exports",
  "require",
  "schema",
  "enumOf",
  "listOf",
  "structOf",
  "Row",
]);

function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

export function checkName(name: string): void {
  if (isIdentifier(name) && !TAKEN.has(name)) return;
  const reason = TAKEN.has(name) ? "is a reserved name" : "is not an identifier";
  throw new UsageError(`--name ${describeValue(name)} ${reason}; try one such as Orders`);
}

/** The words that all the files' names share: `daily-orders-01.csv` and `daily-orders-02.csv` give `DailyOrders`. */
export function nameFor(files: readonly string[]): string {
  const [first, ...others] = files.map(
    (file): string[] =>
      file
        .replace(/^.*[\\/]/s, "")
        .split(".")[0]
        .match(/(?<![\p{L}\d])\p{L}+/gu) ?? [],
  );
  const shared = first.filter((word) => others.every((words) => words.includes(word)));
  const name = shared.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
  return isIdentifier(name) && !TAKEN.has(name) ? name : "Data";
}
