import {
  chmodSync,
  createReadStream,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { frame, LimitError, SchemaError } from "typeframe";
import { type Progress, readCsv, readJson, type Source, writeCsv, writeJson } from "typeframe/io";
import { describe, expect, test, vi } from "vitest";
import { bytesOf, csv, dataErrorOf, dribble, json, lines, scratchFolder } from "./helpers.js";

const inFolder = scratchFolder();
const TEXT = "a,b\n1,😀\n";
const LONG = `a,b\n${lines(80_000, (row) => `${row},text ${row % 97}`)}`;

describe.each([
  ["plain", bytesOf(TEXT)],
  ["gzip", new Uint8Array(gzipSync(TEXT))],
])("%s data", (name, bytes) => {
  const path = inFolder(`${name} (é).csv`);
  writeFileSync(path, bytes);
  const sources: Record<string, () => Source> = {
    "a path": () => path,
    "a file: URL": () => pathToFileURL(path),
    "a part of a Buffer": () => Buffer.concat([Buffer.of(9), bytes]).subarray(1),
    "an ArrayBuffer": () => bytes.slice().buffer,
    "a Blob": () => new Blob([bytes]),
    "a web stream": () => new Blob([bytes]).stream(),
    "a Node stream": () => createReadStream(path),
    "single bytes": () => dribble(bytes, 1),
  };
  test.each(Object.entries(sources))("is read from %s", async (_, source) => {
    expect((await readCsv(source())).toRows()).toEqual([{ a: 1, b: "😀" }]);
  });
});

test("a stream of text may split a surrogate pair", async () => {
  async function* units(): AsyncGenerator<string> {
    yield* TEXT.split("");
  }
  expect((await readCsv(units())).toRows()).toEqual([{ a: 1, b: "😀" }]);
});

test("the caller's bytes are left as they were", async () => {
  const bytes = bytesOf('a\n"x""y"\n');
  await readCsv(bytes);
  expect(bytes).toEqual(bytesOf('a\n"x""y"\n'));
});

test("a long file is the same from a path, compressed or not", async () => {
  const expected = (await csv(LONG)).frame;
  for (const content of [LONG, gzipSync(LONG, { level: 0 })]) {
    writeFileSync(inFolder("long.csv"), content);
    expect((await readCsv(inFolder("long.csv"))).equals(expected)).toBe(true);
  }
});

test("a source that cannot be read gives our own error", async () => {
  async function* failing(): AsyncGenerator<string> {
    yield TEXT;
    throw new Error("unplugged");
  }
  const cases: [Source, RegExp][] = [
    [inFolder("absent.csv"), /absent\.csv: cannot read the file: no such file/],
    [inFolder(), /it is a directory/],
    [TEXT, /new Blob/],
    ["https://example.invalid/a.csv", /fetches nothing/],
    [failing(), /unplugged/],
    [gzipSync(LONG).subarray(0, -20), /gzip data is truncated/],
  ];
  for (const [source, message] of cases)
    expect((await dataErrorOf(readCsv(source))).message).toMatch(message);
  await expect(readCsv(42 as never)).rejects.toThrow(SchemaError);
});

test("progress only rises, and ends at the size", async () => {
  for (const [read, text] of [
    [csv, LONG],
    [json, lines(60_000, (row) => `{"a":${row}}`)],
  ] as const) {
    const seen: Progress[] = [];
    await read(text, { onProgress: (progress) => seen.push(progress) });
    expect(seen.length).toBeGreaterThan(2);
    expect(seen).toEqual(seen.toSorted((a, b) => a.bytes - b.bytes));
    expect(seen.at(-1)).toEqual({ bytes: text.length, totalBytes: text.length });
  }
});

test("an abort rejects with its reason: before, during, and while a stream stalls", async () => {
  await expect(csv(TEXT, { signal: AbortSignal.abort("early") })).rejects.toBe("early");
  const during = new AbortController();
  await expect(csv(LONG, { signal: during.signal, onProgress: () => during.abort("now") })).rejects.toBe(
    "now",
  );
  const [stalled, cancel] = [new AbortController(), vi.fn()];
  const stream = new ReadableStream({ pull: () => stalled.abort("stalled"), cancel }, { highWaterMark: 0 });
  await expect(readJson(stream, { signal: stalled.signal })).rejects.toBe("stalled");
  expect(cancel).toHaveBeenCalled();
});

test("warnings go to the console by default", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  await readCsv(new File(["d\n03/04/2026\n"], "days.csv"));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^typeframe: days\.csv, column 'd'/)]]);
  warn.mockRestore();
});

describe("limits", () => {
  test.each([
    [csv, `a\n${"x".repeat(100)}\n`, "maxFieldBytes", 100],
    [csv, `a\n"${"x".repeat(100)}"\n`, "maxFieldBytes", 100],
    [csv, "a,b,c\n1,2,3\n", "maxColumns", 3],
    [csv, gzipSync(TEXT), "maxDecompressedBytes", bytesOf(TEXT).length],
    [json, `{"a":"${"x".repeat(100)}"}`, "maxFieldBytes", 100],
    [json, '{"a":1}\n{"b":{"c":1}}', "maxColumns", 3],
    [json, '{"a":[{"b":1}]}', "maxDepth", 3],
  ])("hold exactly: %#", async (read, content, name, needed) => {
    await read(content, { limits: { [name]: needed } });
    const refused = read(content, { limits: { [name]: needed - 1 } });
    await expect(refused).rejects.toThrow(LimitError);
    await expect(refused).rejects.toThrow(`limits.${name}`);
  });

  test.each([
    [readCsv, 'a,b\n1,2\n3,"', "x"],
    [readCsv, "", "x"],
    [readCsv, "a,b\n", ","],
    [readJson, '{"a":"', "x"],
    [readJson, '{"a":', "["],
  ])("stop an endless stream: %#", async (read, start, filler) => {
    async function* endless(): AsyncGenerator<string> {
      for (yield start; ;) yield filler.repeat(1 << 16);
    }
    await expect(read(endless(), { limits: { maxFieldBytes: 1 << 20 } })).rejects.toThrow(LimitError);
  });
});

describe("writing a file", () => {
  const inOwnFolder = scratchFolder();
  const df = frame({ a: [1], b: ["x"] });

  test("takes its format from the extension", async () => {
    await writeCsv(df, inFolder("out.TSV.gz"));
    await writeJson(df, pathToFileURL(inFolder("out.jsonl")));
    expect(String(gunzipSync(readFileSync(inFolder("out.TSV.gz"))))).toBe("a\tb\n1\tx\n");
    expect(readFileSync(inFolder("out.jsonl"), "utf8")).toBe('{"a":1,"b":"x"}\n');
  });

  test.each(["kept.csv", "kept.csv.gz"])("that fails leaves %s as it was, and nothing else", async (name) => {
    writeFileSync(inOwnFolder(name), "old");
    expect((await dataErrorOf(writeCsv(frame({ a: ["\ud800"] }), inOwnFolder(name)))).message).toContain(
      "surrogate",
    );
    expect(readFileSync(inOwnFolder(name), "utf8")).toBe("old");
    expect(readdirSync(inOwnFolder()).filter((file) => !file.startsWith("kept"))).toEqual([]);
  });

  test("replaces it through a link, and keeps its permissions", async () => {
    const [target, link] = [inFolder("target.csv"), inFolder("link.csv")];
    writeFileSync(target, "old");
    chmodSync(target, 0o600);
    symlinkSync(target, link);
    const before = statSync(target).ino;
    await writeCsv(df, link);
    expect([readlinkSync(link), statSync(target).mode & 0o777]).toEqual([target, 0o600]);
    expect([readFileSync(target, "utf8"), statSync(target).ino === before]).toEqual(["a,b\n1,x\n", false]);
  });

  test("into a folder that is not there names the path", async () => {
    expect((await dataErrorOf(writeCsv(df, inFolder("no/such.csv")))).file).toBe(inFolder("no/such.csv"));
  });
});

test("the entry point bundles for a browser without a warning", () => {
  const entryPoints = [fileURLToPath(new URL("../../src/io/index.ts", import.meta.url))];
  const { warnings } = buildSync({
    entryPoints,
    bundle: true,
    write: false,
    format: "esm",
    platform: "browser",
  });
  expect(warnings).toEqual([]);
});
