import { type Bounds, clamp, isWithin } from "../../core/bounds.js";
import type { Integer } from "../../core/scalar.js";
import { UNCHANGED } from "../common.js";
import type { Implement } from "../define.js";
import { failsWithoutResult, type InlineAttempt } from "../no-result.js";
import * as js from "../template/js.js";
import { BLANKS } from "../template/value.js";

/** An integer as it is, if it lies within these limits. */
export function keptWithin(
  limits: Bounds,
): InlineAttempt & { readonly keep: (x: Integer) => Integer | undefined } {
  const keep = (x: Integer): Integer | undefined => (x >= limits.min && x <= limits.max ? x : undefined);
  return {
    keep,
    prepare: () => keep,
    emit(w, [x], rejectWhen) {
      const outside = w.bind(js.or(js.lt(x.code, limits.min), js.gt(x.code, limits.max)));
      rejectWhen(outside);
      return js.pick(outside, BLANKS[w.form], w.convert(x, w.form));
    },
  };
}

/** The cast of an integer to a dtype that holds fewer. */
export function narrowing(target: string, limits: Bounds): Implement {
  return failsWithoutResult(`cannot cast {} to ${target}`, keptWithin(limits), {
    bounds: ([x]) => clamp(x, limits),
    specialise: ([x]) => (isWithin(x, limits) ? UNCHANGED : undefined),
  });
}
