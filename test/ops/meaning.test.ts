import { col, schema } from "typeframe";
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
    rollingSum: [x.rollingSum(2)],
    rollingMean: [x.rollingMean(2)],
  };

  /** What each row gets, by its id. A reshape keeps no ids, so its values are compared as they come. */
  function results(given, expr, reach) {
    const df = Rows.fromRows(given);
    return reach === "reshape" ? df.select(expr).toRows() : df.withColumns({ out: expr }).sort("id").toRows();
  }

  // A filter and dropNulls keep whatever order they are given, and len reads no column.
  const ops = OP_NAMES.filter(
    (op) => ruleOf(op).reach !== "row" && !["filter", "dropNulls", "len"].includes(op),
  );

  it.each(ops)("is what reversing the rows shows: %s", (op) => {
    for (const expr of SPECIAL[op] ?? [x[op]()]) {
      const [{ expr: call }] = checkExprs([expr.node], tableOf(Rows.fromRows([])).fields);
      const [forwards, backwards] = [rows, rows.toReversed()].map((each) =>
        JSON.stringify(results(each, expr, ruleOf(op).reach), (_, value) =>
          typeof value === "number" ? value.toFixed(9) : value,
        ),
      );
      expect(callNeedsOrder(call)).toBe(forwards !== backwards);
    }
  });
});
