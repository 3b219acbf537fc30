import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("src", import.meta.url));

const ACCELERATED = [
  "test/engine/fast-paths.test.ts",
  "test/kernels/{columns,group-join}.test.ts",
  "test/verbs/{values-out,verbs}.test.ts",
  "test/binary-io/round-trip.test.ts",
];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^typeframe$/, replacement: `${source}/index.ts` },
      { find: /^typeframe\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    projects: [
      { extends: true, test: { name: "plain", include: ["test/**/*.test.ts"] } },
      // The tests that reach the accelerators run again with them, as on Node.
      {
        extends: true,
        test: { name: "accelerated", include: ACCELERATED, setupFiles: ["test/accelerators/support.ts"] },
      },
    ],
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 180_000,
    env: { RUST_BACKTRACE: "0" },
  },
});
