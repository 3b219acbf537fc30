import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** The packages that the modules of an entry point import, apart from those that they load on demand. */
async function packagesOf(entry: string): Promise<string[]> {
  const entryPoints = [fileURLToPath(new URL(`../../src/${entry}`, import.meta.url))];
  const { metafile } = await build({
    entryPoints,
    bundle: true,
    write: false,
    metafile: true,
    packages: "external",
    format: "esm",
  });
  const found = new Set<string>();
  const files = new Set([Object.values(metafile.outputs)[0].entryPoint!]);
  for (const file of files) {
    for (const { path, kind, external } of metafile.inputs[file].imports) {
      if (kind !== "import-statement") continue;
      if (external) found.add(path.match(/^(@[^/]+\/)?[^/]+/)![0]);
      else files.add(path);
    }
  }
  return [...found].sort();
}

test("typeframe loads no other package", async () => {
  expect(await packagesOf("index.ts")).toEqual([]);
});

test("typeframe/io imports only the libraries of its synchronous writers", async () => {
  expect(await packagesOf("io/index.ts")).toEqual(["@uwdata/flechette", "hyparquet-writer"]);
});

test("typeframe/zod adds only zod", async () => {
  expect(await packagesOf("zod/index.ts")).toEqual(["zod"]);
});
