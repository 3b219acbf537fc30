// Users hold files like these. When a compatibility test fails, mend the library: never write a fixture again.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/packed.js";
import { filesIn, RELEASE } from "./release.js";

const LIST = "test/compat/release-0.1.0.sha256";

function checksumOf(path: string): string {
  const bytes = readFileSync(join(ROOT, path));
  return createHash("sha256").update(bytes).digest("hex");
}

test("no fixture of the release is changed, added or removed", () => {
  const fixtures = filesIn(RELEASE).map((path) => `test/compat/release-0.1.0/${path}`);
  const lines = ["test/aot/format-1/frozen.ts", ...fixtures].map((path) => `${checksumOf(path)}  ${path}`);
  expect(lines).toEqual(readFileSync(join(ROOT, LIST), "utf8").trimEnd().split("\n"));
});

test("nor is the list of their checksums", () => {
  expect(checksumOf(LIST)).toBe("7921428e1692f4bcb008c52c241e69eca95529326c571ba2d5fa09877d4b8c41");
});
