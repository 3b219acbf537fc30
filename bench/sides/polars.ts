import { readFileSync } from "node:fs";
import { tableFromIPC } from "@uwdata/flechette";
import pl from "nodejs-polars";
import type { Case } from "../cases/case.js";
import type { Answer } from "../harness/fingerprint.js";
import { mapValues, type Side, type Way } from "./side.js";

type Frames = Record<string, pl.DataFrame>;

const CHUNK_ROWS = 50_000;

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
  function lazy(name: string, engine: "in-memory" | "streaming", inputs: Frames): Way<pl.DataFrame> {
    const plan = work.polars(mapValues(inputs, (frame) => frame.lazy()));
    return { name: name + suffix, run: () => plan.collectSync({ engine }), read };
  }
  const isLarge = Object.values(frames).some(({ height }) => height > CHUNK_ROWS);
  const ways = [lazy("lazy", "in-memory", frames), lazy("streaming", "streaming", frames)];
  if (isLarge) ways.push(lazy("chunked", "in-memory", mapValues(frames, inChunks)));
  if (work.polarsEager) ways.push({ name: `eager${suffix}`, run: () => work.polarsEager!(frames), read });
  return ways;
}

/** Given a frame in chunks, the in-memory engine shares row-wise work between threads and stays in the cache. */
function inChunks(frame: pl.DataFrame): pl.DataFrame {
  const count = Math.ceil(frame.height / CHUNK_ROWS);
  const chunks = Array.from({ length: count }, (_, at) => frame.slice(at * CHUNK_ROWS, CHUNK_ROWS));
  return pl.concat(chunks, { how: "vertical", rechunk: false });
}

/** Through Arrow, since the direct way out rounds 64-bit integers. */
function read(result: pl.DataFrame): Answer {
  return tableFromIPC(result.rechunk().writeIPC(), { useBigInt: true }).toColumns() as Answer;
}
