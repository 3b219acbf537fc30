import {
  baseOf,
  type Dtype,
  type Fields,
  kindOf,
  type ListDtype,
  type StructDtype,
} from "../../core/dtype.js";
import type { Origin } from "../../plan/step.js";
import type { SqlOrigin } from "../origin.js";
import { joined, name, raw, type Sql } from "../sql.js";
import { cast, iff } from "../syntax.js";
import { type Doubt, doubtsOf } from "./doubts.js";
import type { Driver, Engine, Name } from "./driver.js";
import { canRead, columnNamed, mismatchesOf, needsConverting, throwIfAny } from "./fit.js";
import { noSuchTable, tableLabel } from "./names.js";
import { MICROSECOND_DIGITS, type StoredColumn, type StoredType } from "./stored.js";

/** What a relation is called in the SQL of a `Reading`. */
export const STORED = "stored";

/** How one declared column is read. */
export interface Reading {
  readonly value: Sql;
  /** A `held` value already has the type that a plan computes with. */
  readonly form: "stored" | "held";
  /** Whether the value is the column itself. */
  readonly isBare: boolean;
  readonly doubts: readonly Doubt[];
}

/** What the catalog told of a table or of files, which fit their schema. */
export interface Inspection {
  readonly from: Sql;
  readonly readings: ReadonlyMap<string, Reading>;
  /** Whether a second look at the rows means parsing them all again. */
  readonly isText: boolean;
}

export interface DatabaseOrigin extends SqlOrigin {
  /** Holds the source to its schema, and leaves what it finds in `known`. */
  inspect(signal: AbortSignal | undefined): Promise<void>;
  known?: Inspection;
}

export function tableOrigin(
  driver: Driver,
  table: Name,
  fields: Fields,
  order: Origin["order"],
): DatabaseOrigin {
  const { engine } = driver;
  const label = tableLabel(table);
  return {
    label,
    fields,
    order,
    relation: { table },
    async inspect(signal) {
      if (this.known !== undefined) return;
      const columns = await driver.describe(table, signal);
      if (columns === undefined) throw noSuchTable(engine.dialect.name, table);
      throwIfAny(mismatchesOf(columns, fields, engine, canRead), `${label} does not match its schema`);
      this.known = { from: tableSql(table), readings: readingsOf(columns, fields, engine), isText: false };
    },
  };
}

export function tableSql(table: Name): Sql {
  return joined(table.map(name), ".");
}

export function storedColumn(column: string): Sql {
  return joined([raw(STORED), name(column)], ".");
}

export function readingsOf(
  columns: readonly StoredColumn[],
  fields: Fields,
  engine: Engine,
): Map<string, Reading> {
  return new Map(
    Array.from(fields, ([column, dtype]): [string, Reading] => {
      const { type, isNullable } = columnNamed(columns, column, engine)!;
      const value = storedColumn(column);
      const doubts = doubtsOf({ value, type, dtype, mayBeNull: isNullable, path: [column] }, engine);
      if (hasOddPart(type, dtype, engine)) {
        return [column, { value: held(value, type, dtype, engine, 0), form: "held", isBare: false, doubts }];
      }
      return [column, { value, form: isHeld(type) ? "held" : "stored", isBare: true, doubts }];
    }),
  );
}

/** A plain timestamp needs no reading, so a database's statistics and indexes apply to it. */
function isHeld(type: StoredType): boolean {
  return type.kind === "timestamp" && !type.hasZone && type.digits === MICROSECOND_DIGITS;
}

/** The fields of a stored struct that a dtype declares, in the dtype's order. */
export function membersOf(
  { fields }: Extract<StoredType, { kind: "struct" }>,
  dtype: Dtype,
  engine: Engine,
): { name: string; type: StoredType; dtype: Dtype }[] {
  return Object.entries((dtype as StructDtype).fields).map(([declared, field]) => {
    const name = engine.nameInCatalog(declared);
    return { name, type: fields.get(name)!, dtype: field };
  });
}

function hasOddPart(type: StoredType, dtype: Dtype, engine: Engine): boolean {
  if (type.kind === "list") return hasOddPart(type.item, (dtype as ListDtype).item, engine);
  if (type.kind !== "struct") return needsConverting(type, dtype);
  return membersOf(type, dtype, engine).some((member) => hasOddPart(member.type, member.dtype, engine));
}

/** A stored value of any type that fits, as a plan holds it. */
function held(value: Sql, type: StoredType, dtype: Dtype, engine: Engine, depth: number): Sql {
  const { types } = engine.dialect;
  if (type.kind === "list") {
    const { item } = dtype as ListDtype;
    return types.mapList(value, `item${depth}`, (each) => held(each, type.item, item, engine, depth + 1));
  }
  if (type.kind === "struct") {
    const members = membersOf(type, dtype, engine).map((member) =>
      held(types.storedField(value, member.name), member.type, member.dtype, engine, depth),
    );
    return iff(types.isStored(value), types.struct(members, dtype as StructDtype));
  }
  if (kindOf(dtype) === "str" || kindOf(dtype) === "enum") return engine.plainText(value);
  return type.kind === "microseconds" ? cast(value, types.typeOf(dtype)) : types.read(value, baseOf(dtype));
}
