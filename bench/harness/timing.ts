import { setImmediate as nextTurn } from "node:timers/promises";

/** A series of samples lasts this long at least, and longer for up to five samples. */
const SERIES_MILLIS = 60;
const FEWEST_SAMPLES = 5;
const LONGEST_SERIES_MILLIS = 200;

/** A run that takes this long is not repeated. */
const SINGLE_SAMPLE_MILLIS = 1000;

type Run = () => unknown;

export async function timeOnce<Result>(
  run: () => Result,
): Promise<{ millis: number; result: Awaited<Result> }> {
  const start = performance.now();
  const returned = run();
  const result = (returned instanceof Promise ? await returned : returned) as Awaited<Result>;
  return { millis: performance.now() - start, result };
}

/** Lets earlier results go. Native libraries free theirs only after a collection and a turn of the event loop. */
export async function settle(): Promise<void> {
  globalThis.gc?.();
  await nextTurn();
}

/** Times `run` back to back and then settled, and gives the better of the two medians in milliseconds. */
export async function time(run: Run, firstRunMillis = 0): Promise<number> {
  if (firstRunMillis > SINGLE_SAMPLE_MILLIS) return firstRunMillis;
  const warmUntil = performance.now() + SERIES_MILLIS - firstRunMillis;
  while (performance.now() < warmUntil) await run();
  return Math.min(await series(run), await series(run, settle));
}

/** Times two runs in one process by turns, so that whatever else the machine does slows both alike. */
export function timeInTurn(runs: readonly Run[], turns: number): number[] {
  const samples = runs.map((): number[] => []);
  for (let turn = 0; turn < turns; turn++) {
    runs.forEach((run, at) => {
      const start = performance.now();
      run();
      samples[at].push(performance.now() - start);
    });
  }
  return samples.map(median);
}

async function series(run: Run, before?: () => Promise<void>): Promise<number> {
  const samples: number[] = [];
  const start = performance.now();
  do {
    await before?.();
    samples.push((await timeOnce(run)).millis);
  } while (
    performance.now() - start <
    (samples.length < FEWEST_SAMPLES ? LONGEST_SERIES_MILLIS : SERIES_MILLIS)
  );
  return median(samples);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
