import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { AnyFileOptions } from "../../io/any-file.js";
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

/** A config whose paths are absolute. Patterns start from `folder`. */
export interface Config {
  readonly file: string;
  readonly folder: string;
  readonly tsconfig: string;
  readonly data: readonly DataEntry[];
}

const EXAMPLE = '{ "data": [{ "files": "data/*.csv", "schema": "src/schema.ts#Orders" }] }';

export function readConfig(path: string): Config {
  const [file, folder] = [shownPath(path), dirname(resolve(path))];
  if (!isFile(path)) throw new UsageError(`there is no ${file}; write one like this:\n  ${EXAMPLE}`);
  const json = readJson(file);
  const mistakes = mistakesIn(json);
  if (mistakes.length > 0) throw new UsageError(mistakes.map((mistake) => `${file}: ${mistake}`).join("\n"));
  const { tsconfig = "tsconfig.json", data: entries = [] } = json as WrittenConfig;
  function existing(key: string, relative: string): string {
    if (!isFile(resolve(folder, relative)))
      throw new UsageError(`${file}: ${key} names ${relative}, which is not a file`);
    return resolve(folder, relative);
  }
  const data = entries.map(({ files, schema, options = {} }, index) => {
    const hash = schema.lastIndexOf("#");
    return {
      key: `${file}: data[${index}]`,
      patterns: [files].flat(),
      schema,
      module: existing(`data[${index}].schema`, schema.slice(0, hash)),
      exportName: schema.slice(hash + 1),
      options,
    };
  });
  return { file, folder, tsconfig: existing("tsconfig", tsconfig), data };
}

function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  } catch (cause) {
    throw new UsageError(`cannot read ${file} as JSON: ${messageOf(cause)}`, { cause });
  }
}
