// Rewrites the table of Polars' methods in the page for Polars users.
import { readFileSync, writeFileSync } from "node:fs";
import { ROOT } from "../manifest.js";
import { PAGE, withCoverage } from "./table.js";

writeFileSync(ROOT + PAGE, withCoverage(readFileSync(ROOT + PAGE, "utf8")));
