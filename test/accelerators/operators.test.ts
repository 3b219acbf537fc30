import { describe, expect, it } from "vitest";
import { LaneWriter } from "../../src/accelerators/vectorise/lanes.js";
import { evaluate } from "../../src/accelerators/vectorise/operators.js";
import { NotVectorisable, parseStatement } from "../../src/accelerators/vectorise/parse.js";
import { Slot } from "../../src/accelerators/vectorise/slots.js";
import { i32 } from "../../src/accelerators/wasm/instructions.js";
import { link, Routine } from "../../src/accelerators/wasm/routine.js";
import { workspace } from "../../src/accelerators/wasm/workspace.js";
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

/** The code on every pair of edge values, as `a` and `b`: by SIMD, and by JavaScript itself. */
function bothWays(code: string, kindOfA: Kind, kindOfB: Kind, result: Form) {
  const pairs = EDGES[kindOfA].flatMap((a) => EDGES[kindOfB].map((b) => [a, b]));
  const memory = workspace()!;
  const [a, b, out] = [kindOfA, kindOfB, result].map((form, i) => new Slot(i, form));
  [a, b].forEach((slot, i) => slot.cells.set(pairs.map((pair) => pair[i] as number)));
  const routine = new Routine(0);
  const lanes = new LaneWriter(routine);
  routine.count(i32.const(pairs.length), 4, (row) => {
    const names = new Map(Object.entries({ a: a.load(lanes, row), b: b.load(lanes, row) }));
    routine.do(...out.store(lanes, row, evaluate(lanes, parseStatement(`const x = ${code};`).term, names)));
  });
  link(routine.compile(), memory)();
  const direct = new Function("a", "b", `return ${code};`);
  return [[...out.cells.subarray(0, pairs.length)], pairs.map((pair) => direct(...pair))];
}

const NUMBERS = ["bool", "int32", "float"] as const;
const RELATIONS = ["<", ">", "<=", ">=", "===", "!=="];

describe("SIMD gives what JavaScript does", () => {
  it.each([
    ...["+", "-", "*", "/"].flatMap((sign) => [`a ${sign} b`, `(a ${sign} b) | 0`]),
    ...["&", "|", "^"].map((sign) => `a ${sign} b`),
    ...RELATIONS.map((sign) => `+(a ${sign} b)`),
    ...["abs", "sqrt", "floor", "ceil", "trunc"].flatMap((name) => [
      `Math.${name}(a)`,
      `Math.${name}(a / b) | 0`,
    ]),
    ...["min", "max", "imul"].map((name) => `Math.${name}(a, b)`),
    ...[
      "-a",
      "-a | 0",
      "~a",
      "Math.abs(a) | 0",
      "(a + b + 2147483647) | 0",
      "a * 1e-7 + 0x01010101 - 9007199254740991",
    ],
    ...["a < b ? a : b", "a < b ? 1 : a > b ? 0 : NaN", "+!(a >= b) & +(a >= a) ^ 1", "1 - a - b * 2 / 3"],
    ...["+(a < 0 && b < 0 || a === b)", "(a | 0) && (b | 0)", "(a | 0) || (b | 0)", "a | b & 2 ^ 7"],
  ])("on numbers: %s", (code) => {
    for (const a of NUMBERS) {
      for (const b of NUMBERS) {
        const [found, expected] = bothWays(code, a, b, "float");
        expect(found, `${a} and ${b}`).toEqual(expected);
      }
    }
  });

  it.each([
    ...["+", "-", "*", "&", "|", "^"].map((sign) => `BigInt.asIntN(64, a ${sign} b)`),
    "BigInt.asIntN(64, a < 0n ? 0n - a : a)",
    "a < b ? a : b",
    "BigInt(+(a < b) - 1 | 0)",
  ])("on bigints: %s", (code) => {
    const [found, expected] = bothWays(code, "bigint", "bigint", "bigint");
    expect(found).toEqual(expected);
  });

  it.each(RELATIONS)("on bigints: a %s b", (sign) => {
    const [found, expected] = bothWays(`+(a ${sign} b)`, "bigint", "bigint", "bool");
    expect(found).toEqual(expected);
  });
});

it.each<[string, Kind, Form]>([
  ["a % b", "int32", "int32"],
  ["a >> b", "int32", "int32"],
  ["a << b", "int32", "int32"],
  ["a ** b", "float", "float"],
  ["a ?? b", "int32", "int32"],
  ["a-- - b", "int32", "int32"],
  ["Math.exp(a)", "float", "float"],
  ["Math.min(a, b, 3)", "float", "float"],
  ["helper(a)", "float", "float"],
  ["cells[a]", "bool", "float"],
  ["a ? 1 : 0", "float", "bool"],
  ["a + b", "bigint", "bigint"],
  ["+(a + b < 0n)", "bigint", "bool"],
  ["BigInt.asIntN(32, a)", "bigint", "bigint"],
  ["BigInt.asIntN(64, a / b)", "bigint", "bigint"],
  ["BigInt(a)", "float", "bigint"],
])("%s is left to JavaScript", (code, kind, result) => {
  expect(() => bothWays(code, kind, kind, result)).toThrow(NotVectorisable);
});
