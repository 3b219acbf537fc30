import { table } from "arquero";
import { ALONE } from "../cases/case.js";
import { assertSame } from "../harness/fingerprint.js";
import { median, timeOnce } from "../harness/timing.js";
import type { Duel } from "./duel.js";
import { nthExpression, nthSource, operands } from "./expressions.js";

const EXPRESSIONS = 500;

/**
 * The median time to build and run an expression that the process has never seen, against Arquero. typeframe puts
 * compiling off until the second run, so that is shown too.
 */
export async function firstRun(): Promise<Duel[]> {
  const { columns, frame } = operands(1000);
  const arquero = table(columns);
  const [first, second] = [0, 1].map(() => ({ ours: [] as number[], theirs: [] as number[] }));
  for (let index = 0; index < EXPRESSIONS; index++) {
    const source = nthSource(index);
    for (const { ours, theirs } of [first, second]) {
      const own = await timeOnce(() => frame.select({ out: nthExpression(index) }));
      const peer = await timeOnce(() => arquero.derive({ out: source }, ALONE));
      assertSame(source, own.result.toColumns(), { out: peer.result.array("out") as unknown[] });
      ours.push(own.millis);
      theirs.push(peer.millis);
    }
  }
  const duel = (name: string, { ours, theirs }: typeof first): Duel => ({
    name,
    ours: median(ours),
    rival: "Arquero",
    theirs: median(theirs),
  });
  return [
    duel("first run of a new expression, 1,000 rows", first),
    duel("its second run, which compiles it", second),
  ];
}
