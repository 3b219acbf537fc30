import {
  decimalOf,
  type Dtype,
  type Dtypes,
  enumFromList,
  type Fields,
  listOf,
  MAX_SCALE,
  structOf,
  withNullability,
} from "../../core/dtype.js";
import { repeated } from "../../core/repeated.js";
import { quoteName } from "../../io/place.js";
import { compareText } from "../../kernels/compare-text.js";
import { storedColumn } from "../../sql/database/readings.js";
import type { StoredColumn, StoredType } from "../../sql/database/stored.js";
import { sql } from "../../sql/sql.js";
import { checkOut, FEW_VALUES, type InferOptions, writeModule } from "../infer/infer.js";
import { checkName, nameFor } from "../infer/schema-name.js";
import { tell, type Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";
import { readAddress } from "./address.js";
import { withDatabase } from "./connect.js";
import { commonest, type LiveTable, lookUp } from "./look-up.js";

/** `typeframe infer --from`. */
export async function inferTables(
  from: string,
  tables: readonly string[],
  options: InferOptions,
  terminal: Terminal,
): Promise<void> {
  const { name, out, force = false, enums, maxEnumValues, ...ofFiles } = options;
  const [flag] = Object.keys(ofFiles);
  if (flag !== undefined)
    throw new UsageError(
      `--${flag.replace(/[A-Z]/g, "-$&").toLowerCase()} is for files, so it cannot go with --from`,
    );
  if (name !== undefined && tables.length > 1)
    throw new UsageError("each table gets a schema, so --name takes only one table");
  if (name !== undefined) checkName(name);
  if (out !== undefined) checkOut(out, [], force);
  const address = readAddress(from, "--from", process.cwd(), terminal.env);

  const found = await withDatabase(address, process.cwd(), async (connection) => {
    const schemas: [LiveTable, Fields][] = [];
    for (const given of new Set(tables)) {
      const table = await lookUp(connection, given);
      if (table === undefined)
        throw new UsageError(`${address.shown} has no table or view ${quoteName(given)}`);
      const warn = (message: string): void =>
        tell(terminal, "warning", `table ${quoteName(given)}: ${message}`);
      const fields = await fieldsOfTable(table, maxEnumValues ?? (enums ? FEW_VALUES : 0), warn);
      if (fields.size === 0)
        throw new UsageError(`the table ${quoteName(given)} has no column that a dtype holds`);
      schemas.push([table, fields]);
    }
    return schemas;
  });
  const names = name === undefined ? schemaNames(found.map(([table]) => table.name)) : [name];
  await writeModule(new Map(found.map(([, fields], index) => [names[index], fields])), out, terminal);
}

/** Tables whose names give the same one are told apart by a number. */
function schemaNames(tables: readonly (readonly string[])[]): string[] {
  const names = tables.map((table) => nameFor([table.at(-1)!.replace(/[./\\]/g, "_")]));
  const clashes = repeated(names);
  return names.map((name, index) => (clashes.has(name) ? name + (index + 1) : name));
}

async function fieldsOfTable(
  table: LiveTable,
  mostTexts: number,
  warn: (message: string) => void,
): Promise<Fields> {
  const fields = new Map<string, Dtype>();
  for (const column of table.columns) {
    const { name, type, isNullable } = column;
    const dtype = dtypeOf(type);
    if (dtype === undefined) {
      warn(`column ${quoteName(name)} is left out, since no dtype holds ${type.label}`);
      continue;
    }
    if (type.kind === "decimal" && type.scale === null) {
      warn(
        `column ${quoteName(name)} has no fixed scale, so it is f64; to keep it exact, declare one such as "decimal[2]"`,
      );
    }
    const asEnum = dtype === "str" && mostTexts > 0 ? await enumIn(table, column, mostTexts) : undefined;
    fields.set(name, withNullability(asEnum ?? dtype, isNullable));
  }
  return fields;
}

/** Text with few values, which are repeated. */
async function enumIn(
  table: LiveTable,
  { name }: StoredColumn,
  mostTexts: number,
): Promise<Dtype | undefined> {
  const values = await commonest(table, name, sql`${storedColumn(name)} IS NOT NULL`, mostTexts + 1);
  const total = values.reduce((sum, { count }) => sum + count, 0);
  const isFew = values.length > 0 && values.length <= mostTexts && values.length < total;
  return isFew ? enumFromList(values.map(({ value }) => value).sort(compareText)) : undefined;
}

/** A catalog never says that an item or a field cannot be null. */
function dtypeOf(type: StoredType): Dtype | undefined {
  switch (type.kind) {
    case "integer":
      return type.bits === 32 && !type.isSigned ? "u32" : "i64";
    case "decimal":
      if (type.scale === null) return "f64";
      return type.scale > MAX_SCALE ? undefined : decimalOf(Math.max(type.scale, 0));
    case "float":
      return "f64";
    case "text":
    case "enum":
      return type.values?.length ? enumFromList([...new Set(type.values)]) : "str";
    case "bool":
    case "date":
      return type.kind;
    case "timestamp":
      return "datetime";
    case "interval":
    case "microseconds":
      return "duration";
    case "list": {
      const item = dtypeOf(type.item);
      return item && listOf(withNullability(item, true));
    }
    case "struct": {
      const members = Array.from(type.fields, ([name, field]) => [name, dtypeOf(field)] as const);
      if (members.some(([, dtype]) => dtype === undefined)) return undefined;
      return structOf(
        Object.fromEntries(members.map(([name, dtype]) => [name, withNullability(dtype!, true)])) as Dtypes,
      );
    }
    case "other":
      return undefined;
  }
}
