import type { InputForm } from "../../aot/loop.js";
import { keyOf } from "../../aot/loop-key.js";
import { isSmallEnough } from "../../codegen/instantiate.js";
import { kernelTree } from "../../codegen/kernel-tree.js";
import {
  constantLayout,
  generalLayout,
  type InputLayout,
  type Layout,
  layOut,
  resultLayout,
  speculates,
} from "../../codegen/layout.js";
import { LoopPrinter } from "../../codegen/print/loop-printer.js";
import { Names } from "../../codegen/print/names.js";
import type { Program } from "../../codegen/program.js";
import type { FunctionTree } from "../../codegen/statement.js";
import { type Reads, withoutUnread } from "../../codegen/tidy.js";
import { type Bounds, I64, SAFE } from "../../core/bounds.js";
import type { Checked } from "../../plan/checked.js";
import { formatExpr } from "../../plan/format-expr.js";
import type { Plan } from "../../plan/step.js";
import { programsOf } from "./programs.js";
import { comment, indent, literalText } from "./source-text.js";
import { TYPESCRIPT } from "./typescript.js";

export interface EmittedLoops {
  /** They declare the functions. */
  readonly statements: readonly string[];
  /** A `Loop` for each. */
  readonly entries: readonly string[];
}

/** The loops that an optimised plan can run, whatever its data. */
export function emitLoops(plan: Plan): EmittedLoops {
  const statements: string[] = [];
  const entries: string[] = [];
  for (const [key, program] of programsWithLoops(plan)) {
    layoutsOf(program).forEach((layout, index) => {
      const name = `loop${entries.length}`;
      const { kernel, validity } = kernelTree(program, layout, "plain");
      const about =
        index === 0 ? formatExpr(program.instructions.at(-1)!.call) : "The same, for integers past 2^53.";
      statements.push(...comment([about]), ...loopText(name, kernel), "");
      const facts = {
        key,
        inputs: layout.inputs.map(inputForm),
        result: resultLayout(layout).form,
        validity,
      };
      const members = Object.entries(facts).map(([fact, value]) => `${fact}: ${literalText(value)}`);
      entries.push(`{ ${members.join(", ")}, run: ${name} }`);
    });
  }
  return { statements, entries };
}

/** Each distinct program of an optimised plan that runs as a loop, by its key. */
export function programsWithLoops(plan: Plan): Map<string, Program> {
  return new Map(
    programsOf(plan)
      .filter(needsLoop)
      .map((program) => [keyOf(program), program]),
  );
}

/** Nothing in it is unused, for the sake of `noUnusedLocals` and `noUnusedParameters`. */
function loopText(name: string, { parameters, body }: FunctionTree): string[] {
  const reads: Reads = new Map();
  const statements = withoutUnread(body, reads);
  const printer = new LoopPrinter(TYPESCRIPT, new Names());
  const names = parameters.map(
    (parameter) => (reads.has(parameter) ? "" : "_") + printer.expression(parameter),
  );
  return [
    `const ${name}: aot.KernelLoop = (${names.join(", ")}) => {`,
    ...indent(printer.statements(statements)),
    "};",
  ];
}

/** As in the engine, a program of constants, or one too long to be optimised, is interpreted. */
function needsLoop(program: Program): boolean {
  return program.inputs.some(({ length }) => length !== "constant") && isSmallEnough(program);
}

/** One loop that computes with numbers and, if that can fall short, one with BigInt. */
export function layoutsOf(program: Program): Layout[] {
  const within = (limits: Bounds): InputLayout[] => program.inputs.map((input) => inputLayout(input, limits));
  const narrow = layOut(program, within(SAFE), true);
  const wide = layOut(program, within(I64), false);
  const differs = speculates(narrow) || wide.inputs.some(({ form }, i) => form !== narrow.inputs[i].form);
  return differs ? [narrow, wide] : [narrow];
}

function inputLayout(input: Checked, limits: Bounds): InputLayout {
  if (input.kind !== "literal") return generalLayout(input.dtype, input.nulls === "maybe", limits);
  // A text that stands for its code in a dictionary has no known value.
  const isCode = typeof input.value === "string" && input.dtype !== "str";
  if (isCode) return { ...generalLayout(input.dtype, false, limits), access: "constant" };
  return constantLayout(input.value, input.dtype);
}

function inputForm({ access, form, nullable }: InputLayout): InputForm {
  if (access === "constant") return access;
  return nullable ? `${form}?` : form;
}
