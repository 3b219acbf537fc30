import type { Statement } from "./statement.js";

/** On fewer rows than this, the longer code takes more time to compile than it saves. */
export const FEWEST_ROWS_TO_UNROLL = 1 << 14;

/** The copies of a body together stay within about this many statements. */
const MOST_STATEMENTS = 128;

/**
 * How many rows a turn of an unrolled loop does. V8 does no unrolling, and checks the type, address and length of
 * every array again on each turn, which for a short body is a third of the time.
 *
 * @param callsHelpers V8 inlines only so much into one function
 */
export function copiesToUnroll(body: readonly Statement[], callsHelpers: boolean): number {
  return Math.min(callsHelpers ? 2 : 16, Math.ceil(MOST_STATEMENTS / body.length));
}
