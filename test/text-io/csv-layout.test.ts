import { schema, SchemaError } from "typeframe";
import { type CsvGuess, readCsv } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { bytesOf, type Content, csv, dataErrorOf, day, dribble } from "./helpers.js";

const Orders = schema({ id: "i64", name: "str", price: "f64?", day: "date" });
const ROWS = [
  { id: 1, name: "Zoë €", price: 1234.5, day: day("2026-03-14") },
  { id: 2, name: "Bob", price: null, day: day("2026-01-02") },
];
const CLEAN = "id,name,price,day\n1,Zoë €,1234.5,2026-03-14\n2,Bob,,2026-01-02\n";
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");

const SAVED: Record<string, Content> = {
  "a byte-order mark": `\ufeff${CLEAN}`,
  "UTF-16 LE": utf16(`\ufeff${CLEAN}`),
  "UTF-16 BE": utf16(`\ufeff${CLEAN}`).swap16(),
  "UTF-16 with no mark": utf16(CLEAN),
  "Windows-1252": latin1(CLEAN.replace("€", "\x80")),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "no last line end": CLEAN.trimEnd(),
  tabs: CLEAN.replaceAll(",", "\t"),
  bars: CLEAN.replaceAll(",", "|"),
  "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replace("1234.5", "1.234,5"),
  "a sep= line": `sep=:\r\n${CLEAN.replaceAll(",", ":")}`,
  "blank rows": `\n${CLEAN.replace("\n2", "\n\n  \n2")}\n\n`,
  "rows of separators": `${CLEAN.replace("\n2", "\n,,,\n2")},,,\n,\n`,
  "a trailing separator": CLEAN.replaceAll("\n", ",\n"),
  "a space after each separator": CLEAN.replace("Bob", '"Bob"').replaceAll(",", ", "),
  "quotes around everything": CLEAN.replace(/[^,\n]+|(?<=,)(?=,)/g, '"$&"'),
  "a title": `Orders\n${CLEAN}`,
  "a title with a comma, and a gap": `Orders, March\n\n${CLEAN}`,
  "a title padded by a spreadsheet": `Orders,,,\n,,,\n${CLEAN}`,
  "export details": `Exported,2026-04-01\nBy,Ann\n${CLEAN}`,
  "a title over semicolons": `Orders, March\n\n${CLEAN.replaceAll(",", ";").replace(".", ",")}`,
};

describe.each(Object.entries(SAVED))("a file with %s", (_, content) => {
  test("gives the clean frame, with a schema and without", async () => {
    for (const options of [{ schema: Orders }, {}]) {
      const { rows, dtypes } = await csv(content, options);
      expect([dtypes, rows()]).toEqual([Orders.dtypes, ROWS]);
    }
  });

  test("gives it from a stream of single bytes", async () => {
    expect((await readCsv(dribble(content, 1), { schema: Orders, onWarning() {} })).toRows()).toEqual(ROWS);
  });

  test("gives it again when its guesses are passed back", async () => {
    let guess: CsvGuess | undefined;
    await csv(content, { onGuess: (made) => (guess = made) });
    const { rows, warnings } = await csv(content, { ...guess });
    expect([rows(), warnings]).toEqual([ROWS, []]);
  });
});

describe("headers", () => {
  test("match a schema in any order, case and spacing, and others are left out", async () => {
    const text = "DAY,extra, Name ,Price,ID\n2026-03-14,x,Zoë €,1234.5,1\n2026-01-02,y,Bob,,2\n";
    const { frame, rows } = await csv(text, { schema: Orders });
    expect([frame.columns, rows()]).toEqual([["id", "name", "price", "day"], ROWS]);
    const error = await dataErrorOf(csv(text, { schema: Orders, extraColumns: "error" }));
    expect(error).toMatchObject({ column: "extra", line: 1, total: 1 });
  });

  test("match exactly before they match loosely", async () => {
    expect((await csv("A,a\n1,2\n", { schema: schema({ a: "i64" }) })).rows()).toEqual([{ a: 2 }]);
  });

  test("that lack a column suggest the nearest, once", async () => {
    const error = await dataErrorOf(csv(CLEAN.replace("name", "nom"), { schema: Orders }));
    expect(error).toMatchObject({ column: "name", total: 1, message: expect.stringContaining("'nom'") });
  });

  test("may lack a nullable column if that is allowed", async () => {
    const options = { schema: schema({ a: "i64", b: "date?" }), missingColumns: "null" } as const;
    expect((await csv("a\n1\n", options)).rows()).toEqual([{ a: 1, b: null }]);
  });

  test("may be absent, unnamed or odd", async () => {
    expect((await csv("1,x\n", { header: false })).rows()).toEqual([{ column_1: 1, column_2: "x" }]);
    expect((await csv("1,x\n", { header: false, schema: schema({ n: "f64" }) })).rows()).toEqual([{ n: 1 }]);
    expect((await csv(',__proto__,2,1,"a\nb"\n0,1,2,3,4\n')).frame.columns).toEqual([
      "column_1",
      "__proto__",
      "2",
      "1",
      "a\nb",
    ]);
  });

  test("are chosen by the columns option", async () => {
    expect((await csv(CLEAN, { columns: ["day", "id"] })).frame.columns).toEqual(["day", "id"]);
  });
});

describe("guesses that nothing confirms give a warning", () => {
  test.each([
    [SAVED["a title"], /line 2 is read as the header.*"Orders".*skipRows/],
    [SAVED["Windows-1252"], /line 2 is not UTF-8.*encoding/],
    [SAVED["rows of separators"], /line 3 has no values.*emptyRows/],
    ["1,2\n3,4\n", /looks like data.*header/],
    ["item,n\na,1\nTotal,1\n", /line 3, looks like a row of totals/],
  ])("%#", async (content, warning) => {
    expect((await csv(content)).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe("delimiters within text do not mislead", () => {
  test.each([
    ["id,tags\n1,a;b\n2,c;d\n", ["id", "tags"]],
    ["note\na;b\nc\nd|e\n", ["note"]],
    ["price\n1,5\n2\n", ["price"]],
    ["Report\n\na,b\n", ["a", "b"]],
    ["Price, EUR;Count\n1,5;2\n2,5;3\n", ["Price, EUR", "Count"]],
    ['"a;b",c\n"1;2",3\n', ["a;b", "c"]],
  ])("%j", async (text, columns) => expect((await csv(text)).frame.columns).toEqual(columns));
});

describe("quotes", () => {
  test("hold delimiters, line breaks, quotes and the empty string", async () => {
    const { values } = await csv('a,n\n"x,\r\ny",1\n"say ""hi""",2\n"",3\n,4\n5" nail,5\n x ,6\n');
    expect(values("a")).toEqual(["x,\r\ny", 'say "hi"', "", null, '5" nail', " x "]);
  });

  test("can be turned off", async () => {
    expect((await csv('a\tb\n"x\t1\n', { quote: false })).values("a")).toEqual(['"x']);
  });
});

describe("a row of only delimiters", () => {
  const text = "a,b\nx,y\n,\n";
  test("is kept where the schema expects one, or on request", async () => {
    expect((await csv(text, { schema: schema({ a: "str?", b: "str?" }) })).frame.height).toBe(2);
    expect((await csv(text, { schema: schema({ a: "str?" }) })).frame.height).toBe(1);
    expect((await csv(text, { emptyRows: "keep" })).frame.height).toBe(2);
  });
});

describe("a broken file is reported with its line", () => {
  test.each([
    ['a,b\n"x\ny",2\n3\n', 4, /expected 2 fields, found 1: "3"/],
    ["a,b\n1,2,3\n4,5,6\n7,8,9\n", 2, /expected 2 fields, found 3/],
    ["a,b\nx,y,z\nu,v,w\n", 2, /expected 2 fields, found 3/],
    ["```csv\na,b\n1,2\n3,4\n```\n", 2, /found 2: line 1 has only the column "```csv";.* set skipRows/],
    ["name\nAnn\nLee, Bob\n", 3, /found 2: line 1 has only the column "name";.* set another delimiter/],
    ["a,b\r\n1,2\r\n3,4,\r\n", 3, /found 3/],
    [`a,b,\n${"1,2,\n".repeat(200)}3,4,5\n`, 202, /found 3/],
    ["\na,b,a\n1,2,3\n", 2, /'a': the name is repeated/],
    ['a,b\n1,2\n3,"x\n4,5\n', 3, /never closed/],
    ['a,b\n1,"x\n2,"y"\n', 2, /not closed/],
    ['"a,b\n1,2\n', 1, /never closed/],
    [Buffer.concat([bytesOf("a\né\n"), latin1("é\n")]), 3, /mixes two encodings/],
    [latin1("a\n\xcc\xe5\xe7\xe5\n"), 2, /neither UTF-8 nor.*encoding/],
  ])("%#", async (content, line, message) => {
    expect(await dataErrorOf(csv(content))).toMatchObject({ line, message: expect.stringMatching(message) });
  });

  test.each([
    ["", /empty/],
    ['[{"a": 1}]', /use readJson/],
    ["PK\x03\x04abc", /Excel workbook/],
    ["<!DOCTYPE html>\n<p>404", /web page/],
    ["\x01\x02\x00\x07", /binary/],
    [utf16(`\ufeff${CLEAN}`).subarray(0, -1), /not valid utf-16le/],
  ])("or as the wrong format: %j", async (content, message) => {
    expect((await dataErrorOf(csv(content))).message).toMatch(message);
  });
});

test("another encoding can be named", async () => {
  expect((await csv(latin1("a\n\xcc\xe5\xe7\xe5\n"), { encoding: "windows-1251" })).values("a")).toEqual([
    "Мезе",
  ]);
});

test.each([
  [{ delimeter: ";" }, /did you mean 'delimiter'/],
  [{ sep: ";" }, /unknown option 'sep'; use one of .*delimiter/],
  [{ delimiter: "::" }, /one ASCII character/],
  [{ encoding: "klingon" }, /name of an encoding/],
  [{ decimal: { prize: "," } }, /did you mean 'price'/],
  [{ schema: Orders, columns: ["id"] }, /either schema or columns/],
  [{ schema: { id: "i64" } }, /made by schema\(\)/],
])("the options %j are refused", async (options, message) => {
  await expect(csv(CLEAN, options as never)).rejects.toThrow(SchemaError);
  await expect(csv(CLEAN, options as never)).rejects.toThrow(message);
});
