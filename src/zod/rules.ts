import type { SchemaRules } from "../dsl/schema-rules.js";
import { checkRows } from "./check-rows.js";
import { completeColumns, recordCompleter } from "./complete.js";
import { isoTextOf } from "./iso-text.js";
import { innermost, memberAt, type Shape } from "./members.js";
import { otherKeysOf } from "./other-keys.js";

/** All that a zod object asks beyond its dtypes. */
export function rulesFor(shape: Shape): SchemaRules {
  return {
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
    check: (table, report, firstRow) => checkRows(shape, table, report, firstRow),
  };
}

function optionalPaths({ members }: Shape): string[] {
  return members.flatMap((member) => {
    const { shape } = innermost(member);
    return [...(member.optional ? [member.path.join(".")] : []), ...(shape ? optionalPaths(shape) : [])];
  });
}
