import { resolve } from "node:path";
import { ts } from "ts-morph";

/** A tsconfig, by its absolute path. */
export interface Member {
  readonly config: string;
  readonly parsed: ts.ParsedCommandLine;
}

/** Told of each mistake in a config. If it returns, the config is used as far as it can be. */
export type OnMistake = (config: string, mistake: ts.Diagnostic) => void;

/** These projects and all that they refer to, in the order in which `tsc -b` builds them. */
export function workspaceOf(configs: readonly string[], onMistake: OnMistake): Member[] {
  const members: Member[] = [];
  const seen = new Set<string>();
  function visit(path: string): void {
    const config = resolve(path);
    if (seen.has(config)) return;
    seen.add(config);
    const report = (mistake: ts.Diagnostic): void => onMistake(config, mistake);
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: report };
    const parsed = ts.getParsedCommandLineOfConfigFile(config, {}, host);
    if (parsed === undefined) return;
    ts.getConfigFileParsingDiagnostics(parsed).forEach(report);
    for (const reference of parsed.projectReferences ?? []) visit(ts.resolveProjectReferencePath(reference));
    members.push({ config, parsed });
  }
  configs.forEach(visit);
  return members;
}
