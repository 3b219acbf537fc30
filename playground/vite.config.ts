import { defineConfig } from "vite";
import { declarations } from "./build/declarations.js";

/** A program runs as a module made from a blob, so nothing needs `unsafe-eval`. */
const POLICY = "default-src 'self'; script-src 'self' blob:";

export default defineConfig({
  base: "./",
  // The repository's tsconfig maps "typeframe" to its source.
  resolve: { tsconfigPaths: true },
  worker: {
    format: "es",
    plugins: () => [declarations()],
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  build: {
    // An inlined asset is a data: URL, which the policy refuses.
    assetsInlineLimit: 0,
    // The compiler is one large module, and only its worker loads it.
    chunkSizeWarningLimit: 8000,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    // Older targets rewrite `light-dark()` for each sheet apart, which the editor's own sheet does not survive.
    cssTarget: "chrome123",
  },
  preview: { host: "127.0.0.1", headers: { "Content-Security-Policy": POLICY } },
});
