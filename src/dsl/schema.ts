import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Table } from "../columns/table.js";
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
import { frameOf, tableOf } from "./frame.js";
import { outlineOfExpressions } from "./outline.js";
import { readNames, readOptions } from "./parameters.js";
import { conformingTable, PlannedQuery } from "./query.js";
import type { Refinements } from "./refinements.js";
import { enforce, type Report } from "./schema-enforce.js";
import { type Contract, type Rule, rulesWith, rulesWithin } from "./schema-rules.js";
import { type Parted, validateTable } from "./schema-validate.js";
import { withChosenNames } from "./selectors.js";
import { shower } from "./show.js";
import { standardSchema } from "./standard-schema.js";

/** What stands behind the `Schema` type. */
export class DeclaredSchema extends Columns {
  readonly #contract: Contract;
  #standard: StandardSchemaV1.Props | undefined;

  constructor(fields: Fields, rules: readonly Rule[] = [], refinements?: Refinements) {
    super(fields);
    this.#contract = { fields, rules, refinements };
    if (rules.length > 0) showRules(this);
  }

  static contractOf(schema: unknown): Contract {
    if (schema instanceof DeclaredSchema) return schema.#contract;
    throw new SchemaError(`expected a schema made by schema(), not ${describeValue(schema)}`);
  }

  /** The rules as plain data, so that schemas with other rules are not equal. */
  get rules(): unknown {
    return this.#contract.rules.map(({ name, node }) => [name, outlineOfExpressions([node])]);
  }

  get "~standard"(): StandardSchemaV1.Props {
    return (this.#standard ??= standardSchema(this.#contract));
  }

  fromColumns(columns: unknown): DynamicFrame {
    const { fields, refinements } = this.#contract;
    const build = (report: Report): Table =>
      tableFromColumns(fields, refinements ? refinements.completeColumns(columns, report) : columns);
    return frameOf(enforce(this.#contract, build));
  }

  fromRows(rows: unknown, options?: RowsOptions): DynamicFrame {
    const { fields, refinements } = this.#contract;
    const complete = (report: Report): unknown =>
      refinements && Array.isArray(rows)
        ? rows.map((given, row) => refinements.completeRow(given, (issue) => report({ ...issue, row })))
        : rows;
    return frameOf(
      enforce(this.#contract, (report) => tableFromRows(fields, complete(report), readCoerce(options))),
    );
  }

  withRules(rules: unknown): DeclaredSchema {
    return this.like(this.fields, rulesWith(this.#contract, rules));
  }

  pick(...names: unknown[]): DeclaredSchema {
    const picked = knownColumns(readNames("pick", withChosenNames(names, this.fields)), this.fields);
    return this.#withFields(new Map([...picked].map((name) => [name, this.fields.get(name)!])));
  }

  omit(...names: unknown[]): DeclaredSchema {
    return this.pick(otherColumns(readNames("omit", withChosenNames(names, this.fields)), this.fields));
  }

  extend(dtypes: unknown): DeclaredSchema {
    return this.#withFields(new Map([...this.fields, ...toFields(dtypes)]));
  }

  #withFields(fields: Fields): DeclaredSchema {
    return this.like(fields, rulesWithin(this.#contract.rules, fields));
  }

  /** A schema like this one, with these columns and rules. */
  protected like(fields: Fields, rules: readonly Rule[]): DeclaredSchema {
    return new DeclaredSchema(fields, rules);
  }

  check(frame: DynamicFrame): DynamicFrame {
    const table = conformingTable(frame, this.fields);
    enforce(this.#contract, (report) => this.#wholeTable(frame, table, report));
    return frameOf(table);
  }

  validate(frame: DynamicFrame): Parted {
    const table = conformingTable(frame, this.fields);
    // A column that must not be there is no row's fault, so it is an error here too.
    const columnsAlone = { fields: this.fields, rules: [], refinements: undefined };
    const whole = enforce(columnsAlone, (report) => this.#wholeTable(frame, table, report));
    return validateTable(this.#contract, whole);
  }

  /** zod's refinements see a frame's other columns too. */
  #wholeTable(frame: DynamicFrame, own: Table, report: Report): Table {
    const { refinements } = this.#contract;
    if (refinements === undefined) return own;
    const whole = tableOf(frame);
    refinements.checkNames(whole.fields.keys(), report);
    return whole;
  }

  query(): PlannedQuery {
    return new PlannedQuery({ source: { kind: "input", fields: this.fields }, steps: [] }, memoryBackend());
  }
}

const showRules = shower(DeclaredSchema.prototype, ["rules"]);

function readCoerce(options: RowsOptions | undefined): boolean {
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

export function contractOf(schema: unknown): Contract {
  return DeclaredSchema.contractOf(schema);
}

export function fieldsOf(schema: unknown): Fields {
  return contractOf(schema).fields;
}

/** The refinements of a schema that `fromZod` made. Anything else has none. */
export function refinementsOf(schema: unknown): Refinements | undefined {
  return schema instanceof DeclaredSchema ? contractOf(schema).refinements : undefined;
}

/**
 * Declares columns and their dtypes. A trailing `?` makes a dtype nullable.
 *
 * @example
 * const Orders = schema({ id: "i64", note: "str?", size: enumOf("S", "M", "L") });
 */
export const schema = typedAs<SchemaFunction>()((dtypes: unknown) => schemaOf(toFields(dtypes)));
