import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { ROOT } from "../manifest.js";

/** A comment with the name, version and licence of each package that one of these files is in. */
export function noticesFor(files: readonly string[]): string {
  const folders = files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  return [...new Set(folders)].map(noticeOf).join("");
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(resolve(ROOT, folder, file), "utf8");
  const { name, version } = JSON.parse(read("package.json")) as { name: string; version: string };
  return `/*! ${name} ${version}\n\n${read("LICENSE")}*/\n`;
}
