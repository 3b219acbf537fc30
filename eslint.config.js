import js from "@eslint/js";
import importSort from "eslint-plugin-simple-import-sort";
import ts from "typescript-eslint";

export default ts.config(
  {
    ignores: [
      "**/dist",
      "coverage",
      "**/*.compiled.ts",
      "test/compat/release-*/",
      "test/aot/format-1/frozen.ts",
    ],
  },
  js.configs.recommended,
  ts.configs.recommended,
  {
    plugins: { "import-sort": importSort },
    rules: {
      // One block: side effects, then Node, packages and our own files.
      "import-sort/imports": ["error", { groups: [["^\\u0000", "^node:", "^@?\\w", "^\\."]] }],
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", varsIgnorePattern: "^_" }],
    },
  },
  { files: ["**/*.cjs"], languageOptions: { sourceType: "commonjs" } },
  {
    files: ["src/**/*.ts"],
    languageOptions: {
      parserOptions: { project: "tsconfig.build.json", tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      // A `default` arm does not count, so it cannot decide for a member that is added later.
      "@typescript-eslint/switch-exhaustiveness-check": "error",
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
);
