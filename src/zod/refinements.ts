import type { Refinements } from "../dsl/refinements.js";
import { checkRows } from "./check-rows.js";
import { completeColumns, recordCompleter, strictRefusal } from "./complete.js";
import { isoTextOf } from "./iso-text.js";
import { innermost, memberAt, PLAIN, type Shape } from "./members.js";
import { otherKeysOf } from "./other-keys.js";

/** The rule that stands for the object's own refinements. A column's has the column's name after it. */
const WHOLE_ROW = "zod";

/** All that a zod object asks beyond its dtypes. */
export function refinementsFor(shape: Shape): Refinements {
  const columns = shape.members.filter(({ type }) => type !== PLAIN);
  const names = new Map(columns.map(({ name }) => [name, `${WHOLE_ROW}:${name}`]));
  return {
    names: [...names.values(), WHOLE_ROW],
    nameAt: ([column]) => names.get(column) ?? WHOLE_ROW,
    optional: new Set(optionalPaths(shape)),
    otherKeys(path) {
      const within = path.length === 0 ? shape : memberAt(shape, path)?.shape;
      return within && otherKeysOf(within);
    },
    isoText(path) {
      const member = memberAt(shape, path);
      return member && isoTextOf(member.inner);
    },
    completeRow: recordCompleter(shape),
    completeColumns: (columns, report) => completeColumns(shape, columns, report),
    checkNames(given, report) {
      for (const name of shape.others === "refused" ? given : []) {
        if (!shape.byName.has(name))
          report({ row: 0, path: [], value: undefined, reason: strictRefusal(name) });
      }
    },
    check: (table, report, firstRow) => checkRows(shape, table, report, firstRow),
  };
}

function optionalPaths({ members }: Shape): string[] {
  return members.flatMap((member) => {
    const { shape } = innermost(member);
    return [...(member.optional ? [member.path.join(".")] : []), ...(shape ? optionalPaths(shape) : [])];
  });
}
