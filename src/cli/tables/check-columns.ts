import type { Fields } from "../../core/dtype.js";
import { quoteName } from "../../io/place.js";
import { canRead, columnLabel, mismatchesOf } from "../../sql/database/fit.js";
import type { Remark } from "../check/check-file.js";
import { areAlike, pairUp } from "../check/renames.js";
import type { LiveTable } from "./look-up.js";

/** What the catalog alone tells. `fitting` are the columns whose values can be looked at. */
export function checkColumns(
  table: LiveTable,
  fields: Fields,
): { errors: Remark[]; extra: Remark[]; fitting: Fields } {
  const mismatches = mismatchesOf(table.columns, fields, table.driver.engine, canRead);
  const missing = mismatches.filter(({ kind, path }) => kind === "missing-column" && path.length === 1);
  const { renames, gained } = findRenames(table, fields, new Set(missing.map(({ path }) => path[0])));

  const errors = mismatches.map((mismatch): Remark => {
    const { kind, path, message } = mismatch;
    if (!missing.includes(mismatch)) return { kind, column: path.join("."), message };
    const suggestion = renames.get(path[0]);
    const question = suggestion === undefined ? "" : `; was it renamed to ${quoteName(suggestion)}?`;
    return { kind, column: path[0], suggestion, message: `${columnLabel(path)} is missing${question}` };
  });
  return {
    errors,
    extra: [...gained].map((column) => ({
      kind: "extra-column",
      column,
      message: `${columnLabel([column])} is not in the schema`,
    })),
    fitting: new Map([...fields].filter(([name]) => !mismatches.some(({ path }) => path[0] === name))),
  };
}

/** The evidence, strongest first: a name that contains the other; the same position and a type that fits; such a type alone. */
function findRenames(
  { columns, driver }: LiveTable,
  fields: Fields,
  missing: Set<string>,
): { renames: Map<string, string>; gained: Set<string> } {
  const { engine } = driver;
  const declared = [...fields.keys()];
  const known = new Set(declared.map((name) => engine.nameInCatalog(name)));
  const gained = new Set(columns.map(({ name }) => name).filter((name) => !known.has(name)));
  const fits = (old: string, name: string): boolean =>
    canRead(columns.find((column) => column.name === name)!.type, fields.get(old)!, engine);
  const samePlace = (old: string, name: string): boolean =>
    columns[declared.indexOf(old)]?.name === name && fits(old, name);
  const renames = new Map<string, string>();
  for (const isMatch of [areAlike, samePlace, fits]) pairUp(missing, gained, isMatch, renames);
  return { renames, gained };
}
