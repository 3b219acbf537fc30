import { col, schema, when } from "typeframe";
import { describe, expect, it } from "vitest";
import { tableOf } from "../../src/dsl/frame.js";
import { isWorthShifting } from "../../src/kernels/local-times.js";
import { tuning } from "../../src/runtime/tuning.js";
import { ENGINES, withEngine } from "../support/engines.js";

const HEIGHT = tuning.fewestRowsInLocalTime;

// Each stretch holds a change of the clocks: by an hour each way, at midnight, by half an hour, and by a whole day.
const STRETCHES = [
  ["America/New_York", "2021-03-08"],
  ["America/New_York", "2021-11-01"],
  ["America/Sao_Paulo", "2018-10-30"],
  ["America/Havana", "2019-10-29"],
  ["Australia/Lord_Howe", "2020-03-30"],
  ["Pacific/Apia", "2011-12-24"],
];

describe.each(STRETCHES)("a long column in %s from %s", (zone, start) => {
  const at = Array.from({ length: HEIGHT }, (_, row) =>
    row % 50 === 7 ? null : new Date(Date.parse(start) + row * 300_000 - (row % 2)),
  );
  const df = schema({ at: "datetime?" }).fromColumns({ at });
  const local = col("at").dt.convertTimeZone(zone);
  const outputs = {
    date: local.dt.date(),
    both: when(local.dt.hour().gt(1)).then(local.dt.day()).otherwise(local.dt.minute()),
    ...Object.fromEntries(
      ["700ms", "45m", "1h", "1d", "1w", "1mo"].map((every) => [every, local.dt.truncate(every).dt.epoch()]),
    ),
  };

  it.each(ENGINES)("gives through its local times what its two halves give row by row (%s)", (engine) => {
    expect(isWorthShifting(tableOf(df).columns.get("at"))).toBe(true);
    const halves = df
      .head(HEIGHT / 2)
      .select(outputs)
      .concat(df.tail(HEIGHT / 2).select(outputs));
    expect(withEngine(engine, () => df.select(outputs)).equals(halves)).toBe(true);
  });
});
