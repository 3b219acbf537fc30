import { type StructColumn, structColumn } from "../columns/column.js";
import { bothValid, withValidity } from "../columns/derive.js";
import type { Scalar, StructScalar } from "../core/scalar.js";
import type { Implementations } from "./define.js";
import { makeStruct } from "./helpers/compare.js";
import * as js from "./template/js.js";
import { BLANKS, isPresent } from "./template/value.js";

export const structs = {
  // The option `names` holds the name of each operand.
  struct: {
    sees: "nulls",
    prepare:
      ({ options }) =>
      (members: Scalar[]) =>
        makeStruct(options.names, members),
    emit(w, members) {
      const names = w.option("names");
      const values = members.map((member) => js.pick(isPresent(member), w.box(member), js.NULL));
      return w.unbox(w.call({ makeStruct }, names, js.list(values)));
    },
    view: (members, { dtype, options }) =>
      structColumn(dtype, makeStruct(options.names, members), null, members[0].length),
  },
  "struct.field": {
    prepare:
      ({ options }) =>
      (struct: StructScalar) =>
        struct.get(options.name)!,
    emit(w, [struct]) {
      const member = w.bind(js.firstPresent(js.method(struct.code, "get", w.option("name")), js.NULL));
      w.nullUnless(js.ne(member, js.NULL));
      return js.pick(js.eq(member, js.NULL), BLANKS[w.form], w.unbox(member));
    },
    view([struct], { options }) {
      const field = (struct as StructColumn).fields.get(options.name)!;
      return withValidity(field, bothValid(struct.validity, field.validity));
    },
  },
} satisfies Implementations;
