import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Table } from "../columns/table.js";
import { type Fields, structOf, toDtypes } from "../core/dtype.js";
import { DataError, type DataProblem } from "../core/errors.js";
import { frameOf, tableOf } from "../dsl/frame.js";
import { conformingTable } from "../dsl/query.js";
import { DeclaredSchema, type HasRules, readCoerce } from "../dsl/schema.js";
import type { SchemaRules, Violation } from "../dsl/schema-rules.js";
import { shower } from "../dsl/show.js";
import { issuesOfRow, standardSchema } from "../dsl/standard-schema.js";
import { tableFromColumns } from "../runtime/js/from-columns.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import { tableToRows } from "../runtime/js/to-rows.js";
import type { DynamicFrame } from "../types/frame.js";
import type { RowsOptions } from "../types/schema.js";
import { strictRefusal } from "./complete.js";
import { dtypesOf, type Shape } from "./members.js";
import { outlineOf } from "./outline.js";
import { reshaped } from "./reshape.js";
import { rulesFor } from "./rules.js";

/** A schema that holds all data to its rules as it loads. */
export class RefinedSchema extends DeclaredSchema implements HasRules {
  readonly #shape: Shape;
  readonly #rules: SchemaRules;
  #standard: StandardSchemaV1.Props | undefined;

  constructor(shape: Shape) {
    super(new Map(dtypesOf(shape)));
    this.#shape = shape;
    this.#rules = rulesFor(shape);
    showOutline(this);
  }

  /** What zod asks, so that schemas with other refinements are not equal. */
  get outline(): unknown {
    return outlineOf(this.#shape.object);
  }

  /** The zod object that it came from. */
  get shape(): Shape {
    return this.#shape;
  }

  get rules(): SchemaRules {
    return this.#rules;
  }

  override get "~standard"(): StandardSchemaV1.Props {
    return (this.#standard ??= {
      ...standardSchema(this.fields),
      validate: validator(this.fields, this.rules),
    });
  }

  override fromColumns(columns: unknown): DynamicFrame {
    const { fields, rules } = this;
    return frameOf(
      enforce(rules, (report) => tableFromColumns(fields, rules.completeColumns(columns, report))),
    );
  }

  override fromRows(rows: unknown, options?: RowsOptions): DynamicFrame {
    if (!Array.isArray(rows)) return super.fromRows(rows, options);
    const { fields, rules } = this;
    const table = enforce(rules, (report) => {
      const complete = rows.map((given, row) =>
        rules.completeRow(given, (issue) => report({ ...issue, row })),
      );
      return tableFromRows(fields, complete, readCoerce(options));
    });
    return frameOf(table);
  }

  protected override withFields(fields: Fields): RefinedSchema {
    return new RefinedSchema(reshaped(this.shape, fields));
  }

  override check(frame: DynamicFrame): DynamicFrame {
    const table = conformingTable(frame, this.fields);
    // The rules see the frame's other columns too.
    enforce(this.rules, (report) => {
      const whole = tableOf(frame);
      const refused =
        this.shape.others === "refused"
          ? [...whole.fields.keys()].filter((name) => !this.fields.has(name))
          : [];
      for (const name of refused) report({ row: 0, path: [], value: undefined, reason: strictRefusal(name) });
      return whole;
    });
    return frameOf(table);
  }
}

const showOutline = shower(RefinedSchema.prototype, ["outline"]);

/** Validates one row as a plain schema does, and holds it to the rules too. */
function validator(fields: Fields, rules: SchemaRules): StandardSchemaV1.Props["validate"] {
  const dtype = structOf(toDtypes(fields));
  return (given) => {
    const issues: StandardSchemaV1.Issue[] = [];
    const report = ({ path, reason }: Omit<Violation, "row">): number =>
      issues.push({ message: reason, path });
    const row = rules.completeRow(given, report);
    issues.push(...issuesOfRow(dtype, row));
    if (issues.length > 0) return { issues };
    const table = tableFromRows(fields, [row]);
    rules.check(table, report);
    return issues.length > 0 ? { issues } : { value: tableToRows(table)[0] };
  };
}

const LISTED = 10;

/** Builds a table under `rules`, or throws one error with the first several violations and their total. */
function enforce(rules: SchemaRules, build: (report: (violation: Violation) => void) => Table): Table {
  const problems: DataProblem[] = [];
  let total = 0;
  function report({ row, path, value, reason }: Violation): void {
    if (++total > LISTED) return;
    const column = path.length === 0 ? undefined : path.join(".");
    const place = column === undefined ? `row ${row}` : `column '${column}', row ${row}`;
    problems.push({ message: `${place}: ${reason}`, column, row, value });
  }
  const table = build(report);
  rules.check(table, report);
  if (total === 0) return table;
  const lines = [
    ...problems.map(({ message }) => message),
    ...(total > 1 ? [`${total} problems in all`] : []),
  ];
  const { column, row, value } = problems[0];
  throw new DataError(lines.join("\n"), { column, row, value, problems, total });
}
