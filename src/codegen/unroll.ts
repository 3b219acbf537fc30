import { type Code, js } from "../ops/template/code.js";
import { indent } from "./unit.js";

/** On fewer rows than this, the longer code takes more time to compile than it saves. */
export const FEWEST_ROWS_TO_UNROLL = 1 << 14;

/** The copies of a body together stay within about this many statements. */
const MOST_STATEMENTS = 96;

/**
 * Loop unrolling. V8 does none, and checks the type, address and length of every array again on each
 * turn, which for a short body is a third of the time. The last turn steps back to end on the last
 * row: a few rows are computed twice, and no second loop is needed for the remainder.
 *
 * @param stride how many rows the body computes
 */
export function unrolledLoop(body: readonly Code[], stride: number): Code[] {
  const copies = Math.min(8, Math.ceil(MOST_STATEMENTS / body.length));
  const span = copies * stride;
  const copyAt = (offset: number): Code[] => [
    js`{`,
    ...indent([js`const row = (first + ${offset}) | 0;`, ...body]),
    js`}`,
  ];
  return [
    js`for (let next = 0; next < length; next += ${span}) {`,
    ...indent([
      js`const first = Math.min(next, length - ${span});`,
      ...Array.from({ length: copies }, (_, copy) => copyAt(copy * stride)).flat(),
    ]),
    js`}`,
  ];
}
