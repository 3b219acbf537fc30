import { type Kind, PRIMITIVES } from "../../src/core/dtype.js";

const named = (name) => [`"${name}"`, `"${name}?"`];
const built = (source) => [source, `${source}.nullable()`];

const WITH_PARAMETERS = {
  enum: built('enumOf("A", "B")'),
  struct: built("Point"),
  decimal: named("decimal[2]"),
  list: built('listOf("i64")'),
} satisfies Record<Exclude<Kind, (typeof PRIMITIVES)[number]>, unknown>;

const BASES = { ...Object.fromEntries(PRIMITIVES.map((name) => [name, named(name)])), ...WITH_PARAMETERS };

/** A column of each kind, named after it, and its nullable twin with `_` after the name. */
const OF_EACH_KIND = Object.fromEntries(
  Object.entries(BASES).flatMap(([kind, [plain, nullable]]) => [
    [kind, plain],
    [`${kind}_`, nullable],
  ]),
);

/** Columns whose parameters differ from those of the column of their kind. */
const VARIANTS = {
  fine: '"decimal[17]"',
  zoned: '"datetime[Asia/Tokyo]"',
  texts: 'listOf("str?")',
};

export const DTYPE_OF_COLUMN: Record<string, string> = { ...OF_EACH_KIND, ...VARIANTS };

export const COLUMNS = Object.keys(DTYPE_OF_COLUMN);
export const PLAIN_COLUMNS = [...Object.keys(BASES), ...Object.keys(VARIANTS)];

/** Declares the query `q` over those columns, and its bound `c` and `e`. */
export const SETUP = `
const Point = structOf({ x: "i64", y: "str?" });
const S = schema({ ${COLUMNS.map((name) => `${name}: ${DTYPE_OF_COLUMN[name]}`).join(", ")}, other: enumOf("B", "C") });
const q = S.query();
const { col: c, expr: e } = S;`;
