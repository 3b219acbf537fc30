import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { col, compile, concatStr, enumOf, lit, schema, when } from "typeframe";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { MOST_KERNELS } from "../../src/codegen/kernel-cache.js";
import { tuning } from "../../src/runtime/tuning.js";
import { ENGINES, withEngine } from "../support/engines.js";

const Numbers = schema({ x: "i64", g: "i64" });
const df = Numbers.fromColumns({ x: [1, 2, 3], g: [0, 0, 1] });
const x = col("x");
const valuesOf = (expr: unknown) => df.select({ out: expr as never }).toColumns().out;
const repeat = (count: number, next: (expr: typeof x, i: number) => unknown): typeof x =>
  Array.from({ length: count }).reduce((expr: typeof x, _, i) => next(expr, i) as typeof x, x);

/** The source of each function that is generated from now on. */
function watchGeneration(): string[] {
  const sources: string[] = [];
  const construct = (target: FunctionConstructor, args: string[]) => (
    sources.push(args.at(-1)!),
    new target(...args)
  );
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return sources;
}

afterEach(() => vi.unstubAllGlobals());

describe.each(ENGINES)("%s", (engine) => {
  const run = (expr: unknown) => withEngine(engine, () => valuesOf(expr));

  it.each([900, 9990])("runs a chain of %i operations", (count) => {
    const chain = repeat(count, (expr) => expr.add(1));
    expect(run(chain)).toEqual([1 + count, 2 + count, 3 + count]);
    expect(withEngine(engine, () => compile(Numbers, chain))({ x: 1 })).toBe(1 + count);
  });

  it("runs deep chains of aggregates and windows", () => {
    expect(run(repeat(1500, (expr) => expr.sub(expr.min()).over("g")))).toEqual([0, 1, 0]);
  });

  it("runs a when of thousands of arms", () => {
    let chain = when(x.eq(5000)).then(0);
    for (let arm = 4999; arm > 1; arm--) chain = chain.when(x.eq(arm)).then(-arm) as never;
    expect(run(chain)).toEqual([null, -2, -3]);
  });

  it("computes a shared subtree once, and shortens it in a message", () => {
    expect(run(repeat(60, (expr) => expr.add(expr)).floorDiv(2n ** 60n))).toEqual([1, 2, 3]);
    expect(() => run(repeat(70, (expr) => expr.add(expr)))).toThrow(/^.{1,1000}overflows i64$/);
  });

  it("keeps any name or text as data", () => {
    const hostile = ["", "__proto__", "1", '"]; throw 1; //', "`${0}`", "a\nb\u2028", "*/", "\\", "{}", "$&"];
    for (const text of hostile) {
      const Hostile = schema({ [text]: "str", kind: enumOf(text, "other") });
      const row = { [text]: text, kind: text };
      const joined = concatStr([col(text).str.replace(text, text), lit(text), col("kind")], {
        separator: text,
      });
      const expr = when(col(text).isIn([text])).then(joined);
      withEngine(engine, () => {
        expect(
          Hostile.fromRows([row] as never)
            .select({ out: expr })
            .toRows(),
        ).toEqual([{ out: text.repeat(5) }]);
        expect(compile(Hostile, expr)(row as never)).toBe(text.repeat(5));
      });
    }
  });
});

describe("generation", () => {
  it("compiles a shape once, whatever its literals and columns", () => {
    valuesOf(x.mul(0.5).add(1).sqrt());
    const sources = watchGeneration();
    for (let i = 1; i < 50; i++)
      valuesOf(
        col("g")
          .mul(i + 0.5)
          .add(-i)
          .sqrt(),
      );
    expect(sources).toEqual([]);
  });

  it("waits for a shape's second run, unless the frame is long", () => {
    tuning.mostRowsAtFirstSight = 3;
    onTestFinished(() => void (tuning.mostRowsAtFirstSight = -1));
    const sources = watchGeneration();
    const counts = [1, 2, 3].map(() => {
      expect(valuesOf(x.mul(x).mod(x.add(2)).neg())).toEqual([-1, 0, -4]);
      return sources.length;
    });
    expect(counts).toEqual([0, 1, 1]);
    Numbers.fromColumns({ x: [1, 2, 3, 4], g: [0, 0, 0, 0] }).select(x.mul(x).mod(x.add(2)).abs());
    expect(sources).toHaveLength(2);
  });

  it("keeps a bounded number of kernels, and those in use", () => {
    const shape = (bits: number) => repeat(10, (expr, i) => ((bits >> i) & 1 ? expr.abs() : expr.neg()));
    const sources = watchGeneration();
    for (let bits = 1; bits <= MOST_KERNELS + 1; bits++) [bits, 0].forEach((each) => valuesOf(shape(each)));
    expect(sources).toHaveLength(MOST_KERNELS + 2);
    valuesOf(shape(1));
    expect(sources).toHaveLength(MOST_KERNELS + 3);
  });

  it("never gives the host the same source twice, which V8 would keep for good", () => {
    const sources = watchGeneration();
    const [first, second] = [0, 1].map(() => compile(Numbers, x.add(1)).source);
    expect(first).toBe(second);
    expect(new Set(sources).size).toBe(2);
  });

  it("is never attempted by the interpreter", () => {
    const sources = watchGeneration();
    withEngine("interpreted", () => [valuesOf(x.xor(1).exp()), compile(Numbers, x.xor(1)).source]);
    expect(sources).toEqual([]);
  });

  it("is tried once where the host forbids it, and the interpreter takes over", () => {
    const contents = `
      import { col, compile, schema } from "./index.ts";
      let attempts = 0;
      globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });
      const S = schema({ x: "i64" });
      const df = S.fromColumns({ x: [1, 2] }).select(col("x").mul(3)).filter(col("x").gt(3));
      console.log(JSON.stringify([df.toRows(), compile(S, col("x").add(1))({ x: 1 }), attempts]));`;
    const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
    const [{ text }] = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false }).outputFiles;
    const output = execFileSync(process.execPath, ["--disallow-code-generation-from-strings"], {
      input: text,
    });
    expect(JSON.parse(String(output))).toEqual([[{ x: 6 }], 2, 1]);
  });
});
