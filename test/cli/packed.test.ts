import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readPage } from "../docs/pages.js";
import { packedProject, ROOT } from "../support/packed.js";
import { type Outcome, TSCONFIG, workIn, write } from "./support.js";

workIn(packedProject);

const manifest = (): { bin: { typeframe: string }; version: string } =>
  JSON.parse(readFileSync("node_modules/typeframe/package.json", "utf8"));
const bin = (): string => join("node_modules/typeframe", manifest().bin.typeframe);

/** Runs the packed command in a process of its own. */
function installed(args: string): Outcome {
  const options = { encoding: "utf8", env: {}, timeout: 100_000 } as const;
  return spawnSync(process.execPath, [bin(), ...args.split(" ")], options);
}

test("the bin is a script that knows its version", () => {
  expect(readFileSync(bin(), "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(installed("--version")).toMatchObject({ status: 0, stdout: `${manifest().version}\n`, stderr: "" });
});

describe("docs/guides/contracts.md, in a project without zod", () => {
  const { blocks } = readPage("docs/guides/contracts.md");

  test("each step prints what the page shows", () => {
    expect(existsSync("node_modules/zod")).toBe(false);
    const statuses: unknown[] = [];
    function print(command: string): string {
      if (command === "echo $?") return `${statuses.at(-1)}\n`;
      if (command.startsWith("cat ")) return readFileSync(command.slice(4), "utf8");
      const { status, stdout, stderr } = installed(command.replace("npx typeframe ", ""));
      statuses.push(status);
      return stderr + stdout;
    }
    for (const { language, title, lines } of blocks) {
      const text = `${lines.join("\n")}\n`;
      if (title !== undefined) write({ [title]: text });
      if (language !== "console") continue;
      const commands = lines.filter((line) => line.startsWith("$ "));
      expect(commands.map((line) => `${line}\n${print(line.slice(2))}`).join("")).toBe(text);
    }
    expect(statuses).toEqual([0, 0, 1]);
  });

  test("the workflow's command fails on each kind of drift", () => {
    write({
      "tsconfig.json": TSCONFIG,
      "data/march.csv": "date,city,wind,sky,checked\n2026-03-01,,calm,sun,true\n",
    });
    const workflow = readFileSync(".github/workflows/check.yml", "utf8");
    const { status, stdout } = installed(/run: npx typeframe (.*)/.exec(workflow)![1]);
    expect(status).toBe(1);
    expect(stdout.match(/^::.*?(?=::)/gm)).toEqual([
      "::error file=data/february.csv,line=1,title=typeframe missing-column",
      "::notice file=src/report.ts,line=4,title=typeframe drift",
      "::notice file=src/report.ts,line=8,title=typeframe drift",
      "::error file=data/february.csv,line=2,title=typeframe unknown-enum-value",
      "::error file=data/february.csv,line=3,title=typeframe refinement",
      "::notice file=src/report.ts,line=4,title=typeframe drift",
      "::notice file=src/schema.ts,line=11,title=typeframe drift",
      "::error file=data/march.csv,line=1,title=typeframe missing-column",
      "::error file=data/march.csv,line=2,title=typeframe null",
      "::notice file=src/report.ts,line=7,title=typeframe drift",
      "::notice file=src/schema.ts,line=10,title=typeframe drift",
      "::error file=data/march.csv,line=2,title=typeframe wrong-dtype",
      "::warning file=data/march.csv,title=typeframe extra-column",
    ]);
  });
});

test("infer works with the TypeScript compiler out of reach", () => {
  write({ "one.csv": "a\n1\n" });
  rmSync("node_modules/ts-morph");
  const outcome = installed("infer one.csv");
  symlinkSync(join(ROOT, "node_modules/ts-morph"), "node_modules/ts-morph", "junction");
  expect(outcome).toMatchObject({ status: 0, stderr: "" });
});

describe("a schema whose module has to run", () => {
  const paths = { "@rules/*": ["./src/*"] };
  const compilerOptions = { ...TSCONFIG.compilerOptions, module: "preserve", paths };

  test("has its refinements and optional fields heeded, whatever else the module does", () => {
    symlinkSync(join(ROOT, "node_modules/zod"), "node_modules/zod", "junction");
    write({
      "shop/tsconfig.json": { ...TSCONFIG, compilerOptions },
      "shop/typeframe.config.json": { data: [{ files: "*.csv", schema: "src/order.ts#default" }] },
      "shop/src/limits.json": { least: 1 },
      "shop/src/least.ts": 'import limits from "./limits.json"; export enum Id { Least = limits.least }',
      "shop/src/order.ts": `import { fromZod } from "typeframe/zod";
        import * as z from "zod";
        import { Id } from "@rules/least";
        declare const console: { log(text: string): void }, setInterval: (tick: () => void, ms: number) => void;
        console.log(await Promise.resolve("loading"));
        setInterval(() => {}, 1000);
        const Order = fromZod(z.object({ id: z.int().min(Id.Least), note: z.string().optional() }));
        export default Order;
        export const next = Order.col("id").add(1);`,
      "shop/orders.csv": "id,notes\n1,a\n0,b\n",
    });
    const { status, stdout, stderr } = installed("check --config shop/typeframe.config.json --format json");
    expect([status, stderr]).toEqual([1, "loading\n"]);
    expect(JSON.parse(stdout).findings).toMatchObject([
      {
        kind: "refinement",
        file: "shop/orders.csv",
        column: "id",
        examples: [{ row: 1, value: "0" }],
        uses: [{ file: "shop/src/order.ts", line: 9 }],
      },
      {
        severity: "warning",
        message: "column 'notes' is not in the schema; is it the absent 'note', renamed?",
      },
    ]);
  });

  test("may be CommonJS, or import it", () => {
    const schemas = ["named.js#Order", "whole.cjs#default", "passed-on.mjs#Order"];
    write({
      "old/package.json": { type: "commonjs" },
      "old/tsconfig.json": { compilerOptions: { lib: ["es5"], skipLibCheck: true } },
      "old/empty.ts": "",
      "old/typeframe.config.json": { data: schemas.map((schema, i) => ({ files: `${i}.csv`, schema })) },
      "old/named.js": 'module.exports = { Order: require("./whole.cjs") };',
      "old/whole.cjs": 'module.exports = require("typeframe").schema({ id: "i64" });',
      "old/passed-on.mjs": 'export { default as Order } from "./whole.cjs";',
      ...Object.fromEntries(schemas.map((_, i) => [`old/${i}.csv`, "id\n1\nx\n"])),
    });
    const { status, stdout, stderr } = installed("check --config old/typeframe.config.json --format json");
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout).findings).toMatchObject(
      schemas.map((_, i) => ({ kind: "wrong-dtype", file: `old/${i}.csv`, column: "id" })),
    );
  });

  test.each([
    ["process.exit(0);", "the command was cut short"],
    ['throw new Error("no database");', "data[0].schema: odd/schema.js failed as it ran: no database"],
    [
      'import { schema } from "typeframe"; export const Orders = schema({ id: "i64" });',
      "data[0].schema: odd/schema.js has no export 'Order'; did you mean 'Orders'?",
    ],
  ])("exits 2 with no stack trace for: %s", (source, message) => {
    write({
      "odd/tsconfig.json": { compilerOptions: { lib: ["es5"], skipLibCheck: true } },
      "odd/empty.ts": "",
      "odd/typeframe.config.json": { data: [{ files: "*.csv", schema: "schema.js#Order" }] },
      "odd/schema.js": source,
    });
    const { status, stdout, stderr } = installed("check --config odd/typeframe.config.json");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(message)]);
  });
});
