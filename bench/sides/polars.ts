import { readFileSync } from "node:fs";
import { tableFromIPC } from "@uwdata/flechette";
import pl from "nodejs-polars";
import type { Case } from "../cases/case.js";
import type { Answer } from "../harness/fingerprint.js";
import { mapValues, type Side, type Way } from "./side.js";

type Frames = Record<string, pl.DataFrame>;

// From bytes, since a path would be mapped into memory and not read.
const load = (path: string): pl.DataFrame => pl.readIPC(readFileSync(path));

export const polars: Side = async (files) => {
  const plain = mapValues(files, ({ arrow }) => load(arrow));
  const encoded = { ...plain };
  for (const [name, { encodedArrow }] of Object.entries(files)) {
    if (encodedArrow) encoded[name] = load(encodedArrow);
  }
  return {
    waysToRun: (work) => [
      ...waysOn(plain, work, ""),
      ...(work.tryEncoded ? waysOn(encoded, work, ", Categorical") : []),
    ],
  };
};

function waysOn(frames: Frames, work: Case, suffix: string): Way<pl.DataFrame>[] {
  const plan = work.polars(mapValues(frames, (frame) => frame.lazy()));
  const runs = {
    lazy: () => plan.collectSync({ engine: "in-memory" }),
    streaming: () => plan.collectSync({ engine: "streaming" }),
    ...(work.polarsEager && { eager: () => work.polarsEager!(frames) }),
  };
  return Object.entries(runs).map(([name, run]) => ({ name: name + suffix, run, read }));
}

/** Through Arrow, since the direct way out rounds 64-bit integers. */
function read(result: pl.DataFrame): Answer {
  return tableFromIPC(result.rechunk().writeIPC(), { useBigInt: true }).toColumns() as Answer;
}
