import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { beforeAll, expect, test } from "vitest";
import type { Report } from "../../src/cli/report/finding.js";
import { packedProject, ROOT } from "../support/packed.js";
import { findingsIn, type Outcome, TSCONFIG, workIn, write } from "./support.js";

workIn(packedProject);

function node(script: string, args: string, env = {}): Outcome {
  return spawnSync(process.execPath, [script, ...args.split(" ")], { encoding: "utf8", env });
}

const typeframe = (args: string, env = {}): Outcome =>
  node("node_modules/typeframe/dist/cli/bin.js", args, env);

function check(more = ""): Report {
  const { stdout, stderr } = typeframe(`check --format json${more}`);
  expect(stderr).toBe("");
  return JSON.parse(stdout) as Report;
}

function writePackage(name: string, references: string[], options: object, exports: unknown): void {
  const built = { composite: true, rootDir: "src", outDir: "dist" };
  write({
    [`packages/${name}/package.json`]: { name: `@shop/${name}`, type: "module", exports },
    [`packages/${name}/tsconfig.json`]: {
      compilerOptions: { ...TSCONFIG.compilerOptions, ...built, ...options },
      include: ["src"],
      references: references.map((other) => ({ path: `../${other}` })),
    },
  });
  mkdirSync("node_modules/@shop", { recursive: true });
  symlinkSync(resolve("packages", name), `node_modules/@shop/${name}`, "junction");
}

const least = (qty: number): string => `export const LEAST = ${qty};\nexport const loose = (x) => x;`;

beforeAll(() => {
  writePackage("limits", [], { strict: false }, { "./qty": "./dist/qty.js" });
  const entry = { types: "./dist/index.d.ts", default: "./dist/index.js" };
  writePackage("schema", ["limits"], { paths: { "~/*": ["./src/*"] } }, entry);
  writePackage("app", ["schema"], { noUnusedLocals: true }, entry);
  write({
    "tsconfig.json": { files: [], references: [{ path: "packages/app" }] },
    "typeframe.config.json": { data: [{ files: "*.csv", schema: "packages/schema/src/index.ts#Orders" }] },
    "packages/limits/src/qty.ts": least(1),
    "packages/schema/src/index.ts": 'export { Orders } from "~/orders.js";',
    "packages/schema/src/orders.ts": `import { col, schema } from "typeframe";
      import { LEAST } from "@shop/limits/qty";
      const unused = 0;
      export const Orders = schema({ id: "i64", qty: "i64" }).withRules({ enough: col("qty").ge(LEAST) });`,
    "packages/app/src/index.ts": `import { Orders } from "@shop/schema";
      export const ids = Orders.query().select("id");`,
    "orders.csv": "id,qty\n1,1\n2,0\n",
    "renamed.csv": "ident,qty\n1,5\n",
  });
});

function expectOnlyDrift(report: Report, brokenRows: number): void {
  expect(report.findings.map(({ file }) => file)).toEqual(["orders.csv", "renamed.csv"]);
  expect(findingsIn(report, "orders.csv")).toMatchObject([{ rule: "enough", count: brokenRows }]);
  expect(findingsIn(report, "renamed.csv")[0].uses).toContainEqual(
    expect.objectContaining({ file: "packages/app/src/index.ts", line: 2 }),
  );
}

test("an unbuilt tree has no false error, lists uses across packages, and stays as it is", () => {
  const before = globSync("packages/**", { dot: true, onlyFiles: false }).sort();
  const report = check();
  expectOnlyDrift(report, 1);
  expect(report.summary.sourceFiles).toBe(4);
  expect(globSync("packages/**", { dot: true, onlyFiles: false }).sort()).toEqual(before);
});

test("a tree that tsc -b has built goes by its sources, when they have changed too", () => {
  expect(node(join(ROOT, "node_modules/typescript/bin/tsc"), "-b")).toMatchObject({ status: 0, stdout: "" });
  write({ "packages/limits/src/qty.ts": least(2) });
  expectOnlyDrift(check(), 2);
});

test("--only checks one half, and a change in one package fails another", () => {
  const file = "packages/schema/src/orders.ts";
  write({ [file]: readFileSync(file, "utf8").replace('id: "i64"', 'ident: "i64"') });
  expect(check(" --only code")).toMatchObject({
    only: "code",
    summary: { dataFiles: 0 },
    findings: [{ kind: "schema-error", file: "packages/app/src/index.ts" }],
  });

  const { status, stdout } = typeframe("check --only data --format github", {
    GITHUB_STEP_SUMMARY: "job.md",
  });
  expect(status).toBe(1);
  expect(stdout).not.toContain("schema-error");
  expect(stdout).toMatch(/^2 errors in 2 data files \(3 rows\)\.$/m);
  expect(readFileSync("job.md", "utf8")).toContain("the rule 'enough' is broken by 2 rows");
});
