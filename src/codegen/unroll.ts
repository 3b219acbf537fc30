import { type Code, js } from "../rowwise/template/code.js";
import { indent } from "./unit.js";

/** On fewer rows than this, the longer code takes more time to compile than it saves. */
export const FEWEST_ROWS_TO_UNROLL = 1 << 14;

/** The copies of a body together stay within about this many statements. */
const MOST_STATEMENTS = 128;

/**
 * Loop unrolling. V8 does none, and checks the type, address and length of every array again on each
 * turn, which for a short body is a third of the time. The rows that make no full turn go first.
 *
 * @param callsHelpers V8 inlines only so much into one function
 */
export function unrolledLoop(body: readonly Code[], callsHelpers: boolean): Code[] {
  const copies = Math.min(callsHelpers ? 2 : 16, Math.ceil(MOST_STATEMENTS / body.length));
  const turn = Array.from({ length: copies }, (_, copy) => [
    js`{`,
    ...indent([js`const row = first + ${copy};`, ...body]),
    js`}`,
  ]);
  return [
    js`for (let row = 0; row < length % ${copies}; row++) {`,
    ...indent(body),
    js`}`,
    js`for (let first = (length % ${copies}) | 0; first <= (length | 0) - ${copies}; first += ${copies}) {`,
    ...indent(turn.flat()),
    js`}`,
  ];
}
