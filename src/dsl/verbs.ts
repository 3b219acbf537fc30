import { describeValue } from "../core/describe-value.js";
import type { Dtypes } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { randomSeed } from "../core/random.js";
import { optional, required } from "../ops/parameter.js";
import { checkExprs } from "../plan/check-expr.js";
import type { ExprNode } from "../plan/expr-node.js";
import { fieldsOfPlan, type Plan, type Step } from "../plan/step.js";
import type { SliceStep } from "../plan/steps/slice.js";
import {
  checkDescribe,
  checkDrop,
  checkDropNulls,
  checkRename,
  checkUnique,
  checkUnnest,
} from "../plan/verbs/column-verbs.js";
import { checkConcat, CONCAT_KINDS } from "../plan/verbs/concat.js";
import {
  checkAggregate,
  checkFilter,
  checkGroupKeys,
  checkGroupSlice,
  checkWithColumns,
  selectStep,
} from "../plan/verbs/expression-verbs.js";
import { checkJoin } from "../plan/verbs/join.js";
import { checkJoinAsof } from "../plan/verbs/join-asof.js";
import { checkExplode, checkUnpivot } from "../plan/verbs/reshape-verbs.js";
import { checkRowIndex, checkSample } from "../plan/verbs/row-verbs.js";
import { checkDynamicGroups, checkRolling, checkUpsample } from "../plan/verbs/time-verbs.js";
import type { ExplodeOptions } from "../types/column-verbs.js";
import type { ConcatFrameOptions } from "../types/concat.js";
import type { JoinOptions } from "../types/join.js";
import type { JoinAsofOptions } from "../types/join-asof.js";
import type { UnpivotOptions } from "../types/reshape.js";
import type { SampleOptions, TopOptions } from "../types/row-verbs.js";
import type { PrecisionOptions } from "../types/signatures.js";
import type { DynamicOptions, RollingOptions, UpsampleOptions } from "../types/time-verbs.js";
import { Columns } from "./columns.js";
import { castsOf, fillsOf } from "./each-column.js";
import { INSPECT } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { invoke } from "./invoke.js";
import { readAnyParameter, readNames, readOptions, readParameter } from "./parameters.js";
import { selectors, withChosenNames } from "./selectors.js";
import { readSort, readTop } from "./sorting.js";
import {
  DYNAMIC_OPTIONS,
  JOIN_ASOF_OPTIONS,
  JOIN_OPTIONS,
  readIndex,
  readRenaming,
  readUnique,
  ROLLING_OPTIONS,
  SAMPLE_OPTIONS,
  splitOptions,
  UNPIVOT_OPTIONS,
  UPSAMPLE_OPTIONS,
  withNames,
  withoutMaintainOrder,
} from "./verb-options.js";

const ROWS = optional("n", "integer", 5);
const ROWS_OF_GROUP = optional("n", "count", 5);

const WITHOUT_DATA = {
  input: "a query, which has no data",
  external: "an AsyncFrame: collect it first, or start from it",
};

/** What stands behind the `Windowed` type. */
interface Aggregating<Next> {
  agg(...inputs: unknown[]): Next;
}

/** What stands behind the `Grouped` type. */
interface Grouping<Next> extends Aggregating<Next> {
  len(name?: string): Next;
  head(n?: number): Next;
  tail(n?: number): Next;
}

/**
 * Every verb, once. A verb checks its arguments into steps; a frame then runs them, while a lazy
 * frame or a query adds them to its plan. The signatures that users see are in `types/verbs.ts`.
 */
export abstract class Verbs<Next> extends Columns {
  abstract get plan(): Plan;

  protected abstract after(step: Step): Next;

  afterEach(steps: readonly Step[]): Next {
    return steps.reduce((frame: unknown, step) => (frame as Verbs<Next>).after(step), this) as Next;
  }

  /** The plan of a frame that is joined or concatenated to this one. */
  protected planOfOther(verb: string, other: unknown): Plan {
    const kind = other instanceof Verbs ? other.plan.source.kind : undefined;
    if (kind === "table") return (other as Verbs<unknown>).plan;
    const given = kind === undefined ? describeValue(other) : WITHOUT_DATA[kind];
    throw new SchemaError(`${verb} takes a frame or a lazy frame, not ${given}`);
  }

  /** Names, arrays of them and selectors, as names. */
  #names(verb: string, given: unknown): string[] {
    return readNames(verb, withChosenNames(given, this.fields));
  }

  #aggregating(hidden: readonly string[], check: (nodes: readonly ExprNode[]) => Step): Aggregating<Next> {
    return { agg: (...inputs) => this.after(check(inputNodes(inputs, this.fields, { hidden }))) };
  }

  [INSPECT](): string {
    return this.toString();
  }

  select(...inputs: unknown[]): Next {
    return this.after(selectStep(checkExprs(inputNodes(inputs, this.fields), this.fields)));
  }

  withColumns(...inputs: unknown[]): Next {
    return this.after(checkWithColumns(this.fields, inputNodes(inputs, this.fields)));
  }

  filter(...inputs: unknown[]): Next {
    const conditions = inputNodes(inputs, this.fields, { verb: "filter" });
    if (conditions.length === 0) return this.#slice(0, null);
    return this.after(checkFilter(this.fields, conditions));
  }

  sort(...args: unknown[]): Next {
    return this.after(readSort(args, this.fields));
  }

  topK(k: number, options: TopOptions<Dtypes>): Next {
    return this.after(readTop("topK", k, options, this.fields));
  }

  bottomK(k: number, options: TopOptions<Dtypes>): Next {
    return this.after(readTop("bottomK", k, options, this.fields));
  }

  groupBy(...inputs: unknown[]): Grouping<Next> {
    const { fields } = this;
    const keys = checkGroupKeys(fields, inputNodes(inputs.map(withoutMaintainOrder), fields));
    const { agg } = this.#aggregating(
      keys.map(({ name }) => name),
      (nodes) => checkAggregate(fields, keys, nodes),
    );
    return {
      agg,
      len: (name) =>
        agg(invoke("len", []).alias(readParameter("len", optional("name", "text", "len"), name))),
      head: (n) => this.after(checkGroupSlice(fields, keys, "head", readParameter("head", ROWS_OF_GROUP, n))),
      tail: (n) => this.after(checkGroupSlice(fields, keys, "tail", readParameter("tail", ROWS_OF_GROUP, n))),
    };
  }

  groupByDynamic(index: unknown, options: DynamicOptions<Dtypes>): Aggregating<Next> {
    const request = readOptions("groupByDynamic", DYNAMIC_OPTIONS, withNames(options, this.fields));
    const name = readIndex("groupByDynamic", index);
    return this.#aggregating(
      [name, ...(request.groupBy ?? [])],
      checkDynamicGroups(this.fields, name, request),
    );
  }

  rolling(index: unknown, options: RollingOptions<Dtypes>): Aggregating<Next> {
    const request = readOptions("rolling", ROLLING_OPTIONS, withNames(options, this.fields));
    const name = readIndex("rolling", index);
    return this.#aggregating([name, ...(request.groupBy ?? [])], checkRolling(this.fields, name, request));
  }

  upsample(index: unknown, options: UpsampleOptions<Dtypes>): Next {
    const request = readOptions("upsample", UPSAMPLE_OPTIONS, withNames(options, this.fields));
    return this.after(checkUpsample(this.fields, readIndex("upsample", index), request));
  }

  head(n?: number): Next {
    return this.#slice(0, readParameter("head", ROWS, n));
  }

  limit(n?: number): Next {
    return this.#slice(0, readParameter("limit", ROWS, n));
  }

  tail(n?: number): Next {
    const rows = readParameter("tail", ROWS, n);
    return rows === 0 ? this.#slice(0, 0) : this.#slice(-rows, null);
  }

  slice(offset: number, length?: number): Next {
    return this.#slice(
      readParameter("slice", required("offset", "integer"), offset),
      readParameter("slice", optional("length", "count", null), length),
    );
  }

  #slice(offset: number, length: SliceStep["length"]): Next {
    return this.after({ kind: "slice", offset, length, fields: this.fields });
  }

  reverse(): Next {
    return this.after({ kind: "reverse", fields: this.fields });
  }

  sample(n?: number | SampleOptions, options?: SampleOptions): Next {
    const [rows, given] = typeof n === "object" ? [undefined, n] : [n, options];
    const size = readParameter("sample", optional("n", "count", null), rows);
    const request = readOptions("sample", SAMPLE_OPTIONS, given);
    // All but a query stand for one table however often they are read, so the seed is drawn now.
    const seed = request.seed ?? (this.plan.source.kind === "input" ? null : randomSeed());
    return this.after(checkSample(this.fields, size, { ...request, seed }));
  }

  withRowIndex(name?: string, offset?: number): Next {
    return this.after(
      checkRowIndex(
        this.fields,
        readParameter("withRowIndex", optional("name", "text", "index"), name),
        readParameter("withRowIndex", optional("offset", "count", 0), offset),
      ),
    );
  }

  drop(...names: unknown[]): Next {
    return this.after(checkDrop(this.fields, this.#names("drop", names)));
  }

  rename(newNames: unknown): Next {
    return this.after(checkRename(this.fields, readRenaming(newNames)));
  }

  cast(dtypes: unknown, options?: PrecisionOptions): Next {
    return this.withColumns(castsOf(dtypes, options, this.fields));
  }

  fillNull(value: unknown): Next {
    return this.withColumns(fillsOf(value, this.fields));
  }

  nullCount(): Next {
    return this.select(invoke("nullCount", [selectors.all()]));
  }

  unique(...args: unknown[]): Next {
    return this.after(checkUnique(this.fields, ...readUnique(args, this.fields)));
  }

  dropNulls(...names: unknown[]): Next {
    return this.after(
      checkDropNulls(this.fields, names.length === 0 ? null : this.#names("dropNulls", names)),
    );
  }

  unnest(...names: unknown[]): Next {
    return this.after(checkUnnest(this.fields, this.#names("unnest", names)));
  }

  explode(...args: unknown[]): Next {
    const [names, options] = splitOptions<ExplodeOptions>(args);
    const { keepEmpty } = readOptions("explode", [optional("keepEmpty", "flag", false)], options);
    return this.after(checkExplode(this.fields, this.#names("explode", names), keepEmpty));
  }

  concat(...args: unknown[]): Next {
    const [others, options] = splitOptions<ConcatFrameOptions>(args);
    const { how } = readOptions("concat", [optional("how", CONCAT_KINDS, "vertical")], options);
    return this.afterEach(
      checkConcat(
        this.fields,
        others.flat().map((other) => this.planOfOther("concat", other)),
        how,
      ),
    );
  }

  unpivot(options?: UnpivotOptions<Dtypes>): Next {
    return this.after(
      checkUnpivot(this.fields, readOptions("unpivot", UNPIVOT_OPTIONS, withNames(options, this.fields))),
    );
  }

  join(other: unknown, options: JoinOptions<Dtypes, Dtypes>): Next {
    const right = this.planOfOther("join", other);
    const request = readOptions(
      "join",
      JOIN_OPTIONS,
      withNames(options, this.fields, { rightOn: fieldsOfPlan(right) }),
    );
    return this.afterEach(checkJoin(this.fields, right, request));
  }

  joinAsof(other: unknown, options: JoinAsofOptions<Dtypes, Dtypes>): Next {
    const right = this.planOfOther("joinAsof", other);
    const named = withNames(options, this.fields, {
      rightOn: fieldsOfPlan(right),
      byRight: fieldsOfPlan(right),
    });
    return this.after(checkJoinAsof(this.fields, right, readOptions("joinAsof", JOIN_ASOF_OPTIONS, named)));
  }

  describe(): Next {
    return this.after(checkDescribe(this.fields));
  }

  pipe(fn: unknown, ...args: unknown[]): unknown {
    readAnyParameter("pipe", required("fn", "function"), fn);
    return (fn as (...args: unknown[]) => unknown)(this, ...args);
  }
}
