// Orders and their lines, by clause 4.2.3 of the TPC-H specification.
import { among, bigints, fill, type Generated, type GeneratedTable } from "../data/cached-parquet.js";
import { type Draws, numbered, retailPrice } from "./draws.js";
import { INSTRUCTIONS, MODES, PRIORITIES } from "./words.js";

const [FIRST_DAY, TODAY, LAST_DAY] = ["1992-01-01", "1995-06-17", "1998-12-31"].map(
  (date) => Date.parse(date) / 86_400_000,
);

const dates = (integers: Int32Array): Generated => ({
  integers,
  sql: (name) => `DATE '1970-01-01' + ${name}`,
});

/** Only the first 8 of every 32 keys are used. */
const orderKey = (order: number): number => ((order + 1) >> 3) * 32 + ((order + 1) & 7);

export function ordersAndLines(draws: Draws): Record<"orders" | "lineitem", GeneratedTable> {
  const { roll } = draws;
  const rows = draws.customers * 10;
  const [days, lineCounts] = [draws.uniform(rows, FIRST_DAY, LAST_DAY - 151), draws.uniform(rows, 1, 7)];
  const { lineitem, totals, openLines } = lines(draws, days, lineCounts);
  /** Every third customer has no orders. */
  function buyer(): number {
    const key = roll(1, draws.customers);
    return key % 3 === 0 ? buyer() : key;
  }
  const statuses = openLines.map((open, row) => (open === 0 ? 0 : open === lineCounts[row] ? 1 : 2));
  const columns = {
    o_orderkey: bigints(fill(rows, orderKey)),
    o_custkey: bigints(fill(rows, buyer)),
    o_orderstatus: among(["F", "O", "P"], statuses),
    o_totalprice: draws.hundredths(totals),
    o_orderdate: dates(days),
    o_orderpriority: draws.oneOf(rows, PRIORITIES),
    o_clerk: () => numbered("Clerk", roll(1, draws.scaled(1000))),
    o_shippriority: bigints(new Int32Array(rows)),
    o_comment: () => draws.comment(19, 78),
  };
  return { orders: { rows, columns }, lineitem };
}

/** The lines, and for each order its total in cents and how many of its lines are not yet shipped. */
function lines(draws: Draws, orderDays: Int32Array, lineCounts: Int32Array) {
  const { roll } = draws;
  const rows = lineCounts.reduce((total, count) => total + count, 0);
  const [orders, numbers] = [new Int32Array(rows), new Int32Array(rows)];
  for (let order = 0, row = 0; row < rows; order++) {
    for (let line = 1; line <= lineCounts[order]; line++, row++) {
      orders[row] = order;
      numbers[row] = line;
    }
  }
  const [parts, quantities] = [draws.uniform(rows, 1, draws.parts), draws.uniform(rows, 1, 50)];
  const prices = parts.map((part, row) => retailPrice(part) * quantities[row]);
  const [discounts, taxes] = [draws.uniform(rows, 0, 10), draws.uniform(rows, 0, 8)];
  const shipped = orders.map((order) => orderDays[order] + roll(1, 121));
  const received = shipped.map((day) => day + roll(1, 30));
  const areOpen = shipped.map((day) => Number(day > TODAY));

  const [totals, openLines] = [new Int32Array(orderDays.length), new Int32Array(orderDays.length)];
  orders.forEach((order, row) => {
    totals[order] += Math.round((prices[row] * (100 - discounts[row]) * (100 + taxes[row])) / 10_000);
    openLines[order] += areOpen[row];
  });

  const columns = {
    l_orderkey: bigints(orders.map(orderKey)),
    l_partkey: bigints(parts),
    l_suppkey: bigints(parts.map((part) => draws.supplierOf(part, roll(0, 3)))),
    l_linenumber: bigints(numbers),
    l_quantity: draws.hundredths(quantities.map((quantity) => quantity * 100)),
    l_extendedprice: draws.hundredths(prices),
    l_discount: draws.hundredths(discounts),
    l_tax: draws.hundredths(taxes),
    l_returnflag: among(
      ["R", "A", "N"],
      received.map((day) => (day <= TODAY ? roll(0, 1) : 2)),
    ),
    l_linestatus: among(["F", "O"], areOpen),
    l_shipdate: dates(shipped),
    l_commitdate: dates(orders.map((order) => orderDays[order] + roll(30, 90))),
    l_receiptdate: dates(received),
    l_shipinstruct: draws.oneOf(rows, INSTRUCTIONS),
    l_shipmode: draws.oneOf(rows, MODES),
    l_comment: () => draws.comment(10, 43),
  };
  return { lineitem: { rows, columns }, totals, openLines };
}
