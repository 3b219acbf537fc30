import { describeValue } from "../../core/describe-value.js";
import { baseOf, type Dtype, dtypeLabel, type Fields, isNullable, kindOf } from "../../core/dtype.js";
import { partitionOf, partitionValue } from "../../io/hive.js";
import { dataError } from "../../io/place.js";
import { type Reading, storedColumn } from "../../sql/database/readings.js";
import { clause, name, raw, type Sql, sql } from "../../sql/sql.js";
import { engine } from "../engine.js";
import { parseDatetime } from "./text-values.js";

/** The declared columns that come from folders such as `year=2026`. */
export interface Partitions {
  readonly readings: ReadonlyMap<string, Reading>;
  /** The reader's options for them. */
  readonly options: readonly Sql[];
}

/**
 * Each folder's value is checked here, so that DuckDB can skip folders by a bare column.
 * @param taken the name of the reader's own column, which a folder's key would replace
 */
export function partitionsOf(files: readonly string[], fields: Fields, taken?: string): Partitions {
  const partitions = files.map((file) => partitionOf(file));
  const keys = new Map([...fields].filter(([key]) => partitions.every((partition) => partition.has(key))));
  for (const file of files) checkFolders(file, fields, keys);
  for (const [column, dtype] of keys) {
    partitions.forEach((partition, index) => {
      const text = partition.get(column) as string | null;
      // DuckDB has another spelling of durations.
      const value =
        kindOf(dtype) === "duration" && text !== "NULL" ? undefined : partitionValue(text, baseOf(dtype));
      if (value !== null && text?.toUpperCase() === "NULL")
        throw dataError(`DuckDB would take its folder's ${describeValue(text)} for null`, {
          file: files[index],
          column,
        });
      if (value !== undefined && (value !== null || isNullable(dtype))) return;
      throw dataError(`its folder gives ${describeValue(text)}, which is not ${dtypeLabel(dtype)}`, {
        file: files[index],
        column,
      });
    });
  }
  if (keys.size === 0) return { readings: new Map(), options: [raw("hive_partitioning = false")] };
  checkSpellings(files, keys, taken);
  const typeOf = (dtype: Dtype): string =>
    kindOf(dtype) === "datetime" ? "VARCHAR" : engine.dialect.types.typeOf(dtype);
  const types = Array.from(keys, ([key, dtype]) => clause(name(key), `: '${typeOf(dtype)}'`));
  return {
    readings: new Map(
      Array.from(keys, ([key, dtype]): [string, Reading] => {
        const isBare = kindOf(dtype) !== "datetime";
        return [
          key,
          {
            value: isBare ? storedColumn(key) : parseDatetime(storedColumn(key)),
            form: "held",
            isBare,
            doubts: [],
          },
        ];
      }),
    ),
    options: [
      raw("hive_partitioning = true"),
      raw("hive_types_autocast = false"),
      sql`hive_types = {${types}}`,
    ],
  };
}

/** The folders that DuckDB takes for a key and its value. It does not decode the key. */
const KEYED = /^([^=?\n]+)=[^=?\n]*$/;

/** Once it reads any column from folders, DuckDB parses all of them, by rules of its own. */
function checkSpellings(files: readonly string[], keys: Fields, taken: string | undefined): void {
  const keysIn = (file: string): string[] =>
    file
      .split("/")
      .slice(0, -1)
      .flatMap((folder) => KEYED.exec(folder)?.[1] ?? []);
  const first = keysIn(files[0]);
  for (const file of files) {
    const parts = file.split("/");
    parts.forEach((part, index) => {
      const refuse = (reason: string): never => {
        throw dataError(`DuckDB cannot read ${describeValue(part)} in the path: ${reason}`, { file });
      };
      if (/=.*\\|\\.*=/s.test(part) && (index < parts.length - 1 || /=.*\\/s.test(part)))
        refuse("it takes a backslash for the end of a folder");
      if (index === parts.length - 1) return;
      const [key] = partitionOf(`${part}/`).keys();
      const seen = KEYED.exec(part)?.[1];
      if (taken !== undefined && seen?.toLowerCase() === taken)
        refuse(`where there are decimals, it needs the name '${taken}' for itself`);
      if (!keys.has(key)) return;
      if (!part.startsWith(`${key}=`)) refuse("it does not decode a key");
      if (seen === undefined)
        refuse("an equals sign, a question mark or a line break must be percent-encoded");
      if (!decodes(part)) refuse("its percent-escapes are not UTF-8");
    });
    const own = keysIn(file);
    const odd = [...first, ...own].find((key) => !first.includes(key) || !own.includes(key));
    if (odd !== undefined)
      throw dataError(`DuckDB cannot read the key ${describeValue(odd)}, which only some paths have`, {
        file,
      });
  }
}

function decodes(text: string): boolean {
  try {
    decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, "%25"));
    return true;
  } catch {
    return false;
  }
}

/** Refuses the folders from which DuckDB would fill a column in another way than typeframe's own scans do. */
function checkFolders(file: string, fields: Fields, keys: Fields): void {
  const partition = partitionOf(file);
  for (const folder of file.split("/").slice(0, -1)) {
    for (const [key, text] of partitionOf(`${folder}/`)) {
      for (const column of fields.keys()) {
        const refuse = (reason: string): never => {
          throw dataError(`DuckDB cannot read the folder ${describeValue(folder)}: ${reason}`, {
            file,
            column,
          });
        };
        if (key === column) {
          if (!keys.has(key)) refuse("only some of the files are in such a folder");
          if (text !== partition.get(key)) refuse("a folder within it has the same key");
        } else if (keys.size > 0 && key.toLowerCase() === column.toLowerCase())
          refuse("its key differs from the column only in case");
      }
    }
  }
}
