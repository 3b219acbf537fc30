import { describeValue } from "../core/describe-value.js";
import { type Dtypes, type Fields, toDtypes } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { optional, required } from "../ops/parameter.js";
import { checkExprs } from "../plan/check-expr.js";
import type { Plan, Step } from "../plan/step.js";
import type { SliceStep } from "../plan/steps/slice.js";
import {
  checkDescribe,
  checkDrop,
  checkDropNulls,
  checkRename,
  checkUnique,
  checkUnnest,
} from "../plan/verbs/column-verbs.js";
import {
  checkAggregate,
  checkFilter,
  checkGroupKeys,
  checkSort,
  checkWithColumns,
  selectStep,
} from "../plan/verbs/expression-verbs.js";
import { checkJoin } from "../plan/verbs/join.js";
import { checkConcat, checkUnpivot } from "../plan/verbs/reshape-verbs.js";
import type { JoinOptions } from "../types/join.js";
import type { UnpivotOptions } from "../types/reshape.js";
import { INSPECT } from "./expression.js";
import { inputNodes } from "./inputs.js";
import { readAnyParameter, readNames, readOptions, readParameter } from "./parameters.js";
import { type Builders, scopeOf } from "./scope.js";
import { shower } from "./show.js";
import {
  JOIN_OPTIONS,
  readRenaming,
  readSort,
  readUnique,
  UNPIVOT_OPTIONS,
  withoutMaintainOrder,
} from "./verb-options.js";

const ROWS = optional("n", "integer", 5);

/** What has a schema: the part that schemas, frames and queries share. */
export abstract class Columns {
  readonly #fields: Fields;
  #dtypes: Dtypes | undefined;

  constructor(fields: Fields) {
    this.#fields = fields;
    showColumns(this);
  }

  get fields(): Fields {
    return this.#fields;
  }

  get dtypes(): Dtypes {
    return (this.#dtypes ??= toDtypes(this.fields));
  }

  get columns(): string[] {
    return [...this.fields.keys()];
  }

  get col(): Builders["col"] {
    return scopeOf(this.fields).col;
  }

  get expr(): Builders["expr"] {
    return scopeOf(this.fields).expr;
  }
}

const showColumns = shower(Columns.prototype, ["columns", "dtypes"]);

/**
 * Every verb, once. A verb checks its arguments into a step; a frame then runs the step, while a lazy
 * frame or a query adds it to its plan. The signatures that users see are in `types/verbs.ts`.
 */
export abstract class Verbs<Next> extends Columns {
  abstract get plan(): Plan;

  protected abstract after(step: Step): Next;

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
    const conditions = inputNodes(inputs, this.fields);
    if (conditions.length === 0) return this.#slice(0, null);
    return this.after(checkFilter(this.fields, conditions));
  }

  sort(...args: unknown[]): Next {
    return this.after(checkSort(this.fields, ...readSort(args, this.fields)));
  }

  groupBy(...inputs: unknown[]): { agg(...inputs: unknown[]): Next } {
    const { fields } = this;
    const keys = checkGroupKeys(fields, inputNodes(inputs.map(withoutMaintainOrder), fields));
    return {
      agg: (...aggregates) => this.after(checkAggregate(fields, keys, inputNodes(aggregates, fields))),
    };
  }

  head(n?: number): Next {
    return this.#slice(0, readParameter("head", ROWS, n));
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

  drop(...names: unknown[]): Next {
    return this.after(checkDrop(this.fields, readNames("drop", names)));
  }

  rename(newNames: unknown): Next {
    return this.after(checkRename(this.fields, readRenaming(newNames)));
  }

  unique(...args: unknown[]): Next {
    return this.after(checkUnique(this.fields, ...readUnique(args)));
  }

  dropNulls(...names: unknown[]): Next {
    return this.after(checkDropNulls(this.fields, names.length === 0 ? null : readNames("dropNulls", names)));
  }

  unnest(...names: unknown[]): Next {
    return this.after(checkUnnest(this.fields, readNames("unnest", names)));
  }

  concat(...others: unknown[]): Next {
    return this.after(
      checkConcat(
        this.fields,
        others.flat().map((other) => planWithData("concat", other)),
      ),
    );
  }

  unpivot(options?: UnpivotOptions<Dtypes>): Next {
    return this.after(checkUnpivot(this.fields, readOptions("unpivot", UNPIVOT_OPTIONS, options)));
  }

  join(other: unknown, options: JoinOptions<Dtypes, Dtypes>): Next {
    return this.after(
      checkJoin(this.fields, planWithData("join", other), readOptions("join", JOIN_OPTIONS, options)),
    );
  }

  describe(): Next {
    return this.after(checkDescribe(this.fields));
  }

  pipe(fn: unknown, ...args: unknown[]): unknown {
    readAnyParameter("pipe", required("fn", "function"), fn);
    return (fn as (...args: unknown[]) => unknown)(this, ...args);
  }
}

function planWithData(verb: string, other: unknown): Plan {
  if (other instanceof Verbs && other.plan.source.kind === "table") return other.plan;
  const given = other instanceof Verbs ? "a query, which has no data" : describeValue(other);
  throw new SchemaError(`${verb} takes a frame or a lazy frame, not ${given}`);
}
