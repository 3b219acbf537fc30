// Three questions about 20,000 US flights of early 2001. Run it with: npx tsx examples/flights.ts
import { col, len, schema } from "typeframe";
import { readCsv, readJson } from "typeframe/io";

const Flights = schema({ date: "str", delay: "i64", distance: "i64", origin: "str", destination: "str" });
const Airports = schema({ iata: "str", name: "str", state: "str" });

const data = new URL("../node_modules/vega-datasets/data/", import.meta.url);
const flights = await readJson(new URL("flights-20k.json", data), { schema: Flights });
const airports = await readCsv(new URL("airports.csv", data), { schema: Airports });

const departures = flights.lazy().join(airports, { leftOn: "origin", rightOn: "iata" });

// Where is a flight most likely to be late? A join, a group and a top five.
const lateness = departures
  .groupBy("origin", "name")
  .agg({ flights: len(), late: col("delay").gt(15).mean(), medianDelay: col("delay").median() })
  .filter(col("flights").ge(200))
  .sort("late", { descending: true })
  .head(5);

export const latestAirports = lateness.collect();

// Which of the busiest states depend most on one airport? Windows compare each airport with its state.
export const hubs = departures
  .groupBy("state", "origin")
  .agg({ flights: len() })
  .withColumns({ inState: col("flights").sum().over("state") })
  .filter(col("flights").eq(col("flights").max().over("state")), col("inState").ge(500))
  .select("state", "origin", "flights", { share: col("flights").div(col("inState")) })
  .sort("share", { descending: true })
  .collect();

// Which weeks were the worst? A query needs no data until it runs, so it would serve any year's flights.
const worstWeeksOf = Flights.query()
  .groupBy({ day: col("date").str.slice(0, 10).str.toDate("%Y/%m/%d") })
  .agg({ flights: len(), minutes: col("delay").sum() })
  .sort("day")
  .select({
    weekEnding: col("day"),
    meanDelay: col("minutes").rollingSum(7).div(col("flights").rollingSum(7)),
  })
  .dropNulls("meanDelay")
  .sort("meanDelay", { descending: true })
  .head(3);

export const worstWeeks = worstWeeksOf.run(flights);

console.log(`Busy airports with the largest share of flights over 15 minutes late\n${latestAirports}\n`);
console.log(`The plan that ran\n${lateness.explain()}\n`);
console.log(`The main airport of each busy state\n${hubs}\n`);
console.log(`The seven days with the longest mean delay\n${worstWeeks}`);
