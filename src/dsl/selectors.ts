import { baseOf, type Dtype, type Fields } from "../core/dtype.js";
import type { Kinds } from "../core/dtypes/families.js";
import { required } from "../ops/parameter.js";
import { selectorNode } from "../plan/build-expr.js";
import { type Choice, CHOSEN_KINDS, chosenNames, PARAMETERISED_KINDS } from "../plan/selector.js";
import type { Selector, Selectors } from "../types/selectors/selector.js";
import { typedAs } from "./agreement/typed-as.js";
import { Expression } from "./expression.js";
import { readNames, readParameter } from "./parameters.js";

/** What stands behind the `Selector` type. */
export class ColumnSelector extends Expression {
  constructor(choice: Choice) {
    super(selectorNode(choice));
  }

  exclude(...others: unknown[]): ColumnSelector {
    return this.#combined("exclude", others);
  }

  union(...others: unknown[]): ColumnSelector {
    return this.#combined("union", others);
  }

  intersect(...others: unknown[]): ColumnSelector {
    return this.#combined("intersect", others);
  }

  #combined(by: "exclude" | "union" | "intersect", others: readonly unknown[]): ColumnSelector {
    const right = others
      .flat()
      .map((other): Choice => (other instanceof ColumnSelector ? choiceOf(other) : byNames(by, other)))
      .reduce((left, next) => ({ by: "union", left, right: next }), byNames(by, []));
    return new ColumnSelector({ by, left: choiceOf(this), right });
  }
}

function choiceOf({ node }: ColumnSelector): Choice {
  return node.options.choice as Choice;
}

export function byNames(owner: string, names: unknown): Choice {
  return { by: "names", names: readNames(owner, names) };
}

/** Names, arrays and selectors, with each selector's columns in its place. */
export function withChosenNames(given: unknown, fields: Fields): unknown {
  if (given instanceof ColumnSelector) return chosenNames(choiceOf(given), fields);
  return Array.isArray(given) ? given.flatMap((item) => withChosenNames(item, fields)) : given;
}

function ofKinds(...kinds: Kinds[]): () => ColumnSelector {
  return () => new ColumnSelector({ by: "dtypes", kinds, dtypes: [] });
}

function byText(owner: string, by: "start" | "end" | "part"): (...texts: unknown[]) => ColumnSelector {
  return (...texts) =>
    new ColumnSelector({ by, texts: readParameter(owner, required("texts", "texts"), texts as string[]) });
}

export const selectors = {
  all: (): ColumnSelector => new ColumnSelector({ by: "all" }),
  numeric: ofKinds(...CHOSEN_KINDS.numeric),
  integer: ofKinds(...CHOSEN_KINDS.integer),
  float: ofKinds(...CHOSEN_KINDS.float),
  decimal: ofKinds(...CHOSEN_KINDS.decimal),
  string: ofKinds(...CHOSEN_KINDS.string),
  boolean: ofKinds(...CHOSEN_KINDS.boolean),
  temporal: ofKinds(...CHOSEN_KINDS.temporal),
  date: ofKinds(...CHOSEN_KINDS.date),
  datetime: ofKinds(...CHOSEN_KINDS.datetime),
  duration: ofKinds(...CHOSEN_KINDS.duration),
  byDtype(...given: unknown[]): ColumnSelector {
    const isKind = (each: unknown): each is Kinds =>
      (PARAMETERISED_KINDS as readonly unknown[]).includes(each);
    const others = given.flat().filter((each) => !isKind(each));
    const dtypes = others.map((each) =>
      baseOf(readParameter("byDtype", required("dtype", "dtype"), each as Dtype)),
    );
    return new ColumnSelector({ by: "dtypes", kinds: given.flat().filter(isKind), dtypes });
  },
  byName: (...names: unknown[]): ColumnSelector => new ColumnSelector(byNames("byName", names)),
  startsWith: byText("startsWith", "start"),
  endsWith: byText("endsWith", "end"),
  contains: byText("contains", "part"),
  matches(pattern: string | RegExp): ColumnSelector {
    readParameter("matches", required("pattern", "pattern"), pattern);
    const { source, flags } = new RegExp(pattern);
    return new ColumnSelector({ by: "pattern", pattern: { source, flags } });
  },
};

/**
 * Selectors, which choose many columns at once. The compiler works out which, so the result is typed exactly.
 *
 * @example
 * df.groupBy("region").agg(cs.numeric().sum().name.suffix("_sum"));
 * df.drop(cs.endsWith("_raw"));
 */
export const cs = selectors as object as Selectors;

/**
 * Every column. In `agg` it leaves out the keys.
 *
 * @example
 * df.select(all().exclude("id"));
 */
export const all = typedAs<() => Selector<["all"]>>()(selectors.all);
