// Rewrites the tables of the SQL support page from the conformance suite's cases.
import { readFileSync, writeFileSync } from "node:fs";
import { PAGE, supportTables, withTables } from "./support.js";

const file = new URL(`../../../${PAGE}`, import.meta.url);
writeFileSync(file, withTables(readFileSync(file, "utf8"), supportTables().text));
