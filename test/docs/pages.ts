import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { ROOT } from "../support/packed.js";
import { type Markdown, parseMarkdown } from "./markdown.js";

export interface Page extends Markdown {
  /** From the root of the repository. */
  readonly path: string;
}

export function readPage(path: string): Page {
  return { path, ...parseMarkdown(readFileSync(join(ROOT, path), "utf8")) };
}

const manual = globSync("docs/**/*.md", { cwd: ROOT }).sort();

export const PAGES: readonly Page[] = ["README.md", ...manual].map(readPage);
