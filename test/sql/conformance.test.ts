import { ENGINES } from "../databases/engines.js";
import { conformance } from "./conformance/index.js";

for (const engine of ENGINES) conformance(engine);
