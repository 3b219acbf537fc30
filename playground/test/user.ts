import type { Locator, Page } from "playwright-core";

/** Long enough for the compiler to load on a busy machine. */
const PATIENCE_MS = 120_000;

/** The playground as its user meets it. */
export class User {
  readonly editor: Locator;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MS);
    this.editor = page.getByRole("textbox", { name: "Program" });
  }

  /** Waits until the program has been checked, and run if it could be. It gives the status line. */
  async settled(): Promise<string> {
    await this.page
      .locator("#results[data-state]:not([data-state=checking], [data-state=running])")
      .waitFor();
    return this.text("#state");
  }

  async choose(title: string): Promise<string> {
    await this.page.selectOption("#programs", { label: title });
    return this.settled();
  }

  /** Replaces the program. */
  async paste(program: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, program);
  }

  async append(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  async drop(name: string, content: string | Uint8Array): Promise<string> {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      [name, [...Buffer.from(content)]] as const,
    );
    await this.editor.dispatchEvent("drop", { dataTransfer });
    await this.page.locator("#notices .log").waitFor({ state: "detached" });
    return this.settled();
  }

  async show(tab: string, frame?: string): Promise<void> {
    if (frame !== undefined) await this.page.selectOption("#frames", frame);
    await this.page.getByRole("tab", { name: tab }).click();
    await this.page.locator("#panel[aria-busy=false]").waitFor();
  }

  text(selector: string): Promise<string> {
    return this.page.locator(selector).innerText();
  }

  texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  /** The cells of the table's column of this name. */
  async column(name: string): Promise<string[]> {
    return this.texts(`td:nth-child(${(await this.texts("th bdi")).indexOf(name) + 1})`);
  }
}
