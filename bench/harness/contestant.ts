import type { Case } from "../cases/case.js";
import { caseNamed } from "../cases/index.js";
import type { Files } from "../data/files.js";
import { type SideName, SIDES } from "../sides/index.js";
import type { Loaded, Way } from "../sides/side.js";
import { type Fingerprint, fingerprint } from "./fingerprint.js";
import { settle, time, timeOnce } from "./timing.js";

export interface Timing {
  readonly millis: number;
  /** The fastest way's name, then the runner-up's if it came within a quarter of that time. */
  readonly ways: readonly string[];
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

    async answer(caseName: string, only?: readonly string[]): Promise<void> {
      [work, firstRuns] = [findCase(caseName), []];
      for (const way of await loaded!.waysToRun(work)) {
        if (only?.includes(way.name) ?? true) firstRuns.push({ way, ...(await timeOnce(way.run)) });
      }
    },

    async fingerprints(): Promise<Record<string, Fingerprint>> {
      const prints = firstRuns.map(({ way, result }) => [way.name, fingerprint(way.read(result), work)]);
      for (const run of firstRuns) run.result = undefined;
      await settle();
      return Object.fromEntries(prints);
    },

    /** Times each way. A later call times only those that came close. */
    async time(): Promise<Timing> {
      const timed: { way: Way; millis: number }[] = [];
      for (const { way, millis } of firstRuns) timed.push({ way, millis: await time(way.run, millis) });
      const [best] = timed.sort((a, b) => a.millis - b.millis);
      const close = timed.slice(0, 2).filter(({ millis }) => millis <= best.millis * 1.25);
      firstRuns = firstRuns.filter((run) => close.some(({ way }) => way === run.way));
      return { millis: best.millis, ways: close.map(({ way }) => way.name) };
    },
  };
}

export type Contestant = ReturnType<typeof contestant>;
