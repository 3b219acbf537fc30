// The process in which one library runs whole queries.
import { serve } from "../harness/serve.js";
import { runner } from "./runner.js";

serve(runner());
