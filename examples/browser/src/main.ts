/// <reference types="vite/client" />
import { configure, expr, TypeframeError } from "typeframe";
import { readCsv } from "typeframe/io";
import address from "../../../node_modules/vega-datasets/data/seattle-weather.csv?url";
import { byWeather, isGale } from "./weather.compiled.js";
import { Weather } from "./weather-schema.js";

// Under a policy that forbids eval, this spares the one attempt that the browser would report.
if (new URLSearchParams(location.search).get("engine") === "interpreted")
  configure({ engine: "interpreted" });

const days = await readCsv(await fetch(address), { schema: Weather });
const formula = document.querySelector("input")!;

/** Messages and cells may hold anything, so they go in as text. */
function show(id: string, text: string): void {
  document.getElementById(id)!.textContent = text;
}

function filter(): void {
  try {
    show("days", String(days.filter(expr(formula.value, "bool?"))));
    show("error", "");
  } catch (error) {
    if (!(error instanceof TypeframeError)) throw error;
    show("error", error.message);
  }
}

formula.addEventListener("input", filter);
filter();

// This code was generated before the page was built, so it needs no `unsafe-eval`.
show("gales", `${days.toRows().filter(isGale).length} days had a gale.`);
show("summary", String(byWeather.run(days)));
