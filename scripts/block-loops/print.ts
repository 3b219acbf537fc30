import { TYPESCRIPT } from "../../src/cli/compile/typescript.js";
import { kernelTree } from "../../src/codegen/kernel-tree.js";
import { generalLayout, type InputLayout, layOut } from "../../src/codegen/layout.js";
import { LoopPrinter } from "../../src/codegen/print/loop-printer.js";
import { Names } from "../../src/codegen/print/names.js";
import { buildProgram, type Program } from "../../src/codegen/program.js";
import { type Reads, withoutTemporaries, withoutUnread } from "../../src/codegen/tidy.js";
import type { Bounds } from "../../src/core/bounds.js";
import { formatExpr } from "../../src/plan/format-expr.js";
import { describeLoop, type LoopShape, loopShape } from "../../src/runtime/blocks/loop-shape.js";
import { CATALOGUE, type Sample } from "./catalogue.js";

export const LOOPS_FILE = new URL("../../src/runtime/blocks/loops.compiled.ts", import.meta.url);

const HEAD = `// Printed by \`npm run print:loops\` from the templates in src/rowwise. Do not edit.
import type { KernelLoop } from "../../codegen/kernel-source.js";
import * as helpers from "../../rowwise/helpers/published.js";

export const LOOPS: Readonly<Record<string, KernelLoop>> = {`;

/** The text of the module that holds the interpreter's loops. */
export function printLoops(): string {
  const lines = new Map<string, string>();
  for (const sample of CATALOGUE) {
    for (const shape of shapesOf(sample)) {
      const { key } = describeLoop(shape);
      if (!lines.has(key)) lines.set(key, `  "${key}": ${loopText(shape)}, // ${formatExpr(sample.expr)}`);
    }
  }
  return [HEAD, ...lines.values(), "};\n"].join("\n");
}

/** Those of its last instruction, for every mix of its ranges, with nulls and without. */
function shapesOf({ expr, ranges }: Sample): LoopShape[] {
  const program = buildProgram(expr, () => true);
  const [instruction] = program.instructions;
  const shapes = new Map<string, LoopShape>();
  const implementations: unknown[] = [];
  for (const inputs of inputLayouts(program, ranges)) {
    const forms = instruction.operands.map((slot) => inputs[slot].form);
    for (const speculate of [true, false]) {
      const [step] = layOut(program, inputs, speculate).steps;
      if (step.form === "bigint" && !ranges.some(({ max }) => max > Number.MAX_SAFE_INTEGER)) continue;
      if (!implementations.includes(step.implementation)) implementations.push(step.implementation);
      for (const hasNulls of [false, true]) {
        const variant = [
          implementations.indexOf(step.implementation),
          step.form,
          step.mayOverflow,
          forms,
          hasNulls,
        ];
        shapes.set(variant.join(), loopShape(instruction, step, forms, hasNulls));
      }
    }
  }
  return [...shapes.values()];
}

function inputLayouts({ inputs }: Program, ranges: readonly Bounds[]): InputLayout[][] {
  return inputs.reduce<InputLayout[][]>(
    (mixes, { dtype }) =>
      mixes.flatMap((mix) => ranges.map((range) => [...mix, generalLayout(dtype, false, range)])),
    [[]],
  );
}

function loopText({ program, layout, style }: LoopShape): string {
  const { parameters, body } = kernelTree(program, layout, style).kernel;
  const reads: Reads = new Map();
  const statements = withoutUnread(body, reads).map((statement) =>
    statement.kind === "loop"
      ? { ...statement, body: withoutTemporaries(statement.body, reads), copies: null }
      : statement,
  );
  const printer = new LoopPrinter(
    { ...TYPESCRIPT, helperPrefix: "helpers." },
    new Names(),
    style === "packed",
  );
  return `(${printer.list(parameters)}) => { ${printer.statements(statements).join(" ").replace(/\s+/g, " ")} }`;
}
