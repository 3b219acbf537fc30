import { col, schema } from "typeframe";
import { readCsv } from "typeframe/io";
import { describe, expect, it } from "vitest";
import type { TextColumn } from "../../src/columns/column.js";
import { tableOf } from "../../src/dsl/frame.js";

const Texts = schema({ s: "str" });
const DISTINCT = 2 ** 18 + 1000;

const LOADERS = {
  fromColumns: async (s: string[]) => Texts.fromColumns({ s }),
  readCsv: (s: string[]) => readCsv(new TextEncoder().encode(`s\n${s.join("\n")}\n`), { schema: Texts }),
};

describe.each(Object.entries(LOADERS))("a very large dictionary from %s", (_, load) => {
  it.each([
    ["goes on sharing codes if one text in eight is a repeat", 7, true],
    ["stops if one in a hundred is", 99, false],
  ])("%s", async (_, newInARow, shares) => {
    const texts = Array.from({ length: DISTINCT }, (_, key) => key.toString(36)).flatMap((text, key) =>
      key % newInARow === 0 ? [text, text] : text,
    );
    const df = await load(texts);
    const { distinct, dictionary } = tableOf(df as never).columns.get("s") as TextColumn;
    expect([distinct, dictionary.length === DISTINCT]).toEqual([shares, shares]);
    expect(df.select(col("s").nUnique()).toRows()).toEqual([{ s: DISTINCT }]);
    expect(df.toColumns().s.join() === texts.join()).toBe(true);
  });
});
