import { col, expr, len } from "typeframe";
import { discounted, query } from "../query.js";

export const q19 = query(
  19,
  `SELECT sum(l_extendedprice * (1 - l_discount)) AS revenue FROM lineitem, part
  WHERE (p_partkey = l_partkey AND p_brand = 'Brand#12' AND p_container IN ('SM CASE', 'SM BOX', 'SM PACK', 'SM PKG')
      AND l_quantity >= 1 AND l_quantity <= 11 AND p_size BETWEEN 1 AND 5
      AND l_shipmode IN ('AIR', 'AIR REG') AND l_shipinstruct = 'DELIVER IN PERSON')
    OR (p_partkey = l_partkey AND p_brand = 'Brand#23' AND p_container IN ('MED BAG', 'MED BOX', 'MED PKG', 'MED PACK')
      AND l_quantity >= 10 AND l_quantity <= 20 AND p_size BETWEEN 1 AND 10
      AND l_shipmode IN ('AIR', 'AIR REG') AND l_shipinstruct = 'DELIVER IN PERSON')
    OR (p_partkey = l_partkey AND p_brand = 'Brand#34' AND p_container IN ('LG CASE', 'LG BOX', 'LG PACK', 'LG PKG')
      AND l_quantity >= 20 AND l_quantity <= 30 AND p_size BETWEEN 1 AND 15
      AND l_shipmode IN ('AIR', 'AIR REG') AND l_shipinstruct = 'DELIVER IN PERSON')`,
  ({ lineitem, part }) => {
    const sold = (brand: string, containers: string[], quantity: number, size: number) =>
      col("p_brand")
        .eq(brand)
        .and(col("p_container").isIn(containers))
        .and(col("l_quantity").isBetween(quantity, quantity + 10))
        .and(col("p_size").isBetween(1, size))
        .and(col("l_shipmode").isIn(["AIR", "AIR REG"]))
        .and(col("l_shipinstruct").eq("DELIVER IN PERSON"));
    return lineitem
      .join(part, { leftOn: "l_partkey", rightOn: "p_partkey" })
      .filter(
        sold("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5)
          .or(sold("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10))
          .or(sold("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15)),
      )
      .select({ revenue: discounted.sum() });
  },
);

export const q20 = query(
  20,
  `SELECT s_name, s_address FROM supplier, nation
  WHERE s_suppkey IN (
      SELECT ps_suppkey FROM partsupp
      WHERE ps_partkey IN (SELECT p_partkey FROM part WHERE p_name LIKE 'forest%')
        AND ps_availqty > (
          SELECT 0.5 * sum(l_quantity) FROM lineitem
          WHERE l_partkey = ps_partkey AND l_suppkey = ps_suppkey
            AND l_shipdate >= DATE '1994-01-01' AND l_shipdate < DATE '1995-01-01'))
    AND s_nationkey = n_nationkey AND n_name = 'CANADA'
  ORDER BY s_name`,
  ({ supplier, nation, partsupp, part, lineitem }) => {
    const shipped = lineitem
      .filter(expr("l_shipdate >= '1994-01-01' && l_shipdate < '1995-01-01'"))
      .groupBy("l_partkey", "l_suppkey")
      .agg({ half: col("l_quantity").sum().mul(0.5) });
    const excess = partsupp
      .join(part.filter(col("p_name").str.startsWith("forest")), {
        leftOn: "ps_partkey",
        rightOn: "p_partkey",
        how: "semi",
      })
      .join(shipped, { leftOn: ["ps_partkey", "ps_suppkey"], rightOn: ["l_partkey", "l_suppkey"] })
      .filter(expr("ps_availqty > half"));
    return supplier
      .join(nation, { leftOn: "s_nationkey", rightOn: "n_nationkey" })
      .join(excess, { leftOn: "s_suppkey", rightOn: "ps_suppkey", how: "semi" })
      .filter(col("n_name").eq("CANADA"))
      .select("s_name", "s_address")
      .sort("s_name");
  },
);

export const q21 = query(
  21,
  `SELECT s_name, count(*) AS numwait FROM supplier, lineitem l1, orders, nation
  WHERE s_suppkey = l1.l_suppkey AND o_orderkey = l1.l_orderkey AND o_orderstatus = 'F'
    AND l1.l_receiptdate > l1.l_commitdate
    AND EXISTS (SELECT * FROM lineitem l2 WHERE l2.l_orderkey = l1.l_orderkey AND l2.l_suppkey <> l1.l_suppkey)
    AND NOT EXISTS (
      SELECT * FROM lineitem l3
      WHERE l3.l_orderkey = l1.l_orderkey AND l3.l_suppkey <> l1.l_suppkey AND l3.l_receiptdate > l3.l_commitdate)
    AND s_nationkey = n_nationkey AND n_name = 'SAUDI ARABIA'
  GROUP BY s_name ORDER BY numwait DESC, s_name LIMIT 100`,
  ({ supplier, lineitem, orders, nation }) => {
    const isLate = expr("l_receiptdate > l_commitdate");
    // A join takes only equal keys, so "a line from another supplier" is "more than one supplier".
    const withSeveralSuppliers = (lines: typeof lineitem) =>
      lines
        .groupBy("l_orderkey")
        .agg({ suppliers: col("l_suppkey").nUnique() })
        .filter(expr("suppliers > 1"));
    return supplier
      .join(lineitem, { leftOn: "s_suppkey", rightOn: "l_suppkey" })
      .join(orders, { leftOn: "l_orderkey", rightOn: "o_orderkey" })
      .join(nation, { leftOn: "s_nationkey", rightOn: "n_nationkey" })
      .filter(col("o_orderstatus").eq("F"), isLate, col("n_name").eq("SAUDI ARABIA"))
      .join(withSeveralSuppliers(lineitem), { on: "l_orderkey", how: "semi" })
      .join(withSeveralSuppliers(lineitem.filter(isLate)), { on: "l_orderkey", how: "anti" })
      .groupBy("s_name")
      .agg({ numwait: len() })
      .sort("numwait", "s_name", { descending: [true, false] })
      .head(100);
  },
);

export const q22 = query(
  22,
  `SELECT cntrycode, count(*) AS numcust, sum(c_acctbal) AS totacctbal
  FROM (
    SELECT substring(c_phone FROM 1 FOR 2) AS cntrycode, c_acctbal FROM customer
    WHERE substring(c_phone FROM 1 FOR 2) IN ('13', '31', '23', '29', '30', '18', '17')
      AND c_acctbal > (
        SELECT avg(c_acctbal) FROM customer
        WHERE c_acctbal > 0.00 AND substring(c_phone FROM 1 FOR 2) IN ('13', '31', '23', '29', '30', '18', '17'))
      AND NOT EXISTS (SELECT * FROM orders WHERE o_custkey = c_custkey)) AS custsale
  GROUP BY cntrycode ORDER BY cntrycode`,
  ({ customer, orders }) => {
    const chosen = customer
      .withColumns({ cntrycode: col("c_phone").str.slice(0, 2) })
      .filter(col("cntrycode").isIn(["13", "31", "23", "29", "30", "18", "17"]));
    const average = chosen.filter(col("c_acctbal").gt(0)).select({ average: col("c_acctbal").mean() });
    return chosen
      .join(average, { how: "cross" })
      .filter(expr("c_acctbal > average"))
      .join(orders, { leftOn: "c_custkey", rightOn: "o_custkey", how: "anti" })
      .groupBy("cntrycode")
      .agg({ numcust: len(), totacctbal: col("c_acctbal").sum() })
      .sort("cntrycode");
  },
);
