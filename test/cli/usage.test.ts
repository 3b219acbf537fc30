import { afterEach, describe, expect, test, vi } from "vitest";
import { withProgress } from "../../src/cli/progress.js";
import { capture, typeframe, workIn, write } from "./support.js";

workIn();

test.each(["", "infer ", "check ", "compile "])("typeframe %s--help has examples", async (command) => {
  const { status, stdout, stderr } = await typeframe(`${command}--help`);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toContain(`Examples:\n  typeframe ${command.trim()}`);
});

test.each([
  [[], "Usage: typeframe"],
  [["chekc"], "Did you mean check?"],
  [["infer"], "missing required argument 'file'"],
  [["check", "--format", "xml"], "Allowed choices are text, json, github"],
  [["check", "--config", "none.json"], "there is no none.json; write one like this"],
  [["compile", "rules.ts"], "required option '-o, --out <file.ts>'"],
  [["compile", "none.ts", "--out", "out.ts"], "cannot load none.ts: no such file"],
])("%j is bad usage", async (args, message) => {
  const { status, stdout, stderr } = await typeframe(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

const entry = { files: "*.csv", schema: "schema.ts#S" };

test.each([
  ["{", "cannot read typeframe.config.json as JSON"],
  [[], "the config must be an object, not an array"],
  [{ dta: [] }, "the config has the unknown key 'dta'; did you mean 'data'?"],
  [{ tsconfig: 1 }, "tsconfig must be a path, not 1"],
  [{ tsconfig: "none.json" }, "tsconfig names none.json, which is not a file"],
  [{ tsconfig: "odd.json" }, "odd.json: Unknown compiler option 'strct'"],
  [{ data: entry }, "data must be an array, not an object"],
  [
    { data: [entry, { schema: "schema.ts#S" }] },
    "data[1].files is missing: it must be a path, a glob or an array",
  ],
  [{ data: [{ ...entry, files: [] }] }, "data[0].files must name at least one file"],
  [{ data: [{ ...entry, schema: "schema.ts" }] }, "data[0].schema must be a module and its export"],
  [{ data: [{ ...entry, schema: "none.ts#S" }] }, "data[0].schema names none.ts, which is not a file"],
  [{ data: [{ ...entry, options: { decimal: ";" } }] }, 'data[0].options.decimal must be "." or ","'],
  [
    { data: [{ ...entry, options: { delimeter: ";" } }] },
    "unknown key 'delimeter'; did you mean 'delimiter'?",
  ],
  [{ data: [{ ...entry, options: { limits: { maxDepth: 0 } } }] }, "data[0].options.limits.maxDepth must be"],
])("the config %j exits 2", async (config, message) => {
  const odd = { compilerOptions: { strct: true } };
  write({ "typeframe.config.json": config, "tsconfig.json": {}, "odd.json": odd, "schema.ts": "" });
  const { status, stdout, stderr } = await typeframe("check");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(message)]);
});

test.each([
  [{}, true, true],
  [{}, false, false],
  [{ NO_COLOR: "1" }, true, false],
  [{ NO_COLOR: "" }, true, true],
  [{ TERM: "dumb" }, true, false],
  [{ FORCE_COLOR: "1" }, false, true],
  [{ FORCE_COLOR: "0" }, true, false],
])("with %j and a terminal %s, colour is %s", async (env, isTTY, hasColour) => {
  expect((await typeframe("infer none.csv", env, isTTY)).stderr.includes("\x1b[")).toBe(hasColour);
});

describe("progress", () => {
  afterEach(() => vi.useRealTimers());

  async function shown(isTTY: boolean, milliseconds: number): Promise<string[]> {
    vi.useFakeTimers();
    const [stdout, stderr] = [capture(isTTY), capture(isTTY)];
    await withProgress({ stdout, stderr, env: {} }, "big.csv", async (onProgress) => {
      vi.advanceTimersByTime(milliseconds);
      onProgress({ bytes: 5e6, totalBytes: 20e6 });
    });
    return [stdout.text, stderr.text];
  }

  test("is drawn on stderr for a long file at a terminal, and then cleared", async () => {
    expect(await shown(true, 1000)).toEqual(["", "\r\x1b[Kreading big.csv: 25% of 20.0 MB\r\x1b[K"]);
  });

  test("stays out of logs, and away for a short file", async () => {
    expect([await shown(false, 1000), await shown(true, 10)].flat().join("")).toBe("");
  });
});
