import { col, expr, when } from "typeframe";
import { discounted, query } from "../query.js";

export const q5 = query(
  5,
  `SELECT n_name, sum(l_extendedprice * (1 - l_discount)) AS revenue
  FROM customer, orders, lineitem, supplier, nation, region
  WHERE c_custkey = o_custkey AND l_orderkey = o_orderkey AND l_suppkey = s_suppkey
    AND c_nationkey = s_nationkey AND s_nationkey = n_nationkey AND n_regionkey = r_regionkey
    AND r_name = 'ASIA' AND o_orderdate >= DATE '1994-01-01' AND o_orderdate < DATE '1995-01-01'
  GROUP BY n_name ORDER BY revenue DESC`,
  ({ customer, orders, lineitem, supplier, nation, region }) =>
    customer
      .join(orders, { leftOn: "c_custkey", rightOn: "o_custkey" })
      .join(lineitem, { leftOn: "o_orderkey", rightOn: "l_orderkey" })
      .join(supplier, { leftOn: ["l_suppkey", "c_nationkey"], rightOn: ["s_suppkey", "s_nationkey"] })
      .join(nation, { leftOn: "c_nationkey", rightOn: "n_nationkey" })
      .join(region, { leftOn: "n_regionkey", rightOn: "r_regionkey" })
      .filter(expr("r_name == 'ASIA' && o_orderdate >= '1994-01-01' && o_orderdate < '1995-01-01'"))
      .groupBy("n_name")
      .agg({ revenue: discounted.sum() })
      .sort("revenue", { descending: true }),
);

export const q6 = query(
  6,
  `SELECT sum(l_extendedprice * l_discount) AS revenue FROM lineitem
  WHERE l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01'
    AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,
  ({ lineitem }) =>
    lineitem
      .filter(
        expr("l_shipdate >= '1994-01-01' && l_shipdate < '1995-01-01'"),
        col("l_discount").isBetween(0.05, 0.07),
        col("l_quantity").lt(24),
      )
      .select({ revenue: expr("l_extendedprice * l_discount").sum() }),
);

export const q7 = query(
  7,
  `SELECT supp_nation, cust_nation, l_year, sum(volume) AS revenue
  FROM (
    SELECT n1.n_name AS supp_nation, n2.n_name AS cust_nation, extract(year FROM l_shipdate) AS l_year,
      l_extendedprice * (1 - l_discount) AS volume
    FROM supplier, lineitem, orders, customer, nation n1, nation n2
    WHERE s_suppkey = l_suppkey AND o_orderkey = l_orderkey AND c_custkey = o_custkey
      AND s_nationkey = n1.n_nationkey AND c_nationkey = n2.n_nationkey
      AND ((n1.n_name = 'FRANCE' AND n2.n_name = 'GERMANY') OR (n1.n_name = 'GERMANY' AND n2.n_name = 'FRANCE'))
      AND l_shipdate BETWEEN DATE '1995-01-01' AND DATE '1996-12-31') AS shipping
  GROUP BY supp_nation, cust_nation, l_year ORDER BY supp_nation, cust_nation, l_year`,
  ({ supplier, lineitem, orders, customer, nation }) =>
    supplier
      .join(lineitem, { leftOn: "s_suppkey", rightOn: "l_suppkey" })
      .join(orders, { leftOn: "l_orderkey", rightOn: "o_orderkey" })
      .join(customer, { leftOn: "o_custkey", rightOn: "c_custkey" })
      .join(nation.select("n_nationkey", { supp_nation: col("n_name") }), {
        leftOn: "s_nationkey",
        rightOn: "n_nationkey",
      })
      .join(nation.select("n_nationkey", { cust_nation: col("n_name") }), {
        leftOn: "c_nationkey",
        rightOn: "n_nationkey",
      })
      .filter(
        expr("supp_nation == 'FRANCE' && cust_nation == 'GERMANY'").or(
          expr("supp_nation == 'GERMANY' && cust_nation == 'FRANCE'"),
        ),
        col("l_shipdate").isBetween("1995-01-01", "1996-12-31"),
      )
      .withColumns({ l_year: col("l_shipdate").dt.year(), volume: discounted })
      .groupBy("supp_nation", "cust_nation", "l_year")
      .agg({ revenue: col("volume").sum() })
      .sort("supp_nation", "cust_nation", "l_year"),
);

export const q8 = query(
  8,
  `SELECT o_year, sum(CASE WHEN nation = 'BRAZIL' THEN volume ELSE 0 END) / sum(volume) AS mkt_share
  FROM (
    SELECT extract(year FROM o_orderdate) AS o_year, l_extendedprice * (1 - l_discount) AS volume,
      n2.n_name AS nation
    FROM part, supplier, lineitem, orders, customer, nation n1, nation n2, region
    WHERE p_partkey = l_partkey AND s_suppkey = l_suppkey AND l_orderkey = o_orderkey
      AND o_custkey = c_custkey AND c_nationkey = n1.n_nationkey AND n1.n_regionkey = r_regionkey
      AND r_name = 'AMERICA' AND s_nationkey = n2.n_nationkey
      AND o_orderdate BETWEEN DATE '1995-01-01' AND DATE '1996-12-31'
      AND p_type = 'ECONOMY ANODIZED STEEL') AS all_nations
  GROUP BY o_year ORDER BY o_year`,
  ({ part, supplier, lineitem, orders, customer, nation, region }) =>
    part
      .join(lineitem, { leftOn: "p_partkey", rightOn: "l_partkey" })
      .join(supplier, { leftOn: "l_suppkey", rightOn: "s_suppkey" })
      .join(orders, { leftOn: "l_orderkey", rightOn: "o_orderkey" })
      .join(customer, { leftOn: "o_custkey", rightOn: "c_custkey" })
      .join(nation, { leftOn: "c_nationkey", rightOn: "n_nationkey" })
      .join(nation.select("n_nationkey", { nation: col("n_name") }), {
        leftOn: "s_nationkey",
        rightOn: "n_nationkey",
      })
      .join(region, { leftOn: "n_regionkey", rightOn: "r_regionkey" })
      .filter(
        col("r_name").eq("AMERICA"),
        col("o_orderdate").isBetween("1995-01-01", "1996-12-31"),
        col("p_type").eq("ECONOMY ANODIZED STEEL"),
      )
      .withColumns({ o_year: col("o_orderdate").dt.year(), volume: discounted })
      .groupBy("o_year")
      .agg({
        mkt_share: when(col("nation").eq("BRAZIL"))
          .then(col("volume"))
          .otherwise(0)
          .sum()
          .div(col("volume").sum()),
      })
      .sort("o_year"),
);
