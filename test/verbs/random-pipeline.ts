import { col, type DynamicFrame, len, lit, schema, SchemaError, when } from "typeframe";
import type { Random } from "./support.js";

/** Rows with `k` of 0 hold what makes arithmetic and casts fail, so a filter or a join on `k` guards them. */
export const Sample = schema({ k: "i64", n: "i64?", big: "i64", x: "f64?", s: "str", b: "bool?" });

export function randomFrame(random: Random, height: number, keys = [0, 1, 1, 2, 3]): DynamicFrame {
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  const rows = Array.from({ length: height }, () => pick(keys)).map((k) => ({
    k,
    n: k === 0 ? null : pick([null, -1, 0, 1, 2, 2, 5]),
    big: k === 0 ? 2n ** 62n : pick([1, 2, 2 ** 31]),
    x: pick([null, -0, 0, 0.5, 1, 2.5, NaN]),
    s: k === 0 ? "none" : pick(["1", "2", "10"]),
    b: pick([null, true, true, false]),
  }));
  return Sample.fromRows(rows);
}

/** Applies verbs to a frame, a lazy frame or a query. `lift` readies the frames that it joins or concats. */
export type Pipeline = (df: DynamicFrame, lift: (side: DynamicFrame) => DynamicFrame) => DynamicFrame;

/** A pipeline over `Sample` that passes the checker. */
export function randomPipeline(random: Random, length: number, depth = 0): Pipeline {
  const verbs: Pipeline[] = [];
  let query = Sample.query();
  while (verbs.length < length) {
    try {
      const verb = randomVerb(random, query.dtypes, [...verbs], depth);
      const next = verb(query, (side) => side.lazy());
      if (next.columns.length === 0) continue;
      query = next;
      verbs.push(verb);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
    }
  }
  return chain(verbs);
}

function chain(verbs: readonly Pipeline[]): Pipeline {
  return (df, lift) => verbs.reduce((result, verb) => verb(result, lift), df);
}

function randomVerb(random: Random, dtypes: object, earlier: readonly Pipeline[], depth: number): Pipeline {
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)];
  const names = Object.keys(dtypes);
  const some = (): string[] => [...new Set([pick(names), ...names.filter(() => random(2) === 0)])];
  const column = (pattern: RegExp) =>
    col(pick(names.filter((name) => pattern.test(dtypes[name]))) ?? pick(names));
  const newName = (): string => pick([...names, "p", "q", "k"]);
  const named = (make: () => unknown) =>
    Object.fromEntries(Array.from({ length: 1 + random(3) }, () => [newName(), make()]));

  const number = (levels = 2) => {
    if (levels === 0) return column(/64|32/);
    const inner = () => number(levels - 1);
    return pick([
      () => number(0),
      () => number(0),
      () => inner().add(inner()),
      () => inner().mul(4),
      () => inner().floorDiv(inner()),
      () => lit(1).div(inner()),
      () => inner().fillNull(lit(2).add(1)),
      () => column(/str/).cast("i64"),
      () =>
        when(condition(levels - 1))
          .then(inner())
          .otherwise(0),
      () => column(/f64/).map((x) => (x === null ? null : x + 1), "f64?"),
      pick([() => lit(3), () => lit(1).floorDiv(0), () => lit(0.5).mul(2), () => len()]),
      pick([() => inner().sum(), () => inner().max()]),
      pick([() => inner().cumSum(), () => inner().shift(1), () => inner().min().over(pick(names))]),
    ])();
  };
  const condition = (levels = 2) => {
    const simple = [
      () => column(/i64/).gt(0),
      () => col("k").ne(0),
      () => column(/bool/),
      () => col(pick(names))[pick(["isNull", "isNotNull", "isNotNull"])](),
    ];
    if (levels === 0) return pick(simple)();
    return pick([
      ...simple,
      () => number(levels).ge(1),
      () => number(levels - 1).le(number(levels - 1)),
      () =>
        col(pick(["big", "big_right"]))
          .mul(4)
          .gt(4),
      () => condition(levels - 1).and(condition(levels - 1)),
      () => condition(levels - 1).and(condition(levels)),
      () => condition(levels - 1).or(condition(levels - 1)),
      () => lit(1).lt(pick([0, 2, 2])),
    ])();
  };
  const aggregate = () =>
    pick([
      () => number(1)[pick(["sum", "min", "first", "count"])](),
      () => len(),
      () => number(0).filter(condition(1)).sum(),
    ])();

  const verb =
    (method: string, ...args: unknown[]): Pipeline =>
    (df) =>
      df[method](...args);
  const withSide = (method: string, pipeline: Pipeline, keys?: number[], ...args: unknown[]): Pipeline => {
    const side = randomFrame(random, random(5), keys);
    return (df, lift) => df[method](pipeline(lift(side), lift), ...args);
  };
  const join = (): Pipeline => {
    const how = pick(["inner", "inner", "left", "right", "full", "semi", "anti", "cross"]);
    const keys = how === "cross" ? {} : { leftOn: pick(["k", "k", pick(names)]), rightOn: pick(["k", "n"]) };
    return withSide("join", randomPipeline(random, random(3), depth + 1), pick([undefined, [1, 2]]), {
      how,
      ...keys,
    });
  };
  const grouped = (): Pipeline => {
    const [key, outputs] = [pick([pick(names), { key: number(1) }]), named(aggregate)];
    return (df) => df.groupBy(key).agg(outputs);
  };
  const filter = () => verb("filter", condition());
  const extend = () => verb("withColumns", named(number));
  const sort = () => verb("sort", pick([pick(names), number(1)]), { descending: random(2) === 0 });
  return pick([
    ...[filter, filter, filter, filter, filter, extend, extend, extend, sort, sort, grouped],
    ...(depth === 0 ? [join, join, join, () => withSide("concat", chain(earlier))] : []),
    () => verb("select", some(), named(number)),
    () => verb("select", some()),
    () => verb("select", named(pick([aggregate, aggregate, () => number(0).unique()]))),
    () =>
      verb(
        "withColumns",
        named(() => col(pick(names))),
      ),
    () => verb("rename", { [pick(names)]: newName() }),
    () => verb("head", pick([0, 1, 3, 6, -2])),
    () => verb("slice", pick([-4, 1, 2]), pick([2, 5, undefined])),
    () => verb("unique", some(), { keep: pick(["first", "last", "none"]) }),
    () => verb("dropNulls", pick(names)),
    pick([() => verb("unpivot", { index: some(), on: [pick(names), pick(names)] }), () => verb("describe")]),
  ])();
}
