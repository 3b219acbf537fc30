import type { ts } from "ts-morph";
import type { Dtypes } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest.js";
import { fieldsOf, schemaOf } from "../../dsl/schema.js";
import type { Schema } from "../../types/schema.js";
import { loadModule } from "../load-module.js";
import { shownPath } from "../paths.js";
import { codeOf } from "../source/compiler.js";
import { declaredFields, exportedValue } from "../source/declared-schema.js";
import { messageOf, UsageError } from "../usage-error.js";
import type { DataEntry } from "./config.js";

/** An entry of the config, as far as it names a schema. */
export type SchemaEntry = Pick<DataEntry, "key" | "module" | "exportName">;

/** The schema that an entry names. Its module runs only if the type does not tell all, as with rules. */
export async function loadSchema(
  entry: SchemaEntry,
  programs: readonly ts.Program[],
  tsconfig: string,
): Promise<Schema<Dtypes>> {
  const { module, exportName } = entry;
  let owner = tsconfig;
  for (const program of programs) {
    const value = exportedValue(codeOf(program), module, exportName);
    const fields = value && declaredFields(codeOf(program), value);
    if (fields !== undefined) return schemaOf(fields);
    if (value !== undefined) owner = program.getCompilerOptions().configFilePath as string;
  }

  const mistake = (reason: string): UsageError => new UsageError(`${entry.key}.schema: ${reason}`);
  const exports = await loadModule(module, [owner, tsconfig]).catch((cause: unknown) => {
    throw mistake(messageOf(cause));
  });
  const value = exports[exportName];
  if (isSchema(value)) return value;
  const schemas = Object.keys(exports).filter((name) => isSchema(exports[name]));
  const reason =
    exportName in exports
      ? `exports '${exportName}', but not as a schema made by schema() or fromZod()`
      : `has no export '${exportName}'`;
  throw mistake(`${shownPath(module)} ${reason}${didYouMean(exportName, schemas)}`);
}

function isSchema(value: unknown): value is Schema<Dtypes> {
  try {
    fieldsOf(value);
    return true;
  } catch (error) {
    if (error instanceof SchemaError) return false;
    throw error;
  }
}
