import type { Message } from "../runner/output.js";
import { element } from "./dom.js";

export function showMessages(container: HTMLElement, messages: readonly Message[]): void {
  container.replaceChildren(...messages.map(({ level, text }) => element("pre", level, text)));
}
