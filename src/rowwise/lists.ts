import type { ListColumn } from "../columns/column.js";
import { countColumn } from "../columns/integers.js";
import { sizesOf } from "../columns/offsets.js";
import { between } from "../core/bounds.js";
import { isOf, type ListDtype } from "../core/dtype.js";
import { isFailure } from "../core/failure.js";
import type { ListScalar, Scalar } from "../core/scalar.js";
import { itemsAt, joinedLists, singleItems } from "../kernels/lists/items.js";
import { lists as rules } from "../ops/rules/lists.js";
import { callsFunctionMadeBy, callsHelperUnguarded } from "./common.js";
import type { Implementation, Implementations, Outcome } from "./define.js";
import { countItems, extraDigits, hasItem, itemAt, joinLists } from "./helpers/lists.js";
import { allExtractor, splitter } from "./helpers/split.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { BLANKS, isPresent, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

// In a frame, list operations work on whole columns. Their templates are for row functions.

/** Computes a call that has a body, for one list. */
export type ListFunction = (list: ListScalar) => Outcome;

/** A body needs the engine for columns, so a row function is handed that as the option `run`. */
const RUNS_BODY: Implementation<{ readonly run: ListFunction }> = {
  prepare: ({ options }) => options.run,
  emit(w, [list]) {
    const outcome = w.perform(w.guard(js.call(w.option("run"), list.code), js.NULL));
    const failed = w.bind(js.fromBoolean(w.call({ isFailure }, outcome)));
    w.failWith(failed, js.typed(outcome, "never"));
    w.nullUnless(js.ne(outcome, js.NULL));
    return js.pick(
      js.or(failed, js.eq(outcome, js.NULL)),
      BLANKS[w.form],
      w.unbox(js.typed(outcome, "never")),
    );
  },
};

const boxOrNull = (w: Writer, value: Value): Code => js.pick(isPresent(value), w.box(value), js.NULL);

const withoutBodies = {
  "list.len": {
    ...callsHelperUnguarded({ countItems }),
    bounds: () => between(0, 2 ** 31 - 1),
    view: ([list]) => countColumn(sizesOf((list as ListColumn).offsets), list.validity),
  },
  "list.get": {
    evaluate: itemAt,
    emit(w, [list, index]) {
      const item = w.bind(w.call({ itemAt }, list.code, w.box(index)));
      w.nullUnless(js.ne(item, js.NULL));
      return js.pick(js.eq(item, js.NULL), BLANKS[w.form], w.unbox(js.typed(item, "never")));
    },
    view: ([list, index]) => itemsAt(list as ListColumn, index),
  },
  "list.contains": {
    sees: "nulls",
    prepare({ args }) {
      const digits = extraDigits(args[0].dtype as ListDtype, args[1].dtype);
      return (list: ListScalar | null, sought: Scalar) => list && hasItem(list, sought, digits);
    },
    emit(w, [list, sought]) {
      if (list.valid !== null) w.nullUnless(list.valid);
      const digits = w.constant({ extraDigits }, w.dtype(0), w.dtype(1));
      return js.fromBoolean(w.call({ hasItem }, list.code, boxOrNull(w, sought), digits));
    },
  },
  concatList: {
    sees: "nulls",
    prepare({ args }) {
      const areLists = args.map(({ dtype }) => isOf(dtype, "list"));
      return (values: Scalar[]) => {
        const lists = values.map((value, i) => (areLists[i] ? value : [value]));
        return lists.includes(null) ? null : joinLists(lists as ListScalar[]);
      };
    },
    emit(w, values) {
      for (const { form, valid } of values) if (form === "list" && valid !== null) w.nullUnless(valid);
      const lists = values.map((value) =>
        value.form === "list" ? value.code : js.list([boxOrNull(w, value)]),
      );
      return w.unbox(w.call({ joinLists }, js.list(lists)));
    },
    view: (values, { dtype }) =>
      joinedLists(
        values.map((value) => (value.storage === "list" ? value : singleItems(value, dtype))),
        dtype,
      ),
  },
  "str.split": callsFunctionMadeBy({ splitter }, "by"),
  "str.extractAll": callsFunctionMadeBy({ allExtractor }, "pattern"),
} satisfies Implementations;

/** Every other list operation has a body. */
const withBodies = Object.fromEntries(
  Object.keys(rules).map((op) => [op, RUNS_BODY as Implementation]),
) as Record<Exclude<keyof typeof rules, keyof typeof withoutBodies>, Implementation>;

export const lists = { ...withBodies, ...withoutBodies };
