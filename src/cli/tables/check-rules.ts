import { type Dtypes, type Fields, withNullability } from "../../core/dtype.js";
import { ComputeError, SchemaError, UnsupportedError } from "../../core/errors.js";
import { Expression } from "../../dsl/expression.js";
import { col } from "../../dsl/functions.js";
import { schemaOf } from "../../dsl/schema.js";
import { type Contract, type Rule, rulesWithin } from "../../dsl/schema-rules.js";
import { quoteName } from "../../io/place.js";
import { SqlBackend } from "../../sql/database/backend.js";
import { databaseOf } from "../../sql/database/database.js";
import type { Doubt } from "../../sql/database/doubts.js";
import type { TableName } from "../../sql/database/types.js";
import type { AsyncFrame } from "../../types/async-frame.js";
import type { Remark } from "../check/check-file.js";
import { brokenRule } from "../report/phrases.js";
import type { LiveTable } from "./look-up.js";

export interface Verdicts {
  readonly errors: Remark[];
  /** The rules that could not be checked. */
  readonly warnings: Remark[];
}

/** The columns that rules can read: those whose values fit, or would if they were nullable. */
export function readableFields(fitting: Fields, borneOut: readonly Doubt[]): Fields {
  return new Map(
    [...fitting].flatMap(([name, dtype]) => {
      const own = borneOut.filter(({ path }) => path[0] === name);
      if (own.length === 0) return [[name, dtype] as const];
      return own.every(({ words, path }) => words === "a null" && path.length === 1)
        ? [[name, withNullability(dtype, true)] as const]
        : [];
    }),
  );
}

/** Counts the rows that break each rule. */
export async function checkRules(
  table: LiveTable,
  { rules, refinements }: Contract,
  fields: Fields,
  key: readonly string[],
): Promise<Verdicts> {
  const verdicts: Verdicts = { errors: [], warnings: [] };
  const skip = (rule: string, reason: string): unknown =>
    verdicts.warnings.push({
      kind: "unchecked-rule",
      rule,
      message: `the rule ${quoteName(rule)} was not checked: ${reason}`,
    });
  for (const name of refinements?.names ?? [])
    skip(name, "zod's refinements are JavaScript, which a database cannot run");

  const options = key.length > 0 && key.every((name) => fields.has(name)) ? { key } : {};
  const rows = databaseOf(new SqlBackend(table.driver)).table(
    table.name as TableName,
    schemaOf(fields),
    options,
  );
  const runnable = rules.filter((rule) => {
    try {
      if (rulesWithin([rule], fields).length > 0) return breaches(rows, [rule]).toSql();
      skip(rule.name, "it reads a column that does not fit the schema");
    } catch (error) {
      if (!(error instanceof UnsupportedError || error instanceof SchemaError)) throw error;
      skip(rule.name, error.message);
    }
    return false;
  });

  async function count(some: readonly Rule[]): Promise<void> {
    try {
      const counts = Object.values(
        (await table.reading(() => breaches(rows, some).collect())).row(0),
      ) as number[];
      some.forEach(
        (rule, index) =>
          counts[index] > 0 &&
          verdicts.errors.push(remarkOn(rule, brokenRule(rule.name, counts[index]), counts[index])),
      );
    } catch (error) {
      if (!(error instanceof ComputeError)) throw error;
      if (some.length === 1)
        verdicts.errors.push(
          remarkOn(some[0], `the rule ${quoteName(some[0].name)} cannot be computed: ${error.message}`, 1),
        );
      // The database does not say which failed.
      else for (const rule of some) await count([rule]);
    }
  }
  if (runnable.length > 0) await count(runnable);
  return verdicts;
}

/** One row, with the number of rows that make each rule false. */
function breaches(rows: AsyncFrame<Dtypes>, rules: readonly Rule[]): AsyncFrame<Dtypes> {
  const names = rules.map((_, index) => `rule ${index}`);
  const verdicts = Object.fromEntries(rules.map(({ node }, index) => [names[index], new Expression(node)]));
  // A rule about the whole table gives one verdict, which `withColumns` gives to every row.
  return rows
    .withColumns(verdicts as never)
    .select(names.map((name) => col(name).not().cast("i64").sum()) as never) as AsyncFrame<Dtypes>;
}

function remarkOn({ name, columns }: Rule, message: string, count: number): Remark {
  return {
    kind: "refinement",
    rule: name,
    column: columns.length === 1 ? columns[0] : undefined,
    count,
    message,
  };
}
