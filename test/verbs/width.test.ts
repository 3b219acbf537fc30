import stringWidth from "string-width";
import { expect, test } from "vitest";
import { displayWidth } from "../../src/runtime/print/width.js";

const disagreements = (texts: readonly string[]): string[] =>
  texts.filter((text) => displayWidth(text) !== stringWidth(text));

function assigned(from: number, to: number, step = 1): string[] {
  const points = Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);
  return points.map((point) => String.fromCodePoint(point)).filter((text) => /\p{Assigned}/u.test(text));
}

test.each([
  ["Latin, Greek, Cyrillic, Hebrew, Arabic and their marks", 0x20, 0x7ff, 1],
  ["punctuation, currencies and arrows", 0x2000, 0x22ff, 1],
  ["box drawing and shapes", 0x2500, 0x262f, 1],
  ["radicals, kana and CJK punctuation", 0x2e80, 0x3247, 1],
  ["ideographs and Yi", 0x3250, 0xa4ff, 13],
  ["Hangul syllables", 0xac00, 0xd7a3, 13],
  ["compatibility, half-width and full-width forms", 0xf900, 0xffee, 1],
  ["emoji and other pictures", 0x1f300, 0x1faff, 1],
  ["ideographs beyond the BMP", 0x20000, 0x3134a, 97],
])("agrees with string-width on %s", (_, from, to, step) => {
  expect(disagreements(assigned(from, to, step))).toEqual([]);
});

test("agrees with string-width on sequences", () => {
  const marks = ["é".normalize("NFD"), "Việt".normalize("NFD"), "が".normalize("NFD"), "ｶﾞ", "น้", "שָׁלוֹם"];
  const hangul = ["한글", "한글".normalize("NFD")];
  const emoji = ["❤", "❤️", "©", "1️⃣", "#1", "👍🏽", "☝🏿", "🇳🇿", "🇳🇿🇯🇵", "😀😀", "🏴󠁧󠁢󠁳󠁣󠁴󠁿"];
  const joined = ["👨‍👩‍👧‍👦", "🏳️‍🌈", "👩🏽‍💻", "🏃‍♀️", "❤️‍🔥", "🧑🏻‍🤝‍🧑🏿"];
  const texts = [...marks, ...hangul, ...emoji, ...joined];
  expect(disagreements([...texts, ...texts.map((text) => `a${text}日${text} b`)])).toEqual([]);
});
