import { describeValue } from "../../core/describe-value.js";
import { isPlainObject } from "../../core/records.js";
import type { AnyFileOptions } from "../../io/any-file.js";
import { nameHint, type Requirement } from "../../io/check-options.js";
import { CSV_REQUIREMENTS } from "../../io/csv/options.js";
import { JSON_REQUIREMENTS } from "../../io/json/options.js";
import { LIMIT_REQUIREMENTS, READ_REQUIREMENTS } from "../../io/options.js";

/** A config as it is written, once `mistakesIn` has found none. */
export interface WrittenConfig {
  readonly tsconfig?: string;
  readonly data?: readonly {
    readonly files: string | readonly string[];
    readonly schema: string;
    readonly options?: AnyFileOptions;
  }[];
  readonly tables?: readonly {
    readonly from: string;
    readonly table: string | readonly string[];
    readonly schema: string;
    readonly options?: {
      readonly extraColumns?: "ignore" | "error";
      readonly key?: string | readonly string[];
    };
  }[];
}

/** Gives a sentence for each mistake in a value. `path` is where that is in the config, such as `data[0].files`. */
type Check = (value: unknown, path: string) => string[];

function mistake(path: string, words: string): string[] {
  return [`${path || "the config"} ${words}`];
}

function mustBe(words: string, value: unknown, path: string): string[] {
  if (value === undefined) return mistake(path, `is missing: it must be ${words}`);
  return mistake(path, `must be ${words}, not ${describeValue(value)}`);
}

function meets([words, holds]: Requirement): Check {
  return (value, path) => (holds(value) ? [] : mustBe(words, value, path));
}

function optional(check: Check): Check {
  return (value, path) => (value === undefined ? [] : check(value, path));
}

function arrayOf(check: Check): Check {
  return (value, path) =>
    Array.isArray(value)
      ? value.flatMap((item, index) => check(item, `${path}[${index}]`))
      : mustBe("an array", value, path);
}

/** An object that answers a key that it does not know with the nearest that it does. */
function object(checks: Readonly<Record<string, Check>>): Check {
  const known = Object.keys(checks);
  return (value, path) => {
    if (!isPlainObject(value)) return mustBe("an object", value, path);
    const unknown = Object.keys(value)
      .filter((key) => !known.includes(key))
      .map((key) => `has the unknown key '${key}'${nameHint(key, known)}`);
    return [
      ...known.flatMap((key) => checks[key](value[key], path === "" ? key : `${path}.${key}`)),
      ...(unknown.length === 0 ? [] : mistake(path, unknown.join("; it "))),
    ];
  };
}

/** The readers' own requirements, so that the config takes just what they do. */
function options(requirements: Readonly<Record<string, Requirement>>): Record<string, Check> {
  return Object.fromEntries(Object.entries(requirements).map(([name, one]) => [name, optional(meets(one))]));
}

const isText = (value: unknown): value is string => typeof value === "string";

const pattern = meets(["a path, a glob or an array of them", (value) => isText(value) && value !== ""]);

const files: Check = (value, path) => {
  if (!Array.isArray(value) || !value.every(isText)) return pattern(value, path);
  return value.length === 0 ? mistake(path, "must name at least one file") : arrayOf(pattern)(value, path);
};

const schema = meets([
  'a module and its export, such as "src/schema.ts#Orders"',
  (value) => isText(value) && /^.+#[^#/]+$/.test(value),
]);

const { dtypes: _dtypes, onGuess: _onGuess, ...TEXT_REQUIREMENTS } = CSV_REQUIREMENTS;
const { extraColumns, missingColumns } = READ_REQUIREMENTS;

const readOptions = object({
  ...options({ ...TEXT_REQUIREMENTS, ...JSON_REQUIREMENTS, extraColumns, missingColumns }),
  limits: optional(object(options(LIMIT_REQUIREMENTS))),
});

const areNames = (value: unknown, most = Infinity): boolean => {
  const names: unknown[] = [value].flat();
  return names.length > 0 && names.length <= most && names.every((name) => isText(name) && name !== "");
};

const table = object({
  from: meets(['a URL, or a variable such as "env:DATABASE_URL"', isText]),
  table: meets(["a name, or an array of the parts of one", (value) => areNames(value, 3)]),
  schema,
  options: optional(object(options({ extraColumns, key: ["a column or an array of them", areNames] }))),
});

const config = object({
  tsconfig: optional(meets(["a path", isText])),
  data: optional(arrayOf(object({ files, schema, options: optional(readOptions) }))),
  tables: optional(arrayOf(table)),
});

export function mistakesIn(json: unknown): string[] {
  return config(json, "");
}
