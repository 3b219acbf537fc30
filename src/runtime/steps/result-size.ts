import { LimitError } from "../../core/errors.js";
import type { Context } from "../context.js";

/** Rows are addressed by 32-bit integers. */
const MOST_ROWS = 0x7fff_ffff;

/**
 * Refuses a result past the `maxResultCells` setting. Call it before allocating.
 * @param advice what else to do than raise the limit
 */
export function checkCells(
  verb: string,
  height: number,
  width: number,
  { settings }: Context,
  advice = "check its keys",
  qualifier: "" | "at least " = "",
): void {
  const cells = height * Math.max(width, 1);
  if (cells > settings.maxResultCells) {
    throw new LimitError(
      `the ${verb} would give ${qualifier}${height} rows by ${width} columns, ${cells} cells, ` +
        `past the limit of ${settings.maxResultCells}; ${advice}, or raise the limit with configure({ maxResultCells })`,
    );
  }
  checkHeight(verb, height);
}

export function checkHeight(verb: string, height: number): void {
  if (height <= MOST_ROWS) return;
  throw new LimitError(`the ${verb} would give ${height} rows, and a frame holds at most ${MOST_ROWS}`);
}
