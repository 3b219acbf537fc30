import { type Dtypes, schema } from "typeframe";
import { expect, test } from "vitest";
import { checkFile } from "../../src/cli/check/check-file.js";
import { readConfig } from "../../src/cli/check/config.js";
import { partitionOf } from "../../src/io/hive.js";
import { typeframe, workIn, write } from "./support.js";

workIn();

async function checked(content: string, dtypes: Dtypes, options: object = {}) {
  const data = [{ files: "data.csv", schema: "schema.ts#S", options }];
  write({ "data.csv": content, "tsconfig.json": {}, "schema.ts": "", "typeframe.config.json": { data } });
  const [entry] = readConfig("typeframe.config.json").data;
  return checkFile("data.csv", partitionOf("data.csv"), entry, schema(dtypes), undefined);
}

test("check finds a bad row below a header that ends in a delimiter", async () => {
  const rows = Array.from({ length: 20 }, (_, row) => `${row + 1},${row === 14 ? "oops" : 10}\n`);
  expect(await checked(`id,amount,\n${rows.join("")}`, { id: "i64", amount: "i64" })).toMatchObject({
    rows: 20,
    drifts: [{ kind: "wrong-dtype", line: 16 }],
  });
});

test.each<[content: string, advice: string, flags: string, options: object, dtypes: Dtypes]>([
  ['id,t\n1,"Heroes\n2,12"\n', "--no-quote", "--no-quote", { quote: false }, { id: "i64", t: "str" }],
  ["'id'\n'1'\n'2'\n", `--quote to "'"`, "--quote '", { quote: "'" }, { id: "i64" }],
  ['id,t\n1,"a \\"b\\""\n2,c\n', '--escape "\\\\"', "--escape \\", { escape: "\\" }, { id: "i64", t: "str" }],
  [
    "id,t\n1,a\n2,b,\n",
    "--trailing-delimiters",
    "--trailing-delimiters ignore",
    { trailingDelimiters: "ignore" },
    { id: "i64", t: "str" },
  ],
  [
    "at\n2025-05-14T22:00:25.935632809Z\n2025-05-14T22:00:26Z\n",
    '--sub-microseconds "truncate"',
    "--sub-microseconds truncate",
    { subMicroseconds: "truncate" },
    { at: "datetime" },
  ],
  ["5,Tea\n7,Bus\n", "--no-header", "--no-header", { header: false }, { column_1: "i64", column_2: "str" }],
])(
  "infer names the flag for %j, and the config takes the option",
  async (content, advice, flags, options, dtypes) => {
    expect(await checked(content, dtypes, options)).toMatchObject({ rows: 2, drifts: [] });
    expect((await typeframe("infer data.csv")).stderr).toContain(advice);
    const { status, stdout, stderr } = await typeframe(`infer data.csv ${flags}`);
    expect([status, stderr]).toEqual([0, ""]);
    for (const [name, dtype] of Object.entries(dtypes)) expect(stdout).toContain(`${name}: "${dtype}"`);
  },
);
