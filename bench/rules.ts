// What `validate` costs with ten row-wise rules on a million rows, beside the same expressions in one `select`.
import { col, expr, type Frame, schema } from "typeframe";
import { dice } from "./data/random.js";
import { wordFor } from "./data/recipes.js";
import { timeInTurn } from "./harness/timing.js";
import { table } from "./report/format.js";
import { publish } from "./report/page.js";

const ROWS = 1_000_000;
const [WARM_TURNS, TURNS] = [4, 15];

const Plain = schema({
  id: "i64",
  qty: "i64",
  price: "f64",
  rebate: "f64?",
  city: "str",
  sent: "i64",
  paid: "i64?",
});

const CONDITIONS = {
  hasId: expr("id >= 0"),
  positive: expr("qty > 0"),
  notTooMany: expr("qty <= 1000"),
  priced: expr("price > 0 && price < 1000"),
  rebateInRange: col("rebate").isBetween(0, 1),
  belowLimit: expr("qty * price < 1000000"),
  worthIt: expr("price * (1 - rebate) >= 0.25"),
  named: col("city").str.lenChars().gt(1),
  inOrder: expr("paid >= sent"),
  inTime: expr("paid - sent <= 90"),
};
const Orders = Plain.withRules(CONDITIONS);

/** Orders that break no rule. */
function orders(): Frame<typeof Plain> {
  const roll = dice("rules");
  const numbers = (valueAt: (row: number) => number): Float64Array =>
    new Float64Array(ROWS).map((_, row) => valueAt(row));
  const values = <Value>(valueAt: (row: number) => Value): Value[] =>
    new Array(ROWS).fill(null).map((_, row) => valueAt(row));
  const [sent, cities] = [
    numbers(() => roll(0, 3000)),
    Array.from({ length: 100 }, (_, key) => wordFor(key)),
  ];
  return Plain.fromColumns({
    id: numbers((row) => row),
    qty: numbers(() => roll(1, 1000)),
    price: numbers(() => roll(100, 99_999) / 100),
    rebate: values(() => (roll(0, 9) === 0 ? null : roll(0, 50) / 100)),
    city: values(() => cities[roll(0, 99)]),
    sent,
    paid: values((row) => (roll(0, 4) === 0 ? null : sent[row] + roll(0, 90))),
  });
}

const sound = orders();
const rows = [0, 1].map((percent) => {
  // Of the quantities from 1 to 1,000, ten for each percent are no longer positive.
  const df = sound.withColumns(col("qty").sub(percent * 10));
  function parted(): number {
    const { valid, invalid } = Orders.validate(df);
    if (valid.height + invalid.height !== ROWS || invalid.isEmpty() !== (percent === 0))
      throw new Error(`validate found ${invalid.height} invalid rows`);
    return valid.height;
  }
  const runs = [
    () => df.select(CONDITIONS),
    () => Orders.validate(df).counts,
    () => Orders.validate(df).invalid,
    parted,
  ];
  timeInTurn(runs, WARM_TURNS);
  const [select, ...others] = timeInTurn(runs, TURNS);
  const cell = (millis: number): string => `${millis.toFixed(1)} ms (${(millis / select).toFixed(2)})`;
  return [`${percent}%`, `${select.toFixed(1)} ms`, ...others.map(cell)];
});

await publish(
  "rules",
  table(["invalid rows (ratio to `select`)", "`select`", "`counts`", "and `invalid`", "and `valid`"], rows),
);
