import { element } from "../page/dom.js";
import type { Runner } from "../runner/worker.js";

/** What one tab shows of the frame of this name. */
export type View = (runner: Runner, frame: string) => Promise<Node[]>;

export function note(...text: (Node | string)[]): HTMLElement {
  return element("p", "note", ...text);
}
