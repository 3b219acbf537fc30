import { zoneOf } from "../../core/dtype.js";
import { Failure } from "../../core/failure.js";
import type { Integer } from "../../core/scalar.js";
import type { Zone } from "../../core/zone.js";
import type { Call } from "../../ops/call.js";
import type { OptionsOf } from "../../ops/table.js";
import type { Implementation, Implementations } from "../define.js";
import {
  asDuration,
  dateOfParts,
  datetimeOfParts,
  localTimeHint,
  microsOfUnit,
  onlyInstant,
  plusUnits,
} from "../helpers/from-parts.js";
import { clocksOf } from "../helpers/zoned.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import { functionOf, type Helper, type Writer } from "../template/writer.js";
import { emitZone } from "./by-zone.js";

/** One function of all the parts, as each engine gets at it. */
interface OfParts<Given, Result> {
  readonly prepare: (call: Call<Given>) => (parts: readonly Integer[]) => Result;
  readonly emit: (w: Writer<Given>, parts: Code[]) => Code;
}

/** @param hint gives the likely cause where there is no result, as the end of a sentence */
function fromParts<Given>(
  noun: string,
  make: OfParts<Given, Integer | undefined>,
  hint?: OfParts<Given, string>,
): Implementation<Given> {
  const problemOf = (parts: readonly unknown[]): string =>
    `${parts.map(() => "{}").join(", ")} makes no ${noun}`;
  return {
    prepare(call) {
      const [compute, hintFor] = [make.prepare(call), hint?.prepare(call)];
      return (parts: Integer[]) =>
        compute(parts) ?? new Failure(problemOf(parts) + (hintFor?.(parts) ?? ""), [...parts]);
    },
    emit(w, operands) {
      const parts = operands.map((operand) => w.bind(w.box(operand)));
      const result = w.bind(w.guard(make.emit(w, parts), js.literal(0)));
      const problem = js.literal(problemOf(parts));
      w.failWhen(
        js.eq(result, js.UNDEFINED),
        hint ? js.add(problem, hint.emit(w, parts)) : problem,
        ...parts,
      );
      return w.unbox(js.firstPresent(result, js.literal(0)));
    },
  };
}

const DATE = fromParts("date", {
  prepare: () => (parts) => dateOfParts(parts[0], parts[1], parts[2]),
  emit: (w, parts) => w.call({ dateOfParts }, ...parts),
});

const localOf = (parts: readonly Integer[]): Integer | undefined =>
  datetimeOfParts(...(parts as Parameters<typeof datetimeOfParts>));

const DATETIME = fromParts("datetime", {
  prepare: () => localOf,
  emit: (w, parts) => w.call({ datetimeOfParts }, ...parts),
});

function inZone<Result>(
  helper: Helper<(zone: Zone, local: Integer | undefined) => Result>,
): OfParts<unknown, Result> {
  return {
    prepare({ dtype }) {
      const [zone, compute] = [clocksOf(dtype), functionOf(helper)];
      return (parts) => compute(zone, localOf(parts));
    },
    emit: (w, parts) => w.call(helper, emitZone(w, "result"), w.call({ datetimeOfParts }, ...parts)),
  };
}

const ZONED = fromParts("datetime", inZone({ onlyInstant }), inZone({ localTimeHint }));

const DURATION = fromParts<OptionsOf<"duration">>("duration that 64 bits of microseconds hold", {
  prepare({ options }) {
    const units = options.names.map(microsOfUnit);
    return (counts) => {
      let total: Integer | undefined = 0;
      for (let i = 0; i < units.length; i++) total = plusUnits(total, counts[i], units[i]);
      return asDuration(total);
    };
  },
  emit(w, counts) {
    const unitOf = (i: number): Code => w.constant({ microsOfUnit }, js.element(w.option("names"), i));
    const add = (total: Code, count: Code, i: number): Code => w.call({ plusUnits }, total, count, unitOf(i));
    return w.call({ asDuration }, counts.reduce(add, js.literal(0)));
  },
});

export const builders = {
  date: DATE,
  datetime: ({ dtype }) => (zoneOf(dtype) === null ? DATETIME : ZONED),
  duration: DURATION,
} satisfies Implementations;
