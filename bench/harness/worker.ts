// The process in which everything is timed. It does what its parent asks, one call at a time.
import { PROBES } from "../probes/index.js";
import { contestant } from "./contestant.js";

const service = { ...contestant(), ...PROBES };

export type Service = typeof service;
export type Call = [method: keyof Service, args: unknown[]];

process.on("message", async ([method, args]: Call) => {
  process.send!({ value: await Reflect.apply(service[method], service, args) });
});
process.on("disconnect", () => process.exit());
