import { enumOf, len, schema } from "typeframe";
import { readCsv } from "typeframe/io";

// Seattle's daily weather, from NOAA by way of vega-datasets.
const Weather = schema({
  date: "date",
  precipitation: "f64",
  temp_max: "f64",
  temp_min: "f64",
  wind: "f64",
  weather: enumOf("drizzle", "fog", "rain", "snow", "sun"),
});
const days = await readCsv("seattle-weather.csv", { schema: Weather });

// Misspell a column, or take the mean of "weather", and see what happens.
export const monthly = days
  .withColumns(({ col, expr }) => ({
    month: col("date").dt.truncate("1mo"),
    swing: expr("temp_max - temp_min"),
  }))
  .groupBy("month")
  .agg(({ col }) => ({
    high: col("temp_max").mean().round(1),
    swing: col("swing").mean().round(1),
    rain: col("precipitation").sum().round(1),
    sunny: col("weather").eq("sun").sum(),
    days: len(),
  }))
  .sort("month");
