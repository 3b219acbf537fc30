import { Failure } from "../core/failure.js";
import type { Implement, Implementation, Template } from "./define.js";
import { inItsUnits } from "./helpers/amounts.js";
import type { ScalarFunction } from "./scalar-function.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { BLANKS, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

// Operations that have no result for some operands.

/** Such an operation, where generated code does the work in place instead of calling a function. */
export interface InlineAttempt<Given = unknown> extends Pick<ScalarFunction<Given>, "prepare"> {
  /** Calls `rejectWhen` with a flag for "no result". */
  readonly emit: (w: Writer<Given>, operands: readonly Value[], rejectWhen: (test: Code) => void) => Code;
}

type Attempt<Given> = ScalarFunction<Given> | InlineAttempt<Given>;

interface Extras<Given> extends Pick<Template<Given>, "bounds" | "specialise"> {
  /** Gives the likely cause for operands that have no result, as the end of a sentence, or nothing. */
  readonly hint?: ScalarFunction<Given, string>;
  /** Whether the failure shows decimals, durations and instants as text, rather than as the integers that hold them. */
  readonly showsUnits?: boolean;
}

/** Gives null where there is no result. */
export function nullWithoutResult<Given>(attempt: Attempt<Given>): Implementation<Given> {
  return {
    prepare(call) {
      const compute = attempt.prepare(call);
      return (a: never, b: never, c: never) => compute(a, b, c) ?? null;
    },
    emit: (w, operands) => emitAttempt(attempt, w, operands, (test) => w.nullUnless(js.not(test))),
  };
}

/**
 * Fails where there is no result or, with the option `strict: false`, gives null.
 * @param problem what the failure says. Each `{}` takes an operand.
 */
export function failsWithoutResult<Given>(
  problem: string,
  attempt: Attempt<Given>,
  { hint, showsUnits = false, ...traits }: Extras<NoInfer<Given>> = {},
): Implement<Given> {
  const strict: Implementation<Given> = {
    ...traits,
    prepare(call) {
      const [compute, hintFor] = [attempt.prepare(call), hint?.prepare(call)];
      const shown = (operands: unknown[]): unknown[] =>
        call.args.map(({ dtype }, i) => (showsUnits ? inItsUnits(operands[i], dtype) : operands[i]));
      return (a: never, b: never, c: never) =>
        compute(a, b, c) ?? new Failure(problem + (hintFor?.(a, b, c) ?? ""), shown([a, b, c]));
    },
    emit: (w, operands) =>
      emitAttempt(attempt, w, operands, (test) => {
        const said = hint === undefined ? problem : js.add(js.literal(problem), hint.emitCall(w, operands));
        const shown = operands.map((operand, i) =>
          showsUnits ? w.call({ inItsUnits }, w.box(operand), w.dtype(i)) : w.box(operand),
        );
        w.failWhen(test, said, ...shown);
      }),
  };
  const lenient: Implementation<Given> = { ...traits, ...nullWithoutResult(attempt) };
  return ({ options }) => (isLenient(options) ? lenient : strict);
}

function isLenient(options: unknown): boolean {
  return typeof options === "object" && options !== null && "strict" in options && options.strict === false;
}

function emitAttempt<Given>(
  attempt: Attempt<Given>,
  w: Writer<Given>,
  operands: readonly Value[],
  rejectWhen: (test: Code) => void,
): Code {
  if ("emit" in attempt) return attempt.emit(w, operands, rejectWhen);
  const result = w.bind(w.guard(attempt.emitCall(w, operands), js.UNDEFINED));
  const isMissing = js.eq(result, js.UNDEFINED);
  rejectWhen(isMissing);
  return js.pick(isMissing, BLANKS[w.form], w.unbox(result));
}
