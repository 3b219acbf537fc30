import { type Dtype, enumOf, listOf, schema, structOf } from "typeframe";
import type { Kind } from "../../../src/core/dtype.js";
import type { Random } from "../mutate.js";

type Generated = readonly [dtype: Dtype, value: () => unknown];

const NAMES = ["", "1", "a", "a.b", "__proto__", "\ufeffid", "list", "é"];
const TEXTS = ["", "\0", "\ufeff", "\ufffd", "same", "naïve 😀", "a text of more than twelve bytes"];
const FLOATS = [0, -0, NaN, Infinity, -Infinity, 5e-324, Number.MAX_VALUE];
const DAY = 86_400_000;

function integers(random: Random): () => bigint {
  const bits = random.pick([2, 32, 33, 54, 64]);
  const word = () => BigInt(random.pick([0, 2 ** 31, 2 ** 32 - 1, random.int(0, 2 ** 32 - 1)]));
  return () => BigInt.asIntN(bits, (word() << 32n) | word());
}

const KINDS: Record<Kind, (random: Random, depth: number) => Generated> = {
  i64: (random) => ["i64", integers(random)],
  decimal(random) {
    const [scale, units] = [random.pick([0, 2, 18] as const), integers(random)];
    return [`decimal[${scale}]`, () => `${units()}e-${scale}`];
  },
  duration(random) {
    const [most, unit] = [random.pick([1e3, 9e12]), random.pick(["us", "s"])];
    return ["duration", () => `${random.int(-most, most)}${unit}`];
  },
  u32: (random) => ["u32", () => random.pick([0, 2 ** 32 - 1, random.int(0, 2 ** 32 - 1)])],
  f64: (random) => ["f64", () => (random.chance(0.5) ? random.pick(FLOATS) : random.next() * 1e3)],
  str: (random) => ["str", () => random.pick(TEXTS) + (random.chance(0.5) ? random.int(0, 99) : "")],
  bool: (random) => ["bool", () => random.chance(0.5)],
  date: (random) => ["date", () => new Date(random.int(-1e8, 1e8) * DAY)],
  datetime(random) {
    const most = random.pick([1e3, 2e12, 8.6e15]);
    const text = () => new Date(random.int(-most, most)).toISOString();
    const dtype = random.pick(["datetime", "datetime", "datetime[UTC]", "datetime[Asia/Kathmandu]"] as const);
    return [dtype, () => text().replace("Z", `${random.int(100, 999)}Z`)];
  },
  enum: (random) => [enumOf("b", "", "é"), () => random.pick(["b", "", "é"])],
  struct(random, depth) {
    const [dtypes, value] = record(random, depth + 1);
    return [structOf(dtypes), value];
  },
  list(random, depth) {
    const [item, value] = field(random, depth + 1);
    const longest = random.pick([0, 1, 3, 3]);
    return [listOf(item), () => random.list(random.int(0, longest), value)];
  },
};

function field(random: Random, depth: number): Generated {
  const nested = [KINDS.struct, KINDS.list];
  const flat = Object.values(KINDS).filter((kind) => !nested.includes(kind));
  const kinds = depth < 3 && random.chance(0.35) ? nested : flat;
  const [dtype, value] = random.pick(kinds)(random, depth);
  if (random.chance(0.4)) return [dtype, value];
  const nulls = random.pick([0, 0.3, 0.3, 1]);
  const nullable = typeof dtype === "string" ? (`${dtype}?` as Dtype) : dtype.nullable();
  return [nullable, () => (random.chance(nulls) ? null : value())];
}

function record(random: Random, depth: number): [Record<string, Dtype>, () => unknown] {
  const fields = [
    ...new Map(random.list(random.int(1, 4), () => [random.pick(NAMES), field(random, depth)] as const)),
  ];
  return [
    Object.fromEntries(fields.map(([name, [dtype]]) => [name, dtype])),
    () => Object.fromEntries(fields.map(([name, [, value]]) => [name, value()])),
  ];
}

/** A frame of any dtypes, with nulls and extremes, and its schema. */
export function anyFrame(random: Random, height: number) {
  const [dtypes, row] = record(random, 0);
  const Table = schema(dtypes);
  return { Table, frame: Table.fromRows(random.list(height, row) as never) };
}
