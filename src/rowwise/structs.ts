import { type StructColumn, structColumn } from "../columns/column.js";
import { bothValid, withValidity } from "../columns/derive.js";
import type { Scalar, StructScalar } from "../core/scalar.js";
import type { Implementations } from "./define.js";
import { makeStruct } from "./helpers/compare.js";
import { join, js } from "./template/code.js";
import { BLANKS } from "./template/value.js";

export const structs = {
  // The option `names` holds the name of each operand.
  struct: {
    sees: "nulls",
    prepare:
      ({ options }) =>
      (members: Scalar[]) =>
        makeStruct(options.names as string[], members),
    emit(w, members) {
      const names = w.hoist(w.option("names"));
      const values = members.map((member) =>
        member.valid === null ? w.box(member) : js`${member.valid} ? ${w.box(member)} : null`,
      );
      return w.call({ makeStruct }, names, js`[${join(values)}]`);
    },
    view: (members, { dtype, options }) =>
      structColumn(dtype, makeStruct(options.names as string[], members), null, members[0].length),
  },
  "struct.field": {
    prepare:
      ({ options }) =>
      (struct: StructScalar) =>
        struct.get(options.name as string)!,
    emit(w, [struct]) {
      const member = w.bind(js`${struct.code}.get(${w.option("name")}) ?? null`);
      w.nullUnless(js`+(${member} !== null)`);
      return js`${member} === null ? ${BLANKS[w.form]} : ${w.unbox(member)}`;
    },
    view([struct], { options }) {
      const field = (struct as StructColumn).fields.get(options.name as string)!;
      return withValidity(field, bothValid(struct.validity, field.validity));
    },
  },
} satisfies Implementations;
