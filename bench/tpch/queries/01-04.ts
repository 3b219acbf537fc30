import { col, expr, len } from "typeframe";
import { discounted, query } from "../query.js";

export const q1 = query(
  1,
  `SELECT l_returnflag, l_linestatus, sum(l_quantity) AS sum_qty, sum(l_extendedprice) AS sum_base_price,
    sum(l_extendedprice * (1 - l_discount)) AS sum_disc_price,
    sum(l_extendedprice * (1 - l_discount) * (1 + l_tax)) AS sum_charge, avg(l_quantity) AS avg_qty,
    avg(l_extendedprice) AS avg_price, avg(l_discount) AS avg_disc, count(*) AS count_order
  FROM lineitem WHERE l_shipdate <= DATE '1998-09-02'
  GROUP BY l_returnflag, l_linestatus ORDER BY l_returnflag, l_linestatus`,
  ({ lineitem }) =>
    lineitem
      .filter(col("l_shipdate").le("1998-09-02"))
      .groupBy("l_returnflag", "l_linestatus")
      .agg({
        sum_qty: col("l_quantity").sum(),
        sum_base_price: col("l_extendedprice").sum(),
        sum_disc_price: discounted.sum(),
        sum_charge: discounted.mul(expr("1 + l_tax")).sum(),
        avg_qty: col("l_quantity").mean(),
        avg_price: col("l_extendedprice").mean(),
        avg_disc: col("l_discount").mean(),
        count_order: len(),
      })
      .sort("l_returnflag", "l_linestatus"),
);

export const q2 = query(
  2,
  `SELECT s_acctbal, s_name, n_name, p_partkey, p_mfgr, s_address, s_phone, s_comment
  FROM part, supplier, partsupp, nation, region
  WHERE p_partkey = ps_partkey AND s_suppkey = ps_suppkey AND p_size = 15 AND p_type LIKE '%BRASS'
    AND s_nationkey = n_nationkey AND n_regionkey = r_regionkey AND r_name = 'EUROPE'
    AND ps_supplycost = (
      SELECT min(ps_supplycost) FROM partsupp, supplier, nation, region
      WHERE p_partkey = ps_partkey AND s_suppkey = ps_suppkey AND s_nationkey = n_nationkey
        AND n_regionkey = r_regionkey AND r_name = 'EUROPE')
  ORDER BY s_acctbal DESC, n_name, s_name, p_partkey LIMIT 100`,
  ({ part, supplier, partsupp, nation, region }) => {
    const cheapest = partsupp
      .join(supplier, { leftOn: "ps_suppkey", rightOn: "s_suppkey" })
      .join(nation, { leftOn: "s_nationkey", rightOn: "n_nationkey" })
      .join(region, { leftOn: "n_regionkey", rightOn: "r_regionkey" })
      .filter(col("r_name").eq("EUROPE"))
      .groupBy("ps_partkey")
      .agg({ least_cost: col("ps_supplycost").min() });
    return part
      .join(partsupp, { leftOn: "p_partkey", rightOn: "ps_partkey" })
      .join(supplier, { leftOn: "ps_suppkey", rightOn: "s_suppkey" })
      .join(nation, { leftOn: "s_nationkey", rightOn: "n_nationkey" })
      .join(region, { leftOn: "n_regionkey", rightOn: "r_regionkey" })
      .filter(col("p_size").eq(15), col("p_type").str.endsWith("BRASS"), col("r_name").eq("EUROPE"))
      .join(cheapest, { leftOn: "p_partkey", rightOn: "ps_partkey" })
      .filter(expr("ps_supplycost == least_cost"))
      .select("s_acctbal", "s_name", "n_name", "p_partkey", "p_mfgr", "s_address", "s_phone", "s_comment")
      .sort("s_acctbal", "n_name", "s_name", "p_partkey", { descending: [true, false, false, false] })
      .head(100);
  },
);

export const q3 = query(
  3,
  `SELECT l_orderkey, sum(l_extendedprice * (1 - l_discount)) AS revenue, o_orderdate, o_shippriority
  FROM customer, orders, lineitem
  WHERE c_mktsegment = 'BUILDING' AND c_custkey = o_custkey AND l_orderkey = o_orderkey
    AND o_orderdate < DATE '1995-03-15' AND l_shipdate > DATE '1995-03-15'
  GROUP BY l_orderkey, o_orderdate, o_shippriority ORDER BY revenue DESC, o_orderdate LIMIT 10`,
  ({ customer, orders, lineitem }) =>
    customer
      .join(orders, { leftOn: "c_custkey", rightOn: "o_custkey" })
      .join(lineitem, { leftOn: "o_orderkey", rightOn: "l_orderkey" })
      .filter(expr("c_mktsegment == 'BUILDING' && o_orderdate < '1995-03-15' && l_shipdate > '1995-03-15'"))
      .groupBy("o_orderkey", "o_orderdate", "o_shippriority")
      .agg({ revenue: discounted.sum() })
      .select(col("o_orderkey").alias("l_orderkey"), "revenue", "o_orderdate", "o_shippriority")
      .sort("revenue", "o_orderdate", { descending: [true, false] })
      .head(10),
);

export const q4 = query(
  4,
  `SELECT o_orderpriority, count(*) AS order_count FROM orders
  WHERE o_orderdate >= DATE '1993-07-01' AND o_orderdate < DATE '1993-10-01'
    AND EXISTS (SELECT * FROM lineitem WHERE l_orderkey = o_orderkey AND l_commitdate < l_receiptdate)
  GROUP BY o_orderpriority ORDER BY o_orderpriority`,
  ({ orders, lineitem }) =>
    orders
      .filter(expr("o_orderdate >= '1993-07-01' && o_orderdate < '1993-10-01'"))
      .join(lineitem.filter(expr("l_commitdate < l_receiptdate")), {
        leftOn: "o_orderkey",
        rightOn: "l_orderkey",
        how: "semi",
      })
      .groupBy("o_orderpriority")
      .agg({ order_count: len() })
      .sort("o_orderpriority"),
);
