import { messageOf, Stopped } from "../remote.js";
import type { Outcome } from "../runner/run.js";
import type { Runner } from "../runner/worker.js";
import { javascriptView, planView, sqlView } from "../views/listings.js";
import { tableView } from "../views/table.js";
import { note, type View } from "../views/view.js";
import { byId, element } from "./dom.js";
import { showMessages } from "./messages.js";
import { fillTabs } from "./tabs.js";

const VIEWS = {
  Table: tableView,
  Chart: async (runner, frame) => (await import("../views/chart.js")).chartView(runner, frame),
  Plan: planView,
  JavaScript: javascriptView,
  SQL: sqlView,
} satisfies Record<string, View>;

type Title = keyof typeof VIEWS;

/** The pane that shows one frame of the last run, in one view. */
export class Results {
  readonly #panel = byId("panel");
  readonly #frames = byId<HTMLSelectElement>("frames");
  #runner: Runner | undefined;
  #title: Title = "Table";
  /** The frame that the user picked. Until then, the last is shown. */
  #picked: string | undefined;
  #drawings = 0;

  constructor() {
    fillTabs(byId("tabs"), this.#panel, Object.keys(VIEWS) as Title[], (title) => {
      this.#title = title;
      void this.#draw();
    });
    this.#frames.addEventListener("change", () => {
      this.#picked = this.#frames.value;
      void this.#draw();
    });
  }

  /** Takes over `runner`, which holds the frames. */
  async show(runner: Runner, { frames, messages, failure }: Outcome): Promise<void> {
    this.#runner?.stop();
    this.#runner = runner;
    this.#frames.replaceChildren(...frames.map((name) => new Option(name, name)));
    this.#frames.value = frames.find((name) => name === this.#picked) ?? frames.at(-1) ?? "";
    this.#frames.hidden = frames.length === 0;
    const output = byId("output");
    showMessages(output, failure === null ? messages : [...messages, { level: "error", text: failure }]);
    output.scrollTop = output.scrollHeight;
    await this.#draw();
  }

  clear(): void {
    this.#runner?.stop();
    this.#runner = this.#picked = undefined;
    this.#frames.hidden = true;
    showMessages(byId("output"), []);
    void this.#draw();
  }

  async #draw(): Promise<void> {
    const drawing = ++this.#drawings;
    this.#panel.ariaBusy = "true";
    const content = await this.#content().catch((error: unknown) =>
      error instanceof Stopped
        ? [note("Stopped. Run the program again.")]
        : [element("p", "error", messageOf(error))],
    );
    if (drawing !== this.#drawings) return;
    this.#panel.replaceChildren(...content);
    this.#panel.scrollTo(0, 0);
    this.#panel.ariaBusy = "false";
  }

  async #content(): Promise<Node[]> {
    if (this.#runner === undefined) return [element("p", "empty", "Nothing has run yet.")];
    if (this.#frames.hidden) return [element("p", "empty", "Put a frame in a variable to see it here.")];
    return VIEWS[this.#title](this.#runner, this.#frames.value);
  }
}
