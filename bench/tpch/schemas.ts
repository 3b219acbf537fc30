import { type Dtypes, type LazyFrame, type Schema, schema } from "typeframe";

/** The dtype of what the specification calls a decimal: prices, balances, rates and quantities. */
export const MONEY_TYPES = ["decimal[2]", "f64"] as const;

export type Money = (typeof MONEY_TYPES)[number];

const dtypesWith = <const M extends Money>(money: M) =>
  ({
    region: { r_regionkey: "i64", r_name: "str", r_comment: "str" },
    nation: { n_nationkey: "i64", n_name: "str", n_regionkey: "i64", n_comment: "str" },
    supplier: {
      s_suppkey: "i64",
      s_name: "str",
      s_address: "str",
      s_nationkey: "i64",
      s_phone: "str",
      s_acctbal: money,
      s_comment: "str",
    },
    customer: {
      c_custkey: "i64",
      c_name: "str",
      c_address: "str",
      c_nationkey: "i64",
      c_phone: "str",
      c_acctbal: money,
      c_mktsegment: "str",
      c_comment: "str",
    },
    part: {
      p_partkey: "i64",
      p_name: "str",
      p_mfgr: "str",
      p_brand: "str",
      p_type: "str",
      p_size: "i64",
      p_container: "str",
      p_retailprice: money,
      p_comment: "str",
    },
    partsupp: {
      ps_partkey: "i64",
      ps_suppkey: "i64",
      ps_availqty: "i64",
      ps_supplycost: money,
      ps_comment: "str",
    },
    orders: {
      o_orderkey: "i64",
      o_custkey: "i64",
      o_orderstatus: "str",
      o_totalprice: money,
      o_orderdate: "date",
      o_orderpriority: "str",
      o_clerk: "str",
      o_shippriority: "i64",
      o_comment: "str",
    },
    lineitem: {
      l_orderkey: "i64",
      l_partkey: "i64",
      l_suppkey: "i64",
      l_linenumber: "i64",
      l_quantity: money,
      l_extendedprice: money,
      l_discount: money,
      l_tax: money,
      l_returnflag: "str",
      l_linestatus: "str",
      l_shipdate: "date",
      l_commitdate: "date",
      l_receiptdate: "date",
      l_shipinstruct: "str",
      l_shipmode: "str",
      l_comment: "str",
    },
  }) as const;

type DecimalTables = ReturnType<typeof dtypesWith<"decimal[2]">>;

export type TableName = keyof DecimalTables;

export const TABLE_NAMES = Object.keys(dtypesWith("f64")) as TableName[];

/** What the queries are type-checked against. */
export type Tables = { readonly [Name in TableName]: LazyFrame<DecimalTables[Name]> };

export const schemaOf = (table: TableName, money: Money): Schema<Dtypes> =>
  schema(dtypesWith(money)[table] as Dtypes);

/** Something for each of the eight tables, made one at a time. */
export async function eachTable<Value>(
  make: (table: TableName) => Value | Promise<Value>,
): Promise<Record<TableName, Value>> {
  const entries = [];
  for (const table of TABLE_NAMES) entries.push([table, await make(table)]);
  return Object.fromEntries(entries);
}
