import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** An entry point's files, under the conditions of `exports` in package.json. */
interface Conditions {
  readonly types: { readonly require: string; readonly default: string };
  /** The separate module, for bundlers. */
  readonly module: string;
  /** The bundle's CommonJS, and the ES module that wraps it. */
  readonly require: string;
  readonly node: string;
  readonly default: string;
}

interface Manifest {
  readonly name: string;
  readonly exports: Readonly<Record<string, Conditions>>;
}

const { name, exports }: Manifest = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));

/** What users import, such as `typeframe/io`. */
export const ENTRY_POINTS = Object.entries(exports)
  .filter(([path]) => !["./internal/*", "./ts-plugin", "./package.json"].includes(path))
  .map(([path, conditions]) => ({ specifier: name + path.slice(1), ...conditions }));

/** The TypeScript that a separate module of `dist` is compiled from. */
export function sourceOf(built: string): string {
  return built.replace("./dist/", `${ROOT}src/`).replace(/\.js$/, ".ts");
}
