import { parseArgs } from "node:util";
import { CASES } from "./cases/index.js";
import { flightsPipeline } from "./cases/flights.js";
import { contest } from "./harness/contest.js";
import { buildWorker, withWorkers } from "./harness/workers.js";
import type { SideName } from "./sides/index.js";
const { values } = parseArgs({
  options: {
    cases: { type: "string", default: "" },
    sizes: { type: "string", default: "1000" },
    peers: { type: "string", default: "interpreter,polars,duckdb,arquero" },
  },
});
const sides = ["typeframe", ...values.peers.split(",")] as SideName[];
buildWorker();
await withWorkers(
  sides.map(() => []),
  async (workers) => {
    const cases = [...CASES, flightsPipeline].filter((c) =>
      values.cases.split(",").some((w) => c.name.includes(w)),
    );
    for await (const o of contest(
      sides.map((s, i) => [s, workers[i]]),
      cases,
      Number(values.sizes),
    ))
      console.log(
        o.work.name.padEnd(30),
        sides.map((s) => `${s} ${o[s]!.millis.toPrecision(3)} ${o[s]!.way}`).join(" | "),
      );
  },
);
