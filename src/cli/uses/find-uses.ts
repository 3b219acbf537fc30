import type { ts } from "ts-morph";
import { lineOf } from "../../analysis/syntax.js";
import { Flow } from "../../analysis/uses/flow.js";
import type { Subject } from "../../analysis/uses/lineage.js";
import type { Mention } from "../../analysis/uses/mentions.js";
import { ProjectIndex } from "../../analysis/uses/project-index.js";
import { usesInProject } from "../../analysis/uses/uses-in-project.js";
import { compareText } from "../../kernels/compare-text.js";
import { shownPath } from "../paths.js";
import type { SourceLine } from "../report/finding.js";
import { codeOf } from "../source/compiler.js";
import { exportedValue } from "../source/declared-schema.js";

/** A schema that a module exports. */
export interface ExportedSchema extends Pick<Subject, "fields" | "files"> {
  readonly module: string;
  readonly exportName: string;
}

/** Gives the lines that use a column of a schema. The code is not looked at until a column is asked about. */
export function usesFinder(
  programs: readonly ts.Program[],
): (schema: ExportedSchema) => (column: string) => SourceLine[] {
  let flows: Flow[] | undefined;
  function search({ module, exportName, fields, files }: ExportedSchema, column: string): SourceLine[] {
    flows ??= programs.map((program) => new Flow(new ProjectIndex(codeOf(program))));
    const mentions = flows.flatMap((flow) => {
      const definition = exportedValue(flow.code, module, exportName);
      return usesInProject(flow, { column, fields, files, definition });
    });
    const lines = new Map(mentions.map(lineAt).map((line) => [`${line.file}:${line.line}`, line]));
    return [...lines.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
  }
  return (schema) => {
    const known = new Map<string, SourceLine[]>();
    return (column) => known.get(column) ?? known.set(column, search(schema, column)).get(column)!;
  };
}

function lineAt({ node, span }: Mention): SourceLine {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(span.start);
  return { file: shownPath(file.fileName), line: line + 1, text: lineOf(file, line).trim() };
}
