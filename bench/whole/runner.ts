import { existsSync, readFileSync } from "node:fs";
import { type Fingerprint, fingerprint, type Leeway } from "../harness/fingerprint.js";
import { settle, timeOnce } from "../harness/timing.js";
import { type SideName, SIDES } from "./sides/index.js";
import type { Side, Way } from "./sides/side.js";
import { type ParquetTables, type Place, type SuiteName, SUITES } from "./suites.js";

export interface Load {
  readonly millis: number;
  /** On all threads. */
  readonly cpuMillis: number;
}

/** One library's part in a race. After `open`, the steps for each query are `answer` and then any number of `time`. */
export function runner() {
  let waysToRun: Awaited<ReturnType<Side>>;
  let fastest: Way;
  return {
    async open(name: SideName, tables: ParquetTables, place: Place): Promise<Load> {
      const { side } = await SIDES[name].load();
      const before = process.cpuUsage();
      const { millis, result } = await timeOnce(() => side(tables, place));
      const { user, system } = process.cpuUsage(before);
      waysToRun = result;
      await settle();
      return { millis, cpuMillis: (user + system) / 1000 };
    },

    /** Runs each way once, and keeps the fastest. */
    async answer(suite: SuiteName, name: string, leeway: Leeway): Promise<Record<string, Fingerprint>> {
      const prints: Record<string, Fingerprint> = {};
      let least = Infinity;
      for (const way of await waysToRun(SUITES[suite].queries.find((query) => query.name === name)!)) {
        const { millis, result } = await timeOnce(way.run);
        prints[way.name] = fingerprint(way.read(result), leeway);
        if (millis < least) [fastest, least] = [way, millis];
      }
      await settle();
      return prints;
    },

    /** Gives the milliseconds of one run. */
    time: async (): Promise<number> => (await timeOnce(fastest.run)).millis,

    /** The most memory that the process has had. On Linux, `maxRSS` would start from the parent's. */
    async peakBytes(): Promise<number> {
      const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
      return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
    },
  };
}

export type Runner = ReturnType<typeof runner>;
