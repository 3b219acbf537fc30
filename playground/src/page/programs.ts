import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { byId } from "./dom.js";

/** The menu of examples and files. Each program keeps its edits while another is shown. */
export class Programs {
  readonly #menu = byId<HTMLSelectElement>("programs");
  readonly #states = new Map<HTMLOptionElement, EditorState>();
  readonly #view: EditorView;
  readonly #onSwitch: () => void;
  #shown: HTMLOptionElement | undefined;

  constructor(view: EditorView, onSwitch: () => void) {
    this.#view = view;
    this.#onSwitch = onSwitch;
    this.#menu.addEventListener("change", () => this.show(this.#menu.selectedOptions[0]));
  }

  add(group: "examples" | "files", title: string, state: EditorState): HTMLOptionElement {
    const option = new Option(title);
    this.#states.set(option, state);
    byId(group).append(option);
    byId(group).hidden = false;
    return option;
  }

  show(option: HTMLOptionElement): void {
    if (this.#shown) this.#states.set(this.#shown, this.#view.state);
    this.#shown = option;
    option.selected = true;
    this.#view.setState(this.#states.get(option)!);
    this.#view.dispatch({ scrollIntoView: true });
    this.#onSwitch();
  }
}
