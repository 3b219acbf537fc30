import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import * as z from "zod-for-cli";
import { describeValue } from "../../core/describe-value.js";
import type { AnyFileOptions } from "../../io/any-file.js";
import { nameHint, type Requirement } from "../../io/check-options.js";
import { CSV_REQUIREMENTS } from "../../io/csv/options.js";
import { JSON_REQUIREMENTS } from "../../io/json/options.js";
import { LIMIT_REQUIREMENTS, READ_REQUIREMENTS } from "../../io/options.js";
import { isFile, shownPath } from "../paths.js";
import { messageOf, UsageError } from "../usage-error.js";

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

/** A message for a value that is missing or of the wrong type. */
function mustBe(words: string): { error(issue: { input: unknown }): string } {
  return {
    error: ({ input }) =>
      input === undefined
        ? `is missing: it must be ${words}`
        : `must be ${words}, not ${describeValue(input)}`,
  };
}

/** An object that answers a key that it does not know with the nearest that it does. */
function object<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const unknown = (key: string): string => `has the unknown key '${key}'${nameHint(key, Object.keys(shape))}`;
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.map(unknown).join("; it ")
        : mustBe("an object").error(issue),
  });
}

/** The readers' own requirements, so that the config takes just what they do. */
function optional(requirements: Readonly<Record<string, Requirement>>): Record<string, z.ZodType> {
  const entries = Object.entries(requirements);
  return Object.fromEntries(
    entries.map(([name, [words, holds]]) => [name, z.custom(holds, mustBe(words)).optional()]),
  );
}

const { dtypes: _dtypes, onGuess: _onGuess, ...TEXT_REQUIREMENTS } = CSV_REQUIREMENTS;
const { extraColumns, missingColumns } = READ_REQUIREMENTS;
const FILES = mustBe("a path, a glob or an array of them");
const SCHEMA = mustBe('a module and its export, such as "src/schema.ts#Orders"');
const pattern = z.string(FILES).min(1, FILES);

const CONFIG = object({
  tsconfig: z.string(mustBe("a path")).default("tsconfig.json"),
  data: z
    .array(
      object({
        files: z.union([pattern, z.array(pattern).min(1, "must name at least one file")], FILES),
        schema: z.string(SCHEMA).regex(/^.+#[^#/]+$/, SCHEMA),
        options: object({
          ...optional({ ...TEXT_REQUIREMENTS, ...JSON_REQUIREMENTS, extraColumns, missingColumns }),
          limits: object(optional(LIMIT_REQUIREMENTS)).optional(),
        }).optional(),
      }),
      mustBe("an array"),
    )
    .default([]),
});

export function readConfig(path: string): Config {
  const [file, folder] = [shownPath(path), dirname(resolve(path))];
  if (!isFile(path)) throw new UsageError(`there is no ${file}; write one like this:\n  ${EXAMPLE}`);
  const parsed = CONFIG.safeParse(readJson(file));
  if (!parsed.success) {
    const lines = parsed.error.issues.map(
      ({ path, message }) => `${file}: ${z.core.toDotPath(path) || "the config"} ${message}`,
    );
    throw new UsageError(lines.join("\n"));
  }
  function existing(key: string, relative: string): string {
    if (!isFile(resolve(folder, relative)))
      throw new UsageError(`${file}: ${key} names ${relative}, which is not a file`);
    return resolve(folder, relative);
  }
  const data = parsed.data.data.map(({ files, schema, options = {} }, index) => {
    const hash = schema.lastIndexOf("#");
    return {
      key: `${file}: data[${index}]`,
      patterns: [files].flat(),
      schema,
      module: existing(`data[${index}].schema`, schema.slice(0, hash)),
      exportName: schema.slice(hash + 1),
      options: options as AnyFileOptions,
    };
  });
  return { file, folder, tsconfig: existing("tsconfig", parsed.data.tsconfig), data };
}

function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  } catch (cause) {
    throw new UsageError(`cannot read ${file} as JSON: ${messageOf(cause)}`, { cause });
  }
}
