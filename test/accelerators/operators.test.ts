import { describe, expect, it } from "vitest";
import { LaneWriter } from "../../src/accelerators/vectorise/lanes.js";
import { NotVectorisable } from "../../src/accelerators/vectorise/refusal.js";
import { SimdPrinter } from "../../src/accelerators/vectorise/simd-printer.js";
import { Slot } from "../../src/accelerators/vectorise/slots.js";
import { i32 } from "../../src/accelerators/wasm/instructions.js";
import { link, Routine } from "../../src/accelerators/wasm/routine.js";
import { workspace } from "../../src/accelerators/wasm/workspace.js";
import { JAVASCRIPT } from "../../src/codegen/print/dialect.js";
import { LoopPrinter } from "../../src/codegen/print/loop-printer.js";
import { Names } from "../../src/codegen/print/names.js";
import type { Code } from "../../src/rowwise/template/code.js";
import * as js from "../../src/rowwise/template/js.js";
import type { Form } from "../../src/rowwise/template/value.js";

const EDGES = {
  bool: [0, 1],
  int32: [0, 1, -1, 2, -7, 46_341, 2 ** 31 - 1, -(2 ** 31)],
  float: [
    0,
    -0,
    1,
    -1.5,
    0.1,
    2 ** 31,
    -(2 ** 31) - 1,
    2 ** 32 + 0.5,
    2 ** 51 + 0.5,
    1 - 2 ** 53,
    2 ** 53 + 2,
  ].concat([-1e300, 5e-324, NaN, Infinity, -Infinity]),
  bigint: [0n, 1n, -1n, 2n ** 32n + 5n, -(2n ** 53n) - 1n, 2n ** 63n - 1n, -(2n ** 63n)],
};
type Kind = keyof typeof EDGES;

const [a, b] = ["a", "b"].map(js.variable);
const printed = (code: Code) => new LoopPrinter(JAVASCRIPT, new Names()).expression(code);
const named = (codes: Code[]) => codes.map((code) => [printed(code), code] as const);

/** The code on every pair of edge values, as `a` and `b`: by SIMD, and by JavaScript itself. */
function bothWays(code: Code, kindOfA: Kind, kindOfB: Kind, result: Form) {
  const pairs = EDGES[kindOfA].flatMap((a) => EDGES[kindOfB].map((b) => [a, b]));
  const memory = workspace()!;
  const [first, second, out] = [kindOfA, kindOfB, result].map((form, i) => new Slot(i, form));
  [first, second].forEach((slot, i) => slot.cells.set(pairs.map((pair) => pair[i] as number)));
  const routine = new Routine(0);
  const lanes = new LaneWriter(routine);
  routine.count(i32.const(pairs.length), 4, (row) => {
    const printer = new SimdPrinter(lanes, false);
    printer.define(a, first.load(lanes, row));
    printer.define(b, second.load(lanes, row));
    routine.do(...out.store(lanes, row, printer.expression(code)));
  });
  link(routine.compile(), memory)();
  const direct = new Function("a", "b", `return ${printed(code)};`);
  return [[...out.cells.subarray(0, pairs.length)], pairs.map((pair) => direct(...pair))];
}

const NUMBERS = ["bool", "int32", "float"] as const;
const RELATIONS = (["<", ">", "<=", ">=", "===", "!=="] as const).map((sign) => js.compare(a, sign, b));

describe("SIMD gives what JavaScript does", () => {
  it.each(
    named([
      ...[js.add, js.sub, js.mul, js.div].flatMap((operator) => [operator(a, b), js.int32(operator(a, b))]),
      ...[js.bitAnd, js.bitOr, js.bitXor].map((operator) => operator(a, b)),
      ...RELATIONS,
      ...(["abs", "sqrt", "floor", "ceil", "trunc"] as const).flatMap((name) => [
        js.math(name, a),
        js.int32(js.math(name, js.div(a, b))),
      ]),
      ...(["min", "max", "imul"] as const).map((name) => js.math(name, a, b)),
      js.neg(a),
      js.int32(js.neg(a)),
      js.neg(js.neg(a)),
      js.bitNot(a),
      js.int32(js.math("abs", a)),
      js.int32(js.add(a, b, 2147483647)),
      js.sub(js.add(js.mul(a, 1e-7), 0x01010101), 9007199254740991),
      js.mul(js.sub(a, -3), -0),
      js.pick(js.lt(a, b), a, b),
      js.pick(js.lt(a, b), 1, js.pick(js.gt(a, b), 0, NaN)),
      js.not(js.and(js.not(js.ge(a, b)), js.ge(a, a))),
      js.sub(js.sub(1, a), js.div(js.mul(b, 2), 3)),
      js.sub(1, js.sub(a, js.div(b, js.mul(a, 3)))),
      js.or(js.and(js.lt(a, 0), js.lt(b, 0)), js.eq(a, b)),
      js.pick(js.and(js.or(js.lt(a, 0), js.lt(b, 0)), js.xor(js.eq(a, b), js.gt(a, 1))), a, b),
      js.pick(js.int32(a), js.int32(b), js.int32(a)),
      js.pick(js.int32(a), js.int32(a), js.int32(b)),
      js.bitOr(a, js.bitXor(js.bitAnd(b, 2), 7)),
    ]),
  )("on numbers: %s", (_, code) => {
    for (const a of NUMBERS) {
      for (const b of NUMBERS) {
        const [found, expected] = bothWays(code, a, b, "float");
        expect(found, `${a} and ${b}`).toEqual(expected);
      }
    }
  });

  it.each(
    named([
      ...[js.add, js.sub, js.mul, js.bitAnd, js.bitOr, js.bitXor].map((operator) => js.int64(operator(a, b))),
      js.int64(js.pick(js.lt(a, 0n), js.sub(0n, a), a)),
      js.pick(js.lt(a, b), a, b),
      js.builtin("BigInt", js.int32(js.sub(js.toNumber(js.lt(a, b)), 1))),
    ]),
  )("on bigints: %s", (_, code) => {
    const [found, expected] = bothWays(code, "bigint", "bigint", "bigint");
    expect(found).toEqual(expected);
  });

  it.each(named(RELATIONS))("on bigints: %s", (_, code) => {
    const [found, expected] = bothWays(code, "bigint", "bigint", "bool");
    expect(found).toEqual(expected);
  });
});

const REFUSED: [Code, Kind, Form][] = [
  [js.rem(a, b), "int32", "int32"],
  [js.shiftRight(a, b), "int32", "int32"],
  [js.uint32(a), "int32", "int32"],
  [js.math("pow", a, b), "float", "float"],
  [js.firstPresent(a, b), "int32", "int32"],
  [js.variable("undeclared"), "int32", "int32"],
  [js.math("exp", a), "float", "float"],
  [js.math("min", a, b, 3), "float", "float"],
  [js.call({ kind: "helper", name: "helper" }, a), "float", "float"],
  [js.element(js.variable("cells"), a), "bool", "float"],
  [js.pick(a, 1, 0), "float", "bool"],
  [js.add(a, b), "bigint", "bigint"],
  [js.lt(js.add(a, b), 0n), "bigint", "bool"],
  [js.builtin("BigInt.asIntN", 32, a), "bigint", "bigint"],
  [js.int64(js.div(a, b)), "bigint", "bigint"],
  [js.builtin("BigInt", a), "float", "bigint"],
];

it.each(REFUSED.map((each) => [printed(each[0]), ...each] as const))(
  "%s is left to JavaScript",
  (_, code, kind, result) => {
    expect(() => bothWays(code, kind, kind, result)).toThrow(NotVectorisable);
  },
);
