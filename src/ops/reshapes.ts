import { dropNulls, unique, uniqueCounts, type ValueCountOptions, valueCounts } from "../kernels/reshape.js";
import { reshaping, scoping } from "./define-column-op.js";
import { anything, type Options } from "./rule.js";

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
      settings: [{ name: "maintainOrder", accepts: "flag", fallback: true }],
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
        { name: "sort", accepts: "flag", fallback: false },
        { name: "name", accepts: "text", fallback: null },
        { name: "normalize", accepts: "flag", fallback: false },
      ],
    },
    (column, groups, options, dtype) =>
      valueCounts(column, groups, options as Options & ValueCountOptions, dtype),
  ),
};
