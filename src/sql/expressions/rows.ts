import { isOf } from "../../core/dtype.js";
import { SchemaError, UnsupportedError } from "../../core/errors.js";
import { flagsFor } from "../../ops/parameter.js";
import { type OptionsOf, ruleOf } from "../../ops/table.js";
import { type Checked, type CheckedCall, checkedLiteral } from "../../plan/checked.js";
import type { Dialect } from "../dialect.js";
import type { Layers } from "../layers.js";
import type { Aggregate, Reshape, Window } from "../operations/operation.js";
import { translationOf } from "../operations/table.js";
import { onlyIf } from "../syntax.js";
import { like, type Value } from "../values/value.js";
import { failsItself, mayFail } from "./failures.js";
import { Group, haveSameMask, haveSameOrder, type Reach, type Rows, WHOLE } from "./group.js";
import { type Guard, type Series, Translator } from "./translator.js";

/** Translates expressions over the rows of a relation, within groups. An aggregate is a window over its group. */
export class RowTranslator extends Translator {
  declare readonly layers: Layers;

  constructor(
    readonly columns: ReadonlyMap<string, Value>,
    readonly group: Group,
  ) {
    super(group.dialect, group.layers);
  }

  /** An expression's value in each row. */
  value(expr: Checked, guard: Guard | null = null): Value {
    return this.inRows(this.series(expr, guard), this.group.rows, expr, guard);
  }

  /** The values of a series, moved to the rows that have the same places in another order. */
  inRows({ value, rows }: Series, wanted: Rows, expr: Checked, guard: Guard | null): Value {
    if (rows === null) return value;
    if (!haveSameMask(rows, wanted)) {
      const subject = expr.kind === "call" ? expr.op : "select";
      throw new UnsupportedError(
        subject,
        this.dialect.name,
        "it pairs, by position, values that were filtered in different ways",
      );
    }
    if (haveSameOrder(rows, wanted, this.dialect)) return value;
    const place = this.dialect.text.count(this.#groupOf(wanted).place());
    return like(
      value,
      this.#groupOf(rows).window("nth_value", [this.#safe(value, expr, guard).sql, place], WHOLE),
    );
  }

  /** @param reach where SQL's own aggregates go */
  aggregate(
    call: CheckedCall,
    guard: Guard | null,
    reach: Reach,
    context = this.contextOf(call, guard),
  ): Value {
    const aggregate = translationOf(call.op, this.dialect) as Aggregate<never>;
    const [values, rows] = this.#operands(withExactMean(call), guard);
    return this.finished(call, aggregate(values, this.#groupOf(rows, reach), context));
  }

  protected column(name: string): Series {
    return { value: this.columns.get(name)!, rows: this.group.rows };
  }

  protected aligned(call: CheckedCall, operands: readonly Series[], guard: Guard | null): readonly Series[] {
    const all = operands.flatMap(({ rows }) => rows ?? []);
    const isLazy = call.op === "when" || ruleOf(call.op).fallsBack !== undefined;
    // Guards are in the frame's own order.
    const rows =
      all.includes(this.group.rows) || (isLazy && all[0]?.mask === this.group.rows.mask)
        ? this.group.rows
        : all[0];
    return operands.map((operand) =>
      operand.rows === null ? operand : { value: this.inRows(operand, rows, call, guard), rows },
    );
  }

  protected across(call: CheckedCall, guard: Guard | null): Series {
    const { reach } = ruleOf(call.op);
    if (reach === "aggregate") return { value: this.aggregate(call, guard, { frame: "" }), rows: null };
    if (reach === "partition") return { value: this.#over(call, guard), rows: this.group.rows };
    if (call.op === "filter") return this.#filtered(call, guard);
    const operation = translationOf(call.op, this.dialect) as Window<never> | Reshape<never>;
    const [values, rows] = this.#operands(call, guard);
    const result = operation(values, this.#groupOf(rows), this.contextOf(call, guard));
    if ("rows" in result) return { value: this.finished(call, result.sql), rows: result.rows };
    const value = this.finished(call, result);
    return {
      value: rows.mask !== null && failsItself(call) ? like(value, onlyIf(rows.mask, value.sql)) : value,
      rows,
    };
  }

  /** An aggregate's guards are on its group, and here a group's values are in each of its rows. */
  protected override testerOf(owner: Translator): Translator {
    return owner instanceof GroupTranslator ? owner.rows : owner;
  }

  #filtered(call: CheckedCall, guard: Guard | null): Series {
    const [kept, predicate] = call.args;
    const test = this.series(predicate, this.#wholeGroups(guard));
    const inner = this.series(kept, {
      outer: this.#wholeGroups(guard),
      owner: this,
      tested: predicate,
      holds: ({ sql }) => sql,
    });
    const rows = inner.rows ?? test.rows ?? refuseSingle(call, this.dialect);
    const condition = this.#safe(
      like(test.value, this.inRows(test, rows, call, guard).sql),
      predicate,
      guard,
    ).sql;
    const value = mayFail(kept) ? like(inner.value, onlyIf(condition, inner.value.sql)) : inner.value;
    return { value, rows: this.#groupOf(rows).where(condition).rows };
  }

  #over(call: CheckedCall, guard: Guard | null): Value {
    const { orderBy, descending, nullsLast } = call.options as OptionsOf<"over">;
    const [inner, ...given] = call.args;
    const keys = given.map((key) => this.#safe(this.value(key, this.#wholeGroups(guard)), key, guard));
    const sorting = keys.splice(keys.length - orderBy);
    const [downs, lasts] = [descending, nullsLast].map((flags) => flagsFor(sorting, "over", "", flags));
    const order = sorting.map((value, i) => ({ value, descending: downs[i], nullsLast: lasts[i] }));
    const split = this.group.splitBy(...keys);
    const { sql } = new RowTranslator(
      this.columns,
      order.length === 0 ? split : split.sortedBy(...order),
    ).value(inner, guard);
    return this.finished(call, sql);
  }

  /** The operands of a call that reads whole groups, which are computed in every row, and their rows. */
  #operands(call: CheckedCall, guard: Guard | null): [Value[], Rows] {
    const given = call.args.map((arg) => this.series(arg, this.#wholeGroups(guard)));
    const operands = this.aligned(call, given, guard);
    if (operands.length > 0 && operands[0].rows === null) refuseSingle(call, this.dialect);
    return [
      operands.map(({ value }, i) => this.#safe(value, call.args[i], guard)),
      operands[0]?.rows ?? this.group.rows,
    ];
  }

  /** A value that may be computed in every row: it is null in the groups that no row needs. */
  #safe(value: Value, expr: Checked, guard: Guard | null): Value {
    if (guard === null || !mayFail(expr)) return value;
    return like(value, onlyIf(this.condition(this.#wholeGroups(guard)!), value.sql));
  }

  readonly #widened = new Map<Guard, Guard>();

  /** A guard that holds throughout each group in which another holds anywhere. */
  #wholeGroups(guard: Guard | null): Guard | null {
    if (guard === null) return null;
    if (!this.#widened.has(guard)) {
      const holds = (): Value["sql"] => this.group.windowed().reduce("bool_or", this.condition(guard));
      const wide = { outer: null, owner: this, tested: ANYTHING, holds };
      this.#widened.set(guard, wide).set(wide, wide);
    }
    return this.#widened.get(guard)!;
  }

  #groupOf(rows: Rows, reach?: Reach): Group {
    return new Group(this.dialect, this.layers, this.group.keys, rows, reach);
  }
}

/** Translates expressions that have one value for each group, over the result of a `GROUP BY`. */
export class GroupTranslator extends Translator {
  constructor(
    readonly rows: RowTranslator,
    layers: Layers,
    readonly reach: Reach,
  ) {
    super(rows.dialect, layers);
  }

  protected column(name: string): never {
    throw new SchemaError(`the column '${name}' has more than one value in a group`);
  }

  protected across(call: CheckedCall, guard: Guard | null): Series {
    if (ruleOf(call.op).reach !== "aggregate") refuseSingle(call, this.dialect);
    return { value: this.rows.aggregate(call, guard, this.reach, this.contextOf(call, guard)), rows: null };
  }

  protected aligned(_: CheckedCall, operands: readonly Series[]): readonly Series[] {
    return operands;
  }
}

/** The mean of decimals is of floats, but a database sums them more quickly than it converts each. */
function withExactMean(call: CheckedCall): CheckedCall {
  const [operand] = call.args;
  if (call.op !== "mean" || operand.kind !== "call" || operand.op !== "cast") return call;
  return operand.dtype === "f64" && isOf(operand.args[0].dtype, "decimal")
    ? { ...call, args: operand.args }
    : call;
}

function refuseSingle({ op }: CheckedCall, { name }: Dialect): never {
  throw new UnsupportedError(op, name, "its operand is a single value, and not a column");
}

const ANYTHING = checkedLiteral(true, "bool");
