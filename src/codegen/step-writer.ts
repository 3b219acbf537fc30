import { blame, fail } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { type Form, isPresent, plainValue, type Value } from "../rowwise/template/value.js";
import { type DtypeOf, functionOf, type Helper, type Writer } from "../rowwise/template/writer.js";
import { pickWithoutBranch } from "./branch-free.js";
import { box, convert, unbox } from "./forms.js";
import type { Layout, StepLayout } from "./layout.js";
import type { Program } from "./program.js";
import { returning } from "./statement.js";
import type { Block, Unit } from "./unit.js";

/** What differs between a loop over columns and a function of one row. Each `step` is an instruction's index. */
export interface Target {
  readonly unit: Unit;
  readonly block: Block;
  readonly avoidsBranches: boolean;
  /** What to return when a speculation does not hold. */
  readonly giveUp: Code;
  option(step: number, name: string): Code;
  dtype(step: number, of: DtypeOf): Code;
  /** What a failure of the step blames. */
  site(step: number): Code;
}

/** Writes the statements of every instruction, and gives the program's result. */
export function writeSteps(
  program: Program,
  layout: Layout,
  inputs: readonly Value[],
  target: Target,
): Value {
  return writeSlots(program, layout, inputs, target).at(-1)!;
}

/** As `writeSteps`, and gives the value of every slot. */
export function writeSlots(
  program: Program,
  layout: Layout,
  inputs: readonly Value[],
  target: Target,
): Value[] {
  const slots = [...inputs];
  program.instructions.forEach(({ call, operands }, step) => {
    const writer = new StepWriter(target, step, layout.steps[step], call.op.slice(call.op.indexOf(".") + 1));
    slots.push(writer.write(operands.map((slot) => slots[slot])));
  });
  return slots;
}

/** A chain of picks nests, and is cut at this depth to spare the stacks of our printers and of the host's parser. */
const MOST_NESTED_PICKS = 100;

/** Runs one template, and spreads null and failure around it just as `rowwise/apply.ts` does. */
class StepWriter implements Writer {
  readonly form: Form;
  readonly mayOverflow: boolean;
  readonly #target: Target;
  readonly #step: number;
  readonly #layout: StepLayout;
  /** What its variables are named after. */
  readonly #name: string;
  #picks = 0;
  #valid: Code | null = null;
  #failure: Code | null = null;

  constructor(target: Target, step: number, layout: StepLayout, name: string) {
    this.#name = name;
    this.form = layout.form;
    this.mayOverflow = layout.mayOverflow;
    this.#target = target;
    this.#step = step;
    this.#layout = layout;
  }

  write(operands: readonly Value[]): Value {
    const { sees, emit } = this.#layout.implementation;
    if (sees === undefined) this.#inheritNulls(operands);
    if (sees !== "failures") this.#inheritFailures(operands);
    const inherited = this.#valid;

    const result = emit(this, operands);
    const isValue = "form" in result;
    const code = this.bind(isValue ? this.convert(result, this.form) : result);
    if (isValue) this.#valid = result.valid;
    if (isValue && sees === "failures") this.#failure = result.failure;
    else if (this.#valid !== inherited) this.#keepFailedRowsValid();
    if (this.form === "double") this.speculate(code);
    return { ...plainValue(code, this.form), valid: this.#valid, failure: this.#failure };
  }

  /** A lone validity stays the same node, which is how a kernel knows to share an input's. */
  #inheritNulls(operands: readonly Value[]): void {
    const flags = operands.flatMap(({ valid }) => valid ?? []);
    if (flags.length > 0) this.#valid = this.#bindValid(js.and(...flags));
  }

  #inheritFailures(operands: readonly Value[]): void {
    const failures = new Set(operands.flatMap(({ failure }) => failure ?? []));
    if (failures.size === 0) return;
    const first = js.firstPresent(...failures);
    // A failed operand is never null itself, so only another operand can drop its failure.
    const kept = this.#valid;
    const mayDrop = kept !== null && operands.some(({ failure, valid }) => failure && valid !== kept);
    this.#failure = this.#bindFailure(mayDrop ? js.pick(kept, first, js.NULL) : first);
  }

  /** What a failed operand holds means nothing, so it must not make the result null. */
  #keepFailedRowsValid(): void {
    if (this.#failure === null || this.#valid === null) return;
    this.#valid = this.#bindValid(js.or(this.#valid, js.ne(this.#failure, js.NULL)));
  }

  #bindValid(flag: Code): Code {
    return this.#target.block.bind(flag, "hasValue");
  }

  #bindFailure(failure: Code): Code {
    return this.#target.block.bind(failure, "failure");
  }

  bind(code: Code): Code {
    return this.#target.block.bind(code, this.#name);
  }

  perform(code: Code): Code {
    return this.#target.block.bind(code, this.#name, "effect");
  }

  hoist(code: Code): Code {
    return this.#target.unit.hoist(code, this.#name);
  }

  call(helper: Helper, ...args: Code[]): Code {
    return this.#target.unit.call(helper, ...args);
  }

  option(name: string): Code {
    return this.#target.option(this.#step, name);
  }

  dtype(of: DtypeOf): Code {
    return this.#target.dtype(this.#step, of);
  }

  constant(helper: Helper<(...args: never[]) => Scalar>, ...args: Code[]): Code {
    if (!args.every((arg) => arg.kind === "literal")) return this.hoist(this.call(helper, ...args));
    return js.literal(functionOf(helper)(...args.map(({ value }) => value as never)));
  }

  convert(value: Value, form: Form): Code {
    const code = convert(this.#target.unit, value, form);
    if (code === value.code) return code;
    return value.constant ? this.hoist(code) : this.bind(code);
  }

  box(value: Value): Code {
    return box(this.#target.unit, value);
  }

  unbox(scalar: Code): Code {
    return unbox(scalar, this.form);
  }

  select(flag: Code, ifOne: Value, ifZero: Value): Value {
    const [one, zero] = [this.convert(ifOne, this.form), this.convert(ifZero, this.form)];
    // Any value will do for a null.
    const isNull = ifZero.constant && ifZero.valid !== null;
    const code = isNull ? one : this.#pick(this.form, flag, one, zero);
    // Where the flag is the validity of the value that it picks, that value is never null.
    const validIfOne = ifOne.valid === flag ? null : ifOne.valid;
    let valid = validIfOne;
    if (isNull) valid = this.#bindValid(js.and(flag, validIfOne ?? js.TRUE));
    else if (validIfOne !== ifZero.valid) {
      valid = this.#bindValid(this.#pick("bool", flag, validIfOne ?? js.TRUE, isPresent(ifZero)));
    }
    const failure =
      (ifOne.failure ?? ifZero.failure) &&
      this.#bindFailure(js.pick(flag, ifOne.failure ?? js.NULL, ifZero.failure ?? js.NULL));
    return { ...plainValue(code, this.form), valid, failure };
  }

  #pick(form: Form, flag: Code, ifOne: Code, ifZero: Code): Code {
    const { unit, block, avoidsBranches } = this.#target;
    if (avoidsBranches) return this.bind(pickWithoutBranch(unit, block, form, flag, ifOne, ifZero));
    // Left unnamed, a chain of picks stops at the first that holds.
    const picked = js.pick(flag, ifOne, ifZero);
    this.#picks++;
    if (this.#picks < MOST_NESTED_PICKS || form !== this.form) return picked;
    this.#picks = 0;
    return this.bind(picked);
  }

  guard(code: Code, otherwise: Code): Code {
    const isUnfailed = this.#failure === null ? js.TRUE : js.eq(this.#failure, js.NULL);
    return js.pick(js.and(this.#valid ?? js.TRUE, isUnfailed), code, otherwise);
  }

  nullUnless(flag: Code): void {
    this.#valid = this.#bindValid(js.and(this.#valid ?? js.TRUE, flag));
  }

  failWhen(test: Code, problem: string | Code, ...values: Code[]): void {
    const said = typeof problem === "string" ? js.literal(problem) : problem;
    this.#fail(test, this.call({ fail }, this.#target.site(this.#step), said, ...values));
  }

  failWith(test: Code, failure: Code): void {
    this.#fail(test, this.call({ blame }, this.#target.site(this.#step), failure));
  }

  #fail(test: Code, failure: Code): void {
    const own = js.pick(this.#whereValid(test), failure, js.NULL);
    this.#failure = this.#bindFailure(js.firstPresent(this.#failure ?? js.NULL, own));
  }

  speculate(double: Code): void {
    if (!this.mayOverflow) return;
    const isInexact = js.gt(js.math("abs", double), Number.MAX_SAFE_INTEGER);
    this.#target.block.when(this.#whereValid(isInexact), returning(this.#target.giveUp));
  }

  /** The test comes first, since it is nearly always false. */
  #whereValid(test: Code): Code {
    return js.and(test, this.#valid ?? js.TRUE);
  }
}
