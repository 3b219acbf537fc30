import { PRIMITIVES } from "../../src/core/dtype.js";

const BASES = {
  ...Object.fromEntries(PRIMITIVES.map((name) => [name, [`"${name}"`, `"${name}?"`]])),
  enum: ['enumOf("A", "B")', 'enumOf("A", "B").nullable()'],
  struct: ["Point", "Point.nullable()"],
};

/** A column of each kind, named after it, and its nullable twin with `_` after the name. */
export const DTYPE_OF_COLUMN: Record<string, string> = Object.fromEntries(
  Object.entries(BASES).flatMap(([kind, [plain, nullable]]) => [
    [kind, plain],
    [`${kind}_`, nullable],
  ]),
);

export const COLUMNS = Object.keys(DTYPE_OF_COLUMN);
export const PLAIN_COLUMNS = Object.keys(BASES);

/** Declares the query `q` over those columns, and its bound `c` and `e`. */
export const SETUP = `
const Point = structOf({ x: "i64", y: "str?" });
const S = schema({ ${COLUMNS.map((name) => `${name}: ${DTYPE_OF_COLUMN[name]}`).join(", ")}, other: enumOf("B", "C") });
const q = S.query();
const { col: c, expr: e } = S;`;
