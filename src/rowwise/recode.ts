import { type BaseDtype, type EnumDtype, isOf } from "../core/dtype.js";
import { Failure } from "../core/failure.js";
import type { Integer, Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import type { OptionsOf } from "../ops/table.js";
import type { Implementation, Implementations } from "./define.js";
import { inItsUnits } from "./helpers/amounts.js";
import { bucketFinder, valueMapper, valueReplacer } from "./helpers/recode.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { BLANKS, isPresent, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

type CutOptions = OptionsOf<"cut">;
type Cut = Implementation<CutOptions>;

/** Gives the number of a value's bucket. */
type EmitBucket = (w: Writer<CutOptions>, operand: Value) => Code;

const bySearch: EmitBucket = (w, operand) =>
  js.call(w.hoist(w.call({ bucketFinder }, w.option("breaks"), w.option("leftClosed"))), operand.code);

/** With few breaks, counting those that a number is past takes no branch and no call. */
function byCounting(breaks: number, isWithin: (value: Code, limit: Code) => Code): EmitBucket {
  return (w, operand) => {
    if (operand.form === "bigint") return bySearch(w, operand);
    const isPast = (i: number): Code =>
      js.not(isWithin(operand.code, w.hoist(js.lookUp(w.option("breaks"), i))));
    return js.add(...Array.from({ length: breaks }, (_, i) => js.toNumber(isPast(i))));
  };
}

/** A bucket's number is its value in an enum. A text is looked up by it. */
function cutting(emitBucket: EmitBucket): Record<"toEnum" | "toText", Cut> {
  return {
    toEnum: {
      prepare: ({ options }) => bucketFinder(options.breaks, options.leftClosed),
      emit: (w, [operand]) => emitBucket(w, operand),
    },
    toText: {
      prepare({ options: { breaks, leftClosed, labels } }) {
        const bucketOf = bucketFinder(breaks, leftClosed);
        return (value: Integer) => labels![bucketOf(value)];
      },
      emit: (w, [operand]) =>
        js.typed(js.element(w.hoist(w.option("labels")), emitBucket(w, operand)), "text"),
    },
  };
}

const AMONG_MANY = cutting(bySearch);
const AMONG_FEW = Array.from({ length: 8 }, (_, last) => ({
  leftClosed: cutting(byCounting(last + 1, js.lt)),
  rightClosed: cutting(byCounting(last + 1, js.le)),
}));

function cut({ dtype, options: { breaks, leftClosed } }: Call<CutOptions>): Cut {
  const areFew = breaks.length - 1 in AMONG_FEW && breaks.every((limit) => typeof limit === "number");
  const ways = areFew ? AMONG_FEW[breaks.length - 1][leftClosed ? "leftClosed" : "rightClosed"] : AMONG_MANY;
  return isOf(dtype, "enum") ? ways.toEnum : ways.toText;
}

/** Calls a function that takes null too, and may give it. */
function emitLookUp(w: Writer, lookUp: Code, operand: Value): Code {
  const given = js.pick(isPresent(operand), w.box(operand), js.NULL);
  const found = w.bind(js.call(w.hoist(lookUp), given));
  w.nullUnless(js.ne(found, js.NULL));
  return found;
}

const REPLACE: Implementation<OptionsOf<"replace">> = {
  sees: "nulls",
  prepare: ({ options }) => valueReplacer(options.old, options.new),
  emit(w, [operand]) {
    const found = emitLookUp(w, w.call({ valueReplacer }, w.option("old"), w.option("new")), operand);
    return js.pick(js.eq(found, js.NULL), BLANKS[w.form], w.unbox(found));
  },
};

const UNMAPPED = "{} has no replacement: add one, or give a default";

type MappingOptions = OptionsOf<"replaceStrict">;

/** @param show gives the value that has no replacement as users know it, and `emitShow` is its twin */
function mapping(
  show: (value: Scalar, dtype: BaseDtype) => unknown,
  emitShow: (w: Writer, operand: Value) => Code,
): Implementation<MappingOptions> {
  return {
    sees: "nulls",
    prepare({ args: [{ dtype }], options }) {
      const lookUp = valueMapper(options.old, options.new, options.default);
      return (value: Scalar) => {
        const found = lookUp(value);
        return found === undefined ? new Failure(UNMAPPED, [show(value, dtype)]) : found;
      };
    },
    emit(w, [operand]) {
      const mapper = w.call({ valueMapper }, w.option("old"), w.option("new"), w.option("default"));
      const found = emitLookUp(w, mapper, operand);
      const isUnmapped = js.eq(found, js.UNDEFINED);
      w.failWhen(isUnmapped, UNMAPPED, emitShow(w, operand));
      return js.pick(js.or(isUnmapped, js.eq(found, js.NULL)), BLANKS[w.form], w.unbox(found));
    },
  };
}

const MAP_ENUM = mapping(
  (position, dtype) => (dtype as EnumDtype).values[position as number],
  (w, position) => js.lookUp(w.hoist(js.lookUp(w.dtype(0), "values")), position.code),
);

const MAP_VALUE = mapping(inItsUnits, (w, operand) => w.call({ inItsUnits }, w.box(operand), w.dtype(0)));

export const recode = {
  cut,
  replace: REPLACE,
  replaceStrict: ({ args }) => (isOf(args[0].dtype, "enum") ? MAP_ENUM : MAP_VALUE),
} satisfies Implementations;
