const LONGEST_CELL = 30;

export const ELLIPSIS = "…";

/** Control characters, line breaks, half a surrogate pair, and the marks that turn the text's direction. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}\p{Bidi_Control}]/gu;
/** Text made fit for a cell: cut at 30 characters, on one line, and harmless to a terminal. */
export function cellText(text: string): string {
  // A character is at most two UTF-16 units, so this much tells whether there are too many.
  const characters = [...text.slice(0, 2 * LONGEST_CELL + 1)];
  const cut = characters.length > LONGEST_CELL ? characters.slice(0, LONGEST_CELL).join("") + ELLIPSIS : text;
  return cut.replace(UNPRINTABLE, (character) =>
    character < " "
      ? JSON.stringify(character).slice(1, -1)
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
