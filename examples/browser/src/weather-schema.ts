import { schema } from "typeframe";

export const Weather = schema({
  date: "date",
  precipitation: "f64",
  temp_max: "f64",
  temp_min: "f64",
  wind: "f64",
  weather: "str",
});
