import { partitionOf } from "../../io/hive.js";
import { filesMatching, pathFrom, shownPath } from "../paths.js";
import { withProgress } from "../progress.js";
import type { DataFinding, Part } from "../report/finding.js";
import type { Terminal } from "../terminal.js";
import { checkFile, type Drift } from "./check-file.js";
import type { Config, DataEntry } from "./config.js";
import type { Project } from "./project.js";

/** Holds each data file of the config to its schema. */
export async function checkFiles(config: Config, project: Project, terminal: Terminal): Promise<Part> {
  const findings: DataFinding[][] = [];
  let [dataFiles, rows] = [0, 0];
  for (const entry of config.data) {
    const schema = await project.schemaOf(entry);
    if (schema === undefined) continue;
    const { files, unmatched } = await filesOf(entry, config.folder);
    findings.push(unmatched.map((pattern) => noFiles(pattern, entry, config)));
    const drifts: Drift[][] = [];
    for (const file of files) {
      const partition = partitionOf(pathFrom(config.folder, file));
      const result = await withProgress(terminal, file, (onProgress) =>
        checkFile(file, partition, entry, schema, onProgress),
      );
      [dataFiles, rows] = [dataFiles + 1, rows + result.rows];
      drifts.push(result.drifts);
    }
    findings.push(project.withUses(drifts.flat(), entry, schema, files));
  }
  return { findings: findings.flat(), counts: { dataFiles, rows } };
}

async function filesOf(
  { patterns }: DataEntry,
  folder: string,
): Promise<{ files: string[]; unmatched: string[] }> {
  const ignore = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const matches = await Promise.all(wanted.map((pattern) => filesMatching(pattern, folder, ignore)));
  return {
    files: [...new Set(matches.flat())].map(shownPath),
    unmatched: wanted.length === 0 ? [...patterns] : wanted.filter((_, index) => matches[index].length === 0),
  };
}

function noFiles(pattern: string, { schema }: DataEntry, { file }: Config): DataFinding {
  const message = `no file matches ${pattern}`;
  return { severity: "error", kind: "no-files", message, file, schema, count: 1, examples: [], uses: [] };
}
