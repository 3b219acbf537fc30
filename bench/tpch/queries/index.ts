import type { TpchQuery } from "../query.js";
import { q1, q2, q3, q4 } from "./01-04.js";
import { q5, q6, q7, q8 } from "./05-08.js";
import { q9, q10, q11, q12, q13 } from "./09-13.js";
import { q14, q15, q16, q17, q18 } from "./14-18.js";
import { q19, q20, q21, q22 } from "./19-22.js";

// prettier-ignore
export const QUERIES: readonly TpchQuery[] = [
  q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15, q16, q17, q18, q19, q20, q21, q22,
];
