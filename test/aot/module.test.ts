import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { col, compile, enumOf, frame, lit, schema, structOf, TypeframeError } from "typeframe";
import * as aot from "typeframe/aot";
import { describe, expect, it } from "vitest";
import { CompileRefusal, emitModule } from "../../src/cli/compile/emit-module.js";
import * as helpers from "../../src/rowwise/helpers/index.js";
import { typeCheck } from "../support/compilers.js";
import { packedProject } from "../support/packed.js";
import { compiled, runModule, STRICTEST } from "./support.js";

const Sample = schema({ n: "i64", x: "f64" });
const root = () => compile(Sample, col("x").sqrt());

describe("names and text stay data", () => {
  const TEXTS = ['"', "\\", "a\nthrow 1", "\u2028throw 1", "*/ throw 1 /*", "`${0}`", "__proto__", "", "1"];
  TEXTS.push(
    "\u202e\u001b",
    "\ud800",
    "@ts-expect-error",
    "new Map([",
    "Query<",
    "constructor",
    "fields",
    "$&",
  );
  const NAMES = [
    "default",
    "class",
    "aot",
    "Math",
    "Number",
    "undefined",
    "Query",
    "export0",
    "a b",
    '"\n',
    "größe",
  ];

  const cases = TEXTS.map((text) => {
    const Pair = structOf({ [text]: "str", other: "i64" });
    const Odd = schema({ [text]: "str", kind: enumOf(text), pair: Pair });
    const isSame = col(text)
      .eq(text)
      .and(col("kind").eq(text))
      .and(col(text).str.contains(/\/\/"|/));
    const test = isSame.and(col("pair").eq(lit({ [text]: text, other: 1 }, Pair)));
    const row = { [text]: text, kind: text, pair: { [text]: text, other: 1 } };
    const data = Odd.fromRows([row]);
    return { row, data, fn: compile(Odd, test), query: Odd.query().filter(test).concat(data) };
  });
  const exports = Object.fromEntries([
    ...cases.flatMap(({ fn, query }, i) => [
      [`f${i}`, fn],
      [`q${i}`, query],
    ]),
    ...NAMES.map((name) => [name, root()]),
  ]);
  const { text } = emitModule(exports, "a\nthrow 1.ts");

  it("in columns, literals, enums, structs and embedded frames", () => {
    const emitted = runModule<typeof exports>(text);
    cases.forEach(({ row, data }, i) => {
      expect(emitted[`f${i}`](row)).toBe(true);
      expect(emitted[`q${i}`].run(data).toRows()).toEqual([row, row]);
    });
  });

  it("in the names of exports", () => {
    const emitted = runModule<typeof exports>(text);
    expect(Object.keys(emitted).sort()).toEqual(Object.keys(exports).sort());
    for (const name of NAMES) expect(emitted[name]({ x: 9 })).toBe(3);
  });

  it("in a file that hides nothing from its reader, and type-checks", () => {
    expect(text).toMatch(/^[\n -~öß…]*$/);
    const project = packedProject();
    writeFileSync(join(project, "odd.ts"), text);
    expect(typeCheck(project, ["odd.ts"], "7", STRICTEST)).toEqual([]);
    rmSync(project, { recursive: true });
  });
});

describe("a module", () => {
  it("has the same text whenever it is compiled, and in whatever order its exports come", () => {
    const query = () => Sample.query().filter(col("n").gt(1));
    expect(emitModule({ a: root(), b: query() }, "m.ts")).toEqual(
      emitModule({ b: query(), a: root() }, "m.ts"),
    );
  });

  it("leaves out, and lists, the other exports", () => {
    const { compiled, skipped } = emitModule(
      { Sample, a: root(), plain: () => 1, rules: { b: root() } },
      "m.ts",
    );
    expect(compiled).toEqual([{ name: "a", kind: "row function" }]);
    expect(skipped).toEqual(["Sample", "plain", "rules"]);
  });

  it("gives a row function the code that runs as its source", () => {
    expect(compiled({ root: root() }).root.source).toContain("Math.sqrt(");
  });

  it("is refused with the name of each export that cannot be written", () => {
    const doubled = col("n").map((n) => n * 2, "i64");
    const big = frame({ n: new Int32Array(10_001) });
    const exports = {
      fine: root(),
      mapped: compile(Sample, doubled),
      joined: Sample.query().join(big, { on: "n" }),
      within: Sample.query().join(big.head(1).lazy().select(doubled), { on: "n" }),
    };
    expect(() => emitModule(exports, "m.ts")).toThrow(CompileRefusal);
    expect(() => emitModule(exports, "m.ts")).toThrow(
      /^cannot compile the query "joined": .* 10001 values.*\n.* row function "mapped": col\("n"\).map.*\n.* query "within": .*closure.*$/,
    );
  });

  it("is refused when it has nothing to compile", () => {
    expect(() => emitModule({ Sample }, "m.ts")).toThrow(/nothing to compile/);
  });

  it("takes an expression thousands of operations deep", () => {
    const deep = Array.from({ length: 3000 }).reduce((sum) => sum.add(1), col("x"));
    const { fn, query } = compiled({ fn: compile(Sample, deep), query: Sample.query().select(deep) });
    expect(fn({ x: 1 })).toBe(3001);
    expect(query.run(Sample.fromRows([{ n: 0, x: 1 }])).toRows()).toEqual([{ x: 3001 }]);
  });
});

describe("typeframe/aot", () => {
  it("has every helper that generated code may call, save the caller of `map`", () => {
    const missing = Object.keys(helpers).filter((name) => !(name in aot));
    expect(missing.sort()).toEqual(["closureCaller"]);
  });

  it.each([root(), Sample.query()])("refuses a module of a later format", (live) => {
    const later = emitModule({ live }, "m.ts").text.replace(/(aot\.define\w+)\(2,/, "$1(3,");
    expect(() => runModule(later)).toThrow(new TypeframeError("this module has format 3: upgrade typeframe"));
  });
});
