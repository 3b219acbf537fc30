import type { Language } from "../language/worker.js";
import { Remote } from "../remote.js";
import type { Runner } from "../runner/worker.js";
import { byId } from "./dom.js";

export function startLanguage(): Language {
  return new Remote(new Worker(new URL("../language/worker.ts", import.meta.url), { type: "module" }));
}

const busy = new Set<Runner>();
const stop = byId<HTMLButtonElement>("stop");
stop.addEventListener("click", () => busy.forEach((runner) => runner.stop()));

/** A worker that the Stop button ends, whenever the page is waiting for it. */
export function startRunner(): Runner {
  const worker = new Worker(new URL("../runner/worker.ts", import.meta.url), { type: "module" });
  const runner: Runner = new Remote(worker, (isBusy) => {
    if (isBusy) busy.add(runner);
    else busy.delete(runner);
    stop.disabled = busy.size === 0;
  });
  return runner;
}
