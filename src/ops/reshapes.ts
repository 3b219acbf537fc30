import { dropNulls, unique, uniqueCounts, valueCounts } from "../kernels/reshape.js";
import { reshaping, scoping } from "./define-column-op.js";
import { anything, optional } from "./rule.js";

export const reshapes = {
  // The operands are the values and the condition.
  filter: scoping("reshape", { operands: 2, returns: anything("same"), nulls: "first" }),
  dropNulls: reshaping({ operands: 1, returns: anything("same"), nulls: "never" }, dropNulls),
  // Order is always kept, so `maintainOrder` changes nothing.
  unique: reshaping(
    {
      operands: 1,
      returns: anything("same"),
      nulls: "any",
      settings: [optional("maintainOrder", "flag", true)],
    },
    unique,
  ),
  uniqueCounts: reshaping({ operands: 1, returns: anything("u32"), nulls: "never" }, uniqueCounts),
  // The result's two fields are the value, then its count or proportion; the option `names` holds both names.
  valueCounts: reshaping(
    {
      operands: 1,
      returns: anything("same"),
      nulls: "never",
      settings: [
        optional("sort", "flag", false),
        optional("name", "text", null),
        optional("normalize", "flag", false),
      ],
    },
    valueCounts,
  ),
};
