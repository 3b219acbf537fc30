import type { Random } from "../mutate.js";
import type { Dialect } from "./plain-parser.js";

export interface Generated {
  readonly text: string;
  readonly names: readonly string[];
  readonly dialect: Dialect;
}

const LINE_ENDS = ["\n", "\r\n", "\r"];
const CHARACTERS = [...'aaabbc12  é€😀,;|~\t""\'\\\\\r\n\n\x01\x0b\x0e', "\r\n"];

/** The reader takes a file 256 KiB at a time, and judges it by its first 64 KiB. */
const LONG_FILE_LENGTH = 300_000;

/** A header of plain names, and then rows with whichever oddities this seed allows. */
export function messyFile(random: Random, mayBeLong = true): Generated {
  const dialect: Dialect = {
    delimiter: random.pick([",", ",", ";", "\t", "|", "~"]),
    quote: random.pick(['"', '"', '"', "'", false] as const),
    escape: random.chance(0.25) && "\\",
    trim: random.chance(0.2),
  };
  const { delimiter } = dialect;
  const width = random.chance(0.8) ? random.int(1, 7) : random.int(8, 140);
  const names = random.list(width, (index) => `name${index}`);
  const isLong = mayBeLong && random.chance(0.03);
  const odds = (): number => random.pick([0, 0, 0, isLong ? 0.0005 : 0.02, isLong ? 0 : 0.2]);
  const [blank, ragged, broken, strayPadding] = [odds(), odds() / 2, odds() / width / 2, odds()];
  const [headerPadding, rowPadding] = random.list(2, () => random.pick([0, 0, 0, 1, 1, 2, 5]));
  const lineEnds = random.chance(0.2) ? LINE_ENDS : [random.pick(LINE_ENDS)];

  function row(): string {
    if (random.chance(blank))
      return random.pick(["", " ", delimiter.repeat(random.pick([1, width - 1, width]))]);
    const count = random.chance(ragged) ? Math.max(1, width + random.pick([-2, -1, 1, 2, 70])) : width;
    const fields = random.list(count, () => {
      const text = randomText(random, isLong && random.chance(0.0005) ? 9000 : 12);
      return random.chance(broken) ? text : spelt(text, dialect, random);
    });
    return (
      fields.join(delimiter) + delimiter.repeat(random.chance(strayPadding) ? random.int(0, 3) : rowPadding)
    );
  }

  let text = names.join(delimiter) + delimiter.repeat(headerPadding);
  const height = random.int(0, random.pick([4, 40, Math.ceil(900 / width)]));
  for (let rows = 0; isLong ? text.length < LONG_FILE_LENGTH : rows < height; rows++)
    text += random.pick(lineEnds) + row();
  return { text: random.chance(0.7) ? text + random.pick(lineEnds) : text, names, dialect };
}

function randomText(random: Random, longest: number): string {
  const characters = random.chance(0.6) ? "abc123" : CHARACTERS;
  return random.list(random.int(0, longest), () => random.pick(characters)).join("");
}

/** One of the right ways to write a field, or to write as much of it as the dialect can hold. */
function spelt(text: string, { delimiter, quote, escape }: Dialect, random: Random): string {
  const specials = [delimiter, "\r", "\n", quote, escape];
  const each = (change: (character: string) => string): string =>
    [...text].map((character) => (specials.includes(character) ? change(character) : character)).join("");
  const isPlain = each(() => "") === text;
  if (quote === false || random.chance(isPlain ? 0.8 : 0.1)) {
    return each((character) => (escape === false ? "" : escape + character));
  }
  const quoted = each((character) => {
    if (character === quote) return (escape !== false && random.chance(0.8) ? escape : quote) + quote;
    return character === escape ? escape + escape : character;
  });
  return quote + quoted + quote + (random.chance(0.05) ? " " : "");
}
