// Prints the interpreter's loops again, after a change to a template or to the catalogue.
import { writeFileSync } from "node:fs";
import { LOOPS_FILE, printLoops } from "./print.js";

writeFileSync(LOOPS_FILE, printLoops());
