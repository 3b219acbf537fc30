import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = fileURLToPath(new URL("src", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^typeframe$/, replacement: `${source}/index.ts` },
      { find: /^typeframe\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    // The default leaves one core idle, which on two is half.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 180_000,
    env: { RUST_BACKTRACE: "0" },
  },
});
