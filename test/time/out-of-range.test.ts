import { col, compile, schema } from "typeframe";
import { expect, it } from "vitest";
import { compiled } from "../aot/support.js";
import { ENGINES, withEngine } from "../support/engines.js";

const t = col("t");
/** The first and last days that ECMAScript gives a `Date`. */
const [FIRST, LAST] = ["-271821-04-20", "+275760-09-13"];

it.each([
  ["offsetBy", "date", "2026-01-31", t.dt.offsetBy("300000y")],
  ["offsetBy", "datetime", "2026-01-31", t.dt.offsetBy("300000y")],
  ["offsetBy", "datetime[UTC]", "2026-01-31", t.dt.offsetBy("300000y")],
  ["truncate", "date", FIRST, t.dt.truncate("1y")],
  ["round", "datetime", LAST, t.dt.round("1y")],
  ["monthStart", "date", FIRST, t.dt.monthStart()],
  ["monthEnd", "datetime", LAST, t.dt.monthEnd()],
  ["date", "datetime", FIRST, t.dt.convertTimeZone("America/Lima").dt.date()],
  ["a cast", "date", FIRST, t.cast("datetime[Asia/Tokyo]")],
])(
  "%s of a %s that leaves the range shows the time, and not the number that holds it",
  (_, dtype, day, time) => {
    const Table = schema({ t: dtype as "date" });
    const row = { t: new Date(`${day}T00:00Z`) };
    const shown = `"${day}`;
    for (const engine of ENGINES)
      withEngine(engine, () => expect(() => Table.fromRows([row]).select(time)).toThrow(shown));
    const fn = compile(Table, time);
    expect(() => fn(row)).toThrow(shown);
    expect(() => compiled({ fn }).fn(row)).toThrow(shown);
  },
);
