import { LimitError, schema, SchemaError } from "typeframe";
import { readJson, readJsonBatches } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { collect, dataErrorOf, dribble, json, lines } from "./helpers.js";

const ENVELOPE = '{"object":"list","data":[{"id":"a","amount":1},{"id":"b","amount":2}]}\n';
const NESTED = '{"took":3,"hits":{"hits":[{"id":"a"},{"id":"b"}]}}\n';
const IDS = [{ id: "a" }, { id: "b" }];
const Ids = schema({ id: "str" });

describe("path", () => {
  test.each<[string, string | string[]]>([
    [ENVELOPE, "data"],
    [NESTED, ["hits", "hits"]],
    [
      '{"x":{"data":[{"id":"no"}]},"s":"\\"data\\":[","d\\u0061ta":[{"id":"a"},{"id":"b"}],"n":[1e3,{}]}',
      "data",
    ],
    ['{"a.b":[{"id":"a"},{"id":"b"}],"a":{"b":[]}}', "a.b"],
    ['{"data":[{"id":"a"}]}\n{"data":[]}\n{"data":[{"id":"b"}]}\n', "data"],
    ['[{"data":[{"id":"a"}]},{"data":[{"id":"b"}]}]', ["data"]],
    [JSON.stringify(IDS), []],
  ])("reads the records of %s", async (text, path) => {
    const { rows, warnings } = await json(text, { path, columns: ["id"] });
    expect([rows(), warnings]).toEqual([IDS, []]);
    const batches = await collect(readJsonBatches(dribble(text, 1), { path, schema: Ids, batchRows: 1 }));
    expect(batches.map((batch) => batch.toRows())).toEqual(IDS.map((row) => [row]));
  });

  test("gives no rows for an empty array", async () => {
    const { frame, warnings } = await json('{"data":[]}', { path: "data", schema: Ids });
    expect([frame.height, frame.dtypes, warnings]).toEqual([0, Ids.dtypes, []]);
  });

  test("holds neither the records nor what it skips, and gives batches before the file ends", async () => {
    let isEnded = false;
    async function* source() {
      for (const key of ['{"included":[', '{"id":"x"}],"data":[']) {
        yield key;
        for (let piece = 0; piece < 100; piece++) yield '{"id":"x"},'.repeat(100);
      }
      isEnded = true;
      yield '{"id":"x"}]}';
    }
    const options = { path: "data", schema: Ids, batchRows: 4000, limits: { maxFieldBytes: 20 } };
    const seen: unknown[] = [];
    for await (const batch of readJsonBatches(source(), options)) seen.push([batch.height, isEnded]);
    expect(seen).toEqual([
      [4000, false],
      [4000, false],
      [2001, true],
    ]);
  });

  test.each<[string, string | string[], RegExp]>([
    [ENVELOPE, "date", /option path .* no key 'date'; its keys are 'object', 'data'; did you mean 'data'/],
    [ENVELOPE, "object", /at "object" is a string, not an array/],
    [ENVELOPE, ["data", "id"], /at "data" is an array, not an object/],
    [NESTED, "hits", /at "hits" is an object, not an array; its keys are 'hits'/],
    [NESTED, "hits.hits", /try \["hits","hits"\]/],
    [NESTED, ["hits", "rows"], /the object at "hits" has no key 'rows'/],
    ['{"data":null}', "data", /is null, not an array/],
    ['{"data":[]}\n{"error":"slow down"}', "data", /^line 2: .* its keys are 'error'/],
    ['[{"id":"a"}]', "data", /no key 'data'; its keys are 'id'/],
    ['{"data":[{"id":"a"}],"data":[{"id":"b"}]}', "data", /'data' is repeated/],
    ['{"data":[{"id":"a"},\n3]}', "data", /^line 2: a record must be an object/],
    ['{"data":[{"id":"a"}]', "data", /truncated/],
    ['{"data":[{"id":"a"}],"next":"ab', "data", /truncated/],
    ['{"data":[{"id":"a"}],"next":[1,]}', "data", /not valid JSON/],
  ])("refuses %s at %j", async (text, path, message) => {
    expect((await dataErrorOf(json(text, { path }))).message).toMatch(message);
    expect((await dataErrorOf(readJson(dribble(text, 1), { path, schema: Ids }))).message).toMatch(message);
  });

  test("must be keys", async () => {
    await expect(json(ENVELOPE, { path: ["data", 0] as never })).rejects.toThrow(SchemaError);
  });

  test.each([
    ['"', "x"],
    ["", "["],
  ])("keeps the limits in what it skips: %#", async (start, filler) => {
    async function* endless() {
      for (yield `{"other":${start}`; ;) yield filler.repeat(1000);
    }
    await expect(readJson(endless(), { path: "data", limits: { maxFieldBytes: 5000 } })).rejects.toThrow(
      LimitError,
    );
  });
});

describe("an envelope with no path", () => {
  test.each([
    [ENVELOPE, '"data"'],
    [NESTED, '["hits","hits"]'],
    ['{"links":[{"a":1}],"result":{"rows":[{"id":"a"},{"id":"b"}]}}', '["result","rows"]'],
    ['{"count":0,"results":[]}', '"results"'],
  ])("is one row, with a warning: %s", async (text, path) => {
    const advice = expect.stringContaining(`set the option path to ${path}`);
    for (const options of [{}, { schema: schema({ id: "str?" }), missingColumns: "null" as const }]) {
      const { frame, warnings } = await json(text, options);
      expect([frame.height, warnings]).toEqual([1, [advice]]);
    }
    for (const options of [{ schema: Ids }, { columns: ["id"] }]) {
      expect((await dataErrorOf(json(text, options))).message).toEqual(advice);
    }
    expect((await json(text, { path: [] })).warnings).toEqual([]);
  });

  test("keeps its array as text", async () => {
    expect((await json(NESTED)).rows()).toEqual([{ took: 3, hits: { hits: JSON.stringify(IDS) } }]);
  });

  test("warns though it has the schema's columns itself, and though there are several", async () => {
    const own = await json('{"id":"request","data":[{"id":"a"}]}', { schema: Ids });
    const pages = await json(ENVELOPE.repeat(2), { schema: schema({ id: "str?" }), missingColumns: "null" });
    for (const { warnings } of [own, pages])
      expect(warnings).toEqual([expect.stringContaining("option path")]);
  });

  test.each([ENVELOPE, NESTED])("names path when it is too large for a field", async (text) => {
    for (const source of [new Blob([text]), dribble(text, 1)]) {
      await expect(readJson(source, { limits: { maxFieldBytes: 10 } })).rejects.toThrow("option path");
    }
  });

  test.each([
    ['[{"id":"a","items":[{"n":1}]}]', undefined],
    [lines(2, () => '{"id":"a","items":[{"n":1}]}'), undefined],
    ['{"id":"a","tags":[],"sizes":[1]}', undefined],
    ['{"id":"a","items":[{"n":1}]}', Ids],
  ])("is not seen in %s", async (text, schema) => {
    expect((await json(text, { schema })).warnings).toEqual([]);
  });
});
