// A doubtful guess about a file's layout warns and names its option, and a sound one does not.
import { schema } from "typeframe";
import { describe, expect, test } from "vitest";
import { csv, dataErrorOf, day, lines } from "./helpers.js";

describe("a file with no header", () => {
  test.each([
    "2026-03-01,Rent,-500.00\n2026-03-02,Tea,-2.50\n2026-03-03,Bus,-1.50\n",
    '"2026-03-01","Rent","-500.00"\r\n"2026-03-02","Tea","-2.50"\r\n',
    "18.09.2026;Miete;-500,00\n19.09.2026;Tee;-2,50\n",
    "3/14/26\tRent\t$500\n3/15/26\tTea\t$2\n",
    "2026-03-01,Opening,pending\n2026-03-02,Tea,2\n2026-03-03,Bus,3\n",
    "2026-03-01,Rent,,5\n2026-03-02,Tea,1,2\n",
    "2026-03-01,Rent,-500.00\n",
    "Ann,34\nBob,27\n",
    "Ann,1990\nBob,1985\n",
    "Ann,true\nBob,false\n",
    "Ann,ann@example.com\nBob,bob@example.com\n",
    "AB-1001,red\nCD-1002,blue\n",
    "Ann,Oslo\nBob,Rome\nKim,Oslo\n",
    "00501\n00544\n",
  ])("gives a warning that names header: false: %j", async (text) => {
    const isOnHeader = (warning: string): boolean => /line 1 .*header: false/.test(warning);
    expect((await csv(text)).warnings.filter(isOnHeader)).toHaveLength(1);
    expect((await csv(text, { header: true })).warnings.filter(isOnHeader)).toEqual([]);
    expect((await csv(text, { header: false })).frame.height).toBe(text.split("\n").length - 1);
  });

  test.each([
    "country,2022,2023\nChad,4.8,5.1\nPeru,5,6\n",
    "2022,2023\n4.8,5.1\n",
    "country,1/22/20,1/23/20\nChad,0,1\nPeru,2,3\n",
    ",0,1,2\n0,4.8,5.1,1\n1,5.6,6.1,2\n",
    "id,10,20\n1,4,5\n2,6,7\n",
    '"name","1"\nAnn,4\n',
    "name,Q1,Q2\nAnn,4,5\n",
    "id,name\n",
  ])("is not seen in %j", async (text) => expect((await csv(text)).warnings).toEqual([]));

  test("names the option in the errors that follow from it", async () => {
    const text = "18.09.2026,Rent,18.09.2026,-5\n19.09.2026,Tea,19.09.2026,-2\n";
    expect((await dataErrorOf(csv(text))).message).toMatch(/repeated.*looks like data.*header: false/);
    const typed = { schema: schema({ booked: "date" }) };
    expect((await dataErrorOf(csv(text, typed))).message).toMatch(/no such column.*header: false/);
    expect((await csv(text, { ...typed, header: false })).values("booked")).toEqual([
      day("2026-09-18"),
      day("2026-09-19"),
    ]);
  });
});

test("a repeated name's error gives three ways to read the file, and each works", async () => {
  const text = "id,score,x,score\n1,2,3,4\n";
  expect((await dataErrorOf(csv(text))).message).toMatch(/columns or a schema.*header: false.*skipRows: 1/);
  expect((await csv(text, { columns: ["id", "x"] })).rows()).toEqual([{ id: 1, x: 3 }]);
  expect((await csv(text, { schema: schema({ x: "i64" }) })).rows()).toEqual([{ x: 3 }]);
  const byPosition = schema({ id: "i64", a: "i64", x: "i64", b: "i64" });
  expect((await csv(text, { schema: byPosition, header: false, skipRows: 1 })).rows()).toEqual([
    { id: 1, a: 2, x: 3, b: 4 },
  ]);
});

describe("a preamble as wide as the table", () => {
  const TABLE = "Date,Amount\n2026-01-01,0.5\n2026-01-02,1.5\n";
  const ROWS = [
    { Date: day("2026-01-01"), Amount: 0.5 },
    { Date: day("2026-01-02"), Amount: 1.5 },
  ];

  test.each([
    `Account,12345\nCurrency,EUR\n\n${TABLE}`,
    `Account,Main\n\n${TABLE}`,
    `Account,Main\nBalance,100\n,\n${TABLE}`,
    `Statement\nAccount,12345\n\nOwner,Ann\nBalance,5\n\n\n${TABLE}`,
    `Account,Main\nCurrency,EUR\n\n${TABLE}`.replaceAll(",", ";").replaceAll("\n", "\r\n"),
    `Account,12345\nCurrency,EUR\n\n${TABLE}`.replaceAll("\n", ",\n"),
    `${lines(40, (row) => `Detail ${row},text`)}\n${TABLE}`,
  ])("is left out, with a warning: %#", async (text) => {
    for (const options of [{}, { schema: schema({ Date: "date", Amount: "f64" }) }]) {
      const { rows, warnings } = await csv(text, options);
      expect([rows(), warnings]).toEqual([ROWS, [expect.stringMatching(/is read as the header.*skipRows/)]]);
    }
  });

  test.each(["12345", "Main"])("is found above a table of text, from the detail %s", async (account) => {
    expect((await csv(`Account,${account}\nCurrency,EUR\n\nName,City\nAnn,Oslo\n`)).rows()).toEqual([
      { Name: "Ann", City: "Oslo" },
    ]);
  });

  test.each([
    "name,city\nAnn,Oslo\n\nBob,Rome\nKim,Bern\n",
    "item,n\na,1\n\nb,NA\nc,2\n",
    "item,n\n\na,1\nb,2\nc,3\n",
  ])("is not seen in a blank line among the rows: %j", async (text) => {
    const { frame, warnings } = await csv(text);
    expect([frame.height, warnings]).toEqual([3, []]);
  });

  test("is not seen in a table like the one below it, but the second header is pointed out", async () => {
    const { frame, warnings } = await csv("item,n\na,1\nb,2\n\npart,count\nc,3\n");
    expect(frame.height).toBe(4);
    expect(warnings).toContainEqual(expect.stringMatching(/line 5 .*another table.*skipRows to 4/));
  });

  test("or rows that were sorted above the header, warn even under a schema", async () => {
    const { warnings } = await csv("1,Ann\n2,Bob\nid,name\n3,Kim\n", {
      schema: schema({ id: "i64", name: "str" }),
    });
    expect(warnings).toEqual([expect.stringMatching(/line 3 is read as the header.*skipRows/)]);
  });
});

describe("commas that come equally often on every line", () => {
  test.each([
    ["kind,unit,area\\year\t2022\t2023\nA,kg,north\t4.8\t5.1\n", ["kind,unit,area\\year", "2022", "2023"]],
    ["a,b,c,d\tn\nA,2020,x,y\t4.8 p\nB,2021,x,y\t:\n", ["a,b,c,d", "n"]],
    ["Name, first;Price, EUR\nLee, A;9,5\nKim, B;3,5\n", ["Name, first", "Price, EUR"]],
    ["Name,first;Price,EUR\r\nLee,A;9,5\r\nKim,B;3,5\r\n", ["Name,first", "Price,EUR"]],
    ["Price,EUR;a;b;c\n9,5;x;y;z\n", ["Price,EUR", "a", "b", "c"]],
    ["Price,EUR;Cost,EUR\n9,5;3,5\n", ["Price,EUR", "Cost,EUR"]],
    ["Last, first, middle|City\nLee, A, B|Oslo\n", ["Last, first, middle", "City"]],
    ["Export\nName, first;Price, EUR\nLee, A;9,5\nKim, B;3,5\n", ["Name, first", "Price, EUR"]],
    ["id,name,tag;tag\n1,Ann,a;b\n2,Bob,c;d\n", ["id", "name", "tag;tag"]],
    ["id, name, tag;tag\n1, Ann, a;b\n2, Bob, c;d\n", ["id", "name", "tag;tag"]],
  ])("do not mislead: %j", async (text, columns) => {
    const { frame, warnings } = await csv(text);
    expect([frame.columns, warnings.filter((warning) => !warning.includes("title"))]).toEqual([columns, []]);
  });

  test("do not hide a ragged row", async () => {
    const text = `Name, first;Price, EUR\n${"Lee, A;9,5\n".repeat(8)}Kim, B;3,5;x\n`;
    expect(await dataErrorOf(csv(text))).toMatchObject({ line: 10 });
  });

  test("give a warning if nothing tells them from the delimiter", async () => {
    expect((await csv("last,first;city\nLee,Cy;Oslo\n")).warnings).toEqual([
      expect.stringContaining("option delimiter"),
    ]);
  });
});

describe("a delimiter that is never guessed", () => {
  test.each([..."~^:#!*@ \x1f"])("is named in a warning, or in a schema's error: %j", async (delimiter) => {
    const text = "code,area\n1,North\n2,South\n".replaceAll(",", delimiter);
    const advice = `set the option delimiter to ${JSON.stringify(delimiter)}`;
    expect((await csv(text)).warnings).toEqual([expect.stringContaining(advice)]);
    expect((await dataErrorOf(csv(text, { schema: schema({ code: "i64" }) }))).message).toContain(advice);
    const { values, warnings } = await csv(text, { delimiter });
    expect([values("code"), warnings]).toEqual([[1, 2], []]);
  });

  test.each([
    "Report\ncode~area\n1~North\n",
    "code~area, km\n1~North, far\n",
    "code¦area\n1¦North\n",
    "code~area\n",
    "code::area\n1::North\n",
  ])("is pointed out in %j", async (text) =>
    expect((await csv(text)).warnings).toEqual([expect.stringContaining("option delimiter")]),
  );

  test.each(['"code"~"area"\n"1"~"North"\n', "code\x01area\n1\x01North\n"])(
    "is named in the error for %j",
    async (text) => {
      expect((await dataErrorOf(csv(text))).message).toContain("option delimiter");
    },
  );

  test.each([
    "Full name\nAnn Lee\nBob Kim\n",
    "Created at\n2026-01-01 10:00\n",
    "url\nhttp://a.example/~ann\n",
    "City/Country\nOslo/Norway\n",
    "x^2,y\n1,2\n",
  ])("is not seen in %j", async (text) => expect((await csv(text)).warnings).toEqual([]));
});

describe("one column whose texts hold commas", () => {
  test.each([
    "name\nLee, Cy\nKim, Di\nOh, Ed\n",
    "Name\r\nLee,Cy\r\nKim,Di\r\nOh,Ed\r\n",
    "Customer\nLee, Cy, Jr\nKim, Di, Sr\nOh, Ed, II\n",
    "Postal address\n12 Main St, Springfield\n3 Elm Rd, Dover\n9 Oak Ave, Salem\n",
    "tags\nred,green\nblue,red\ngreen,blue\n",
  ])("is an error that names the cause, and another delimiter reads it: %j", async (text) => {
    expect((await dataErrorOf(csv(text))).message).toMatch(/line 1 has only the column.*another delimiter/);
    const [name, ...texts] = text.trim().split(/\r?\n/);
    expect((await csv(text, { delimiter: "\t" })).values(name)).toEqual(texts);
  });

  test.each(["People\nName,City\nAnn,Oslo\n", "orders\nid,name\n1,Ann\n", "name\n\nfirst,last\nAnn,Lee\n"])(
    "is not seen in a title: %j",
    async (text) => expect((await csv(text)).frame.columns).toHaveLength(2),
  );
});

test("single quotes around every name give a warning that names quote", async () => {
  const text = "'id','name'\n1,'Ann'\n";
  expect((await csv(text)).warnings).toEqual([expect.stringContaining("option quote")]);
  expect((await csv(text, { quote: "'" })).rows()).toEqual([{ id: 1, name: "Ann" }]);
});
