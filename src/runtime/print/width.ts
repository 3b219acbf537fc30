// The package string-width does this job, and is the test's oracle. But it builds an Intl.Segmenter and a pattern of
// every emoji as it loads, which every program would pay for, and printing cannot wait for a later import.

/** Marks that combine with a letter, what is never drawn, and the Hangul vowels and finals that complete a syllable. */
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cc}\p{Cf}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]/gu;

/** A flag, or emoji that are joined into one picture, each with its skin tone. A plain symbol counts before U+FE0F. */
const EMOJI =
  /\p{RI}{2}|(?:\p{Emoji}\ufe0f|(?!\p{RI})\p{EPres}|\p{EBase}(?=\p{EMod}))\p{EMod}?(?:\ufe0f?\u200d\p{Emoji}\p{EMod}?)*/gu;

/** The blocks of Chinese, Japanese and Korean, and the full-width forms. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{20000}-\u{3ffff}]/gu;

/** How many columns of a terminal one line of text takes. */
export function displayWidth(text: string): number {
  return [...text.replace(EMOJI, "..").replace(NO_WIDTH, "").replace(WIDE, "..")].length;
}
