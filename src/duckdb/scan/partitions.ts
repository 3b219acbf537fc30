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

/** Each folder's value is checked here, so that DuckDB can skip folders by a bare column. */
export function partitionsOf(files: readonly string[], fields: Fields): Partitions {
  const partitions = files.map((file) => partitionOf(file));
  const keys = [...fields].filter(([key]) => partitions.every((partition) => partition.has(key)));
  for (const [column, dtype] of keys) {
    partitions.forEach((partition, index) => {
      const text = partition.get(column) as string | null;
      // DuckDB takes the text NULL for null whatever the dtype, and has another spelling of durations.
      const value =
        text === "NULL"
          ? null
          : kindOf(dtype) === "duration"
            ? undefined
            : partitionValue(text, baseOf(dtype));
      if (value !== undefined && (value !== null || isNullable(dtype))) return;
      throw dataError(`its folder gives ${describeValue(text)}, which is not ${dtypeLabel(dtype)}`, {
        file: files[index],
        column,
      });
    });
  }
  if (keys.length === 0) return { readings: new Map(), options: [raw("hive_partitioning = false")] };
  const typeOf = (dtype: Dtype): string =>
    kindOf(dtype) === "datetime" ? "VARCHAR" : engine.dialect.types.typeOf(dtype);
  const types = keys.map(([key, dtype]) => clause(name(key), `: '${typeOf(dtype)}'`));
  return {
    readings: new Map(
      keys.map(([key, dtype]): [string, Reading] => {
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
