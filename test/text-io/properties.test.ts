import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { DataError, LimitError, schema } from "typeframe";
import { readCsv, readCsvBatches, readJson } from "typeframe/io";
import { expect, test } from "vitest";
import { bytesOf, collect, csv, dribble, json, lines } from "./helpers.js";

const SEEDED = { seed: 11, numRuns: Number(process.env.RUNS ?? 300) };
const chunkSizes = fc.integer({ min: 1, max: 9 });
const quiet = { onWarning() {} };

test("fields are those that csv-parse finds, wherever the chunks are cut", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab é😀,;\t"\r\n\x01'), maxLength: 40 });
  const quoted = text.map((field) => `"${field.replaceAll('"', '""')}"`);
  const field = fc.oneof(
    quoted,
    text.map((bare) => `x${bare.replace(/[,\r\n]/g, "")}`),
  );
  const rows = fc.array(fc.tuple(field, field, field), { maxLength: 6 });
  const options = { schema: schema({ a: "str", b: "str", c: "str" }), delimiter: ",", ...quiet };
  const property = fc.asyncProperty(
    rows,
    fc.constantFrom("\n", "\r\n", "\r"),
    chunkSizes,
    async (cells, end, size) => {
      const content = ["a,b,c", ...cells.map((row) => row.join(","))].join(end);
      const expected = parse(content, { columns: true, relax_quotes: true, record_delimiter: end });
      expect((await readCsv(dribble(content, size), options)).toRows()).toEqual(expected);
    },
  );
  await fc.assert(property, SEEDED);
});

test("decimals are the floats that JavaScript reads", async () => {
  const digits = (minLength: number, maxLength: number) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength, size: "max" });
  const written = fc
    .tuple(fc.constantFrom("", "-"), fc.bigInt(0n, 10n ** 17n), fc.nat(17), digits(1, 24))
    .map(([sign, whole, length, fraction]) => `${sign}${String(whole).slice(0, length + 1)}.${fraction}`);
  // The exact middles of two floats, and their neighbours, are where a shortcut would round wrongly.
  const middles = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.constantFrom("5", "50", "499", "501"))
    .map((parts) => parts.join("."));
  const printed = fc.double({ min: 1e-5, max: 1e15, noNaN: true }).map(String);
  const cells = fc.sample(fc.oneof(written, middles, printed), { ...SEEDED, numRuns: SEEDED.numRuns * 50 });
  expect((await csv(`x\n${cells.join("\n")}`, { schema: schema({ x: "f64" }) })).values("x")).toEqual(
    cells.map(Number),
  );
});

test("numbers and dates are those that Intl writes for a locale", async () => {
  const numbers = fc.sample(
    fc.integer().map((cents) => cents / 100),
    SEEDED,
  );
  const dates = fc.sample(
    fc.integer({ min: -40_000, max: 40_000 }).map((days) => new Date(days * 86_400_000)),
    SEEDED,
  );
  for (const locale of ["en-US", "en-GB", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE", "ja-JP"]) {
    const [number, date] = [
      new Intl.NumberFormat(locale),
      new Intl.DateTimeFormat(locale, { timeZone: "UTC" }),
    ];
    const { values } = await csv(
      `x;d\n${lines(numbers.length, (row) => `${number.format(numbers[row])};${date.format(dates[row])}`)}`,
    );
    expect([values("x"), values("d")], locale).toEqual([numbers, dates]);
  }
});

test("batches from a file are the whole frame, whatever its cells", async () => {
  const families = [
    ["1", "1,234", "1.234", "0,5", "2.5", "007", "9007199254740993"],
    ["03/04/2026", "14/03/2026", "03/14/2026", "2026-01-01 10:00"],
  ];
  const cells = fc
    .constantFrom(...families)
    .chain((family) => fc.array(fc.constantFrom(...family, "", "NA"), { minLength: 1, maxLength: 5 }));
  const property = fc.asyncProperty(cells, fc.integer({ min: 1, max: 3 }), async (column, batchRows) => {
    const content = `x;n\n${lines(column.length, (row) => `${column[row]};1`)}`;
    const { frame } = await csv(content);
    const batches = await collect(readCsvBatches(bytesOf(content), { batchRows, ...quiet }));
    expect(batches.flatMap((batch) => batch.toRows({ int64: "bigint" }))).toEqual(
      frame.toRows({ int64: "bigint" }),
    );
    for (const { dtypes } of batches) expect(dtypes).toEqual(frame.dtypes);
  });
  await fc.assert(property, SEEDED);
});

test("any JSON value is kept as text, wherever the chunks are cut", async () => {
  const property = fc.asyncProperty(
    fc.array(fc.jsonValue({ stringUnit: "binary", maxDepth: 2 }), { maxLength: 3 }),
    fc.nat(2),
    chunkSizes,
    async (values, indent, size) => {
      const content = JSON.stringify(
        values.map((x) => ({ x })),
        null,
        indent,
      );
      const frame = await readJson(dribble(content, size), { schema: schema({ x: "str?" }), ...quiet });
      const texts = values.map((x) => (x === null || typeof x === "string" ? x : JSON.stringify(x)));
      expect(frame.toRows().map(({ x }) => x)).toEqual(texts);
    },
  );
  await fc.assert(property, SEEDED);
});

/** `sample` with a few bytes replaced, added or removed, and perhaps cut short. */
function mutations(sample: string, bytes: fc.Arbitrary<number>): fc.Arbitrary<Uint8Array> {
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(2), fc.array(bytes, { maxLength: 1 })), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.tuple(edits, fc.nat(sample.length * 5)).map(([changes, length]) => {
    const mutant = [...bytesOf(sample)];
    for (const [at, removed, added] of changes) mutant.splice(at, removed, ...added);
    return Uint8Array.from(mutant.slice(0, sample.length * 5 - length));
  });
}

/** The rows, or the message of an error that is ours. Any other error fails the test. */
async function outcome(reading: ReturnType<typeof readCsv>): Promise<unknown> {
  try {
    return (await reading).toRows({ int64: "bigint" });
  } catch (error) {
    if (error instanceof DataError || error instanceof LimitError) return error.name;
    throw error;
  }
}

const someOf = (characters: string) => fc.constantFrom(...bytesOf(characters));

test("damaged CSV gives rows or our own error, and the same from a stream", async () => {
  const sample = 'id,name,x,day\r\n1,"Zoë, ""Z""",1.5,2026-03-14\r\n2,"a\nb",,14/03/2026\r\n';
  const mutants = mutations(sample, fc.oneof(fc.nat(255), someOf(',;"\r\n\t 0.')));
  const property = fc.asyncProperty(mutants, chunkSizes, async (bytes, size) => {
    expect(await outcome(readCsv(dribble(bytes, size), quiet))).toEqual(await outcome(readCsv(bytes, quiet)));
  });
  await fc.assert(property, SEEDED);
});

test("damaged JSON is refused exactly when JSON.parse refuses it", async () => {
  const sample =
    '[{"id": -10.5e+3, "name": "a\\"\\u00e9", "p": {"q": [1, {}, null]}},\n{"id": 0, "ok": true}]';
  const isRecords = (text: string): boolean => {
    try {
      return (JSON.parse(text) as unknown[]).every((record) => record?.constructor === Object);
    } catch {
      return false;
    }
  };
  const property = fc.asyncProperty(
    mutations(sample, someOf('{}[]":,\\u0-+.e \n')),
    chunkSizes,
    async (bytes, size) => {
      fc.pre(bytes[0] === 0x5b);
      const whole = await outcome(json(bytes).then(({ frame }) => frame));
      expect(Array.isArray(whole)).toBe(isRecords(new TextDecoder().decode(bytes)));
      expect(await outcome(readJson(dribble(bytes, size), quiet))).toEqual(whole);
    },
  );
  await fc.assert(property, SEEDED);
});
