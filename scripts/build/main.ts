// Builds `dist`: a module and a declaration file for each source file, and a bundle for Node.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { ROOT } from "../manifest.js";
import { bundleForNode } from "./bundle.js";
import { shareDeclarations, shipLabelAsSource } from "./declarations.js";
import { bundlePlugin } from "./ts-plugin.js";

rmSync(`${ROOT}dist`, { recursive: true, force: true });

// `npm run typecheck` checks the source, so this only emits, with the quickest compiler.
const tsc = ["node_modules/typescript-7/bin/tsc", "-p", "tsconfig.build.json", "--noCheck"];
execFileSync(process.execPath, tsc, { cwd: ROOT, stdio: "inherit" });

shareDeclarations();
shipLabelAsSource();
await bundleForNode();
await bundlePlugin();
