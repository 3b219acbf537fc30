import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import type { Page } from "playwright-core";
import { frame } from "typeframe";
import { toArrow, toParquet } from "typeframe/io";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../../scripts/manifest.js";
import { openSite, type Site, type Visit } from "../../test/support/site.js";
import { User } from "./user.js";

const DONE = "Up to date.";
const REFUSED = "Not run: the program has mistakes.";

const ORDERS = `import { col, expr, schema } from "typeframe";
const Orders = schema({ region: "str", qty: "i64", price: "f64" });
const orders = Orders.fromColumns({ region: ["EU", "US", "EU"], qty: [2, 1, 5], price: [9.5, 4, 12] });
`;

// One visit serves every test, since each would load the compiler again.
let site: Site;
let visit: Visit;
let page: Page;
let user: User;

beforeAll(async () => {
  site = await openSite(`${ROOT}playground`);
  visit = await site.visit();
  user = new User((page = visit.page));
  await user.settled();
});
afterAll(async () => {
  await visit?.close();
  await site?.close();
});
afterEach(async () => {
  expect(await visit.violations()).toEqual([]);
  expect(visit.mishaps).toEqual([]);
});

async function run(program: string): Promise<string> {
  await user.paste(program);
  return user.settled();
}

const suggestions = () => user.texts(".cm-completionLabel");
const lastLine = () => page.locator(".cm-line").last().textContent();

async function accept(label: string): Promise<void> {
  await page
    .locator(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)")
    .getByText(label)
    .click();
}

describe("the examples", () => {
  it("opens on the weather, by month", async () => {
    const sample = readFileSync(`${ROOT}node_modules/vega-datasets/data/seattle-weather.csv`);
    const days = parse<Record<string, string>>(sample, { columns: true });
    const months = [...new Set(days.map(({ date }) => date.slice(0, 7)))];
    const sunny = months.map((month) =>
      days.filter((day) => day.date.startsWith(month) && day.weather === "sun"),
    );
    expect(await user.column("sunny")).toEqual(sunny.map(({ length }) => `${length}`));
  });

  it("compiles and runs the basic operations", async () => {
    expect([await user.choose("Basic operations"), await user.text("#verdict")]).toEqual([
      DONE,
      "No mistakes",
    ]);
    expect(await user.column("Collatz")).toEqual(["4", "1", "10", "null", "16"]);
    await user.show("Table", "arithmetic");
    expect(await user.column("nrs + 5")).toEqual(["6", "7", "8", "null", "10"]);
  });

  it("compiles and runs the billing report", async () => {
    expect([await user.choose("A billing report"), await user.text("#verdict")]).toEqual([
      DONE,
      "No mistakes",
    ]);
    // 3 × 19.99; 250.00, which is March in Los Angeles; 12 × 4.35; 7 × 0.10; 2 × 1200.75 + 5 × 33.30.
    expect(await user.column("net")).toEqual(["59.97", "250.00", "52.20", "0.70", "2568.00"]);
  });

  it("underlines each mistake of the tour, with its sentence", async () => {
    const source = readFileSync(`${ROOT}playground/examples/mistakes.ts`, "utf8");
    const mistakes = [...source.matchAll(/^\/\/ @(?:ts-expect-error|warning) (.*)\n(.*)/gm)];
    expect(await user.choose("A tour of mistakes")).toBe(REFUSED);
    expect(await user.texts("#problems .sentence")).toEqual(
      mistakes.map(([, sentence]) => expect.stringContaining(sentence)),
    );
    for (const [position, [, sentence, code]] of mistakes.entries()) {
      await page.locator("#problems .sentence").nth(position).click();
      await page.locator(".cm-line", { hasText: code }).locator(".cm-lintRange").first().hover();
      await expect.poll(() => user.texts(".cm-diagnosticText")).toEqual([expect.stringContaining(sentence)]);
    }
  });

  it("keeps a program's edits while another is shown", async () => {
    await user.append("// mine");
    await user.choose("Basic operations");
    await user.choose("A tour of mistakes");
    await expect.poll(lastLine).toBe("// mine");
  });
});

describe("the editor", () => {
  it.each([
    ["a verb", 'orders.select("', 'orders.select("price")'],
    ["the free col", 'orders.select(col("', 'orders.select(col("price"))'],
    ["a formula", 'orders.select(expr("qty * pr', 'orders.select(expr("qty * price"))'],
  ])("completes a column in %s", async (_, typed, completed) => {
    await user.paste(ORDERS);
    await page.keyboard.type(typed);
    await accept("price");
    expect(await lastLine()).toBe(completed);
    expect(await user.settled()).toBe(DONE);
  });

  it("completes a name past a space in it", async () => {
    await run(`${ORDERS}orders.rename({ price: "unit price" })`);
    await user.append('.select("unit ');
    await page.keyboard.type("p");
    await expect.poll(suggestions, { timeout: 20_000 }).toEqual(["unit price"]);
    await accept("unit price");
    expect(await lastLine()).toBe('orders.rename({ price: "unit price" }).select("unit price');
  });

  it("describes what is under the pointer or the cursor", async () => {
    await run(`${ORDERS}orders`);
    await page.keyboard.press("ControlOrMeta+i");
    await expect
      .poll(() => user.texts(".card"))
      .toEqual([expect.stringMatching(/orders: Frame<.*qty: "i64"/s)]);
    await page.keyboard.press("Escape");
    await page.locator(".cm-line").nth(1).getByText("schema").hover();
    await expect.poll(() => user.texts(".card p")).toEqual([expect.stringContaining("Declares columns")]);
  });

  it("fixes a misspelt column, by a button or a key", async () => {
    expect(await run(`${ORDERS}orders.select("prise")`)).toBe(REFUSED);
    await page.locator("#problems .fix").first().click();
    expect([await user.settled(), await lastLine()]).toEqual([DONE, 'orders.select("price")']);
    expect(await run(`${ORDERS}orders.select(expr("qyt * 2"))`)).toBe(REFUSED);
    await page.keyboard.press("ControlOrMeta+.");
    expect([await user.settled(), await user.column("qty")]).toEqual([DONE, ["4", "2", "10"]]);
  });

  it("adds a missing import", async () => {
    expect(await run(`${ORDERS}orders.select({ n: len() })`)).toBe(REFUSED);
    await page.locator("#problems .fix", { hasText: "import" }).click();
    expect([await user.settled(), await user.column("n")]).toEqual([DONE, ["3"]]);
  });
});

describe("a run", () => {
  it("can be stopped in an endless loop, and gives way to an edit", async () => {
    await user.paste("for (;;) {}");
    await expect.poll(() => user.text("#state")).toBe("Running…");
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await user.settled()).toBe("Stopped.");
    await page.getByRole("button", { name: "Run" }).click();
    await expect.poll(() => user.text("#state")).toBe("Running…");
    expect(await run(ORDERS)).toBe(DONE);
    // The compiler's, and the one that holds the frames.
    await expect.poll(() => page.workers().length).toBe(2);
  });

  it("shows what was printed, the line that failed, and the frames before it", async () => {
    const program = `${ORDERS}console.log("rows", [3n])\norders.select(col("region").cast("i64"));`;
    expect(await run(program)).toBe("The program failed.");
    expect(await user.texts("#output pre")).toEqual([
      'rows [\n  "3n"\n]',
      expect.stringMatching(/^Line 5: ComputeError: .*"EU"/),
    ]);
    expect(await user.column("qty")).toEqual(["2", "1", "5"]);
  });

  it.each([
    [
      "assigned again",
      'let few = orders;\nfor (const least of [1, 2]) few = few.filter(col("qty").gt(least));',
    ],
    ["called exports", "const exports = orders.tail(1);"],
    ["assigned later", "let few;\nif (orders.height > 0) few = orders.tail(1);"],
    [
      "made before its import",
      'const few = orders.filter(lit(4).lt(col("qty")));\nimport { lit } from "typeframe";',
    ],
    [
      "that a last call promises",
      "declare const absent: number;\nconst main = async () => orders.tail(1);\nmain();",
    ],
  ])("shows a frame %s", async (_, statements) => {
    expect(await run(ORDERS + statements)).toBe(DONE);
    await user.show("Table");
    expect(await user.column("qty")).toEqual(["5"]);
  });

  it("waits for a call that is not awaited, and shows its output and its failure", async () => {
    const main = `async function main() {
  await new Promise((resolve) => setTimeout(resolve, 50));
  console.log("late");
  throw new Error("no luck");
}`;
    expect(await run(`${main}\nmain();\nconsole.log("early");`)).toBe("The program failed.");
    expect(await user.texts("#output pre")).toEqual(["early", "late", "Line 6: Error: no luck"]);
  });

  it("gives a mistake's sentence again if it is run all the same", async () => {
    await run(`${ORDERS}orders.select(col("qty").add(col("region")));`);
    await page.keyboard.press("ControlOrMeta+Enter");
    await user.settled();
    expect(await user.text("#output")).toContain("Line 4: SchemaError: cannot add i64 and str");
  });

  it("is under a policy that forbids eval", async () => {
    await run('new Function("")');
    expect(await user.text("#output")).toContain("EvalError");
  });
});

describe("a file", () => {
  const prices = frame({ item: ["tea", "jam"], price: [1.5, null] });
  const csv = "item,price\ntea,1.5\njam,\n";
  const lines = '{"item":"tea","price":1.5}\n{"item":"jam","price":null}\n';

  it.each([
    ["prices.csv", "readCsv", () => csv],
    ["prices.tsv", "readCsv", () => csv.replaceAll(",", "\t")],
    ["prices.csv.gz", "readCsv", () => gzipSync(csv)],
    ["prices.json", "readJson", () => JSON.stringify(prices)],
    ["prices.jsonl.gz", "readJson", () => gzipSync(lines)],
    ["prices.arrow", "readArrow", () => toArrow(prices)],
    ["prices.parquet", "readParquet", () => toParquet(prices)],
    ["prices.parquet.gz", "readParquet", () => gzipSync(toParquet(prices))],
  ])("%s gets a schema, and is read", async (name, reader, content) => {
    expect(await user.drop(name, content())).toBe(DONE);
    const program = (await user.texts(".cm-line")).join("\n");
    expect(program).toContain('const Prices = schema({\n  item: "str",\n  price: "f64?",\n});');
    expect(program).toContain(`await ${reader}("${name}", { schema: Prices })`);
    expect(await user.column("price")).toEqual(["1.5", "null"]);
  });

  it("can be picked, and its columns complete", async () => {
    await page.setInputFiles("#picker", {
      name: "stock.csv",
      mimeType: "text/csv",
      buffer: Buffer.from(csv),
    });
    await page.locator(".cm-line", { hasText: "stock.csv" }).waitFor();
    await page.keyboard.type('data.select("');
    await expect.poll(async () => (await suggestions()).sort()).toEqual(["item", "price"]);
  });

  it("shows the reader's warnings, and its errors without losing the program", async () => {
    await user.drop("sales.csv", "item,sold\ntea,1\njam,2\nTotal,3\n");
    expect(await user.texts("#notices .warning")).toEqual([
      expect.stringMatching(/sales\.csv.*row of totals/),
    ]);
    await user.drop("broken.csv", 'a,b\n1,2\n3,"never closed\n');
    expect(await user.text("#notices .error")).toMatch(/broken\.csv.*line 3/);
    expect(await user.editor.textContent()).toContain("sales.csv");
  });

  it("keeps its name, its columns' names and its cells as text, in every view", async () => {
    const markup = '<img src=x onerror="document.title=1">';
    const names = [markup, "__proto__", '"}); throw 1; //', "${1}`\\"];
    const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
    expect(await user.drop('<img>".csv', `${names.map(quoted)}\n${quoted(markup)},1,2,3\n`)).toBe(DONE);
    expect(await user.texts("th bdi")).toEqual(names);
    expect(await user.texts("td")).toEqual([markup, "1", "2", "3"]);

    await page.keyboard.type('data.filter(({ col }) => col("');
    await accept("<img");
    await page.keyboard.type('").ne("<img>');
    expect(await user.settled()).toBe(DONE);
    for (const tab of ["Chart", "Plan", "JavaScript", "SQL", "Table"]) {
      await user.show(tab);
      await expect.poll(() => user.text("#panel")).toContain("<img");
      expect(await page.locator("img").count()).toBe(1);
    }
  });
});

describe("the tabs", () => {
  beforeAll(async () => {
    await user.choose("Basic operations");
    const state =
      await run(`${ORDERS}const large = orders.withColumns({ total: expr("qty * price") }).filter(col("qty").gt(1));
const lazy = orders.lazy().select("qty");
const query = Orders.query().filter(col("qty").gt(4));
const ran = query.run(large);
const mapped = orders.select(col("qty").map((qty: number) => qty + 1, "i64"));
const long = schema({ n: "i64" }).fromColumns({ n: Array.from({ length: 150 }, (_, n) => n) });`);
    expect([state, await user.texts("#problems li")]).toEqual([DONE, []]);
  });

  it("show the rows of a lazy frame, and a long frame in parts", async () => {
    await user.show("Table", "lazy");
    expect(await user.texts("td")).toEqual(["2", "1", "5"]);
    await user.show("Table", "long");
    expect(await user.text("#panel .note")).toContain("100 of 150 rows");
    await page.getByRole("button", { name: "Show more" }).click();
    await expect.poll(() => user.column("n")).toEqual(Array.from({ length: 150 }, (_, n) => `${n}`));
  });

  it("chart by default axes, and by others", async () => {
    await user.show("Chart", "orders");
    const axis = (name: string) => page.locator("#panel").getByLabel(name, { exact: true });
    expect([
      await axis("Mark").inputValue(),
      await axis("X").inputValue(),
      await axis("Y").inputValue(),
    ]).toEqual(["bars", "region", "qty"]);
    const bars = page.locator("[aria-label=bar] rect");
    const ratio = () =>
      bars.evaluateAll(([eu, us]) => Number(eu?.getAttribute("height")) / Number(us?.getAttribute("height")));
    await expect.poll(ratio).toBeCloseTo((2 + 5) / 1);
    await axis("Y").selectOption("price");
    await expect.poll(ratio).toBeCloseTo((9.5 + 12) / 4);
    await axis("Mark").selectOption("dots");
    expect(await page.locator("[aria-label=dot] circle").count()).toBe(3);
  });

  it("show an eager frame's plan from its start, through a query too", async () => {
    await user.show("Plan", "large");
    const [written, optimised] = await user.texts("#panel .code");
    expect(written).toMatch(/^scan .* of 3 rows\nwithColumns .*\nfilter /);
    expect(optimised).toMatch(/^scan .*\nfilter .*\nwithColumns /);
    await user.show("Plan", "ran");
    expect((await user.texts("#panel .code"))[0]).toMatch(/of 3 rows\n.*gt\(1\).*gt\(4\)/s);
  });

  it("show the generated loops", async () => {
    await user.show("JavaScript", "large");
    expect(await user.texts("#panel .code")).toContainEqual(
      expect.stringMatching(/^\/\/ .*mul.*for \(.* \* /s),
    );
  });

  it.each(["DuckDB", "PostgreSQL", "Trino"])("show the SQL of %s, or its refusal", async (dialect) => {
    await user.show("SQL", "large");
    await page.getByLabel("Dialect").selectOption(dialect);
    expect(await user.text("#panel")).toMatch(/SELECT.*FROM "?orders.*WHERE/s);
    await user.show("SQL", "mapped");
    expect(await user.text("#panel .warning")).toContain(`${dialect} cannot run`);
  });
});

describe("the page", () => {
  it("works by keyboard alone", async () => {
    const press = async (...keys: string[]): Promise<void> => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await user.show("Table");
    await page.focus("#programs");
    const chooser = page.waitForEvent("filechooser");
    await press("Tab", "Space");
    await (await chooser).setFiles({ name: "n.csv", mimeType: "text/csv", buffer: Buffer.from("n\n1\n2\n") });
    await page.locator(".cm-line", { hasText: '"n.csv"' }).waitFor();
    await page.keyboard.type("data.reverse();");
    await user.settled();
    expect(await user.column("n")).toEqual(["2", "1"]);
    // The editor does not keep Tab for itself.
    await press("Tab", "ArrowRight", "ArrowRight");
    await expect.poll(() => user.text("#panel")).toContain("As written");
    await press("Tab", "ArrowUp");
    await expect.poll(() => user.text("#panel")).not.toContain("reverse");
  });

  it("fits a phone in every view", async () => {
    await page.setViewportSize({ width: 360, height: 740 });
    await user.choose("A billing report");
    for (const tab of ["Table", "Chart", "Plan", "JavaScript", "SQL"]) {
      await user.show(tab);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      expect((await page.locator("#panel").boundingBox())!.width).toBeGreaterThan(320);
    }
  });
});
