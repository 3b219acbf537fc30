/// <reference types="vite/client" />
import text from "../../../node_modules/vega-datasets/data/seattle-weather.csv?raw";
import type { Formula } from "./apply-formula.js";

/** Four years of Seattle's daily weather, as recorded by NOAA. */
export const sample = new File([text], "seattle-weather.csv");

export const examples: readonly (Formula & { readonly label: string })[] = [
  { label: "Wet and windy", text: "precipitation > 20 && wind > 5", column: null },
  { label: "Hot for its month", text: "temp_max > temp_max.mean().over(date.dt.month()) + 8", column: null },
  { label: "Fahrenheit", text: "temp_max * 9 / 5 + 32", column: "fahrenheit" },
  { label: "Frost", text: "temp_min < 0 ? 'frost' : weather", column: "outlook" },
  { label: "A mistake", text: "wind + weather", column: "result" },
];
