import { col, expr, len } from "typeframe";
import { discounted, query } from "../query.js";

export const q9 = query(
  9,
  `SELECT nation, o_year, sum(amount) AS sum_profit
  FROM (
    SELECT n_name AS nation, extract(year FROM o_orderdate) AS o_year,
      l_extendedprice * (1 - l_discount) - ps_supplycost * l_quantity AS amount
    FROM part, supplier, lineitem, partsupp, orders, nation
    WHERE s_suppkey = l_suppkey AND ps_suppkey = l_suppkey AND ps_partkey = l_partkey AND p_partkey = l_partkey
      AND o_orderkey = l_orderkey AND s_nationkey = n_nationkey AND p_name LIKE '%green%') AS profit
  GROUP BY nation, o_year ORDER BY nation, o_year DESC`,
  ({ part, supplier, lineitem, partsupp, orders, nation }) =>
    part
      .join(lineitem, { leftOn: "p_partkey", rightOn: "l_partkey" })
      .join(supplier, { leftOn: "l_suppkey", rightOn: "s_suppkey" })
      .join(partsupp, { leftOn: ["l_suppkey", "p_partkey"], rightOn: ["ps_suppkey", "ps_partkey"] })
      .join(orders, { leftOn: "l_orderkey", rightOn: "o_orderkey" })
      .join(nation, { leftOn: "s_nationkey", rightOn: "n_nationkey" })
      .filter(col("p_name").str.contains("green"))
      .select({
        nation: col("n_name"),
        o_year: col("o_orderdate").dt.year(),
        amount: discounted.sub(expr("ps_supplycost * l_quantity")),
      })
      .groupBy("nation", "o_year")
      .agg({ sum_profit: col("amount").sum() })
      .sort("nation", "o_year", { descending: [false, true] }),
);

export const q10 = query(
  10,
  `SELECT c_custkey, c_name, sum(l_extendedprice * (1 - l_discount)) AS revenue, c_acctbal, n_name,
    c_address, c_phone, c_comment
  FROM customer, orders, lineitem, nation
  WHERE c_custkey = o_custkey AND l_orderkey = o_orderkey AND o_orderdate >= DATE '1993-10-01'
    AND o_orderdate < DATE '1994-01-01' AND l_returnflag = 'R' AND c_nationkey = n_nationkey
  GROUP BY c_custkey, c_name, c_acctbal, c_phone, n_name, c_address, c_comment
  ORDER BY revenue DESC LIMIT 20`,
  ({ customer, orders, lineitem, nation }) =>
    customer
      .join(orders, { leftOn: "c_custkey", rightOn: "o_custkey" })
      .join(lineitem, { leftOn: "o_orderkey", rightOn: "l_orderkey" })
      .join(nation, { leftOn: "c_nationkey", rightOn: "n_nationkey" })
      .filter(expr("o_orderdate >= '1993-10-01' && o_orderdate < '1994-01-01' && l_returnflag == 'R'"))
      .groupBy("c_custkey", "c_name", "c_acctbal", "c_phone", "n_name", "c_address", "c_comment")
      .agg({ revenue: discounted.sum() })
      .select("c_custkey", "c_name", "revenue", "c_acctbal", "n_name", "c_address", "c_phone", "c_comment")
      .sort("revenue", { descending: true })
      .head(20),
);

export const q11 = query(
  11,
  `SELECT ps_partkey, sum(ps_supplycost * ps_availqty) AS value FROM partsupp, supplier, nation
  WHERE ps_suppkey = s_suppkey AND s_nationkey = n_nationkey AND n_name = 'GERMANY'
  GROUP BY ps_partkey
  HAVING sum(ps_supplycost * ps_availqty) > (
    SELECT sum(ps_supplycost * ps_availqty) * 0.0001 FROM partsupp, supplier, nation
    WHERE ps_suppkey = s_suppkey AND s_nationkey = n_nationkey AND n_name = 'GERMANY')
  ORDER BY value DESC`,
  ({ partsupp, supplier, nation }) => {
    const stock = partsupp
      .join(supplier, { leftOn: "ps_suppkey", rightOn: "s_suppkey" })
      .join(nation, { leftOn: "s_nationkey", rightOn: "n_nationkey" })
      .filter(col("n_name").eq("GERMANY"));
    const value = expr("ps_supplycost * ps_availqty").sum();
    return stock
      .groupBy("ps_partkey")
      .agg({ value })
      .join(stock.select({ threshold: value.mul(0.0001) }), { how: "cross" })
      .filter(expr("value > threshold"))
      .drop("threshold")
      .sort("value", { descending: true });
  },
);

export const q12 = query(
  12,
  `SELECT l_shipmode,
    sum(CASE WHEN o_orderpriority = '1-URGENT' OR o_orderpriority = '2-HIGH' THEN 1 ELSE 0 END) AS high_line_count,
    sum(CASE WHEN o_orderpriority <> '1-URGENT' AND o_orderpriority <> '2-HIGH' THEN 1 ELSE 0 END) AS low_line_count
  FROM orders, lineitem
  WHERE o_orderkey = l_orderkey AND l_shipmode IN ('MAIL', 'SHIP') AND l_commitdate < l_receiptdate
    AND l_shipdate < l_commitdate AND l_receiptdate >= DATE '1994-01-01' AND l_receiptdate < DATE '1995-01-01'
  GROUP BY l_shipmode ORDER BY l_shipmode`,
  ({ orders, lineitem }) =>
    orders
      .join(lineitem, { leftOn: "o_orderkey", rightOn: "l_orderkey" })
      .filter(
        col("l_shipmode").isIn(["MAIL", "SHIP"]),
        expr("l_commitdate < l_receiptdate && l_shipdate < l_commitdate"),
        expr("l_receiptdate >= '1994-01-01' && l_receiptdate < '1995-01-01'"),
      )
      .groupBy("l_shipmode")
      .agg({
        high_line_count: expr("o_orderpriority == '1-URGENT' || o_orderpriority == '2-HIGH'").sum(),
        low_line_count: expr("o_orderpriority != '1-URGENT' && o_orderpriority != '2-HIGH'").sum(),
      })
      .sort("l_shipmode"),
);

export const q13 = query(
  13,
  `SELECT c_count, count(*) AS custdist
  FROM (
    SELECT c_custkey, count(o_orderkey) AS c_count
    FROM customer LEFT OUTER JOIN orders ON c_custkey = o_custkey AND o_comment NOT LIKE '%special%requests%'
    GROUP BY c_custkey) AS c_orders
  GROUP BY c_count ORDER BY custdist DESC, c_count DESC`,
  ({ customer, orders }) =>
    customer
      .join(
        orders.filter(
          col("o_comment")
            .str.contains(/special.*requests/)
            .not(),
        ),
        { leftOn: "c_custkey", rightOn: "o_custkey", how: "left" },
      )
      .groupBy("c_custkey")
      .agg({ c_count: col("o_orderkey").count() })
      .groupBy("c_count")
      .agg({ custdist: len() })
      .sort("custdist", "c_count", { descending: true }),
);
