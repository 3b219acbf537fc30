import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { col, compile, schema } from "typeframe";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { compileModule } from "../../src/cli/compile/index.js";
import { loadModule } from "../../src/cli/load-module.js";
import { UsageError } from "../../src/cli/usage-error.js";

// The real loader is tested with the packed command.
vi.mock("../../src/cli/load-module.js", () => ({ loadModule: vi.fn() }));

const exporting = (limit: number) =>
  vi.mocked(loadModule).mockResolvedValue({ big: compile(schema({ n: "i64" }), col("n").gt(limit)) });

let folder: string, file: string, out: string;

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "typeframe-"));
  [file, out] = [join(folder, "rules.ts"), join(folder, "out.ts")];
  fs.writeFileSync(file, "the input");
  exporting(1);
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const status = async (check = false) => (await compileModule({ file, out, check })).status;

describe("the output file", () => {
  it("is written once, checked without being touched, and replaced when stale", async () => {
    expect(await status(true)).toBe("missing");
    expect(fs.existsSync(out)).toBe(false);
    expect([await status(), await status(), await status(true)]).toEqual(["written", "fresh", "fresh"]);
    exporting(2);
    expect([await status(true), await status(true), await status()]).toEqual(["stale", "stale", "written"]);
    fs.appendFileSync(out, "// An edit.\n");
    expect(await status(true)).toBe("stale");
  });

  it("is still fresh with Windows line ends", async () => {
    await status();
    fs.writeFileSync(out, fs.readFileSync(out, "utf8").replaceAll("\n", "\r\n"));
    expect(await status(true)).toBe("fresh");
  });

  it("may be in a new folder, and names its input by a relative path", async () => {
    out = join(folder, "generated/out.ts");
    await status();
    expect(fs.readFileSync(out, "utf8")).toMatch(/^\/\/ Generated .* from "..\/rules.ts"/);
  });

  it.each([
    ["a file of the user's", () => fs.writeFileSync(out, "mine"), /was not generated/],
    ["the input", () => (out = file), /is the module to compile/],
    ["a symbolic link to the input", () => fs.symlinkSync(file, out), /is the module to compile/],
    ["a hard link to the input", () => fs.linkSync(file, out), /is the module to compile/],
    ["JavaScript", () => fs.writeFileSync((out = join(folder, "out.js")), "mine"), /must be a .ts/],
  ])("is never %s", async (_, arrange, message) => {
    arrange();
    const before = fs.readFileSync(out, "utf8");
    await expect(status()).rejects.toThrow(UsageError);
    await expect(status()).rejects.toThrow(message);
    expect(fs.readFileSync(out, "utf8")).toBe(before);
  });

  it("stays as it was when the module is refused", async () => {
    await status();
    const before = fs.readFileSync(out, "utf8");
    vi.mocked(loadModule).mockResolvedValue({});
    await expect(status()).rejects.toThrow(/nothing to compile/);
    expect(fs.readFileSync(out, "utf8")).toBe(before);
  });
});
