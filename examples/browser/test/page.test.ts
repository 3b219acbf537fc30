import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openSite, type Site, type Visit } from "../../../test/support/site.js";

const STRICT = "default-src 'self'";
const SAMPLE = new URL("../../../node_modules/vega-datasets/data/seattle-weather.csv", import.meta.url);
const days = parse<Record<string, string>>(readFileSync(SAMPLE), { columns: true });
const isGale = (day: Record<string, string>): boolean => +day.wind > 7 && +day.precipitation > 10;

let site: Site;
beforeAll(async () => void (site = await openSite(join(import.meta.dirname, ".."))));
afterAll(() => site?.close());

describe.each([
  { setting: "plainly", policy: undefined, search: "", blocked: [] },
  {
    setting: "without unsafe-eval, after one refused attempt",
    policy: STRICT,
    search: "",
    blocked: ["eval"],
  },
  { setting: "without unsafe-eval, interpreted", policy: STRICT, search: "?engine=interpreted", blocked: [] },
])("served $setting", ({ policy, search, blocked }) => {
  let visit: Visit;
  beforeAll(async () => {
    visit = await site.visit({ policy, search });
    await visit.page.locator("#summary:not(:empty)").waitFor();
  });
  afterAll(() => visit?.close());

  const text = (id: string) => visit.page.locator(`#${id}`).innerText();

  /** One column of a printed frame, below its three lines of headings. */
  async function column(id: string, position: number): Promise<string[]> {
    const lines = (await text(id)).split("\n").filter((line) => line.startsWith("│"));
    return lines.slice(3).map((line) => line.slice(1, -1).split("┆")[position].trim());
  }

  it("filters the sample at once, and again as you type", async () => {
    const wet = days.filter((day) => +day.precipitation > 20 && +day.wind > 5);
    expect(await text("days")).toContain(`shape: (${wet.length}, 6)`);
    await visit.page.fill("#formula", "weather == 'snow' && temp_max - temp_min > 7");
    const snowy = days.filter((day) => day.weather === "snow" && +day.temp_max - +day.temp_min > 7);
    expect(await column("days", 0)).toEqual(snowy.map(({ date }) => date));
  });

  it.each([
    ["wnd > 1", /wnd.*wind/],
    ["wind + weather", /cannot add f64 and str/],
    ["weather.cast('i64') > 0", /row 0.*"drizzle"/],
    ["col('<img>')", /unknown column '<img>'/],
  ])("shows the error of %s until it is mended", async (formula, message) => {
    await visit.page.fill("#formula", formula);
    expect(await text("error")).toMatch(message);
    await visit.page.fill("#formula", "wind > 0");
    expect(await text("error")).toBe("");
  });

  it("runs the module that was compiled ahead of time", async () => {
    const kinds = [...new Set(days.map(({ weather }) => weather))]
      .map((kind) => days.filter(({ weather }) => weather === kind))
      .sort((a, b) => b.length - a.length);
    expect(await column("summary", 0)).toEqual(kinds.map(([{ weather }]) => weather));
    expect(await column("summary", 3)).toEqual(kinds.map((kind) => `${kind.filter(isGale).length}`));
    expect(await text("gales")).toBe(`${days.filter(isGale).length} days had a gale.`);
  });

  it("has been refused no more than expected, and has asked nothing of another site", async () => {
    expect(await visit.violations()).toEqual(blocked);
    expect(visit.mishaps).toEqual([]);
  });
});
