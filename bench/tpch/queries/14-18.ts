import { col, expr, when } from "typeframe";
import { discounted, query } from "../query.js";

export const q14 = query(
  14,
  `SELECT 100.00 * sum(CASE WHEN p_type LIKE 'PROMO%' THEN l_extendedprice * (1 - l_discount) ELSE 0 END)
    / sum(l_extendedprice * (1 - l_discount)) AS promo_revenue
  FROM lineitem, part
  WHERE l_partkey = p_partkey AND l_shipdate >= DATE '1995-09-01' AND l_shipdate < DATE '1995-10-01'`,
  ({ lineitem, part }) => {
    const promoted = when(col("p_type").str.startsWith("PROMO")).then(discounted).otherwise(0);
    return lineitem
      .join(part, { leftOn: "l_partkey", rightOn: "p_partkey" })
      .filter(expr("l_shipdate >= '1995-09-01' && l_shipdate < '1995-10-01'"))
      .select({ promo_revenue: promoted.sum().mul(100).div(discounted.sum()) });
  },
);

export const q15 = query(
  15,
  `WITH revenue AS MATERIALIZED (
    SELECT l_suppkey AS supplier_no, sum(l_extendedprice * (1 - l_discount)) AS total_revenue FROM lineitem
    WHERE l_shipdate >= DATE '1996-01-01' AND l_shipdate < DATE '1996-04-01' GROUP BY l_suppkey)
  SELECT s_suppkey, s_name, s_address, s_phone, total_revenue FROM supplier, revenue
  WHERE s_suppkey = supplier_no AND total_revenue = (SELECT max(total_revenue) FROM revenue)
  ORDER BY s_suppkey`,
  ({ supplier, lineitem }) => {
    const best = lineitem
      .filter(expr("l_shipdate >= '1996-01-01' && l_shipdate < '1996-04-01'"))
      .groupBy("l_suppkey")
      .agg({ total_revenue: discounted.sum() })
      .filter(col("total_revenue").eq(col("total_revenue").max()));
    return supplier
      .join(best, { leftOn: "s_suppkey", rightOn: "l_suppkey" })
      .select("s_suppkey", "s_name", "s_address", "s_phone", "total_revenue")
      .sort("s_suppkey");
  },
);

export const q16 = query(
  16,
  `SELECT p_brand, p_type, p_size, count(DISTINCT ps_suppkey) AS supplier_cnt FROM partsupp, part
  WHERE p_partkey = ps_partkey AND p_brand <> 'Brand#45' AND p_type NOT LIKE 'MEDIUM POLISHED%'
    AND p_size IN (49, 14, 23, 45, 19, 3, 36, 9)
    AND ps_suppkey NOT IN (SELECT s_suppkey FROM supplier WHERE s_comment LIKE '%Customer%Complaints%')
  GROUP BY p_brand, p_type, p_size ORDER BY supplier_cnt DESC, p_brand, p_type, p_size`,
  ({ partsupp, part, supplier }) => {
    const criticised = supplier.filter(col("s_comment").str.contains(/Customer.*Complaints/));
    return partsupp
      .join(part, { leftOn: "ps_partkey", rightOn: "p_partkey" })
      .filter(
        col("p_brand").ne("Brand#45"),
        col("p_type").str.startsWith("MEDIUM POLISHED").not(),
        col("p_size").isIn([49, 14, 23, 45, 19, 3, 36, 9]),
      )
      .join(criticised, { leftOn: "ps_suppkey", rightOn: "s_suppkey", how: "anti" })
      .groupBy("p_brand", "p_type", "p_size")
      .agg({ supplier_cnt: col("ps_suppkey").nUnique() })
      .sort("supplier_cnt", "p_brand", "p_type", "p_size", { descending: [true, false, false, false] });
  },
);

export const q17 = query(
  17,
  `SELECT sum(l_extendedprice) / 7.0 AS avg_yearly FROM lineitem, part
  WHERE p_partkey = l_partkey AND p_brand = 'Brand#23' AND p_container = 'MED BOX'
    AND l_quantity < (SELECT 0.2 * avg(l_quantity) FROM lineitem WHERE l_partkey = p_partkey)`,
  ({ lineitem, part }) => {
    const limits = lineitem.groupBy("l_partkey").agg({ small: col("l_quantity").mean().mul(0.2) });
    return lineitem
      .join(part, { leftOn: "l_partkey", rightOn: "p_partkey" })
      .join(limits, { on: "l_partkey" })
      .filter(expr("p_brand == 'Brand#23' && p_container == 'MED BOX' && l_quantity < small"))
      .select({ avg_yearly: col("l_extendedprice").sum().div(7) });
  },
);

export const q18 = query(
  18,
  `SELECT c_name, c_custkey, o_orderkey, o_orderdate, o_totalprice, sum(l_quantity) AS sum_qty
  FROM customer, orders, lineitem
  WHERE o_orderkey IN (SELECT l_orderkey FROM lineitem GROUP BY l_orderkey HAVING sum(l_quantity) > 300)
    AND c_custkey = o_custkey AND o_orderkey = l_orderkey
  GROUP BY c_name, c_custkey, o_orderkey, o_orderdate, o_totalprice
  ORDER BY o_totalprice DESC, o_orderdate LIMIT 100`,
  ({ customer, orders, lineitem }) => {
    const large = lineitem
      .groupBy("l_orderkey")
      .agg(col("l_quantity").sum())
      .filter(col("l_quantity").gt(300));
    return customer
      .join(orders, { leftOn: "c_custkey", rightOn: "o_custkey" })
      .join(lineitem, { leftOn: "o_orderkey", rightOn: "l_orderkey" })
      .join(large, { leftOn: "o_orderkey", rightOn: "l_orderkey", how: "semi" })
      .groupBy("c_name", "c_custkey", "o_orderkey", "o_orderdate", "o_totalprice")
      .agg({ sum_qty: col("l_quantity").sum() })
      .sort("o_totalprice", "o_orderdate", { descending: [true, false] })
      .head(100);
  },
);
