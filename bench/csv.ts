// Reading 100 MB of CSV, against nodejs-polars and Arquero; then batches, at one and at ten times the size.
// Given the path of another build of typeframe, it runs that beside this one instead.
// npm run bench:csv [-- [PATH] --megabytes=100 --write]
import { MEGABYTES, OTHER_BUILD, peak, printGoals, race, raceBuilds, seconds } from "./csv/arena.js";
import { table } from "./report/format.js";
import { publish } from "./report/page.js";

const OURS = ["typeframe, with a schema", "typeframe, inferring"] as const;
const BATCHES = ["batches, with a schema", "batches, inferring"] as const;
const READERS = [...OURS, "nodejs-polars", "Arquero"] as const;

if (OTHER_BUILD === undefined) await againstOtherLibraries();
else againstBuild(OTHER_BUILD);

function againstBuild(path: string): void {
  const names = [...OURS, ...BATCHES];
  const [ours, theirs] = raceBuilds([undefined, path], names, MEGABYTES, 5);
  const compared = table(
    [`${MEGABYTES} MB of CSV: this build / ${path}`, "time", "ratio", "CPU time", "ratio", "peak memory"],
    names.map((name) => [
      name,
      ...(["millis", "cpuMillis"] as const).flatMap((time) => [
        `${seconds(ours[name][time])} / ${seconds(theirs[name][time])}`,
        (ours[name][time] / theirs[name][time]).toFixed(2),
      ]),
      `${peak(ours[name])} / ${peak(theirs[name])}`,
    ]),
  );
  console.log(compared);
}

async function againstOtherLibraries(): Promise<void> {
  const whole = race(READERS, MEGABYTES, 5);
  const polars = whole["nodejs-polars"].millis;
  const readers = table(
    [`${MEGABYTES} MB of CSV`, "time", "time / nodejs-polars", "CPU time", "peak memory"],
    READERS.map((name) => [
      name,
      seconds(whole[name].millis),
      (whole[name].millis / polars).toFixed(1),
      seconds(whole[name].cpuMillis),
      peak(whole[name]),
    ]),
  );

  const [small, large] = [race(BATCHES, MEGABYTES, 1), race(BATCHES, MEGABYTES * 10, 1)];
  const batches = table(
    [
      "readCsvBatches",
      ...[MEGABYTES, MEGABYTES * 10].flatMap((size) => [`time, ${size} MB`, `peak, ${size} MB`]),
    ],
    BATCHES.map((name) => [
      name,
      ...[small, large].flatMap((run) => [seconds(run[name].millis), peak(run[name])]),
    ]),
  );
  await publish("csv", readers, batches);

  printGoals({
    "faster than Arquero": OURS.every((name) => whole[name].millis < whole.Arquero.millis),
    "within three times nodejs-polars": OURS.every((name) => whole[name].millis <= 3 * polars),
    "peak memory under four times the file": OURS.every((name) => whole[name].peakBytes < 4e6 * MEGABYTES),
    "ten times the file takes batches under 1.5 times the memory": BATCHES.every(
      (name) => large[name].peakBytes < 1.5 * small[name].peakBytes,
    ),
  });
}
