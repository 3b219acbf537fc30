// What `typeframe compile` turns into weather.compiled.ts, which is what the page imports.
import { col, compile, len } from "typeframe";
import { Weather } from "./weather-schema.js";

export const isGale = compile(Weather, ({ expr }) => expr("wind > 7 && precipitation > 10"));

export const byWeather = Weather.query()
  .groupBy("weather")
  .agg({
    days: len(),
    swing: col("temp_max").sub(col("temp_min")).mean().round(1),
    gales: col("wind").gt(7).and(col("precipitation").gt(10)).sum(),
  })
  .sort("days", { descending: true });
