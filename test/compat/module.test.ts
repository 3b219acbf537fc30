import { schema } from "typeframe";
import { expect, test } from "vitest";
import { byWeather, isGale } from "./release-0.1.0/modules/weather.compiled.js";

const Weather = schema({
  date: "date",
  precipitation: "f64",
  temp_max: "f64",
  temp_min: "f64",
  wind: "f64",
  weather: "str",
});

const DAYS = [
  { date: "2026-01-01", precipitation: 0, temp_max: 9, temp_min: 1.5, wind: 8, weather: "sun" },
  { date: "2026-01-02", precipitation: 12, temp_max: 6, temp_min: 4, wind: 7.5, weather: "rain" },
  { date: "2026-01-03", precipitation: 11, temp_max: 5, temp_min: 2, wind: 7, weather: "rain" },
  { date: "2026-01-04", precipitation: 30, temp_max: 8, temp_min: 3, wind: 9, weather: "rain" },
];

test("a row function that the release generated runs, and checks its row", () => {
  expect(DAYS.map((day) => isGale(day))).toEqual([false, true, false, true]);
  expect(() => isGale({ wind: "8", precipitation: 0 })).toThrow(/'wind'.*expected f64/);
});

test("a query that the release generated runs", () => {
  expect(byWeather.run(Weather.fromRows(DAYS)).toRows()).toEqual([
    { weather: "rain", days: 3, swing: 3.3, gales: 2 },
    { weather: "sun", days: 1, swing: 7.5, gales: 0 },
  ]);
});
