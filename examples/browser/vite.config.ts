import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  // The repository's tsconfig maps "typeframe" to its source. A project that installs the package needs none of this.
  resolve: { tsconfigPaths: true },
  // An inlined asset is a data: URL, which a strict content security policy refuses.
  build: { assetsInlineLimit: 0 },
});
