// The six tables that orders refer to, by clause 4.2.3 of the TPC-H specification.
import { among, bigints, fill, type Generated, type GeneratedTable } from "../data/cached-parquet.js";
import { type Draws, keysFrom, numbered, retailPrice } from "./draws.js";
import { COLOURS, CONTAINERS, NATIONS, REGIONS, SEGMENTS, TYPES } from "./words.js";

export function region({ comment }: Draws): GeneratedTable {
  const rows = REGIONS.length;
  const columns = {
    r_regionkey: keysFrom(0, rows),
    r_name: (row: number) => REGIONS[row],
    r_comment: () => comment(31, 115),
  };
  return { rows, columns };
}

export function nation({ comment }: Draws): GeneratedTable {
  const names = Object.keys(NATIONS);
  return {
    rows: names.length,
    columns: {
      n_nationkey: keysFrom(0, names.length),
      n_name: (row) => names[row],
      n_regionkey: bigints(Int32Array.from(Object.values(NATIONS))),
      n_comment: () => comment(31, 114),
    },
  };
}

export function supplier(draws: Draws): GeneratedTable {
  const { suppliers: rows, roll } = draws;
  function comment(): string {
    const [text, lot] = [draws.comment(25, 100), roll(1, 2000)];
    if (lot > 2) return text;
    const [gap, verdict] = [roll(0, text.length - 19), lot === 1 ? "Complaints" : "Recommends"];
    return `Customer ${text.slice(0, gap)}${verdict}${text.slice(gap + 19)}`;
  }
  return {
    rows,
    columns: { s_suppkey: keysFrom(1, rows), ...account(draws, rows, "s", "Supplier"), s_comment: comment },
  };
}

export function customer(draws: Draws): GeneratedTable {
  const rows = draws.customers;
  return {
    rows,
    columns: {
      c_custkey: keysFrom(1, rows),
      ...account(draws, rows, "c", "Customer"),
      c_mktsegment: draws.oneOf(rows, SEGMENTS),
      c_comment: () => draws.comment(29, 116),
    },
  };
}

const ALPHABET = "0123456789abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ,";

/** The columns that suppliers and customers share. */
function account(draws: Draws, rows: number, prefix: string, title: string): Record<string, Generated> {
  const { roll } = draws;
  const nations = draws.uniform(rows, 0, 24);
  return {
    [`${prefix}_name`]: (row) => numbered(title, row + 1),
    [`${prefix}_address`]: () => Array.from({ length: roll(10, 40) }, () => ALPHABET[roll(0, 63)]).join(""),
    [`${prefix}_nationkey`]: bigints(nations),
    [`${prefix}_phone`]: (row) =>
      `${nations[row] + 10}-${roll(100, 999)}-${roll(100, 999)}-${roll(1000, 9999)}`,
    [`${prefix}_acctbal`]: draws.hundredths(draws.uniform(rows, -99_999, 999_999)),
  };
}

export function part(draws: Draws): GeneratedTable {
  const { parts: rows, roll } = draws;
  const digits = [1, 2, 3, 4, 5];
  const makers = draws.uniform(rows, 0, 4);
  function name(): string {
    const colours = new Set<string>();
    while (colours.size < 5) colours.add(COLOURS[roll(0, COLOURS.length - 1)]);
    return [...colours].join(" ");
  }
  const brands = digits.flatMap((maker) => digits.map((brand) => `Brand#${maker}${brand}`));
  return {
    rows,
    columns: {
      p_partkey: keysFrom(1, rows),
      p_name: name,
      p_mfgr: among(
        digits.map((maker) => `Manufacturer#${maker}`),
        makers,
      ),
      p_brand: among(
        brands,
        makers.map((maker) => maker * 5 + roll(0, 4)),
      ),
      p_type: draws.oneOf(rows, TYPES),
      p_size: bigints(draws.uniform(rows, 1, 50)),
      p_container: draws.oneOf(rows, CONTAINERS),
      p_retailprice: draws.hundredths(fill(rows, (row) => retailPrice(row + 1))),
      p_comment: () => draws.comment(5, 22),
    },
  };
}

export function partsupp(draws: Draws): GeneratedTable {
  const rows = draws.parts * 4;
  const parts = fill(rows, (row) => (row >> 2) + 1);
  return {
    rows,
    columns: {
      ps_partkey: bigints(parts),
      ps_suppkey: bigints(parts.map((key, row) => draws.supplierOf(key, row % 4))),
      ps_availqty: bigints(draws.uniform(rows, 1, 9999)),
      ps_supplycost: draws.hundredths(draws.uniform(rows, 100, 100_000)),
      ps_comment: () => draws.comment(49, 198),
    },
  };
}
