// The process in which everything is timed.
import { PROBES } from "../probes/index.js";
import { contestant } from "./contestant.js";
import { serve } from "./serve.js";

const service = { ...contestant(), ...PROBES };

export type Service = typeof service;

serve(service);
