import type { FunctionDifferences } from "./compare.js";

type Agreeing<RunTime, Public> = [FunctionDifferences<RunTime, Public, "the function">] extends [never]
  ? unknown
  : FunctionDifferences<RunTime, Public, "the function">;

/** Gives a function its public type, which infers what the function works out at run time. Their parameters must agree. */
export function typedAs<Public>(): <RunTime>(fn: RunTime & Agreeing<RunTime, Public>) => Public {
  return (fn) => fn as Public;
}
