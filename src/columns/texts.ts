import { type TextColumn, textColumn } from "./column.js";
import { sharingPays } from "./sharing.js";

/** Gives repeated texts one code, for as long as the texts look repetitive. */
export function textColumnFrom(texts: ArrayLike<string>, validity: Uint8Array | null): TextColumn {
  const codes = new Int32Array(texts.length);
  const dictionary: string[] = [];
  let codeOf: Map<string, number> | null = new Map();
  for (let row = 0, seen = 0; row < texts.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    seen++;
    const text = texts[row];
    let code = codeOf?.get(text);
    if (code === undefined) {
      code = dictionary.push(text) - 1;
      if (!sharingPays(code, seen)) codeOf = null;
      codeOf?.set(text, code);
    }
    codes[row] = code;
  }
  if (dictionary.length === 0) dictionary.push("");
  return textColumn(codes, validity, dictionary, codeOf !== null);
}
