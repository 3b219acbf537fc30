import type { DynamicFrame } from "typeframe";
import { byId } from "./dom.js";
import { showTable } from "./table.js";
import { byWeather, isGale } from "./weather.compiled.js";
import { Weather } from "./weather-schema.js";

/** Runs generated code that was shipped with the page, and so needs no `unsafe-eval`. */
export function showSummary(data: DynamicFrame): void {
  const days = Weather.check(data);
  showTable(byId("summary"), byWeather.run(days));
  byId("gales").textContent = `${days.toRows().filter(isGale).length} gales in the whole file`;
}
