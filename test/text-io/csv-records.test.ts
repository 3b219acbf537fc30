// No record is lost: whatever a file's lines end in, each is a row, a documented skip or an error.
import { schema, SchemaError } from "typeframe";
import { type CsvOptions, readCsv, readCsvBatches } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { bytesOf, collect, csv, dataErrorOf, dribble, lines } from "./helpers.js";

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

describe("trailing delimiters", () => {
  describe.each([
    ["the header", 1, 0],
    ["the header, twice", 2, 0],
    ["the rows", 0, 1],
    ["the rows, thrice", 0, 3],
    ["both, unevenly", 1, 2],
  ])("in %s", (_, inHeader, inRows) => {
    test.each([
      [1, ",", "\n"],
      [2, ",", "\n"],
      [3, ";", "\r\n"],
      [7, "\t", "\r"],
      [33, "|", "\n"],
    ])("lose no row of %i columns, with %j and %j", async (width, delimiter, end) => {
      const names = range(width).map((index) => `value_${"abcdefghij"[index % 10].repeat(1 + index / 10)}`);
      const line = (fields: unknown[], extra: number) =>
        fields.join(delimiter) + delimiter.repeat(extra) + end;
      const table = range(150).map((row) => range(width).map((index) => row * width + index));
      const text = line(names, inHeader) + table.map((row) => line(row, inRows)).join("");
      const typed = { schema: schema(Object.fromEntries(names.map((name) => [name, "i64" as const]))) };
      for (const options of [{}, typed]) {
        const { frame, rows, warnings } = await csv(text, options);
        expect([frame.columns, rows().map(Object.values), warnings]).toEqual([names, table, []]);
        const batches = await collect(readCsvBatches(dribble(text, 100), { ...options, batchRows: 23 }));
        expect(batches.flatMap((batch) => batch.toRows()).map(Object.values)).toEqual(table);
      }
    });
  });

  test("in the header lose none of 100,000 rows, and hide no bad one", async () => {
    const text = `id,amount,\n${lines(100_000, (row) => `${row},10`)}`;
    expect((await csv(text)).values("id")).toEqual(range(100_000));
    const bad = csv(text.replace("\n99000,10", "\n99000,ten"), { schema: schema({ amount: "i64" }) });
    expect(await dataErrorOf(bad)).toMatchObject({ line: 99_002, total: 1 });
  });

  test.each([
    "Statement\nPayee,Amount,\nShop,7.5\nCafe,8.5\n",
    "Statement\n\nPayee,Amount\nShop,7.5,\nCafe,8.5,\n",
    "Statement, March\nPayee,Amount,\nShop,7.5,\nCafe,8.5,\n",
  ])("do not hide the header below a title: %j", async (text) => {
    const { rows, warnings } = await csv(text);
    expect(rows()).toEqual([
      { Payee: "Shop", Amount: 7.5 },
      { Payee: "Cafe", Amount: 8.5 },
    ]);
    expect(warnings).toEqual([expect.stringContaining("skipRows")]);
  });

  test("do not make a title of the header", async () => {
    const { rows, warnings } = await csv("name,score,\nAnn,n/a\nBob,5\n");
    expect([rows(), warnings]).toEqual([
      [
        { name: "Ann", score: null },
        { name: "Bob", score: 5 },
      ],
      [],
    ]);
  });

  test("may be missing from the last line", async () => {
    const { values, warnings } = await csv("a,b\n1,2,\n3,4,\n5,6");
    expect([values("b"), warnings]).toEqual([[2, 4, 6], []]);
  });

  test("in some rows are read with a warning, which the option settles either way", async () => {
    const text = "a,b\n1,2\n3,4,\n5,6\n7,8,,\n";
    const { values, warnings } = await csv(text);
    expect([values("b"), warnings]).toEqual([
      [2, 4, 6, 8],
      [expect.stringMatching(/line 3 .*trailingDelimiters/)],
    ]);
    expect((await csv(text, { trailingDelimiters: "ignore" })).warnings).toEqual([]);
    expect(await dataErrorOf(csv(text, { trailingDelimiters: "error" }))).toMatchObject({
      line: 3,
      total: 2,
    });
  });

  test.each([
    ["one row", "name,note\nAnn,x\nLee, Cy,\nBob,y\n", 3],
    ["rows whose last column may be empty", "name,note\nAnn,\nLee, Cy,\nKim, Di,\nBob,y\n", 3],
    ["one row more than in the others", "name,note\nAnn,x,\nBob,y,\nLee, Cy,,\n", 4],
    ["a late row", `name,note\n${"Ann,x\n".repeat(500)}Lee, Cy,\n`, 502],
  ])("in %s may be a comma that lacks its quotes, and so are an error", async (_, text, line) => {
    expect(await dataErrorOf(csv(text))).toMatchObject({
      line,
      message: expect.stringContaining("trailingDelimiters"),
    });
    expect((await csv(text, { trailingDelimiters: "ignore" })).frame.height).toBe(
      text.split("\n").length - 2,
    );
  });

  test("never excuse a value beyond the last name", async () => {
    const reading = csv("a,b\n1,2,\n3,4,\n5,6,7\n", { trailingDelimiters: "ignore" });
    expect(await dataErrorOf(reading)).toMatchObject({ line: 4, total: 1 });
  });

  test("leave a row of nulls that is to be kept", async () => {
    expect((await csv("a,b,\n1,2\n,\n3,4\n", { emptyRows: "keep" })).values("a")).toEqual([1, null, 3]);
  });
});

describe("a stray quote that joins rows", () => {
  test.each([
    ['id\tsize\n1\t"Heroes\n2\tLow\n3\t12"\n4\tEnd\n', 2, 4],
    ['id,size,n\r\n1,"Heroes,5\r\n\r\n2,Low,6\r\n3,12",7\r\n', 2, 3],
    ['title;by\r"Heroes;Ann\rSingle 7";Bob\r', 2, 2],
    ['size\n"Heroes\nLow\n12"\n', 2, 3],
    ['id\t"size\n1\tLow\n2\t12"\n3\tEnd\n', 1, 3],
    [`id\tsize\n${lines(40_000, (row) => `${row}\tLow`)}1\t"Heroes\n2\t12"\n`, 40_002, 40_002],
  ])("is pointed out, and quote: false reads it: %#", async (text, line, height) => {
    const warning = expect.stringMatching(new RegExp(`quote on line ${line} .*quote: false`));
    expect((await csv(text)).warnings).toContainEqual(warning);
    const warnings: string[] = [];
    await collect(readCsvBatches(bytesOf(text), { onWarning: ({ message }) => warnings.push(message) }));
    expect(warnings.filter((message) => message.includes("quote"))).toEqual([warning]);
    const plain = await csv(text, { quote: false });
    expect([plain.frame.height, plain.warnings]).toEqual([height, []]);
    expect((await csv(text, { quote: '"' })).warnings.join()).not.toContain("quote");
  });

  test.each([
    'id\tsize\n1\t"Heroes\n2\tLow\n',
    'id\tsize\n1\t"Heroes" live\n',
    'a\tb\tc\n1\t"x\ty\n2\tx\t12"\n',
    'a\tb\tc\n1\t"x\t12"\n',
  ])("or breaks one names the option in its error: %j", async (text) => {
    expect((await dataErrorOf(csv(text))).message).toContain("quote: false");
  });

  test.each([
    'id,address\n1,"12 Main St\nSpringfield, IL"\n',
    'name,address\nAnn,"12 Main St\nSpringfield, IL"\n',
    'id,note\n1,"first\nred,green"\n',
    '"name","note"\n"Ann","first\nred,green"\n',
    'note\n"one\ntwo"\n',
  ])("is not seen in text of several lines: %j", async (text) => {
    const { frame, warnings } = await csv(text);
    expect([frame.height, warnings]).toEqual([1, []]);
  });
});

describe("backslashes", () => {
  const escape: CsvOptions = { escape: "\\" };

  test.each([
    [String.raw`"say \"hi\" now"`, 'say "hi" now'],
    [String.raw`"12\""`, '12"'],
    [String.raw`"a\",b"`, 'a",b'],
    [String.raw`Lee\, Cy`, "Lee, Cy"],
    ["two\\\nlines", "two\nlines"],
  ])("in %s are an error that names escape, which reads them", async (field, value) => {
    const text = `id,t\n1,${field}\n2,x\n`;
    expect((await dataErrorOf(csv(text))).message).toContain(String.raw`escape: "\\"`);
    expect((await csv(text, escape)).values("t")).toEqual([value, "x"]);
    expect((await readCsv(dribble(text, 1), escape)).toRows()[0].t).toBe(value);
  });

  test("before a quote in a bare field give a warning", async () => {
    const text = 'id,t\n1,say \\"hi\\"\n';
    expect((await csv(text)).warnings).toEqual([expect.stringMatching(/line 2 .*escape/)]);
    expect((await csv(text, escape)).values("t")).toEqual(['say "hi"']);
    expect((await csv(text, { escape: false })).warnings).toEqual([]);
  });

  test("escape themselves, and stay before any other character", async () => {
    const text = [String.raw`"a\"b"`, String.raw`"C:\\"`, String.raw`C:\temp`, String.raw`\,`, '"x""y"'].join(
      "\n",
    );
    expect((await csv(text, { ...escape, delimiter: "," })).values('a"b')).toEqual([
      "C:\\",
      "C:\\temp",
      ",",
      'x"y',
    ]);
  });

  test("are text by default", async () => {
    const { values, warnings } = await csv('id,path\n1,"C:\\"\n2,\\\\host\n');
    expect([values("path"), warnings]).toEqual([["C:\\", "\\\\host"], []]);
  });

  test("cannot also be the delimiter", async () => {
    await expect(csv("a\n", { ...escape, delimiter: "\\" })).rejects.toThrow(SchemaError);
  });
});

test("a file that changes between two passes is an error", async () => {
  const bytes = bytesOf(`x\n${"7\n".repeat(200_000)}text\n`);
  const onWarning = (): unknown => bytes.fill(0x0a, 2, 22);
  expect((await dataErrorOf(readCsv(bytes, { onWarning }))).message).toMatch(
    /had 200001 rows, and then 199991/,
  );
});
