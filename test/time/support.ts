import { Temporal } from "temporal-polyfill";
import { compile, schema } from "typeframe";
import { expect } from "vitest";
import { compiled } from "../aot/support.js";
import { Random } from "../support/awkward.js";
import { ENGINES, withEngine } from "../support/engines.js";

/** An expression, and what an oracle makes of one input. */
export type Cases<Input> = Record<string, readonly [expr: unknown, expected: (input: Input) => unknown]>;

/** A time or a duration with every digit, which a `Date` or a number would not keep. */
export const exact = (time) => time.dt.epoch().cast("str");
export const microsOf = ({ epochNanoseconds }): string => String(epochNanoseconds / 1000n);

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));

/** Expects the oracle's answers on both engines, for a column `t` of these inputs and a null. */
export function expectOnFrames<Input>(
  dtype: string,
  inputs: readonly Input[],
  cases: Cases<Input>,
  write = String,
) {
  const rows = [...inputs.map((input) => ({ t: write(input) })), { t: null }];
  const Table = schema({ t: `${dtype}?` as "datetime?" });
  const expected = mapValues(cases, ([, oracle]) => [...inputs.map((input) => oracle(input)), null]);
  const expectAll = (way: string, columns) => {
    for (const name of Object.keys(cases)) {
      const row = expected[name].findIndex((value, i) => !Object.is(value, columns[name][i]));
      if (row !== -1)
        expect(columns[name][row], `${name} of ${rows[row].t}, ${way}`).toBe(expected[name][row]);
    }
  };
  const exprs = mapValues(cases, ([expr]) => expr);
  for (const engine of ENGINES) {
    withEngine(engine, () => {
      expectAll(engine, Table.fromRows(rows).select(exprs).toColumns());
      expect(Table.fromRows([]).select(exprs).height).toBe(0);
    });
  }
  return { Table, rows, exprs, expectAll };
}

/** The same, and then in row functions and in a generated module. */
export function expectEverywhere<Input>(
  dtype: string,
  inputs: readonly Input[],
  cases: Cases<Input>,
  write = String,
) {
  const { Table, rows, exprs, expectAll } = expectOnFrames(dtype, inputs, cases, write);
  const functions = mapValues(exprs, (expr) => compile(Table, expr));
  const { query, ...generated } = compiled({ ...functions, query: Table.query().select(exprs) });
  expectAll(
    "row function",
    mapValues(functions, (fn) => rows.map((row) => fn(row))),
  );
  expectAll(
    "generated row function",
    mapValues(generated, (fn) => rows.map((row) => fn(row))),
  );
  expectAll("generated query", query.run(Table.fromRows(rows)).toColumns());
}

const MINUTE = 60_000_000n;

/** Seeded instants, to the microsecond, from the start of one year up to that of another. */
export function instantsBetween(from: number, to: number, count: number, seed: number): Temporal.Instant[] {
  const random = new Random(seed);
  const start = new Date(0).setUTCFullYear(from, 0, 1);
  const minutes = (new Date(0).setUTCFullYear(to, 0, 1) - start) / 60_000;
  return Array.from({ length: count }, () => {
    const micros =
      BigInt(start) * 1000n + BigInt(random.below(minutes)) * MINUTE + BigInt(random.below(60e6));
    return Temporal.Instant.fromEpochNanoseconds(micros * 1000n);
  });
}

/** Instants about a zone's next change of clocks, and a day and a month before it. */
export function instantsAroundChange(zone: string, after: string): Temporal.Instant[] {
  const change = Temporal.PlainDate.from(after).toZonedDateTime(zone).getTimeZoneTransition("next")!;
  const minutes = [-1470, -1440, -1420, -70, -20, 0, 20, 50, 70, 700, 1420, 1450];
  return [
    change.subtract({ microseconds: 1 }),
    change.subtract({ months: 1, minutes: 20 }),
    ...minutes.map((count) => change.add({ minutes: count })),
  ].map((time) => time.toInstant());
}
