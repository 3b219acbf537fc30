import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeValue } from "../core/describe-value.js";
import { type Dtypes, type Fields, toFields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { tableFromColumns } from "../runtime/js/from-columns.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import type { DynamicFrame } from "../types/frame.js";
import type { Schema, SchemaFunction } from "../types/schema.js";
import { frameOf } from "./frame.js";
import { conformingTable, PlannedQuery } from "./query.js";
import { enforce, type SchemaRules } from "./schema-rules.js";
import { standardSchema } from "./standard-schema.js";
import { Columns } from "./verbs.js";

/** What stands behind the `Schema` type. */
class DeclaredSchema extends Columns {
  readonly #fields: Fields;
  readonly #rules: SchemaRules | undefined;
  #standard: StandardSchemaV1.Props | undefined;

  constructor(fields: Fields, rules: SchemaRules | undefined) {
    super();
    this.#fields = fields;
    this.#rules = rules;
  }

  get fields(): Fields {
    return this.#fields;
  }

  get rules(): SchemaRules | undefined {
    return this.#rules;
  }

  get "~standard"(): StandardSchemaV1.Props {
    return (this.#standard ??= standardSchema(this.#fields, this.#rules));
  }

  fromColumns(columns: unknown): DynamicFrame {
    const { fields, rules } = this;
    if (rules === undefined) return frameOf(tableFromColumns(fields, columns));
    return frameOf(
      enforce(rules, (report) => tableFromColumns(fields, rules.completeColumns(columns, report))),
    );
  }

  fromRows(rows: unknown): DynamicFrame {
    const { fields, rules } = this;
    if (rules === undefined || !Array.isArray(rows)) return frameOf(tableFromRows(fields, rows));
    const table = enforce(rules, (report) => {
      const complete = rows.map((given, row) =>
        rules.completeRow(given, (issue) => report({ ...issue, row })),
      );
      return tableFromRows(fields, complete);
    });
    return frameOf(table);
  }

  check(frame: DynamicFrame): DynamicFrame {
    const table = conformingTable(frame, this.#fields);
    return frameOf(this.#rules === undefined ? table : enforce(this.#rules, () => table));
  }

  query(): PlannedQuery {
    return new PlannedQuery({ source: { kind: "input", fields: this.#fields }, steps: [] });
  }
}

export function schemaOf(fields: Fields, rules?: SchemaRules): Schema<Dtypes> {
  return new DeclaredSchema(fields, rules) as unknown as Schema<Dtypes>;
}

export function fieldsOf(schema: unknown): Fields {
  if (schema instanceof DeclaredSchema) return schema.fields;
  throw new SchemaError(`expected a schema made by schema(), not ${describeValue(schema)}`);
}

/** The rules of a schema that `fromZod` made. Anything else has none. */
export function rulesOf(schema: unknown): SchemaRules | undefined {
  return schema instanceof DeclaredSchema ? schema.rules : undefined;
}

/**
 * Declares columns and their dtypes. A trailing `?` makes a dtype nullable.
 *
 * @example
 * const Orders = schema({ id: "i64", note: "str?", size: enumOf("S", "M", "L") });
 */
export const schema = ((dtypes: unknown) => schemaOf(toFields(dtypes))) as SchemaFunction;
