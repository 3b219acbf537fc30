import type { Compiler } from "./code.js";

/** The names under which the compiler prints the type of a refused argument. */
const REFUSING_TYPE = /\b(?:Bad|Refuse|Unfinished)</;

/** The sentences in a compiler's message: the outermost strings in that type's first argument. */
export function sentencesIn(ts: Compiler, message: string): string[] {
  const { LessThanToken, GreaterThanToken, CommaToken, StringLiteral, EndOfFileToken } = ts.SyntaxKind;
  const match = REFUSING_TYPE.exec(message);
  if (match === null) return [];
  const rest = message.slice(match.index + match[0].length);
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, rest);
  const byDepth: string[][] = [];
  for (let depth = 0; depth >= 0;) {
    const token = scanner.scan();
    if (token === EndOfFileToken || (token === CommaToken && depth === 0)) break;
    if (token === StringLiteral) {
      // An editor's compiler cuts a long type short, and then goes on with its own words.
      const isCut = scanner.isUnterminated();
      (byDepth[depth] ??= []).push(
        isCut ? scanner.getTokenValue().replace(/\.\.\.'.*/, "…") : scanner.getTokenValue(),
      );
      if (isCut) break;
    }
    if (token === LessThanToken) depth++;
    if (token === GreaterThanToken) depth--;
  }
  return byDepth.find((strings) => strings !== undefined) ?? [];
}

/** What stands in `sentence` for each `{}` of one of `core/messages`. Advice may follow it. */
export function partsOf(sentence: string, template: string): string[] | undefined {
  const pattern = template.replace(/[.*+?^$()|[\]\\]/g, "\\$&").replaceAll("{}", "(.*?)");
  return new RegExp(`^${pattern}(?:$|[;:] )`, "s").exec(sentence)?.slice(1);
}
