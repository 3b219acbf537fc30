import { compileModule, CompileRefusal } from "./compile/index.js";
import { inert, tell, type Terminal } from "./terminal.js";

export interface CompileOptions {
  readonly out: string;
  readonly check?: boolean;
}

/** `typeframe compile`. Gives the exit code. */
export async function runCompile(file: string, options: CompileOptions, terminal: Terminal): Promise<number> {
  const { out } = options;
  try {
    const { status, compiled, skipped } = await compileModule({ file, ...options });
    if (status === "stale" || status === "missing") {
      tell(terminal, "error", `${out} is ${status}; run: typeframe compile ${file} --out ${out}`);
      return 1;
    }
    const outcome = status === "written" ? `wrote ${out}` : `${out} is up to date`;
    terminal.stdout.write(`${inert(`${outcome}: ${compiled.map(({ name }) => name).join(", ")}`)}\n`);
    if (skipped.length > 0) {
      tell(terminal, "note", `left out, as neither row functions nor queries: ${skipped.join(", ")}`);
    }
    return 0;
  } catch (error) {
    if (!(error instanceof CompileRefusal)) throw error;
    tell(terminal, "error", error.message);
    return 1;
  }
}
