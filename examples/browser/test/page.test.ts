import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import type { Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { openSite, type Site, type Visit } from "./site.js";

const SAMPLE = new URL("../../../node_modules/vega-datasets/data/seattle-weather.csv", import.meta.url);
const days = parse<Record<string, string>>(readFileSync(SAMPLE), { columns: true });
const isGale = (day: Record<string, string>): boolean => +day.wind > 7 && +day.precipitation > 10;

let site: Site;
let visit: Visit;
let page: Page;

beforeAll(async () => void (site = await openSite()));
afterAll(() => site?.close());
afterEach(async () => {
  await page.close();
  expect(visit.mishaps).toEqual([]);
});

async function open(...where: Parameters<Site["visit"]>): Promise<void> {
  visit = await site.visit(...where);
  page = visit.page;
}

const text = (id: string) => page.locator(`#${id}`).textContent();
const column = (table: string, position: number) =>
  page.locator(`#${table} td:nth-child(${position})`).allTextContents();

async function drop(name: string, content: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [name, content],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

describe.each([
  { setting: "plainly", policy: "plain", search: "", blocked: [] },
  {
    setting: "without unsafe-eval, after one refused attempt",
    policy: "strict",
    search: "",
    blocked: ["eval"],
  },
  {
    setting: "without unsafe-eval, interpreted",
    policy: "strict",
    search: "?engine=interpreted",
    blocked: [],
  },
] as const)("served $setting", ({ policy, search, blocked }) => {
  beforeEach(() => open(policy, search));
  afterEach(async () => expect(await visit.violations()).toEqual(blocked));

  it("filters the sample at once, and again as you type", async () => {
    const dates = (keeps: (day: Record<string, string>) => boolean) =>
      days.filter(keeps).map(({ date }) => date);
    expect(await column("table", 1)).toEqual(dates((day) => +day.precipitation > 20 && +day.wind > 5));
    await page.fill("#formula", "weather == 'snow'");
    expect(await column("table", 1)).toEqual(dates((day) => day.weather === "snow"));
    expect(await text("code")).toContain('row["weather"]');
  });

  it("adds a column to a dropped file", async () => {
    await drop("prices.csv", "price,qty\n1.5,2\n4,\n0.25,8\n");
    await expect.poll(() => text("source")).toBe("prices.csv 3 rows");
    await page.getByText("Add a column").click();
    await page.fill("#formula", "price * qty");
    expect(await column("table", 3)).toEqual(["3.0", "null", "2.0"]);
  });

  it("runs the module that was compiled ahead of time", async () => {
    const kinds = [...new Set(days.map(({ weather }) => weather))]
      .map((kind) => days.filter(({ weather }) => weather === kind))
      .sort((a, b) => b.length - a.length);
    expect(await column("summary", 1)).toEqual(kinds.map(([{ weather }]) => weather));
    expect(await column("summary", 4)).toEqual(kinds.map((kind) => `${kind.filter(isGale).length}`));
    expect(await text("gales")).toBe(`${days.filter(isGale).length} gales in the whole file`);
  });
});

describe("the page", () => {
  beforeEach(() => open("plain"));

  it.each([
    ["wnd > 1", /wnd.*wind/],
    ["wind + weather", /cannot add f64 and str/],
    ["wind >", /./],
    ["weather.cast('i64') > 0", /row 0.*"drizzle"/],
  ])("shows the error of %s until it is mended", async (formula, message) => {
    await page.fill("#formula", formula);
    expect(await text("error")).toMatch(message);
    expect(await page.getAttribute("#formula", "aria-invalid")).toBe("true");
    await page.fill("#formula", "");
    expect([await text("error"), await text("count")]).toEqual(["", "first 100 of 1,461 rows"]);
  });

  it("has examples that work, save the mistake", async () => {
    for (const example of await page.locator("#examples button").all()) {
      await example.click();
      expect((await text("error")) !== "").toBe((await example.textContent()) === "A mistake");
      expect(await column("table", 1)).not.toEqual([]);
    }
  });

  it("keeps cells, headings, file names, code and errors as text", async () => {
    const markup = '<img src=x onerror="document.title=1">';
    const quoted = `"${markup.replaceAll('"', '""')}"`;
    await page.setInputFiles("#file", {
      name: "<img>.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(`${quoted},n\n${quoted},1\n`),
    });
    await expect.poll(() => text("source")).toBe("<img>.csv 1 row");
    await page.locator("#columns button").first().click();
    await page.keyboard.type(" != ''");
    expect(await column("table", 1)).toEqual([markup]);
    expect(await text("code")).toContain("<img");
    await page.keyboard.type(" && col('<img>')");
    expect(await text("error")).toContain("<img>");
    expect(await page.locator("img").count()).toBe(0);
  });

  it("says why a file cannot be read, and keeps the last one", async () => {
    await drop("broken.csv", 'a,b\n1,2\n3,"never closed\n');
    await expect.poll(() => text("file-error")).toMatch(/line 3/);
    expect(await text("source")).toContain("seattle-weather.csv");
  });

  it("works by keyboard alone", async () => {
    const press = async (...keys: string[]): Promise<void> => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const chooser = page.waitForEvent("filechooser");
    await press("Tab", "Space");
    await (await chooser).setFiles({ name: "n.csv", mimeType: "text/csv", buffer: Buffer.from("n\n1\n2\n") });
    await expect.poll(() => text("source")).toBe("n.csv 2 rows");
    // The column's button puts its name in the formula, and the focus there.
    await press("Tab", "Enter");
    await page.keyboard.type(" * 10");
    await press("Shift+Tab", "ArrowRight", "Tab");
    await page.keyboard.type("tens");
    expect(await page.locator("#table th").allTextContents()).toEqual(["ni64", "tensi64"]);
    expect(await column("table", 2)).toEqual(["10", "20"]);
  });
});
