import type ts from "typescript";

/** The caller's copy of TypeScript. Its enums differ between versions, so every value is read from it. */
export type Compiler = typeof ts;

/** A file that every copy of typeframe has, as source or as declarations. */
const LANDMARK = /^(.*\/)types\/bad\.(?:d\.)?ts$/;

const known = new WeakMap<ts.TypeChecker, Code>();

/** A program, with the compiler that made it. */
export class Code {
  readonly #libraries: readonly string[];

  private constructor(
    readonly ts: Compiler,
    readonly program: ts.Program,
    readonly checker: ts.TypeChecker,
    private readonly isCancelled: () => boolean,
  ) {
    this.#libraries = program.getSourceFiles().flatMap(({ fileName, text }) => {
      const folder = LANDMARK.exec(fileName)?.[1];
      return folder && text.includes("type Bad<") ? folder.replace(/\/dist\/declarations\/$/, "/dist/") : [];
    });
  }

  /** A program makes a new checker after a cancellation, so what is known goes with the checker. */
  static of(ts: Compiler, program: ts.Program, isCancelled = (): boolean => false): Code {
    const checker = program.getTypeChecker();
    if (!known.has(checker)) known.set(checker, new Code(ts, program, checker, isCancelled));
    return known.get(checker)!;
  }

  get hasTypeframe(): boolean {
    return this.#libraries.length > 0;
  }

  /** Ends a long search as the compiler ends its own, once the editor no longer waits for it. */
  stopIfCancelled(): void {
    if (this.isCancelled()) throw new this.ts.OperationCanceledException();
  }

  /** Whether `node` is in typeframe's own code, wherever the package is installed or linked. */
  isInTypeframe(node: ts.Node): boolean {
    const { fileName } = node.getSourceFile();
    return this.#libraries.some((folder) => fileName.startsWith(folder));
  }

  isDeclaredByTypeframe(symbol: ts.Symbol | undefined): boolean {
    return symbol?.declarations?.some((declaration) => this.isInTypeframe(declaration)) ?? false;
  }

  /** Whether the project's authors wrote the file. */
  isOwn(file: ts.SourceFile): boolean {
    return !/\/node_modules\/|\.json$/.test(file.fileName) && !this.isInTypeframe(file);
  }

  ownFiles(): ts.SourceFile[] {
    return this.program.getSourceFiles().filter((file) => this.isOwn(file));
  }
}
