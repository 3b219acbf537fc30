import { beforeAll, expect, test } from "vitest";
import { partitionOf } from "../../src/cli/../io/hive.js";
import { checkFile } from "../../src/cli/check/check-file.js";
import { readConfig } from "../../src/cli/check/config.js";
import { schema } from "../../src/index.js";
import { typeframe, workIn, write } from "./support.js";

workIn();

beforeAll(() =>
  write({
    "search.json": '{"took":3,"hits":{"hits":[\n{"id":1},\n{"id":2.5}]}}',
    "tsconfig.json": {},
    "schema.ts": "",
  }),
);

async function checked(options: object) {
  write({ "typeframe.config.json": { data: [{ files: "search.json", schema: "schema.ts#S", options }] } });
  const [entry] = readConfig("typeframe.config.json").data;
  return checkFile("search.json", partitionOf("search.json"), entry, schema({ id: "i64" }), undefined);
}

test.each(["--path hits --path hits", '--path ["hits","hits"]'])(
  "infer %s reads the records",
  async (flags) => {
    const { status, stdout, stderr } = await typeframe(`infer search.json ${flags}`);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/schema\(\{\s*id: "f64",?\s*\}\)/);
  },
);

test.each([
  ["", 0, 'set --path to ["hits","hits"]'],
  [" --path hit", 2, "--path does not lead to an array of records"],
  [" --path [hits]", 2, "a JSON array in quotes"],
  [" --path [0]", 2, "path must be a key, or an array of keys"],
])("infer%s names the flag", async (flags, status, message) => {
  expect(await typeframe(`infer search.json${flags}`)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test("check holds the records at the config's path to the schema", async () => {
  expect(await checked({ path: ["hits", "hits"] })).toMatchObject({
    rows: 2,
    drifts: [{ kind: "wrong-dtype", line: 3 }],
  });
});

test("check names path if it is absent, wrong or no key", async () => {
  for (const options of [{}, { path: "hits" }]) {
    const { drifts } = await checked(options);
    expect(drifts[0].severity).toBe("error");
    expect(drifts.map(({ message }) => message).join()).toContain("the option path");
  }
  await expect(checked({ path: 3 })).rejects.toThrow("data[0].options.path must be a key");
});
