import { existsSync, realpathSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { isDynamicPattern } from "tinyglobby";
import type { Fields } from "../../core/dtype.js";
import { DataError, LimitError } from "../../core/errors.js";
import type { AnyFileOptions } from "../../io/any-file.js";
import { checkOptions } from "../../io/check-options.js";
import { CSV_REQUIREMENTS } from "../../io/csv/options.js";
import { HEADER_ADVICE } from "../../io/csv/remarks.js";
import { JSON_REQUIREMENTS } from "../../io/json/options.js";
import { quoteName } from "../../io/place.js";
import { fileError } from "../../io/source/node.js";
import { writeFileAtomically } from "../../io/write-file.js";
import { filesMatching, isFolder, shownPath } from "../paths.js";
import { withProgress } from "../progress.js";
import { inert, tell, type Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";
import { counted } from "../words.js";
import { mergeProfiles, withCommonNames } from "./merge.js";
import { moduleText } from "./module-text.js";
import { withPartitions } from "./partitions.js";
import { type FileProfile, profileFile, type Profiles } from "./profile.js";
import { checkName, nameFor } from "./schema-name.js";

/** The readers' options that `infer` has flags for. */
const FLAGGED = [
  "delimiter",
  "quote",
  "escape",
  "trailingDelimiters",
  "decimal",
  "dateOrder",
  "centuryFrom",
  "subMicroseconds",
  "nullValues",
  "emptyRows",
  "encoding",
  "skipRows",
  "header",
  "path",
  "arrays",
] as const;

export interface InferOptions extends Pick<AnyFileOptions, (typeof FLAGGED)[number]> {
  readonly name?: string;
  readonly out?: string;
  readonly force?: boolean;
  readonly enums?: boolean;
  readonly maxEnumValues?: number;
}

export const FEW_VALUES = 20;

/** `typeframe infer`. */
export async function infer(
  patterns: readonly string[],
  options: InferOptions,
  terminal: Terminal,
): Promise<void> {
  const { name: givenName, out, force = false, enums, maxEnumValues, ...reading } = options;
  if (givenName !== undefined) checkName(givenName);
  checkOptions(reading, { ...CSV_REQUIREMENTS, ...JSON_REQUIREMENTS });
  const matches = await Promise.all(patterns.map(expand));
  const files = [...new Set(matches.flat())];
  if (out !== undefined) checkOut(out, files, force);

  const mostTexts = maxEnumValues ?? (enums ? FEW_VALUES : 0);
  const warnings: string[] = [];
  const onWarning: AnyFileOptions["onWarning"] = ({ message }) => warnings.push(withFlags(message));
  const read: FileProfile[] = [];
  for (const file of files) {
    const profile = withProgress(terminal, file, (onProgress) =>
      profileFile(file, { ...reading, skipsUnsupported: true, onProgress, onWarning }, mostTexts),
    );
    read.push(await profile.catch(rethrowWithFlags));
  }
  const { profiles, keys } = withPartitions(read, withCommonNames(read));
  const fields = mergeProfiles(profiles, { mostTexts, warn: (message) => warnings.push(message) });
  if (fields.size === 0) throw new UsageError(`there are no columns in ${files.join(", ")}`);
  for (const warning of warnings) tell(terminal, "warning", warning);
  noteAbsences(fields, profiles, terminal);
  notePartitions(keys, terminal);

  const named = patterns.flatMap((pattern, index) => (isFolder(pattern) ? resolve(pattern) : matches[index]));
  await writeModule(new Map([[givenName ?? nameFor(named), fields]]), out, terminal);
}

/** @param schemas each one's columns, by its name */
export async function writeModule(
  schemas: ReadonlyMap<string, Fields>,
  out: string | undefined,
  terminal: Terminal,
): Promise<void> {
  const text = moduleText(schemas);
  if (out === undefined) return void terminal.stdout.write(text);
  await mkdir(dirname(out), { recursive: true }).catch((cause: unknown) => {
    throw fileError("write", out, cause);
  });
  await writeFileAtomically(out, [text]);
  const written = Array.from(schemas, ([name, fields]) => `${name}, with ${counted(fields.size, "column")}`);
  terminal.stdout.write(`wrote ${inert(out)}: ${written.join("; ")}\n`);
}

/** A reader's advice, with its options spelt as they are on the command line. */
function withFlags(message: string): string {
  const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  return message
    .replace(HEADER_ADVICE, "add --header or --no-header")
    .replace(/the option (header|quote): false/g, "--no-$1")
    .replace(/(the option (?:escape|skipRows|subMicroseconds)):/g, "$1")
    .replace(new RegExp(`the option (${FLAGGED.join("|")})`, "g"), (_, option: string) => flagOf(option));
}

function rethrowWithFlags(cause: unknown): never {
  throw cause instanceof DataError || cause instanceof LimitError
    ? new UsageError(withFlags(cause.message), { cause })
    : cause;
}

/** Not every shell expands globs. A plain path is left for the reader, which knows why it cannot be opened. */
async function expand(pattern: string): Promise<string[]> {
  if (!isDynamicPattern(pattern) && !isFolder(pattern)) return [pattern];
  const files = await filesMatching(pattern, process.cwd());
  if (files.length === 0) throw new UsageError(`no file matches ${pattern}`);
  return files.map(shownPath);
}

export function checkOut(out: string, files: readonly string[], force: boolean): void {
  const exists = existsSync(out);
  if (exists && files.some((file) => existsSync(file) && realpathSync(file) === realpathSync(out))) {
    throw new UsageError(`${out} is one of the files to read, so it cannot be --out`);
  }
  if (!/\.(?:[cm]?ts|tsx)$/.test(out))
    throw new UsageError(`the module is TypeScript, so --out must end in .ts`);
  if (exists && !force) throw new UsageError(`${out} already exists; add --force to overwrite it`);
}

function notePartitions(keys: readonly string[], terminal: Terminal): void {
  if (keys.length === 0) return;
  const advice = "check finds them there, but a reader of one file does not";
  tell(terminal, "note", `from the folders' names: ${keys.map(quoteName).join(", ")}; ${advice}`);
}

function noteAbsences(fields: Fields, profiles: readonly Profiles[], terminal: Terminal): void {
  const absent = [...fields.keys()].filter((name) => profiles.some((file) => !file.has(name)));
  if (absent.length === 0) return;
  const advice = 'to read or check those files, give the option "missingColumns": "null"';
  tell(
    terminal,
    "note",
    `nullable, since some files lack them: ${absent.map(quoteName).join(", ")}; ${advice}`,
  );
}
