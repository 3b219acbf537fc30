import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("src", import.meta.url));

/** What `npm run test:package` runs and `npm test` leaves out. */
const PACKAGE = ["test/package/**/*.test.ts", "test/**/{packed,*.packed}.test.ts"];

/** The type tests that have cases for older compilers, which `npm run test:package` runs too. */
const ON_OLDER_COMPILERS = globSync("test/**/*.test.ts", {
  cwd: fileURLToPath(new URL(".", import.meta.url)),
  ignore: PACKAGE,
}).filter((file) => readFileSync(new URL(file, import.meta.url), "utf8").includes("forThisRun("));

/** The tests that change a module, a global or the environment, or that need the engine's default tuning. */
const ISOLATED = [
  "test/{bench,examples}/*.test.ts",
  "test/binary-io/codecs.test.ts",
  "test/aot/{files,format-1,queries}.test.ts",
  "test/engine/{limits,polars}.slow.test.ts",
  "test/verbs/{flights-example,optimiser}.test.ts",
];

const ACCELERATORS = "test/accelerators/*.test.ts";

const ACCELERATED = [
  "test/engine/fast-paths.test.ts",
  "test/kernels/{columns,group-join}.test.ts",
  "test/verbs/{values-out,verbs}.test.ts",
  "test/binary-io/{joined-pieces,round-trip}.test.ts",
  "test/scans/lent-batches.test.ts",
];

/** What a project of behaviour tests leaves out. `npm test` passes `--mode quick`, and `npm run test:slow` has the rest. */
const leftOutIn = (mode: string): string[] =>
  mode === "quick" ? [...PACKAGE, "**/*.slow.test.ts"] : PACKAGE;

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^typeframe$/, replacement: `${source}/index.ts` },
      { find: /^typeframe\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    projects: [
      { extends: true, test: { name: "isolated", include: ISOLATED, exclude: leftOutIn(mode) } },
      // These share their processes, which saves loading the source and warming V8 up for each.
      {
        extends: true,
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: [...ISOLATED, ACCELERATORS, ...leftOutIn(mode)],
          isolate: false,
          // It changes a setting as it loads, so every file gets that, whatever their order.
          setupFiles: ["test/support/engines.ts"],
        },
      },
      // The tests that reach the accelerators run again with them.
      {
        extends: true,
        test: {
          name: "accelerated",
          include: [ACCELERATORS, ...ACCELERATED],
          exclude: leftOutIn(mode),
          setupFiles: ["test/accelerators/support.ts"],
          env: { TYPEFRAME_ACCELERATED: "1" },
        },
      },
      { extends: true, test: { name: "package", include: PACKAGE } },
      {
        extends: true,
        test: {
          name: "package-older-compilers",
          include: ON_OLDER_COMPILERS,
          env: { TYPEFRAME_COMPILERS: "older" },
        },
      },
    ],
    globalSetup: "test/support/temporary-folder.ts",
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 180_000,
    env: { RUST_BACKTRACE: "0" },
  },
}));
