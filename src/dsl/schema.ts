import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeValue } from "../core/describe-value.js";
import { type Dtypes, type Fields, toFields } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { optional } from "../ops/parameter.js";
import { knownColumns, otherColumns } from "../plan/verbs/column-verbs.js";
import { tableFromColumns } from "../runtime/js/from-columns.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import { memoryBackend } from "../runtime/memory-backend.js";
import type { DynamicFrame } from "../types/frame.js";
import type { RowsOptions, Schema, SchemaFunction } from "../types/schema.js";
import { typedAs } from "./agreement/typed-as.js";
import { Columns } from "./columns.js";
import { frameOf } from "./frame.js";
import { readNames, readOptions } from "./parameters.js";
import { conformingTable, PlannedQuery } from "./query.js";
import type { SchemaRules } from "./schema-rules.js";
import { withChosenNames } from "./selectors.js";
import { standardSchema } from "./standard-schema.js";

/** What stands behind the `Schema` type. */
export class DeclaredSchema extends Columns {
  #standard: StandardSchemaV1.Props | undefined;

  get "~standard"(): StandardSchemaV1.Props {
    return (this.#standard ??= standardSchema(this.fields));
  }

  fromColumns(columns: unknown): DynamicFrame {
    return frameOf(tableFromColumns(this.fields, columns));
  }

  fromRows(rows: unknown, options?: RowsOptions): DynamicFrame {
    return frameOf(tableFromRows(this.fields, rows, readCoerce(options)));
  }

  pick(...names: unknown[]): DeclaredSchema {
    const picked = knownColumns(readNames("pick", withChosenNames(names, this.fields)), this.fields);
    return this.withFields(new Map([...picked].map((name) => [name, this.fields.get(name)!])));
  }

  omit(...names: unknown[]): DeclaredSchema {
    return this.pick(otherColumns(readNames("omit", withChosenNames(names, this.fields)), this.fields));
  }

  extend(dtypes: unknown): DeclaredSchema {
    return this.withFields(new Map([...this.fields, ...toFields(dtypes)]));
  }

  /** A schema like this one, with these columns. */
  protected withFields(fields: Fields): DeclaredSchema {
    return new DeclaredSchema(fields);
  }

  check(frame: DynamicFrame): DynamicFrame {
    return frameOf(conformingTable(frame, this.fields));
  }

  query(): PlannedQuery {
    return new PlannedQuery({ source: { kind: "input", fields: this.fields }, steps: [] }, memoryBackend());
  }
}

export function readCoerce(options: RowsOptions | undefined): boolean {
  // `batches.map(S.fromRows, S)` passes a position here.
  return (
    typeof options !== "number" &&
    readOptions("fromRows", [optional("coerce", "flag", false)], options).coerce
  );
}

/** `agreement/objects.ts` holds the class to the interface. */
export function schemaOf(fields: Fields): Schema<Dtypes> {
  return new DeclaredSchema(fields) as unknown as Schema<Dtypes>;
}

export function fieldsOf(schema: unknown): Fields {
  if (schema instanceof DeclaredSchema) return schema.fields;
  throw new SchemaError(`expected a schema made by schema(), not ${describeValue(schema)}`);
}

/** What a schema that `fromZod` made has besides. */
export interface HasRules {
  readonly rules: SchemaRules;
}

/** The rules of a schema that `fromZod` made. Anything else has none. */
export function rulesOf(schema: unknown): SchemaRules | undefined {
  return schema instanceof DeclaredSchema ? (schema as Partial<HasRules>).rules : undefined;
}

/**
 * Declares columns and their dtypes. A trailing `?` makes a dtype nullable.
 *
 * @example
 * const Orders = schema({ id: "i64", note: "str?", size: enumOf("S", "M", "L") });
 */
export const schema = typedAs<SchemaFunction>()((dtypes: unknown) => schemaOf(toFields(dtypes)));
