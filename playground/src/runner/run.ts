import { Verbs } from "../../../src/dsl/verbs.js";
import { traceFrames } from "./lineage.js";
import { requireWith } from "./modules.js";
import { captureConsole, type Message } from "./output.js";
import { Watcher } from "./watcher.js";

export interface Outcome {
  /** The names of the frames that the program made, in order. */
  readonly frames: readonly string[];
  readonly messages: readonly Message[];
  /** What ended it early. */
  readonly failure: string | null;
}

/** Every frame, lazy frame and query at the program's top level, by its variable or its line. */
export const frames = new Map<string, Verbs<unknown>>();

/** Runs what `transpile` gave. A worker runs one program, so none sees what another has done. */
export async function run(module: string, files: readonly File[]): Promise<Outcome> {
  const printed = captureConsole();
  traceFrames();
  const watcher = new Watcher();
  const url = URL.createObjectURL(new Blob([module], { type: "text/javascript" }));
  try {
    const { default: program } = await import(/* @vite-ignore */ url);
    await program(requireWith(files), {}, watcher);
    await watcher.settled();
  } catch (error) {
    watcher.fail(error);
  }
  for (const [name, value] of watcher.values()) if (value instanceof Verbs) frames.set(name, value);
  return { frames: [...frames.keys()], messages: printed(), failure: watcher.failure };
}
