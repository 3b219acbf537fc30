import type { Dtypes } from "../../core/dtype.js";
import { contractOf } from "../../dsl/schema.js";
import { quoteName } from "../../io/place.js";
import type { Schema } from "../../types/schema.js";
import type { Drift, Remark } from "../check/check-file.js";
import type { Config, TableEntry } from "../check/config.js";
import type { Project } from "../check/project.js";
import { groupedBy } from "../groups.js";
import type { DataFinding, Part } from "../report/finding.js";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";
import { readAddress } from "./address.js";
import { checkColumns } from "./check-columns.js";
import { checkRules, readableFields } from "./check-rules.js";
import { checkValues } from "./check-values.js";
import { type Connection, withDatabase } from "./connect.js";
import { lookUp } from "./look-up.js";

interface Audit {
  readonly rows: number;
  readonly errors: readonly Remark[];
  readonly warnings: readonly Remark[];
}

/** Holds each table of the config to its schema. */
export async function checkTables(config: Config, project: Project, { env }: Terminal): Promise<Part> {
  const databases = Array.from(
    groupedBy(config.tables, ({ from }) => from),
    ([from, entries]) => ({
      address: readAddress(from, `${entries[0].key}.from`, config.folder, env),
      entries,
    }),
  );
  const findings: DataFinding[] = [];
  let [tables, rows] = [0, 0];
  for (const { address, entries } of databases) {
    await withDatabase(address, config.folder, async (connection) => {
      for (const entry of entries) {
        const schema = await project.schemaOf(entry);
        if (schema === undefined) continue;
        const audit = await auditTable(connection, entry, schema);
        [tables, rows] = [tables + 1, rows + audit.rows];
        const table = [entry.table].flat().join(".");
        const place = `table ${quoteName(table)}${databases.length > 1 ? ` of ${address.shown}` : ""}`;
        const common = {
          file: config.file,
          database: address.shown,
          table,
          schema: entry.schema,
          count: 1,
          examples: [],
        };
        const driftOf =
          (severity: Drift["severity"]) =>
          (remark: Remark): Drift => ({
            severity,
            ...common,
            ...remark,
            message: `${place}: ${remark.message}`,
          });
        findings.push(
          ...project.withUses(
            [...audit.errors.map(driftOf("error")), ...audit.warnings.map(driftOf("warning"))],
            entry,
            schema,
          ),
        );
      }
    });
  }
  return { findings, counts: { tables, rows } };
}

async function auditTable(connection: Connection, entry: TableEntry, schema: Schema<Dtypes>): Promise<Audit> {
  const contract = contractOf(schema);
  const key = [entry.options.key ?? []].flat();
  const unknown = key.find((name) => !contract.fields.has(name));
  if (unknown !== undefined)
    throw new UsageError(`${entry.key}.options.key names ${quoteName(unknown)}, which is not in its schema`);

  const table = await lookUp(connection, entry.table);
  if (table === undefined)
    return {
      rows: 0,
      errors: [{ kind: "no-table", message: "there is no such table or view" }],
      warnings: [],
    };
  const columns = checkColumns(table, contract.fields);
  const values = await checkValues(table, columns.fitting);
  const rules = await checkRules(table, contract, readableFields(columns.fitting, values.borneOut), key);
  const { extraColumns } = entry.options;
  return {
    rows: values.rows,
    errors: [
      ...columns.errors,
      ...(extraColumns === "error" ? columns.extra : []),
      ...values.errors,
      ...rules.errors,
    ],
    warnings: [...(extraColumns === undefined ? columns.extra : []), ...rules.warnings],
  };
}
