import { col, len, schema, when } from "typeframe";
import { expect, it } from "vitest";
import type { TextColumn } from "../../src/columns/column.js";
import { tableOf } from "../../src/dsl/frame.js";
import { ENGINES, withEngine } from "../support/engines.js";

const Texts = schema({ s: "str?", t: "str" });
const texts = Array.from({ length: 5000 }, (_, row) => `text ${row}`);
const columns = { s: texts.map((text, row) => (row % 3 === 0 ? null : text)), t: texts.toReversed() };
const [START, END] = [2000, 2010];
const alone = Texts.fromColumns({ s: columns.s.slice(START, END), t: columns.t.slice(START, END) });

/** The same rows as a slice of the long frame, whose dictionaries count every look at an entry. */
function watchedSlice() {
  const slice = Texts.fromColumns(columns).slice(START, END - START);
  const watch = { looks: 0 };
  for (const column of tableOf(slice as never).columns.values()) {
    const dictionary = new Proxy((column as TextColumn).dictionary, {
      get: (entries, key) => (watch.looks++, Reflect.get(entries, key)),
    });
    Object.assign(column, { dictionary });
  }
  return { slice, watch };
}

const [s, t] = [col("s"), col("t")];

const WORK: Record<string, (df: typeof alone) => { toRows(): unknown }> = {
  fillNull: (df) => df.select(s.fillNull("x")),
  when: (df) => df.select({ out: when(s.isNull()).then(t).otherwise(s) }),
  "a function of the text": (df) => df.select(s.str.toUpperCase(), t.eq("text 2995")),
  groupBy: (df) => df.groupBy("s", "t").agg(len()),
  aggregates: (df) => df.select(s.nUnique(), t.approxNUnique(), { least: s.min() }),
  windows: (df) => df.select(s.shift(), t.rank()),
  sort: (df) => df.sort("t"),
  join: (df) => df.join(alone, { on: "t" }),
  unpivot: (df) => df.unpivot({ on: ["s", "t"] }),
};

// Otherwise going through a frame in batches would take time in the square of its height.
it.each(Object.entries(WORK))("%s on a slice reads only the slice's share of the dictionary", (_, work) => {
  for (const engine of ENGINES) {
    const { slice, watch } = watchedSlice();
    expect(withEngine(engine, () => work(slice)).toRows()).toEqual(work(alone).toRows());
    expect(watch.looks).toBeLessThan(500);
  }
});
