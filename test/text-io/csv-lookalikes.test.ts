// Values that pass for numbers, and the spellings of bools and times that need a schema or an option.
import { schema } from "typeframe";
import { readCsvBatches, toCsv } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { bytesOf, collect, csv, dataErrorOf, json, lines } from "./helpers.js";

const column = (name: string, cells: readonly string[], delimiter = ","): string =>
  `${name}${delimiter}n\n${lines(cells.length, (row) => `"${cells[row]}"${delimiter}${row}`)}`;
const late = (usual: string, ...last: string[]): string[] => [...Array(30_000).fill(usual), ...last];

describe("1.000 beside decimal commas", () => {
  const TEXT = 'sku,menge,preis\nA,1.000,"3,50"\nB,12.000,"4,25"\n';
  const ambiguous = { column: "menge", message: expect.stringMatching(/"1.000" is ambiguous.*decimal/) };

  test.each([
    [TEXT, { menge: "i64", preis: "f64" }],
    [TEXT, { menge: "u32" }],
    [TEXT, { menge: "f64", preis: "str" }],
    ["menge\tpreis\n1.000\t3,5\n12.000\t4\n", { menge: "i64", preis: "f64" }],
    ["menge|preis\n1.000|3,50\n12.000|4,25\n", { menge: "i64" }],
  ] as const)("is ambiguous, whether or not their column is read: %#", async (text, dtypes) => {
    expect(await dataErrorOf(csv(text, { schema: schema(dtypes) }))).toMatchObject(ambiguous);
    expect((await csv(text, { schema: schema(dtypes), decimal: "," })).values("menge")).toEqual([
      1000, 12_000,
    ]);
  });

  test("stays text without a schema", async () => {
    const { values, warnings } = await csv(TEXT);
    expect([values("menge"), warnings]).toEqual([["1.000", "12.000"], [ambiguous.message]]);
  });

  test("is ambiguous though they come batches later", async () => {
    const text = `menge,preis\n${"1.000,3\n".repeat(300)}2,"3,5"\n`;
    const options = { schema: schema({ menge: "f64", preis: "f64" }), batchRows: 50 };
    expect(await dataErrorOf(collect(readCsvBatches(bytesOf(text), options)))).toMatchObject({
      ...ambiguous,
      total: 1,
    });
  });

  test("gives a warning as an integer where nothing shows a decimal mark", async () => {
    const options = { schema: schema({ x: "i64", y: "f64" }) };
    expect((await csv("x,y\n12.000,1\n500,2\n", options)).warnings).toEqual([
      expect.stringMatching(/read as 12;.*decimal/),
    ]);
    expect((await csv("x,y\n12.000,0.5\n", options)).warnings).toEqual([]);
    expect((await csv("x,y\n12.000,1\n", { ...options, decimal: "." })).warnings).toEqual([]);
  });
});

describe("a column that is inferred to be numbers", () => {
  test.each<[string, string[], string, RegExp]>([
    ["x", ["1,2", "3,10", "7"], ",", /"1,2" on line 2 .*a list/],
    ["x", ["1,2", "3,4"], ",", /a list/],
    ["x", ["1,2", "3,10", "7"], ";", /a list/],
    ["tagIds", ["1,2", "3,4"], "\t", /a list/],
    ["user_ids", ["101,102", "101,102,103"], ",", /a list/],
    ["x", late("7", "12,15"), ",", /line 30002 .*a list/],
    ["x", ["1E3", "41E02", "310245"], ",", /"1E3" on line 2 .*a code/],
    ["x", late("310245", "12e4"), ";", /line 30002 .*a code/],
    ["x", ["4.00638E+12", "5012345678900"], ",", /digits were lost/],
    ["x", ["4,00638E+12", "5,01235E+12"], ";", /digits were lost/],
    ["app_version", ["1.1", "1.9", "1.10"], ",", /1.10 is the same as 1.1/],
    ["Order date", ["46095", "46024"], ",", /day number/],
    ["created_at", ["46095.39583", "46106"], ",", /day number/],
    ["Geburtsdatum", ["25569", "31048"], ";", /day number/],
  ])("warns if it may be something else: %s %#", async (name, cells, delimiter, warning) => {
    const text = column(name, cells, delimiter);
    expect((await csv(text)).warnings).toEqual([
      expect.stringMatching(new RegExp(`${warning.source}.*dtypes`)),
    ]);
    const warnings: string[] = [];
    await collect(readCsvBatches(bytesOf(text), { onWarning: ({ message }) => warnings.push(message) }));
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    const asText = await csv(text, { dtypes: { [name]: "str" } });
    expect([asText.values(name), asText.warnings]).toEqual([cells, []]);
    expect((await csv(text, { dtypes: { [name]: "f64" } })).warnings).toEqual([]);
  });

  test.each<[string, string[], string]>([
    ["x", ["3,50", "4,25"], ","],
    ["x", ["1,5", "0,25", "7"], ","],
    ["x", ["9,5", "3,25", "7"], ";"],
    ["x", ["1,234,567", "12"], ","],
    ["x", ["1e3", "2.5"], ","],
    ["x", ["1e-7", "1e+21", "3"], ","],
    ["x", ["6.02214E+23", "1.5E+12", "0.5"], ","],
    ["salary", ["46095", "52000"], ","],
    ["day", ["1", "31"], ","],
    ["date", ["20260314"], ","],
    ["time", ["46095", "120"], ","],
  ])("does not warn of plain ones: %s %j", async (name, cells, delimiter) => {
    expect((await csv(column(name, cells, delimiter))).warnings).toEqual([]);
  });

  test("but has one stray text early on, points it out", async () => {
    const { warnings } = await csv(column("x", [...Array(14).fill("10"), "oops", "10"]));
    expect(warnings).toEqual([expect.stringMatching(/"oops" on line 16.*nullValues/)]);
  });
});

describe("an integer that a spreadsheet has shortened", () => {
  const options = { schema: schema({ ean: "i64" }) };

  test.each([
    [["4.00638E+12", "5012345678900", "4.1E+12"], 2],
    [["5012345678900", "4,00638E+12"], 3],
    [["4E+12"], 2],
    [["4.00638e+12"], 2],
    [late("5012345678900", "1.23457E+17"), 30_002],
  ])("gives one warning under a schema: %#", async (cells, line) => {
    const warning = new RegExp(`on line ${line} .*digits were lost before`);
    expect((await csv(column("ean", cells), options)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test("is not seen in a round number, or one with all its digits", async () => {
    const { values, warnings } = await csv(
      column("ean", ["1e+05", "1.5e+07", "4.006381333931E+12"]),
      options,
    );
    expect([values("ean"), warnings]).toEqual([[100_000, 15_000_000, 4_006_381_333_931], []]);
  });
});

describe("bools", () => {
  const options = { schema: schema({ ok: "bool?" }) };

  test.each(["t/f", "T/F", "1/0", "yes/no", "Yes/NO", "y/n", "Y/N", "TRUE/False", " yes / 0 "])(
    "may be %s under a schema",
    async (pair) => {
      expect((await csv(column("ok", [...pair.split("/"), "NA"]), options)).values("ok")).toEqual([
        true,
        false,
        null,
      ]);
    },
  );

  test.each(["2", "-1", "01", "tr", "on", "nope"])("may not be %s", async (cell) => {
    expect(await dataErrorOf(csv(column("ok", [cell]), options))).toMatchObject({ value: cell });
  });

  test("are inferred only from true and false", async () => {
    expect((await csv("a,b,c,d\nt,yes,1,true\nf,no,0,y\n")).dtypes).toEqual({
      a: "str",
      b: "str",
      c: "i64",
      d: "str",
    });
  });
});

describe.each([
  ["CSV", (time: string, options: object) => csv(`at\n"${time}"\n`, options)],
  ["JSON", (time: string, options: object) => json(`{"at":"${time}"}\n`, options)],
])("a time finer than microseconds in %s", (_, read) => {
  const typed = { schema: schema({ at: "datetime" }) };

  test.each([
    ["2025-05-14T22:00:25.935632809Z", "2025-05-14T22:00:25.935632Z"],
    ["2025-05-14 22:00:25.9999999", "2025-05-14T22:00:25.999999Z"],
    ["2025-05-14T22:00:25.123456789012+02:00", "2025-05-14T20:00:25.123456Z"],
    ["1969-12-31T23:59:59.999999999Z", "1969-12-31T23:59:59.999999Z"],
    ["2500-01-01T00:00:00.000001999Z", "2500-01-01T00:00:00.000001Z"],
  ])("is an error that names the option, which truncates %s", async (time, truncated) => {
    expect((await dataErrorOf(read(time, typed))).message).toContain('subMicroseconds: "truncate"');
    for (const options of [typed, {}]) {
      const { frame, dtypes } = await read(time, { ...options, subMicroseconds: "truncate" });
      expect([dtypes.at, toCsv(frame)]).toEqual(["datetime", `at\n${truncated}\n`]);
    }
  });

  test("needs no option if the finer digits are zeros", async () => {
    expect(toCsv((await read("2025-05-14T22:00:25.935632000Z", typed)).frame)).toContain(".935632Z");
  });
});

test("a time finer than microseconds stays text without a schema, with a warning", async () => {
  const { dtypes, warnings } = await csv(
    column("at", ["2025-05-14T22:00:25Z", "2025-05-14T22:00:25.935632809Z"]),
  );
  expect([dtypes.at, warnings]).toEqual([
    "str",
    [expect.stringMatching(/line 3.*subMicroseconds: "truncate"/)],
  ]);
});

test.each([
  ["$-500.5", "$2.50"],
  ["3,50 €", "NA"],
  ["12%", "7.5%"],
])("%s stays text, with a warning", async (...cells) => {
  const { values, warnings } = await csv(column("x", cells));
  expect([values("x"), warnings]).toEqual([cells, [expect.stringMatching(/line 2 .*unit.*dtypes/)]]);
});

test("a second row of names is pointed out", async () => {
  const { warnings } = await csv("Details,Values\nitem,amount\na,1\nb,2\n");
  expect(warnings).toEqual([expect.stringMatching(/"amount" on line 2.*skipRows/)]);
});

test("decimal commas as toCsv writes them between semicolons give no warning", async () => {
  const frame = schema({ x: "f64", n: "i64" }).fromRows([1.5, 1.234, 7].map((x) => ({ x, n: 1 })));
  const { values, warnings } = await csv(toCsv(frame, { delimiter: ";", decimal: "," }));
  expect([values("x"), warnings]).toEqual([[1.5, 1.234, 7], []]);
});
