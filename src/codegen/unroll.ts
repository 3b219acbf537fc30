import { type Code, js } from "../ops/template/code.js";
import { indent } from "./unit.js";

/** On fewer rows than this, the longer code takes more time to compile than it saves. */
export const FEWEST_ROWS_TO_UNROLL = 1 << 14;

/** The copies of a body together stay within about this many statements. */
const MOST_STATEMENTS = 96;

/**
 * Loop unrolling. V8 does none, and checks the type, address and length of every array again on each
 * turn, which for a short body is a third of the time. The rows that make no full turn go first.
 *
 * @param stride how many rows the body computes. Above 1, a few rows may be computed twice.
 * @param callsHelpers V8 inlines only so much into one function
 */
export function unrolledLoop(body: readonly Code[], stride: number, callsHelpers: boolean): Code[] {
  const copies = Math.min(callsHelpers ? 2 : 8, Math.ceil(MOST_STATEMENTS / body.length));
  const span = copies * stride;
  const turn = Array.from({ length: copies }, (_, copy) => [
    js`{`,
    ...indent([js`const row = (first + ${copy * stride}) | 0;`, ...body]),
    js`}`,
  ]);
  return [
    js`for (let row = 0; row < length % ${span}; row += ${stride}) {`,
    ...indent(body),
    js`}`,
    js`for (let first = length % ${span}; first < length; first = (first + ${span}) | 0) {`,
    ...indent(turn.flat()),
    js`}`,
  ];
}
