import { join } from "node:path";
import ts from "typescript";

/** One file open in TypeScript's language service, as an editor has it. */
export class Editor {
  readonly #file: string;
  readonly #service: ts.LanguageService;
  #text = "";
  #version = 0;

  /**
   * @param project a folder from which the file's imports resolve
   * @param plugin what stands between the editor and the service
   */
  constructor(project: string, plugin = (service: ts.LanguageService) => service) {
    this.#file = join(project, "open.ts");
    const read = (file: string): string | undefined =>
      file === this.#file ? this.#text : ts.sys.readFile(file);
    const service = ts.createLanguageService({
      getCompilationSettings: () => ({
        strict: true,
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.NodeNext,
        skipLibCheck: true,
        types: [],
      }),
      getScriptFileNames: () => [this.#file],
      getScriptVersion: (file) => (file === this.#file ? String(this.#version) : "0"),
      getScriptSnapshot(file) {
        const text = read(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => project,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      fileExists: (file) => file === this.#file || ts.sys.fileExists(file),
      readFile: read,
    });
    this.#service = plugin(service);
  }

  /** Replaces the text, and gives the place of the cursor, which `text` marks with `¦`. */
  #type(text: string): number {
    this.#text = text.replace("¦", "");
    this.#version++;
    return text.indexOf("¦");
  }

  completions(text: string): string[] {
    const found = this.#service.getCompletionsAtPosition(this.#file, this.#type(text), {});
    return found?.entries.map(({ name }) => name) ?? [];
  }

  hover(text: string): { type: string; documentation: string } {
    const info = this.#service.getQuickInfoAtPosition(this.#file, this.#type(text));
    return {
      type: ts.displayPartsToString(info?.displayParts).replace(/\s+/g, " "),
      documentation: ts.displayPartsToString(info?.documentation),
    };
  }

  /** Checks the text afresh. The count of instantiations is the same on every machine. */
  check(text: string): { errors: string[]; instantiations: number } {
    this.#type(text);
    const errors = this.#service
      .getSemanticDiagnostics(this.#file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n").split("\n")[0]);
    return { errors, instantiations: this.#service.getProgram()!.getInstantiationCount() };
  }
}
