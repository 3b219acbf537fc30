import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { build, preview } from "vite";

/** A site is built to work from any path, so it is not served from the root. */
const BASE = "/some/folder/";

/** They keep Chromium from calling home. */
const QUIET = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Coloured fringes on text would suit one screen only, and make a screenshot larger. */
const GREY_TEXT = "--disable-lcd-text";

export interface VisitOptions extends BrowserContextOptions {
  /** A content security policy. With none, the headers are those of the site's config. */
  readonly policy?: string | undefined;
  readonly search?: string;
}

export interface Visit {
  readonly page: Page;
  /** Uncaught errors, and whatever the page or its workers asked for outside the site. */
  readonly mishaps: string[];
  /** What the policy has blocked in the page so far. */
  violations(): Promise<string[]>;
  close(): Promise<void>;
}

export interface Site {
  visit(options?: VisitOptions): Promise<Visit>;
  close(): Promise<void>;
}

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  if (found === undefined) throw new Error("no chromium on PATH: install it, or set CHROMIUM to its path");
  return found;
}

/** Builds the Vite project in `root`. Each visit serves it on loopback. */
export async function openSite(root: string): Promise<Site> {
  const executablePath = findChromium();
  const outDir = mkdtempSync(join(tmpdir(), "typeframe-page-"));
  const config = { root, logLevel: "error", build: { outDir, emptyOutDir: true } } as const;
  await build(config);
  const browser = await chromium.launch({ executablePath, args: [...QUIET, GREY_TEXT] });
  return {
    async visit({ policy, search = "", ...context } = {}) {
      const headers = policy === undefined ? {} : { "Content-Security-Policy": policy };
      const server = await preview({
        ...config,
        base: BASE,
        preview: { host: "127.0.0.1", port: 0, headers },
      });
      const visit = await load(browser, context, server.resolvedUrls!.local[0], search);
      return { ...visit, close: () => visit.close().then(server.close) };
    },
    async close() {
      await browser.close();
      rmSync(outDir, { recursive: true });
    },
  };
}

async function load(
  browser: Browser,
  options: BrowserContextOptions,
  site: string,
  search: string,
): Promise<Visit> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  const page = await context.newPage();
  const mishaps: string[] = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  await context.route(
    (url) => !url.href.startsWith(site),
    (route) => {
      mishaps.push(route.request().url());
      return route.abort();
    },
  );
  await page.addInitScript(() => {
    const blocked: string[] = [];
    Object.assign(window, { blocked });
    document.addEventListener("securitypolicyviolation", (event) => blocked.push(event.blockedURI));
  });
  await page.goto(site + search);
  const violations = (): Promise<string[]> =>
    page.evaluate(async () => {
      // A report comes in a task of its own.
      await new Promise((resolve) => setTimeout(resolve, 200));
      return Reflect.get(window, "blocked") as string[];
    });
  return { page, mishaps, violations, close: () => context.close() };
}
