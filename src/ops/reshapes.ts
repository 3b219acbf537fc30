import { reshaping } from "./define.js";
import { anything } from "./rule.js";

export const reshapes = {
  // The operands are the values and the condition.
  filter: reshaping({ operands: 2, returns: anything("same"), nulls: "first", typing: "filter" }),
  dropNulls: reshaping({ operands: 1, returns: anything("same"), nulls: "never" }),
  // Order is always kept, so `maintainOrder` changes nothing.
  unique: reshaping({
    operands: 1,
    returns: anything("same"),
    nulls: "any",
    settings: [{ name: "maintainOrder", accepts: "flag", fallback: true }],
  }),
  uniqueCounts: reshaping({ operands: 1, returns: anything("u32"), nulls: "never" }),
  // The result's two fields are the value, then its count or proportion; the option `names` holds both names.
  valueCounts: reshaping({
    operands: 1,
    returns: anything("same"),
    nulls: "never",
    typing: "valueCounts",
    settings: [
      { name: "sort", accepts: "flag", fallback: false },
      { name: "name", accepts: "text", fallback: null },
      { name: "normalize", accepts: "flag", fallback: false },
    ],
  }),
};
