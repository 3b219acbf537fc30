import { blame, fail } from "../core/failure.js";
import { type Code, isCode, join, js, quote } from "../rowwise/template/code.js";
import { type Form, isPresent, plainValue, type Value } from "../rowwise/template/value.js";
import type { Helper, Writer } from "../rowwise/template/writer.js";
import { pickWithoutBranch } from "./branch-free.js";
import { box, convert, unbox } from "./forms.js";
import type { Layout, StepLayout } from "./layout.js";
import type { Program } from "./program.js";
import type { Block, Unit } from "./unit.js";

/** What differs between a loop over columns and a function of one row. Each `step` is an instruction's index. */
export interface Target {
  readonly unit: Unit;
  readonly block: Block;
  readonly avoidsBranches: boolean;
  /** Whether logic should skip what cannot change its result, as pays where that may be a comparison of texts. */
  readonly shortCircuits?: boolean;
  readonly trueFlag: Code;
  /** The statement that abandons a speculation. */
  readonly giveUp: Code;
  option(step: number, name: string): Code;
  dtype(step: number, of: "operand" | "result"): Code;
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
  const slots = [...inputs];
  program.instructions.forEach(({ operands }, step) => {
    const writer = new StepWriter(target, step, layout.steps[step]);
    slots.push(writer.write(operands.map((slot) => slots[slot])));
  });
  return slots[slots.length - 1];
}

/** Runs one template, and spreads null and failure around it just as `ops/apply.ts` does. */
class StepWriter implements Writer {
  readonly form: Form;
  readonly mayOverflow: boolean;
  readonly #target: Target;
  readonly #step: number;
  readonly #layout: StepLayout;
  #valid: Code | null = null;
  #failure: Code | null = null;

  constructor(target: Target, step: number, layout: StepLayout) {
    this.form = layout.form;
    this.mayOverflow = layout.mayOverflow;
    this.#target = target;
    this.#step = step;
    this.#layout = layout;
  }

  write(operands: readonly Value[]): Value {
    const { sees, emit } = this.#layout.implementation;
    if (sees === undefined)
      this.#valid = this.#combine(
        operands.map(({ valid }) => valid),
        js` & `,
        js`ok`,
      );
    if (sees !== "failures") this.#inheritFailures(operands);
    const inherited = this.#valid;

    const result = emit(this, operands);
    const code = this.bind(isCode(result) ? result : this.convert(result, this.form));
    if (!isCode(result)) this.#valid = result.valid;
    if (!isCode(result) && sees === "failures") this.#failure = result.failure;
    else if (this.#valid !== inherited) this.#keepFailedRowsValid();
    if (this.form === "double") this.speculate(code);
    return { ...plainValue(code, this.form), valid: this.#valid, failure: this.#failure };
  }

  #inheritFailures(operands: readonly Value[]): void {
    const first = this.#combine(
      operands.map(({ failure }) => failure),
      js` ?? `,
      js`failure`,
    );
    // A failed operand is never null itself, so only another operand can drop its failure.
    const kept = this.#valid;
    const mayDrop = kept !== null && operands.some(({ failure, valid }) => failure && valid !== kept);
    this.#failure = mayDrop ? this.#bindAs(js`failure`, js`${kept} ? ${first!} : null`) : first;
  }

  /** What a failed operand holds means nothing, so it must not make the result null. */
  #keepFailedRowsValid(): void {
    if (this.#failure === null || this.#valid === null) return;
    this.#valid = this.#bindAs(js`ok`, js`${this.#valid} | +(${this.#failure} !== null)`);
  }

  #combine(parts: readonly (Code | null)[], operator: Code, prefix: Code): Code | null {
    const present = [...new Set(parts)].filter((part) => part !== null);
    // A lone part stays the same object, which is how a kernel knows to share an input's validity.
    return present.length < 2 ? (present[0] ?? null) : this.#bindAs(prefix, join(present, operator));
  }

  #bindAs(prefix: Code, code: Code): Code {
    return this.#target.block.bind(code, prefix);
  }

  bind(code: Code): Code {
    return this.#target.block.bind(code);
  }

  hoist(code: Code): Code {
    return this.#target.unit.hoist(code);
  }

  call(helper: Helper, ...args: Code[]): Code {
    return this.#target.unit.call(helper, ...args);
  }

  option(name: string): Code {
    return this.hoist(this.#target.unit.as(this.#target.option(this.#step, name), "never"));
  }

  dtype(of: "operand" | "result"): Code {
    return this.hoist(this.#target.unit.as(this.#target.dtype(this.#step, of), "never"));
  }

  convert(value: Value, form: Form): Code {
    const code = convert(this.#target.unit, value, form);
    if (code === value.code) return code;
    return value.constant ? this.hoist(code) : this.bind(code);
  }

  connect(flags: readonly Code[], sign: Code): Code {
    return join(flags, this.#target.shortCircuits ? js` ${sign}${sign} ` : js` ${sign} `);
  }

  invert(flag: Code): Code {
    return js`(${flag} ^ ${this.#target.trueFlag})`;
  }

  box(value: Value): Code {
    return box(this.#target.unit, value);
  }

  unbox(scalar: Code): Code {
    return unbox(this.#target.unit, scalar, this.form);
  }

  select(flag: Code, ifOne: Value, ifZero: Value): Value {
    const [one, zero] = [this.convert(ifOne, this.form), this.convert(ifZero, this.form)];
    // Any value will do for a null.
    const isNull = ifZero.constant && ifZero.valid !== null;
    const code = isNull ? one : this.#pick(this.form, flag, one, zero);
    // Where the flag is the validity of the value that it picks, that value is never null.
    const validIfOne = ifOne.valid === flag ? null : ifOne.valid;
    let valid = validIfOne;
    if (isNull) valid = validIfOne === null ? flag : this.#bindAs(js`ok`, js`${flag} & ${validIfOne}`);
    else if (validIfOne !== ifZero.valid) {
      valid = this.#bindAs(js`ok`, this.#pick("bool", flag, validIfOne ?? js`1`, isPresent(ifZero)));
    }
    const failure =
      (ifOne.failure ?? ifZero.failure) &&
      this.#bindAs(js`failure`, js`${flag} ? ${ifOne.failure ?? js`null`} : ${ifZero.failure ?? js`null`}`);
    return { ...plainValue(code, this.form), valid, failure };
  }

  #pick(form: Form, flag: Code, ifOne: Code, ifZero: Code): Code {
    const { unit, block, avoidsBranches } = this.#target;
    if (avoidsBranches) return this.bind(pickWithoutBranch(unit, block, form, flag, ifOne, ifZero));
    // Left unnamed, a chain of picks nests, and stops at the first that holds.
    return js`(${flag} ? ${ifOne} : ${ifZero})`;
  }

  guard(code: Code, otherwise: Code): Code {
    const tests = [this.#valid, this.#failure && js`${this.#failure} === null`].filter(
      (test) => test !== null,
    );
    return tests.length === 0 ? code : js`(${join(tests, js` && `)} ? ${code} : ${otherwise})`;
  }

  nullUnless(flag: Code): void {
    this.#valid = this.#bindAs(js`ok`, this.#valid === null ? flag : js`${this.#valid} & (${flag})`);
  }

  failWhen(test: Code, problem: string | Code, ...values: Code[]): void {
    this.#fail(
      test,
      this.call(
        { fail },
        this.#target.site(this.#step),
        isCode(problem) ? problem : quote(problem),
        ...values,
      ),
    );
  }

  failWith(test: Code, failure: Code): void {
    this.#fail(test, this.call({ blame }, this.#target.site(this.#step), failure));
  }

  #fail(test: Code, failure: Code): void {
    const own = js`${this.#whereValid(test)} ? ${failure} : null`;
    this.#failure = this.#bindAs(
      js`failure`,
      this.#failure === null ? own : js`${this.#failure} ?? (${own})`,
    );
  }

  speculate(double: Code): void {
    if (!this.mayOverflow) return;
    const test = this.#whereValid(js`Math.abs(${double}) > ${Number.MAX_SAFE_INTEGER}`);
    this.#target.block.add(js`if (${test}) ${this.#target.giveUp}`);
  }

  /** The test comes first, since it is nearly always false. */
  #whereValid(test: Code): Code {
    return this.#valid === null ? test : js`${test} && ${this.#valid}`;
  }
}
