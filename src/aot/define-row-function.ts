import type { RowFunction } from "../types/row-function.js";
import { checkFormat } from "./format.js";

/** For generated modules only: a row function from its code. */
export function defineRowFunction<In, Out>(
  format: number,
  build: () => (row: Record<string, unknown>) => unknown,
): RowFunction<In, Out> {
  checkFormat(format);
  const fn = build();
  return Object.defineProperty(fn, "source", { value: String(fn) }) as unknown as RowFunction<In, Out>;
}
