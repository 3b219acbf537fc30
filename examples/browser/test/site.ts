import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { build, preview, type PreviewServer } from "vite";

const POLICIES = { plain: {}, strict: { "Content-Security-Policy": "default-src 'self'" } };
export type Policy = keyof typeof POLICIES;

/** They keep Chromium from calling home. */
const QUIET = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export interface Visit {
  readonly page: Page;
  /** Uncaught errors, and whatever the page asked of another origin. */
  readonly mishaps: string[];
  /** What the policy has blocked so far. */
  violations(): Promise<string[]>;
}

export interface Site {
  visit(policy: Policy, search?: string): Promise<Visit>;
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

/** Builds the page, and serves it on loopback under each policy. */
export async function openSite(): Promise<Site> {
  const executablePath = findChromium();
  const outDir = mkdtempSync(join(tmpdir(), "typeframe-page-"));
  const config = {
    root: join(import.meta.dirname, ".."),
    logLevel: "warn",
    build: { outDir, emptyOutDir: true },
  } as const;
  await build(config);
  const serve = (policy: Policy): Promise<PreviewServer> =>
    preview({ ...config, preview: { host: "127.0.0.1", port: 0, headers: POLICIES[policy] } });
  const servers = { plain: await serve("plain"), strict: await serve("strict") };
  const browser = await chromium.launch({ executablePath, args: QUIET });
  return {
    visit: (policy, search = "") => visit(browser, servers[policy].resolvedUrls!.local[0], search),
    async close() {
      await browser.close();
      for (const server of Object.values(servers)) await server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}

async function visit(browser: Browser, origin: string, search: string): Promise<Visit> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const mishaps: string[] = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  await page.route(
    (url) => !url.href.startsWith(origin),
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
  await page.goto(origin + search);
  await page.locator("#table tbody tr").first().waitFor();
  const violations = (): Promise<string[]> =>
    page.evaluate(async () => {
      // A report comes in a task of its own.
      await new Promise((resolve) => setTimeout(resolve, 200));
      return Reflect.get(window, "blocked") as string[];
    });
  return { page, mishaps, violations };
}
