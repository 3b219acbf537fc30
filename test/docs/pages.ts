import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/packed.js";
import { type Markdown, parseMarkdown } from "./markdown.js";

export interface Page extends Markdown {
  /** From the root of the repository. */
  readonly path: string;
}

export function readPage(path: string): Page {
  return { path, ...parseMarkdown(readFileSync(join(ROOT, path), "utf8")) };
}

const manual = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

export const PAGES: readonly Page[] = ["README.md", ...manual.map((name) => `docs/${name}`)].map(readPage);
