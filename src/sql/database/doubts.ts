import { decimalToText } from "../../core/decimal.js";
import {
  baseOf,
  boundsOf,
  type Dtype,
  type EnumDtype,
  isNullable,
  kindOf,
  type ListDtype,
  scaleOf,
  type StructDtype,
} from "../../core/dtype.js";
import { I64_MAX, I64_MIN, U32_MAX } from "../../core/scalar.js";
import { bound, raw, type Sql, sql } from "../sql.js";
import { and } from "../syntax.js";
import type { Engine } from "./driver.js";
import { MICROSECOND_DIGITS, type StoredType } from "./stored.js";

/** A way in which a stored value may not fit its dtype, though the catalog's type does. */
export interface Doubt {
  readonly kind: "null" | "unknown-enum-value" | "wrong-dtype";
  /** The column, and any fields within it. */
  readonly path: readonly string[];
  /** What such a value is, in words that follow "has": `a null`. */
  readonly words: string;
  /** Is true of a row that has such a value. */
  readonly test: Sql;
  /**
   * What it would do to a plan, if it never reached the result: make that `wrong`; the same, but only by `parts` such
   * as its month; end it in a `failure` that blames no column; or `none`.
   */
  readonly harm: "wrong" | "parts" | "failure" | "none";
  /** Whether a database's statistics could rule it out. */
  readonly showsInStatistics: boolean;
}

export function nullDoubt(value: Sql, path: readonly string[], isStruct = false): Doubt {
  // To PostgreSQL, a struct of nulls IS NULL.
  const test = isStruct ? sql`${value} IS NOT DISTINCT FROM NULL` : sql`${value} IS NULL`;
  return { kind: "null", path, words: "a null", test, harm: "wrong", showsInStatistics: true };
}

export function valueDoubt(
  path: readonly string[],
  words: string,
  test: Sql,
  harm: Doubt["harm"] = "wrong",
): Doubt {
  return { kind: "wrong-dtype", path, words, test, harm, showsInStatistics: harm !== "wrong" };
}

export function enumDoubt(text: Sql, { values }: EnumDtype, path: readonly string[], engine: Engine): Doubt {
  const type = engine.dialect.types.typeOf("str");
  const test = sql`${text} NOT IN (${values.map((value) => bound(value, type))})`;
  return { ...valueDoubt(path, "a value outside its enum", test), kind: "unknown-enum-value" };
}

/** The doubts of the items of a list, as doubts of the list. */
export function itemDoubts(
  list: Sql,
  depth: number,
  engine: Engine,
  doubtsOf: (item: Sql) => Doubt[],
): Doubt[] {
  const variable = `item${depth}`;
  return doubtsOf(raw(variable)).map((doubt, index) => ({
    ...doubt,
    words: doubt.kind === "null" && !doubt.words.endsWith("item") ? "a null item" : doubt.words,
    test: engine.hasTrue(engine.dialect.types.mapList(list, variable, (item) => doubtsOf(item)[index].test)),
    showsInStatistics: false,
  }));
}

/** The doubts of a field count only where its struct is there. */
export function fieldDoubts(isPresent: Sql, doubts: readonly Doubt[]): Doubt[] {
  return doubts.map((doubt) => ({ ...doubt, test: and(isPresent, doubt.test), showsInStatistics: false }));
}

/** A stored value, whose type fits its dtype. */
export interface Place {
  readonly value: Sql;
  readonly type: StoredType;
  readonly dtype: Dtype;
  readonly mayBeNull: boolean;
  readonly path: readonly string[];
}

export function doubtsOf(place: Place, engine: Engine, depth = 0): Doubt[] {
  const { value, type, dtype, mayBeNull, path } = place;
  const ofNulls = mayBeNull && !isNullable(dtype) ? [nullDoubt(value, path, type.kind === "struct")] : [];
  return [...ofNulls, ...doubtsOfValues(place, engine, depth)];
}

function doubtsOfValues(place: Place, engine: Engine, depth: number): Doubt[] {
  const { value, type, dtype, path } = place;
  const { types } = engine.dialect;
  const when = (holds: boolean, words: string, test: () => Sql, harm?: Doubt["harm"]): Doubt[] =>
    holds ? [valueDoubt(path, words, test(), harm)] : [];
  const infinite = (): Doubt[] =>
    when(engine.isInfinite !== null, "an infinite date", () => engine.isInfinite!(value), "parts");
  switch (type.kind) {
    case "integer":
      return rangeDoubts(place, 2 ** (type.bits - Number(type.isSigned)) - 1, type.isSigned);
    case "decimal": {
      if (kindOf(dtype) === "f64") return [];
      const scale = scaleOf(dtype);
      const words = `a number with more than ${scale} digits after its point`;
      return [
        ...when(type.scale === null, words, () => sql`${value} <> round(${value}, ${scale})`),
        ...when(engine.hasDecimalNaN, "NaN", () => sql`${value} = 'NaN'`, "none"),
        ...rangeDoubts(place, 10 ** ((type.precision ?? Infinity) - (type.scale ?? 0)) - 1, true),
      ];
    }
    case "text":
    case "enum": {
      if (kindOf(dtype) !== "enum") return [];
      const declared = dtype as EnumDtype;
      const isSure = type.values?.every((text) => declared.values.includes(text)) ?? false;
      return isSure ? [] : [enumDoubt(engine.plainText(value), declared, path, engine)];
    }
    case "date":
      return infinite();
    case "timestamp": {
      const isFiner = type.digits > MICROSECOND_DIGITS;
      return [
        ...infinite(),
        ...when(isFiner, "a time finer than microseconds", () => engine.hasNanoseconds(value)),
      ];
    }
    case "interval":
      return when(true, "an interval with months, which have no fixed length", () =>
        engine.intervals!.hasMonths(value),
      );
    case "list": {
      const { item } = dtype as ListDtype;
      const words = "an array that has several dimensions or does not start at 1";
      return [
        ...when(engine.isIrregular !== null, words, () => engine.isIrregular!(value)),
        ...itemDoubts(value, depth, engine, (each) =>
          doubtsOf({ value: each, type: type.item, dtype: item, mayBeNull: true, path }, engine, depth + 1),
        ),
      ];
    }
    case "struct":
      return Object.entries((dtype as StructDtype).fields).flatMap(([name, field]) => {
        const stored = engine.nameInCatalog(name);
        const inner = {
          value: types.storedField(value, stored),
          type: type.fields.get(stored)!,
          dtype: field,
        };
        const doubts = doubtsOf({ ...inner, mayBeNull: true, path: [...path, name] }, engine, depth);
        return fieldDoubts(types.isStored(value), doubts);
      });
    case "microseconds":
    case "float":
    case "bool":
    case "other":
      return [];
  }
}

/** A plan holds a decimal in 19 digits, which is a little more than 64 bits. */
const HELD_DECIMALS = 1.1e19;

/** @param most the greatest number that the stored type holds */
function rangeDoubts({ value, dtype, path }: Place, most: number, isSigned: boolean): Doubt[] {
  const { min, max } = boundsOf(baseOf(dtype))!;
  const scale = scaleOf(dtype);
  if (most * 10 ** scale <= max && (min < 0 || !isSigned)) return [];
  const isU32 = kindOf(dtype) === "u32";
  const [low, high] = (isU32 ? [0, U32_MAX] : [I64_MIN, I64_MAX]).map((end) =>
    raw(decimalToText(end, scale)),
  );
  const harm = isU32
    ? "wrong"
    : kindOf(dtype) === "decimal" && most * 10 ** scale <= HELD_DECIMALS
      ? "none"
      : "failure";
  const test = sql`${value} < ${low} OR ${value} > ${high}`;
  return [
    {
      ...valueDoubt(path, "a number out of range", test, harm),
      showsInStatistics: true,
    },
  ];
}
