import basicOperations from "../../../examples/basic-operations.ts?raw";
import billing from "../../../examples/billing.ts?raw";
import seattleWeather from "../../../node_modules/vega-datasets/data/seattle-weather.csv?raw";
import mistakes from "../../examples/mistakes.ts?raw";
import weather from "../../examples/weather.ts?raw";

export const SAMPLE = new File([seattleWeather], "seattle-weather.csv");

/** Each program's text, by its title. */
export const EXAMPLES = new Map([
  ["Seattle's weather", weather],
  ["Basic operations", withoutPrinting(basicOperations)],
  ["A billing report", withoutPrinting(billing)],
  // These comments hold the sentences that the tests expect, and would hide the errors here.
  ["A tour of mistakes", mistakes.replace(/^\/\/ @(ts-expect-error|warning) .*\n/gm, "")],
]);

/** A script from `examples`, less what only a terminal needs. */
function withoutPrinting(script: string): string {
  return script
    .replace(/(\n\/\/)? Run it with: .*/, "")
    .replace(/\n(export const tables|console\.log)[^]*/, "");
}
