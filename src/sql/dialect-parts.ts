// What two of the three dialects write alike.

export const BIT_OPERATORS = { and: "&", or: "|", xor: "#" } as const;

export function hexEscape(codePoint: number): string {
  return `\\x{${codePoint.toString(16)}}`;
}

/** A replacement in which `\1` is a group. */
export function withBackslashes(replacement: readonly (string | number)[], wholeMatch: string): string {
  return replacement
    .map((piece) => (typeof piece === "string" ? piece.replaceAll("\\", "\\\\") : `\\${piece || wholeMatch}`))
    .join("");
}
