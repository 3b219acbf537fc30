import { rmSync } from "node:fs";
import { join } from "node:path";
import { Project, ts } from "ts-morph";
import * as typeframe from "typeframe";
import { type COMPILERS, sentencesIn, typeCheck } from "../support/compilers.js";
import { packedProject } from "../support/packed.js";

/** A dtype as the source of its type. */
function typeSource(dtype) {
  if (typeof dtype === "string") return JSON.stringify(dtype);
  const parameter = {
    enum: () => `EnumDtype<readonly ${JSON.stringify(dtype.values)}`,
    struct: () => `StructDtype<${schemaSource(dtype.fields)}`,
    list: () => `ListDtype<${typeSource(dtype.item)}`,
  }[dtype.kind];
  return `${parameter()}, ${dtype.isNullable}>`;
}

function schemaSource(dtypes) {
  return `{ ${Object.entries(dtypes)
    .map(([name, dtype]) => `${JSON.stringify(name)}: ${typeSource(dtype)}`)
    .join("; ")} }`;
}

/** What the run-time checker makes of each snippet: a schema, or a sentence. */
export function runSnippets(setup: string, snippets: readonly string[]) {
  const declarations = ts.transpile(setup, { target: ts.ScriptTarget.ES2022 });
  const body = `${declarations}\nreturn [${snippets.map((snippet) => `() => (${snippet})`).join(",\n")}];`;
  const thunks = new Function(...Object.keys(typeframe), body)(...Object.values(typeframe));
  return thunks.map((thunk, index) => {
    try {
      return { dtypes: thunk().dtypes };
    } catch (error) {
      if (error instanceof typeframe.SchemaError) return { refusal: error.message };
      throw new Error(`${snippets[index]} failed`, { cause: error });
    }
  });
}

/** The run-time checker may add a hint after the words that it shares with the compiler. */
export function sameWords(runTime: string, compiler: string): boolean {
  return (
    runTime === compiler || runTime.startsWith(`${compiler}; `) || runTime.startsWith(`${compiler}, such as`)
  );
}

/** A bound expression has only its dtype's methods, so the compiler refuses the others in its own words. */
const LACKS_METHOD = /^Property '\w+' does not exist on type '(Any)?Expr<Column</;

const ASSERTIONS = `
type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<Found, Wanted>(found: Found, wanted: Wanted & (Equal<Found, Wanted> extends true ? unknown : [found: Found])): void;
type Covers<Found, Wanted> = Found extends unknown ? [Wanted, keyof Wanted] extends [Found, keyof Found] ? true : false : never;
declare function covers<Found, Wanted>(found: Found, wanted: Wanted & (true extends Covers<Found, Wanted> ? unknown : [found: Found])): void;`;

/**
 * Gives each snippet, which is both JavaScript and TypeScript and yields something with `dtypes`, to
 * the run-time checker. From its answers it generates a type test for the packed package, and lists
 * every snippet on which the compiler's verdict, result type or words differ.
 * @param relation whether the static schema must be the run-time one, or may be wider
 */
export function disagreements(
  setup: string,
  snippets: readonly string[],
  version: keyof typeof COMPILERS = "7",
  relation: "same" | "covers" = "same",
) {
  const answers = runSnippets(setup, snippets);
  const project = packedProject();
  const file = new Project().createSourceFile(join(project, "generated.ts"));
  file.addImportDeclarations([
    { moduleSpecifier: "typeframe", namedImports: Object.keys(typeframe) },
    {
      moduleSpecifier: "typeframe",
      namedImports: ["Dtype", "EnumDtype", "Expr", "ExprOf", "Frame", "ListDtype", "StructDtype"],
      isTypeOnly: true,
    },
  ]);
  file.addStatements([ASSERTIONS, setup]);
  const firstLine = file.getEndLineNumber();
  file.insertText(file.getEnd(), (writer) =>
    answers.forEach(({ dtypes }, index) => {
      const assertion = dtypes ? `${relation}(result.dtypes, null! as ${schemaSource(dtypes)});` : "";
      writer.writeLine(`(() => { const result = ${snippets[index]}; ${assertion} });`);
    }),
  );
  file.saveSync();

  const reported = snippets.map(() => []);
  const found = [];
  for (const { line, text } of typeCheck(project, ["generated.ts"], version))
    (reported[line - firstLine] ?? found).push(text);
  rmSync(project, { recursive: true });

  answers.forEach(({ refusal }, index) => {
    const agrees = refusal
      ? reported[index].some(
          (text) =>
            LACKS_METHOD.test(text) || sentencesIn(text).some((sentence) => sameWords(refusal, sentence)),
        )
      : reported[index].length === 0;
    if (!agrees)
      found.push(
        `${snippets[index]}\n  run time: ${refusal ?? "accepted"}\n  compiler: ${reported[index].join("\n    ") || "accepted"}`,
      );
  });
  const refused = answers.filter(({ refusal }) => refusal).length;
  return { found, refused, accepted: answers.length - refused };
}
