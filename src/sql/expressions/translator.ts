import { UnsupportedError } from "../../core/errors.js";
import { type OpName, ruleOf } from "../../ops/table.js";
import type { Checked, CheckedCall } from "../../plan/checked.js";
import { areRowWise } from "../../plan/expressions.js";
import type { Dialect } from "../dialect.js";
import type { Layers } from "../layers.js";
import type { RowOperation } from "../operations/operation.js";
import { translationOf } from "../operations/table.js";
import { type Sql, sql } from "../sql.js";
import { and, isNotNull, isNull, isTrue, onlyIf } from "../syntax.js";
import { literal } from "../values/literals.js";
import { like, type Value } from "../values/value.js";
import { type Context, failure } from "./context.js";
import { failingInAll, failsItself, mayFail, nullsThatDropFailures } from "./failures.js";
import type { Rows } from "./group.js";

/** An expression's values. */
export interface Series {
  readonly value: Value;
  /** Null for one value that stands for every row. */
  readonly rows: Rows | null;
}

/** Where an expression is needed. Whatever may fail, and is computed beforehand, is computed only there. */
export interface Guard {
  readonly outer: Guard | null;
  /** The translator whose branch it is. */
  readonly owner: Translator;
  readonly tested: Checked;
  holds(value: Value): Sql;
}

/** These write each operand once, so a long one need not be computed beforehand. */
const LINEAR: ReadonlySet<OpName> = new Set([
  "add",
  "sub",
  "mul",
  "neg",
  "and",
  "or",
  "not",
  "when",
  "coalesce",
  "fillNull",
]);

/** The sizes past which an expression is computed beforehand: if it is repeated, and in any case. */
const [LONG, VERY_LONG] = [200, 2000];

/** Within a lambda nothing can be computed beforehand. */
const MOST_IN_LAMBDA = 100_000;
const MOST_CALLS = 50_000;
const MOST_DEPTH = 600;

/** Turns row-wise expressions into SQL. A subclass says what columns and the other calls are. */
export abstract class Translator {
  readonly #known = new Map<Checked, Map<Guard | null, Series>>();
  #calls = 0;
  #depth = 0;

  /** @param variables how many variables the enclosing lambdas have */
  constructor(
    readonly dialect: Dialect,
    readonly layers: Layers | null,
    readonly variables = 0,
  ) {}

  protected abstract column(name: string): Series;
  /** A call that is not row-wise. */
  protected abstract across(call: CheckedCall, guard: Guard | null): Series;
  /** Operands with their values in the same rows. */
  protected abstract aligned(
    call: CheckedCall,
    operands: readonly Series[],
    guard: Guard | null,
  ): readonly Series[];

  series(expr: Checked, given: Guard | null = null): Series {
    if (expr.kind === "column") return this.column(expr.name);
    if (expr.kind === "literal") return { value: literal(expr.value, expr.dtype, this.dialect), rows: null };
    const guard = mayFail(expr) ? given : null;
    const known = this.#known.get(expr) ?? new Map<Guard | null, Series>();
    for (let wider = guard; wider !== null; wider = wider.outer)
      if (known.has(wider)) return known.get(wider)!;
    if (known.has(null)) return known.get(null)!;

    if (++this.#calls > MOST_CALLS || ++this.#depth > MOST_DEPTH)
      this.#refuse(expr, "the expression is too large for one statement");
    // A database that cannot hold the result says so here.
    this.dialect.types.typeOf(expr.dtype);
    const series = ruleOf(expr.op).reach === "row" ? this.#rowWise(expr, guard) : this.across(expr, guard);
    this.#depth--;
    this.#known.set(expr, known.set(guard, series));
    return series;
  }

  /** Whether a guard holds. It fails nowhere that the whole expression would not. */
  condition(guard: Guard): Sql {
    const { outer, owner, tested, holds } = guard;
    const own = holds(this.testerOf(owner).series(tested, outer).value);
    const whole = outer === null ? own : onlyIf(this.condition(outer), own);
    return whole.size > LONG && this.layers !== null ? this.layers.add(whole, "is_needed") : whole;
  }

  /** The translator in whose terms this one reads another's guards. */
  protected testerOf(owner: Translator): Translator {
    return owner;
  }

  protected contextOf(call: CheckedCall, guard: Guard | null): Context<never> {
    const { dialect } = this;
    let variables = this.variables;
    return {
      dialect,
      dtype: call.dtype,
      options: call.options as never,
      share: (part) => this.#shared(part, LONG, call, guard),
      fail: (problem, dtype = call.dtype) => failure(call.op, problem, dtype, dialect),
      refuse: (reason) => this.#refuse(call, reason),
      variable: () => `_${++variables}`,
      evaluate: (body, item) => {
        if (!areRowWise([body])) this.#refuse(call, "its body reads other items than the one in hand");
        return new ItemTranslator(dialect, item, variables).series(body).value;
      },
    };
  }

  protected finished(call: CheckedCall, result: Sql | Pick<Value, "sql" | "unchecked">): Value {
    const { sql: held, unchecked } = "kind" in result ? { sql: result, unchecked: undefined } : result;
    return { sql: held, unchecked, dtype: call.dtype, isNullable: call.nulls !== "never" };
  }

  #rowWise(call: CheckedCall, outer: Guard | null): Series {
    const operation = translationOf(call.op, this.dialect) as RowOperation<never>;
    const needed = nullsThatDropFailures(call).filter((source) => !isKnownPresent(source, outer));
    const guard = needed.reduce((wider, tested) => this.#guard(wider, tested, isThere), outer);
    const guards = this.#guardsOfOperands(call, guard);
    const operands = this.aligned(
      call,
      call.args.map((arg, i) => this.series(arg, guards[i])),
      guard,
    );
    const rows = operands.find((operand) => operand.rows !== null)?.rows ?? null;

    const values = operands.map(({ value }, i) => {
      if (failsItself(call) && operands.every((each) => each.value.constant !== undefined)) {
        return like(value, this.dialect.opaque(value.sql));
      }
      const isLong = (value.unchecked ?? value.sql).size > (LINEAR.has(call.op) ? VERY_LONG : LONG);
      return isLong ? like(value, this.#shared(value.sql, 0, call.args[i], guards[i])) : value;
    });
    const value = this.finished(call, operation(values, this.contextOf(call, guard)));

    const conditions = needed.map((source) => isThere(this.series(source).value));
    if (rows?.mask && failsItself(call)) conditions.push(rows.mask);
    if (conditions.length === 0) return { value, rows };
    const only = (part: Sql): Sql => onlyIf(and(...conditions), part);
    return {
      value: { ...value, sql: only(value.sql), unchecked: value.unchecked && only(value.unchecked) },
      rows,
    };
  }

  #guardsOfOperands(call: CheckedCall, guard: Guard | null): (Guard | null)[] {
    const { op, args } = call;
    const { fallsBack } = ruleOf(op);
    if (op !== "when" && fallsBack === undefined) return args.map(() => guard);
    if (op === "when") {
      // Otherwise each branch would have a copy, and a chain of such conditionals exponentially many.
      const branches = args.filter((_, i) => i % 2 === 1 || i === args.length - 1);
      for (const common of failingInAll(branches)) this.series(common, guard);
    }
    let rest = guard;
    return args.map((_, i) => {
      if (i === 0) return guard;
      if (fallsBack === "onNull")
        return (rest = this.#guard(rest, args[i - 1], (value) => isNull(value.sql)));
      if (fallsBack === "onNaN")
        return this.#guard(rest, args[0], (value) =>
          value.dtype === "f64" ? this.dialect.numbers.isNaN(value.sql) : sql`FALSE`,
        );
      if (i % 2 === 1) return this.#guard(rest, args[i - 1], (value) => value.sql);
      return (rest = this.#guard(rest, args[i - 2], (value) => sql`NOT ${isTrue(value.sql)}`));
    });
  }

  #guard(outer: Guard | null, tested: Checked, holds: Guard["holds"]): Guard {
    return { outer, owner: this, tested, holds };
  }

  #shared(part: Sql, longest: number, of: Checked, guard: Guard | null): Sql {
    if (part.size <= longest || part.kind !== "fragment") return part;
    if (this.layers === null) {
      return part.size > MOST_IN_LAMBDA
        ? this.#refuse(of, "the expression is too large for the body of a list operation")
        : part;
    }
    return this.layers.add(
      guard !== null && mayFail(of) ? onlyIf(this.condition(guard), part) : part,
      "part",
    );
  }

  #refuse(expr: Checked, reason: string): never {
    throw new UnsupportedError(expr.kind === "call" ? expr.op : "an expression", this.dialect.name, reason);
  }
}

const isThere = (value: Value): Sql => isNotNull(value.stored ?? value.sql);

function isKnownPresent(expr: Checked, guard: Guard | null): boolean {
  return (
    guard !== null &&
    ((guard.tested === expr && guard.holds === isThere) || isKnownPresent(expr, guard.outer))
  );
}

/** For the row-wise body of a list operation. */
class ItemTranslator extends Translator {
  constructor(
    dialect: Dialect,
    readonly item: Value,
    variables: number,
  ) {
    super(dialect, null, variables);
  }

  protected column(): Series {
    return { value: this.item, rows: null };
  }

  protected across({ op }: CheckedCall): never {
    throw new UnsupportedError(op, this.dialect.name, "it reads other items than the one in hand");
  }

  protected aligned(_: CheckedCall, operands: readonly Series[]): readonly Series[] {
    return operands;
  }
}
