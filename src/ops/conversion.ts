import { castFor } from "./casts.js";
import { rowwise } from "./define.js";
import { MAP } from "./map.js";
import { anything, ordered, required, STRICT } from "./rule.js";

const DTYPE = required("dtype", "dtype");

export const conversion = {
  cast: rowwise(
    {
      operands: 1,
      returns: ordered("same"),
      nulls: "any",
      parameters: [DTYPE],
      settings: [STRICT],
    },
    castFor,
  ),
  map: rowwise(
    {
      operands: 1,
      returns: anything("same"),
      nulls: "any",
      parameters: [required("fn", "function"), DTYPE],
    },
    MAP,
  ),
};
