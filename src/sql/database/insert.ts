import { type Dtype, type Fields, type ListDtype, scaleOf, type StructDtype } from "../../core/dtype.js";
import { ComputeError } from "../../core/errors.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { markFailure } from "../failure.js";
import { printSql } from "../print.js";
import { quoteName } from "../quote.js";
import { clause, columnRef, joined, raw, type Sql, sql } from "../sql.js";
import { cast, iff, NULL } from "../syntax.js";
import { misfit, type Path } from "./check-result.js";
import type { Engine, Name, Target } from "./driver.js";
import { canWrite, columnNamed, mismatchesOf, throwIfAny } from "./fit.js";
import { qualified, tableLabel } from "./names.js";
import { MICROSECOND_DIGITS, type StoredColumn, type StoredType } from "./stored.js";

export interface Insertion extends Pick<Target, "insert"> {
  /** What to throw for an error of its statement. */
  explain(error: unknown): unknown;
}

/** How rows with these fields go into a table. A value that its column would round or cut short fails instead. */
export function insertion(
  table: Name,
  columns: readonly StoredColumn[],
  fields: Fields,
  engine: Engine,
): Insertion {
  throwIfAny(mismatchesOf(columns, fields, engine, canWrite), `${tableLabel(table)} cannot take the frame`);
  const { dialect } = engine;
  const { types } = dialect;
  const losses: Error[] = [];

  function stored(value: Sql, dtype: Dtype, type: StoredType, path: Path, depth: number): Sql {
    function unless(isLost: Sql | null, result: Sql): Sql {
      if (isLost === null) return result;
      const index = losses.push(misfit(path, `a value that ${type.label} cannot hold exactly`)) - 1;
      return iff(isLost, dialect.fail(raw(`'${markFailure(`loss ${index}`)}'`), type.label), result);
    }
    const isFiner = (micros: Sql, digits: number): Sql | null =>
      digits < MICROSECOND_DIGITS ? sql`${micros} % ${10 ** (MICROSECOND_DIGITS - digits)} <> 0` : null;
    const converted = cast(value, type.label);
    switch (type.kind) {
      case "decimal":
        return unless(
          (type.scale ?? Infinity) < scaleOf(dtype) ? sql`${value} <> round(${value}, ${type.scale!})` : null,
          converted,
        );
      case "text":
        if (type.bytes !== undefined)
          return unless(sql`${dialect.text.byteLength(value)} > ${type.bytes}`, converted);
        return unless(type.length === undefined ? null : sql`length(${value}) > ${type.length}`, converted);
      case "timestamp":
        return unless(
          isFiner(types.microsOf(value), type.digits),
          cast(type.hasZone ? engine.withZone(value) : value, type.label),
        );
      case "interval": {
        const { step } = type;
        const rest = step === Infinity ? value : sql`${value} % ${step}`;
        // A column of days would drop 24 hours that are not written as a day.
        const interval =
          step === MICROS_PER_DAY ? sql`${value} / ${step} * INTERVAL '1 day'` : engine.intervals!.of(value);
        return unless(step === 1 ? null : sql`${rest} <> 0`, interval);
      }
      case "list": {
        const { item } = dtype as ListDtype;
        const items = types.mapList(value, `item${depth}`, (each) =>
          stored(each, item, type.item, path, depth + 1),
        );
        return cast(items, type.label);
      }
      case "struct": {
        const declared = Object.entries((dtype as StructDtype).fields);
        const members = Array.from(type.fields, ([name, member]) => {
          const position = declared.findIndex(([field]) => engine.nameInCatalog(field) === name);
          if (position === -1) return NULL;
          const [field, fieldDtype] = declared[position];
          return stored(
            types.field(value, dtype as StructDtype, position),
            fieldDtype,
            member,
            [...path, field],
            depth,
          );
        });
        return iff(sql`${value} IS DISTINCT FROM NULL`, cast(sql`ROW(${members})`, type.label));
      }
      case "integer":
      case "float":
      case "enum":
      case "bool":
      case "date":
      case "microseconds":
      case "other":
        return converted;
    }
  }

  const values = Array.from(fields, ([name, dtype], index) =>
    stored(columnRef(`c${index}`), dtype, columnNamed(columns, name, engine)!.type, [name], 0),
  );
  const head = `INSERT INTO ${qualified(table)} (${[...fields.keys()].map(quoteName).join(", ")})`;
  // No value is bound here, so the parameters of the rows keep their numbers.
  const select = printSql(clause("SELECT", joined(values, ", ")), dialect).sql;
  const aliases = values.map((_, index) => `c${index}`).join(", ");
  return {
    insert: (rows) => ({
      sql: `${head} ${select} FROM (${rows.sql}) AS given(${aliases})`,
      parameters: rows.parameters,
    }),
    explain(error) {
      const index = error instanceof ComputeError ? /\bloss (\d+)$/.exec(error.message)?.[1] : undefined;
      return losses[Number(index)] ?? error;
    },
  };
}
