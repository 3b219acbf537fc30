import type { Case } from "../cases/case.js";
import { caseNamed } from "../cases/index.js";
import type { Files } from "../data/files.js";
import { type SideName, SIDES } from "../sides/index.js";
import type { Loaded, Way } from "../sides/side.js";
import { type Fingerprint, fingerprint } from "./fingerprint.js";
import { settle, time, timeOnce } from "./timing.js";

export interface Timing {
  readonly millis: number;
  /** The name of the fastest way. */
  readonly way: string;
}

/** One library's part in a contest. For each case the steps are `answer`, `fingerprints` and `time`. */
export function contestant(findCase: (name: string) => Case = caseNamed) {
  let loaded: Loaded | undefined;
  let work: Case;
  let firstRuns: { way: Way; millis: number; result: unknown }[] = [];
  return {
    async load(side: SideName, files: Files): Promise<void> {
      loaded?.close?.();
      [loaded, firstRuns] = [undefined, []];
      loaded = await SIDES[side](files);
      await settle();
    },

    async answer(caseName: string): Promise<void> {
      [work, firstRuns] = [findCase(caseName), []];
      for (const way of await loaded!.waysToRun(work)) firstRuns.push({ way, ...(await timeOnce(way.run)) });
    },

    async fingerprints(): Promise<Record<string, Fingerprint>> {
      const prints = firstRuns.map(({ way, result }) => [way.name, fingerprint(way.read(result), work)]);
      for (const run of firstRuns) run.result = undefined;
      await settle();
      return Object.fromEntries(prints);
    },

    async time(): Promise<Timing> {
      const timings: Timing[] = [];
      for (const { way, millis } of firstRuns)
        timings.push({ way: way.name, millis: await time(way.run, millis) });
      return timings.reduce((best, timing) => (timing.millis < best.millis ? timing : best));
    },
  };
}

export type Contestant = ReturnType<typeof contestant>;
