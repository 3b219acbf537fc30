/** The folders of the core entry point, lowest first. A folder imports only from those before it. */
const core = [
  "core",
  "ops",
  "columns",
  "plan",
  "kernels",
  "rowwise",
  "codegen",
  "accelerators",
  "runtime",
  "types",
  "dsl",
];
const layers = [
  ...core,
  "aot",
  "io",
  "zod",
  "sql",
  "duckdb",
  "postgres",
  "trino",
  "analysis",
  "ts-plugin",
  "cli",
];
const within = (folders) => `^src/(${folders.join("|")})/`;

export default {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    ...layers.slice(0, -1).map((layer, index) => ({
      name: `layer-${layer}`,
      severity: "error",
      from: { path: within([layer]) },
      to: { path: within(layers.slice(index + 1)) },
    })),
    {
      name: "a-plan-knows-no-engine",
      severity: "error",
      from: { path: within(["ops", "plan"]) },
      to: { path: within(["columns"]) },
    },
    {
      name: "core-has-no-node-built-ins",
      severity: "error",
      from: { path: within([...core, "aot", "zod", "sql", "analysis", "ts-plugin"]) },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "core-stays-small",
      severity: "error",
      from: { path: within([...core, "aot"]) },
      to: { path: "node_modules", pathNot: "node_modules/@standard-schema/" },
    },
    {
      name: "only-the-command-loads-ts-morph",
      severity: "error",
      from: { pathNot: within(["cli"]) },
      to: { path: "node_modules/ts-morph/" },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsConfig: { fileName: "tsconfig.build.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "types", "default"] },
  },
};
