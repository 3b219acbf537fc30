import { col, corr, cov, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { FAMILIES, isAmong } from "../../src/core/dtypes/families.js";
import { tableOf } from "../../src/dsl/frame.js";
import { callNeedsOrder } from "../../src/ops/call.js";
import { OP_NAMES, ruleOf } from "../../src/ops/table.js";
import { checkExprs } from "../../src/plan/check-expr.js";

describe("the rules", () => {
  it.each(OP_NAMES)("give %s one result for each kind", (op) => {
    const { signatures, operands } = ruleOf(op);
    const rowsFor = (kind) => signatures.filter((row) => row.common?.some((kinds) => isAmong(kind, kinds)));
    expect(Object.keys(FAMILIES).filter((kind) => rowsFor(kind).length > 1)).toEqual([]);
    if (signatures.some((row) => "apart" in row)) expect(signatures).toHaveLength(1);
    if (signatures.some((row) => "pair" in row)) expect(operands).toBe(2);
  });
});

describe("whether an operation needs an order", () => {
  const Rows = schema({ id: "i64", x: "i64?", flag: "bool" });
  const rows = [3, 1, null, 3, 7, 1, 1, 9].map((x, id) => ({ id, x, flag: id % 3 === 0 }));
  const x = col("x");
  const SPECIAL = {
    any: [col("flag").any()],
    all: [col("flag").all()],
    quantile: [x.quantile(0.3)],
    over: [x.sum().over("flag")],
    rank: [x.rank(), x.rank({ method: "ordinal" })],
    ...Object.fromEntries(OP_NAMES.filter((op) => op.startsWith("rolling")).map((op) => [op, [x[op](2)]])),
    ewmMean: [x.ewmMean({ alpha: 0.5 })],
    minBy: [col("id").minBy("x")],
    maxBy: [col("id").maxBy("flag")],
    sortBy: [col("id").sortBy("x")],
    argMax: [x.argMax()],
    corr: [corr("id", "x")],
    cov: [cov("id", "x")],
    mode: [col("id").mode()],
    head: [x.head(2)],
    tail: [x.tail(2)],
    slice: [x.slice(1, 2)],
    "str.join": [x.cast("str").str.join()],
  };

  /** What each row gets, by its id. A reshape keeps no ids, so its values are compared as they come. */
  function results(given, expr, reach) {
    const df = Rows.fromRows(given);
    return reach === "reshape" ? df.select(expr).toRows() : df.withColumns({ out: expr }).sort("id").toRows();
  }

  // A filter and dropNulls keep whatever order they are given, and len and the ranges read no column.
  const ops = OP_NAMES.filter(
    (op) =>
      ruleOf(op).reach !== "row" && !["filter", "dropNulls", "len", "intRange", "dateRange"].includes(op),
  );

  it.each(ops)("is what reordering the rows shows: %s", (op) => {
    for (const expr of SPECIAL[op] ?? [x[op]()]) {
      const [{ expr: call }] = checkExprs([expr.node], tableOf(Rows.fromRows([])).fields);
      const outcomes = [rows, rows.toReversed(), [...rows.slice(2), ...rows.slice(0, 2)]].map((each) =>
        JSON.stringify(results(each, expr, ruleOf(op).reach), (_, value) =>
          typeof value === "number" ? value.toFixed(9) : value,
        ),
      );
      expect(callNeedsOrder(call)).toBe(new Set(outcomes).size > 1);
    }
  });
});
