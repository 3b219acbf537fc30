// The formats of `dt.strftime`, which are those of Polars.

/** Each writes a number, so `-`, `_` or `0` before it can change its padding. */
const NUMBERS = [
  "Y",
  "C",
  "y",
  "G",
  "g",
  "q",
  "m",
  "V",
  "U",
  "W",
  "j",
  "d",
  "e",
  "u",
  "w",
  "H",
  "k",
  "I",
  "l",
  "M",
  "S",
  "s",
] as const;

const WORDS = [
  "b",
  "h",
  "B",
  "a",
  "A",
  "p",
  "P",
  "z",
  ":z",
  "Z",
  "f",
  "3f",
  "6f",
  "9f",
  ".f",
  ".3f",
  ".6f",
  ".9f",
] as const;

const SHORTHANDS: Readonly<Record<string, string>> = {
  F: "%Y-%m-%d",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  v: "%e-%b-%Y",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  c: "%a %b %e %H:%M:%S %Y",
  "+": "%Y-%m-%dT%H:%M:%S%.f%:z",
  t: "\t",
  n: "\n",
};

export type FormatPiece =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "number"; readonly name: (typeof NUMBERS)[number]; readonly padding: string }
  | { readonly kind: "word"; readonly name: (typeof WORDS)[number] }
  | { readonly kind: "unknown"; readonly text: string };

const isAmong = <Name extends string>(names: readonly Name[], name: string): name is Name =>
  names.includes(name as Name);

export function piecesOfFormat(format: string): FormatPiece[] {
  const expanded = format.replace(/%(.)/gs, (whole, letter: string) => SHORTHANDS[letter] ?? whole);
  return Array.from(expanded.matchAll(/%([-_0]?)([:.]*\d?.?)|[^%]+/gsu), ([text, padding, name]) => {
    if (!text.startsWith("%")) return { kind: "text", text };
    if (text === "%%") return { kind: "text", text: "%" };
    if (isAmong(NUMBERS, name)) return { kind: "number", name, padding };
    return padding === "" && isAmong(WORDS, name) ? { kind: "word", name } : { kind: "unknown", text };
  });
}

/** What is wrong with a format, if anything is. */
export function formatProblem(format: string): string | undefined {
  const unknown = piecesOfFormat(format).find((piece) => piece.kind === "unknown");
  return unknown && `the format '${format}' has the unknown specifier '${unknown.text}'`;
}
