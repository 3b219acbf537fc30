import { describe, expect, it } from "vitest";
import { operations } from "../../src/ops/table.js";
import { forThisRun } from "../support/compilers.js";
import { disagreements } from "./agreement.js";
import { COLUMNS, DTYPE_OF_COLUMN, PLAIN_COLUMNS, SETUP } from "./every-dtype.js";

const LITERALS = ["2", "0", "0.5", "3n", '"A"', '"2026-01-31"', "true", "null", "new Date(0)"];

/** Arguments to try for each kind of parameter. A new kind fails here until it has some. */
const SAMPLES = {
  integer: ["1"],
  count: ["1"],
  size: ["2"],
  fraction: ["0.5"],
  number: ["2"],
  text: ['"x"', '"y"', '"z"'],
  pattern: ["/a/"],
  interval: ['"1d"'],
  function: ["() => JSON.parse('0')"],
  dtype: Object.values(DTYPE_OF_COLUMN),
  list: ["[]", '["A", "C"]', "[1, 0.5, null]", ...LITERALS.map((literal) => `[${literal}]`)],
};

const product = (lists) =>
  lists.reduce((tuples, list) => tuples.flatMap((tuple) => list.map((item) => [...tuple, item])), [[]]);

function settingSamples({ name, accepts }) {
  const values =
    accepts === "flag"
      ? ["true", "false"]
      : typeof accepts === "string"
        ? SAMPLES[accepts]
        : accepts.map((choice) => `"${choice}"`);
  return values.map((value) => `{ ${name}: ${value} }`);
}

function trailingArguments({ parameters = [], settings = [] }) {
  const required = product(
    parameters.filter(({ fallback }) => fallback === undefined).map(({ accepts }) => SAMPLES[accepts]),
  );
  return [
    ...required,
    ...required.flatMap((given) => settings.flatMap(settingSamples).map((setting) => [...given, setting])),
  ];
}

function operandLists(op, { operands }, col) {
  const columns = COLUMNS.map(col);
  const pairs = product([columns, [...columns, col("other"), ...LITERALS]]);
  // The middle text suits the first operand: of two mistakes in one call, each checker may name another.
  const triples = PLAIN_COLUMNS.flatMap((first) =>
    product([
      [col(first)],
      [col("i64_"), first.startsWith("date") ? '"2026-01-31"' : '"A"', "null"],
      [...PLAIN_COLUMNS.map(col), '"B"', "null"],
    ]),
  );
  if (operands === 0) return [[]];
  if (operands === 1)
    return [...columns, `${col("i64")}.unique()`, `${col("f64")}.mean()`, "lit(1)", "lit(null)"].map(
      (operand) => [operand],
    );
  if (operands === 2) return pairs;
  if (operands === 3) return [...pairs.map(([a, b]) => [a, b, b]), ...triples];
  if (op === "over")
    return product([
      [...columns, `${col("f64")}.mean()`, `${col("f64")}.unique()`],
      [...columns, '"str"', '"nope"'],
    ]);
  if (op === "struct") return product([columns, columns]);
  return op === "concatStr"
    ? [...columns.map((column) => [column]), ...product([columns, [col("str_"), '"x"']])]
    : [...pairs, ...triples];
}

function callSource(op, [first, ...rest], trailing, col) {
  if (op === "when") {
    const arms = [first, ...rest.slice(0, -1)].map((value) => `when(${col("bool_")}).then(${value})`);
    return `${arms.join(".")}.otherwise(${rest.at(-1)})`;
  }
  if (operations[op].isFunction) return `${op}(${[first, ...rest, ...trailing].filter(Boolean).join(", ")})`;
  return `${first}.${op}(${[...rest, ...trailing].join(", ")})`;
}

function snippetsOf(op, col) {
  const rule = operations[op];
  const calls = product([operandLists(op, rule, col), trailingArguments(rule)]).map(([operands, trailing]) =>
    callSource(op, operands, trailing, col),
  );
  // Nullability and length are judged differently inside a group.
  const grouped = rule.reach === "row" ? [] : calls.map((call) => `q.groupBy("other").agg(${call})`);
  return [...calls.map((call) => `q.select(${call})`), ...grouped];
}

const ops = Object.keys(operations);

describe("the compiler and the run-time checker", () => {
  it("agree on every operation and every combination of dtypes", () => {
    const { found, accepted, refused } = disagreements(
      SETUP,
      ops.flatMap((op) => snippetsOf(op, (name) => `c("${name}")`)),
    );
    expect(found.slice(0, 20)).toEqual([]);
    expect(Math.min(accepted, refused)).toBeGreaterThan(ops.length * 20);
  }, 240_000);

  // A free expression runs through the same rules later, so a regular sample of the same cases is enough.
  it.each(
    forThisRun([
      ["7", 7],
      ["6", 61],
      ["5.9", 67],
    ]),
  )("agree on free expressions under TypeScript %s", (version, every) => {
    const sampled = ops.flatMap((op) =>
      snippetsOf(op, (name) => `col("${name}")`).filter((_, index) => index % every === 0),
    );
    expect(disagreements(SETUP, sampled, version).found.slice(0, 20)).toEqual([]);
  });
});
