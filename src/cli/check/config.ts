import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { AnyFileOptions } from "../../io/any-file.js";
import { withoutPasswords } from "../../sql/database/errors.js";
import { isFile, shownPath } from "../paths.js";
import { messageOf, UsageError } from "../usage-error.js";
import { mistakesIn, type WrittenConfig } from "./config-shape.js";

export interface DataEntry {
  /** Where the entry is in the config, for messages: `typeframe.config.json: data[0]`. */
  readonly key: string;
  readonly patterns: readonly string[];
  /** The schema as the config names it, and the two halves of that. */
  readonly schema: string;
  readonly module: string;
  readonly exportName: string;
  readonly options: AnyFileOptions;
}

export type TableEntry = Required<NonNullable<WrittenConfig["tables"]>[number]> &
  Omit<DataEntry, "patterns" | "options">;

/** A config whose paths are absolute. Patterns start from `folder`. */
export interface Config {
  readonly file: string;
  readonly folder: string;
  readonly tsconfig: string;
  readonly data: readonly DataEntry[];
  readonly tables: readonly TableEntry[];
}

const EXAMPLE = '{ "data": [{ "files": "data/*.csv", "schema": "src/schema.ts#Orders" }] }';

export function readConfig(path: string): Config {
  const [file, folder] = [shownPath(path), dirname(resolve(path))];
  if (!isFile(path)) throw new UsageError(`there is no ${file}; write one like this:\n  ${EXAMPLE}`);
  const json = readJson(file);
  const mistakes = mistakesIn(json);
  if (mistakes.length > 0) throw new UsageError(mistakes.map((mistake) => `${file}: ${mistake}`).join("\n"));
  const { tsconfig = "tsconfig.json", data = [], tables = [] } = json as WrittenConfig;
  function existing(key: string, relative: string): string {
    if (!isFile(resolve(folder, relative)))
      throw new UsageError(`${file}: ${key} names ${relative}, which is not a file`);
    return resolve(folder, relative);
  }
  function entryAt(key: string, schema: string): Pick<DataEntry, "key" | "schema" | "module" | "exportName"> {
    const hash = schema.lastIndexOf("#");
    const module = existing(`${key}.schema`, schema.slice(0, hash));
    return { key: `${file}: ${key}`, schema, module, exportName: schema.slice(hash + 1) };
  }
  return {
    file,
    folder,
    data: data.map(({ files, schema, options = {} }, index) => ({
      ...entryAt(`data[${index}]`, schema),
      patterns: [files].flat(),
      options,
    })),
    tables: tables.map((entry, index) => ({
      options: {},
      ...entry,
      ...entryAt(`tables[${index}]`, entry.schema),
    })),
    tsconfig: existing("tsconfig", tsconfig),
  };
}

function readJson(file: string): unknown {
  let text = "";
  try {
    text = readFileSync(file, "utf8").replace(/^\ufeff/, "");
    return JSON.parse(text);
  } catch (cause) {
    // The parser quotes a piece of the text, which may be a piece of a password.
    const reason =
      withoutPasswords(text) === text ? messageOf(cause) : messageOf(cause).replace(/, (\.\.\.)?".*/s, "");
    throw new UsageError(`cannot read ${file} as JSON: ${reason}`);
  }
}
