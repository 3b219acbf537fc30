import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { col, DataError, enumOf, listOf, schema, structOf } from "../../src/index.js";
import type { BadRow, Source } from "../../src/io/index.js";
import { readCsv, readCsvBatches, readJson, readJsonBatches } from "../../src/io/index.js";
import { fromZod } from "../../src/zod/index.js";

const Plain = schema({ id: "i64", qty: "i64", note: "str" });
const Positive = Plain.withRules({ positive: col("qty").gt(0) });
const Unique = Positive.withRules({ uniqueId: col("id").isUnique() });

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

async function* inChunks(text: string, size: number): AsyncGenerator<Uint8Array> {
  const bytes = bytesOf(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.slice(at, at + size);
}

interface Sifted {
  readonly kept: unknown[];
  readonly bad: BadRow[];
}

const READERS = { csv: [readCsv, readCsvBatches], json: [readJson, readJsonBatches] } as const;

async function sift(
  format: keyof typeof READERS,
  source: string | Source,
  given: object = {},
): Promise<Sifted> {
  const [whole, inBatches] = READERS[format];
  const { kept, bad }: Sifted = { kept: [], bad: [] };
  const options = { onWarning() {}, onBadRow: (row: BadRow) => bad.push(row), ...given };
  const input = typeof source === "string" ? bytesOf(source) : source;
  const isBatched = "batchRows" in given && given.batchRows !== undefined;
  for await (const batch of isBatched ? inBatches(input, options) : [await whole(input, options)]) {
    kept.push(...batch.toRows());
  }
  return { kept, bad };
}

const linesOf = ({ bad }: Sifted): number[] => bad.map(({ line }) => line);

describe("rows kept and rows handed over are the rows of the file", () => {
  interface Row {
    readonly id: number;
    readonly qty: number;
    readonly note: string;
  }
  const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;
  const cut = (text: string, seed: number): string => text.slice(0, 1 + ((seed * 7) % (text.length - 1)));

  /** Each format's way to write a good row, and then its ways to spoil one. */
  const WRITERS: Record<keyof typeof READERS, ((row: Row) => string)[]> = {
    csv: [
      ({ id, qty, note }) => `${id},${qty},${quoted(note)}`,
      ({ id, note }) => `${id},${quoted(note)}`,
      ({ id, qty, note }) => `${id},${qty},${quoted(note)},x`,
      ({ id, note }) => `${id},many,${quoted(note)}`,
      ({ note }) => `,1.5,${quoted(note)}`,
      ({ id, note }) => `${id},"1"2,${quoted(note)}`,
    ],
    json: [
      (row) => JSON.stringify(row),
      (row) => cut(JSON.stringify(row), row.id).trimEnd().toWellFormed(),
      (row) => `${JSON.stringify(row)} oops`,
      (row) => JSON.stringify({ ...row, qty: "many" }),
      (row) => JSON.stringify({ ...row, id: undefined }),
      ({ id }) => String(id),
      () => "oops",
    ],
  };

  const note = fc.string({
    unit: fc.constantFrom("a", "é", "😀", ",", '"', "\n", "\r\n", "{"),
    minLength: 1,
  });
  const entry = fc.record({
    row: fc.record({ id: fc.nat(150), qty: fc.nat(9), note }),
    way: fc.oneof(fc.constant(0), fc.nat(6)),
    isAfterBlank: fc.nat(9).map((n) => n === 0),
  });
  const file = fc.record({
    entries: fc.array(entry, { maxLength: 60, size: "max" }),
    ending: fc.constantFrom("\n", "\r\n"),
    isClosed: fc.boolean(),
    chunk: fc.constantFrom(7, 64, 1000),
    batchRows: fc.constantFrom(undefined, 1, 3, 16),
    schema: fc.constantFrom(Plain, Positive, Unique),
  });

  test.each(["csv", "json"] as const)("%s", async (format) => {
    const property = fc.asyncProperty(file, async ({ entries, ending, isClosed, chunk, ...options }) => {
      const writers = WRITERS[format];
      let text = format === "csv" ? "id,qty,note" : "";
      const last = { row: { id: 999, qty: 1, note: "x" }, way: 0, isAfterBlank: false };
      const written = entries.toSpliced(entries.length >> 1, 0, last).map(({ row, way, isAfterBlank }) => {
        text += ending.repeat(+(text !== "") + +isAfterBlank);
        const [line, own] = [text.split("\n").length, writers[way % writers.length](row)];
        text += own;
        return { row: { ...row }, line, text: own, fits: way % writers.length === 0 };
      });
      const fitting = written.filter(({ fits }) => fits);
      const good = fitting.filter(
        ({ row }) =>
          (options.schema === Plain || row.qty > 0) &&
          (options.schema !== Unique || fitting.filter((other) => other.row.id === row.id).length === 1),
      );

      const { kept, bad } = await sift(format, inChunks(isClosed ? text + ending : text, chunk), options);
      expect(kept).toEqual(good.map(({ row }) => row));
      expect(bad.map(({ line, text, problems }) => [line, text, problems.length > 0])).toEqual(
        written.filter((one) => !good.includes(one)).map(({ line, text }) => [line, text, true]),
      );
    });
    await fc.assert(property, { seed: 18, numRuns: 60 });
  });
});

describe("a bad row", () => {
  test("comes once, with all of its problems", async () => {
    const { bad } = await sift("csv", "id,qty,note\n1,0,a\nx,y,b\n1,5,c\n2\n", { schema: Unique });
    expect(bad.map(({ problems }) => problems.map(({ rule, column }) => rule ?? column))).toEqual([
      ["positive", "uniqueId"],
      ["id", "qty"],
      ["uniqueId"],
      [undefined],
    ]);
    expect(bad[1].problems[0]).toMatchObject({ line: 3, value: "x", expected: "i64" });
    expect(bad[3].problems[0].message).toMatch(/^line 5: expected 3 fields, found 1/);
  });

  test("may be at fault within a list, a struct or an enum", async () => {
    const Nested = schema({ tags: listOf(enumOf("a", "b")), at: structOf({ x: "i64" }) });
    const rows = [
      { tags: ["a", "b"], at: { x: 1 } },
      { tags: ["a", "c"], at: { x: 2 } },
      { tags: [], at: { x: null } },
      { tags: ["b"], at: { x: 4 } },
    ];
    for (const text of [JSON.stringify(rows), rows.map((row) => JSON.stringify(row)).join("\n")]) {
      const { kept, bad } = await sift("json", text, { schema: Nested });
      expect(kept).toEqual([rows[0], rows[3]]);
      expect(bad.map((row) => JSON.parse(row.text))).toEqual([rows[1], rows[2]]);
    }
  });

  test("may be one that zod refuses, or that has a key too many", async () => {
    const Strict = fromZod(z.strictObject({ n: z.int().min(1) }));
    const text = '{"n":1}\n{"n":0}\n{"n":2,"x":1}\n{"n":"3"}\n{"n":4,"x":1}\n';
    const found = await sift("json", text, { schema: Strict });
    expect([found.kept, linesOf(found)]).toEqual([[{ n: 1 }], [2, 3, 4, 5]]);
  });

  test.each(["1,1", "1,1,a,b", '1,"1"1,a'])(
    "may be the first of a file with no header: %s",
    async (first) => {
      const found = await sift("csv", `${first}\n2,1,b\n3,1,c\n`, { schema: Plain, header: false });
      expect([found.kept.length, linesOf(found)]).toEqual([2, [1]]);
    },
  );

  test("may be a last line that is cut within quotes", async () => {
    const { kept, bad } = await sift("csv", 'id,qty,note\n1,1,a\n2,1,"b\n', { schema: Plain });
    expect([kept.length, bad[0].text]).toEqual([1, '2,1,"b']);
  });

  test.each([undefined, 1])(
    "with no schema is one that cannot be parsed (batchRows %s)",
    async (batchRows) => {
      const csv = await sift("csv", "a,b\n1,x\n2\n3,y\n4,z\n", { batchRows });
      const json = await sift("json", '{"a":1,"b":"x"}\n\n{"a":2,"c\n{"a":3,"b":"y"}\n{"a":4,"b":"z"}', {
        batchRows,
      });
      for (const found of [csv, json]) {
        expect(found.kept).toEqual([
          { a: 1, b: "x" },
          { a: 3, b: "y" },
          { a: 4, b: "z" },
        ]);
        expect(linesOf(found)).toEqual([3]);
      }
    },
  );

  test("may have a number in another notation, if no kept value is in doubt", async () => {
    const found = await sift("csv", 'x,y\n2.5,a\n"1,5",b\n1.234,c\n', { schema: schema({ x: "f64" }) });
    expect([found.kept, linesOf(found)]).toEqual([[{ x: 2.5 }, { x: 1.234 }], [3]]);
  });
});

test.each([
  ["a missing column", "csv", "id,note\n1,a\n2\n", /no such column/],
  ["a key that no record has", "json", '{"id":1,"note":"a"}\n{"id":2,"note":"b"}', /no record has/],
  ["a quote that takes the rest", "csv", 'id,qty,note\n1,1,"a\n2,1,b\n3,1,c\n', /never closed/],
  ["a quote that takes some lines", "csv", 'id,qty,note\n1,1,"a\n2,1,b\n3,1,"c"\n', /closing quote/],
  ["a broken array", "json", '[{"id":1,"qty":1,"note":"a"},\n{"id":}]', /not valid JSON/],
  ["a broken record of several lines", "json", '{\n  "id": 1,\n  "qty": x\n}\n', /not valid JSON/],
  ["a file of another kind", "json", "id,qty,note\n1,1,a\n", /one object a line/],
] as const)("%s stays an error, and no row is handed over", async (_, format, text, message) => {
  const onBadRow = (): never => expect.unreachable();
  const read = sift(format, text, { schema: Plain, onBadRow });
  await expect(read).rejects.toThrow(DataError);
  await expect(read).rejects.toThrow(message);
});

test("dates in two orders stay an error where a kept one could be either", async () => {
  const [text, Days] = ["day\n13/01/2026\n01/25/2026\n01/02/2026\n", schema({ day: "date" })];
  await expect(sift("csv", text, { schema: Days })).rejects.toThrow(/dateOrder.*"01\/02\/2026" on line 4/);
  expect(linesOf(await sift("csv", text, { schema: Days, dateOrder: "mdy" }))).toEqual([2]);
});

describe("the callback", () => {
  const TEXT = "id,qty,note\n1,x,a\n2,1,b\n3,x,c\n4,1,d\n";

  test("is awaited, before the batch that lacks its row", async () => {
    const events: string[] = [];
    async function onBadRow({ line }: BadRow): Promise<void> {
      await new Promise((resolve) => setTimeout(resolve));
      events.push(`line ${line}`);
    }
    for await (const batch of readCsvBatches(bytesOf(TEXT), { schema: Plain, batchRows: 2, onBadRow })) {
      events.push(`id ${batch.item(0, "id")}`);
    }
    expect(events).toEqual(["line 2", "id 2", "line 4", "id 4"]);
  });

  test("ends the read with its own error", async () => {
    const error = new Error("too many");
    const onBadRow = (): Promise<never> => Promise.reject(error);
    await expect(sift("csv", TEXT, { schema: Plain, onBadRow })).rejects.toBe(error);
  });

  test("can abort the read", async () => {
    const [controller, lines] = [new AbortController(), [] as number[]];
    const onBadRow = ({ line }: BadRow): void => controller.abort(lines.push(line));
    await expect(sift("csv", TEXT, { schema: Plain, onBadRow, signal: controller.signal })).rejects.toBe(1);
    expect(lines).toEqual([2]);
  });
});
