import { namesIn } from "./source-text.js";

/**
 * Drops the constants that nothing reads and marks such parameters with `_`, for the sake of
 * `noUnusedLocals` and `noUnusedParameters`. Generated code has one statement a line, and declares
 * before it reads, so one pass from the end finds them all.
 */
export function dropUnused(source: string, entry: string): string[] {
  const read = new Set([entry]);
  const kept: string[] = [];
  for (const line of source.split("\n").reverse()) {
    const declared = /^ *const (\w+)/.exec(line)?.[1];
    if (declared !== undefined && !read.has(declared)) continue;
    const mark = (name: string): string => (read.has(name) ? name : `_${name}`);
    kept.push(line.replace(/\([\w, ]+\)(?= => \{$)/, (parameters) => parameters.replace(/\w+/g, mark)));
    for (const name of namesIn(line)) read.add(name);
    if (declared !== undefined) read.delete(declared);
  }
  return kept.reverse();
}
