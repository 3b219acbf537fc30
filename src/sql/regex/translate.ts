import { TypeframeError } from "../../core/errors.js";
import type { Pattern } from "../../ops/parameter.js";
import type { Dialect, Regexes } from "../dialect.js";
import type { Sql } from "../sql.js";
import { textLiteral } from "../values/literals.js";
import { complementOf, LAST_CODE_POINT, LAST_UNIT, overlap, type Range, rangesOf } from "./characters.js";

/** A JavaScript pattern in a dialect's syntax. */
export interface Translated {
  readonly source: string;
  readonly groups: number;
  readonly mayBeEmpty: boolean;
  /** Whether the first match that backtracking finds is sure to be the longest. */
  readonly isUnambiguous: boolean;
  /** Whether it has a group whose repeats engines take differently, though they agree that there is a match. */
  readonly repeatsOddly: boolean;
  /** Whether a match depends on the text before it. */
  readonly looksBack: boolean;
}

type Refuse = (reason: string) => never;

const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/;
const UNICODE_ESCAPE = /\\[pPu]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w/;
const PIECE =
  /\[(?:\\.|[^\]\\])*\]|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[a-zA-Z]|\\.|\(\?<[^=!][^>]*>|\(\?<?.|./;

/** The most repeats that every engine takes. */
const MOST_REPEATS = 255;

/** The same, for repeats within repeats. */
const MOST_NESTED_REPEATS = 1000;

const HALVES = "without the flag u, this pattern can match half of a character";

/** What may have matched last: whole characters, a run of halves, or a run that is content with one half. */
const [WHOLE, RUN, LAZY_RUN] = [0, 1, 2];

/** A group that is open, or the whole pattern. */
interface Scope {
  /** Its first token. */
  readonly start: number;
  /** What may have matched last before it, and at the ends of its earlier alternatives. */
  readonly entry: number;
  exit: number;
  /** The most that any part of it repeats. */
  repeats: number;
}

interface Term {
  readonly ranges: readonly Range[];
  readonly quantifier: string;
}

export function translatePattern(
  { source, flags }: Pattern,
  { text: { regex } }: Dialect,
  refuse: Refuse,
): Translated {
  if (/[mv]/.test(flags)) refuse("SQL has no match for the flags m and v");
  const kept = flags.replace(/[^isu]/g, "");
  const pieces = flags.includes("u") ? `${UNICODE_ESCAPE.source}|${PIECE.source}` : PIECE.source;
  const tokens = [...source.matchAll(new RegExp(`(${pieces})(${QUANTIFIER.source})?`, "gsu"))];
  const terms: Term[] = [];
  const open: Scope[] = [{ start: 0, entry: WHOLE, exit: WHOLE, repeats: 1 }];
  let groups = 0;
  let hasChoice = false;

  let repeatsOddly = false;
  let last = WHOLE;

  const mayBeEmpty = (some: readonly RegExpMatchArray[]): boolean => {
    const unanchored = some.map(([token]) => (["^", "$", "\\b"].includes(token) ? "" : token)).join("");
    return new RegExp(unanchored, kept).test("");
  };

  const countRepeats = (inner: number, quantifier: string): void => {
    const repeats = inner * Math.max(1, ...(quantifier.match(/\d+/g) ?? []).map(Number));
    if (repeats > MOST_NESTED_REPEATS)
      refuse(`repeats within repeats may come to at most ${MOST_NESTED_REPEATS}`);
    open.at(-1)!.repeats = Math.max(open.at(-1)!.repeats, repeats);
  };

  const close = (quantifier: string, index: number): void => {
    const { start, entry, exit, repeats } = open.pop()!;
    const body = tokens.slice(start + 1, index);
    const mayRepeat = /^[*+{]/.test(quantifier);
    // JavaScript forgets such a group at each repeat.
    if (mayRepeat && body.some(([token]) => captures(token))) {
      if (captures(tokens[start][0])) refuse("a group that repeats may hold no other that captures");
      repeatsOddly ||= body.some(
        ([, piece, own = ""]) => piece === "|" || (piece === ")" && isOptional(own)),
      );
    }
    // It also gives up a repeat that matches no text.
    repeatsOddly ||= quantifier !== "" && mayBeEmpty(body);
    countRepeats(repeats, quantifier);
    last = Math.max(last, exit);
    if (mayRepeat && last >= (quantifier.startsWith("{") ? RUN : LAZY_RUN)) refuse(HALVES);
    if (isOptional(quantifier)) last = Math.max(last, entry);
  };

  const write = (piece: string, quantifier: string, index: number): string => {
    if (piece === "\\b" && flags.includes("i") && flags.includes("u"))
      refuse("with the flags i and u, \\b counts letters that SQL does not");
    if (/^\\(?:[1-9]|0\d|k|B)|^\(\?(?:[^:<]|<[=!])/.test(piece))
      refuse("SQL has no match for a backreference, a lookaround or \\B");
    if ((quantifier.match(/\d+/g) ?? []).some((count) => Number(count) > MOST_REPEATS))
      refuse(`a pattern may repeat at most ${MOST_REPEATS} times`);
    hasChoice ||= piece === "|" || /.\?$/.test(quantifier) || (piece === ")" && quantifier !== "");
    if (piece.startsWith("(")) {
      open.push({ start: index, entry: last, exit: WHOLE, repeats: 1 });
      if (piece === "(?:") return piece;
      groups++;
      return "(";
    }
    if (piece === ")") {
      close(quantifier, index);
      return piece + quantifier;
    }
    const anchor = { "|": "|", "^": "^", $: regex.end, "\\b": regex.boundary }[piece];
    if (anchor !== undefined) {
      const scope = open.at(-1)!;
      if (piece === "|") scope.exit = Math.max(scope.exit, last);
      last = piece === "|" ? scope.entry : WHOLE;
      return anchor;
    }
    const ranges = charactersOf(piece, quantifier, kept, refuse);
    // Two runs of halves that meet can share a character.
    const isRun = takesHalves(piece, kept) && quantifier !== "";
    if (isRun && last >= (quantifier.startsWith("+") ? RUN : LAZY_RUN)) refuse(HALVES);
    const own = isRun ? (quantifier === "+?" ? LAZY_RUN : RUN) : WHOLE;
    last = isOptional(quantifier) ? Math.max(last, own) : own;
    countRepeats(1, quantifier);
    terms.push({ ranges, quantifier });
    return classOf(ranges, regex) + quantifier;
  };

  const written = tokens.map(([, piece, quantifier = ""], index) => write(piece, quantifier, index)).join("");
  if (Math.max(last, open[0].exit) === LAZY_RUN) refuse(HALVES);
  return {
    source: written,
    groups,
    mayBeEmpty: mayBeEmpty(tokens),
    repeatsOddly,
    looksBack: tokens.some(([token]) => token === "^" || token === "\\b"),
    isUnambiguous: !hasChoice && neverCompete(terms),
  };
}

const captures = (token: string): boolean => token.startsWith("(") && token !== "(?:";
const isOptional = (quantifier: string): boolean => /^(?:[*?]|\{0)/.test(quantifier);

const NAMES_A_HALF = /[\u{10000}-\u{10ffff}]|\\u[dD][89a-fA-F]/u;

function takesHalves(piece: string, flags: string): boolean {
  if (flags.includes("u")) return false;
  return NAMES_A_HALF.test(piece) || new RegExp(piece, flags).test("\ud83d");
}

function charactersOf(piece: string, quantifier: string, flags: string, refuse: Refuse): readonly Range[] {
  const point = piece.codePointAt(0)!;
  const isWhole = flags.includes("u");
  if (
    piece === String.fromCodePoint(point) &&
    piece !== "." &&
    !(flags.includes("i") && (isWhole || point <= LAST_UNIT))
  ) {
    return point > LAST_UNIT && !isWhole && quantifier !== "" ? refuse(HALVES) : [[point, point]];
  }
  const ranges = rangesOf(piece, flags);
  if (!takesHalves(piece, flags))
    return ranges.length > 0 ? ranges : refuse("a part of the pattern matches no character");
  // A run of halves is a run of characters.
  if (!/^[*+]/.test(quantifier) || ranges.at(-1)?.[1] !== LAST_UNIT || NAMES_A_HALF.test(piece))
    refuse(HALVES);
  return [...ranges.slice(0, -1), [ranges.at(-1)![0], LAST_CODE_POINT]];
}

function classOf(ranges: readonly Range[], regex: Regexes): string {
  const write = (point: number): string => {
    const character = String.fromCodePoint(point);
    if (/[\w ]/.test(character)) return character;
    return /[!-~]/.test(character) && !"<>'`".includes(character) ? `\\${character}` : regex.escape(point);
  };
  const list = (members: readonly Range[]): string =>
    members
      .map(([first, last]) => (first === last ? write(first) : `${write(first)}-${write(last)}`))
      .join("");
  if (ranges.length === 1 && ranges[0][0] === ranges[0][1]) return list(ranges);
  const others = complementOf(ranges);
  return others.length > 0 && others.length < ranges.length ? `[^${list(others)}]` : `[${list(ranges)}]`;
}

/** Whether no character could go to either of two terms that both take a varying number. */
function neverCompete(terms: readonly Term[]): boolean {
  const varies = ({ quantifier }: Term): boolean => /[*+?,]/.test(quantifier);
  const isNeeded = ({ quantifier }: Term): boolean => !isOptional(quantifier);
  return terms.every((term, i) => {
    const later = terms.slice(i + 1);
    if (!varies(term) || !later.some(varies)) return true;
    const end = later.findIndex(isNeeded);
    return !(end < 0 ? later : later.slice(0, end + 1)).some((next) => overlap(term.ranges, next.ranges));
  });
}

/** A pattern of our own, which every engine matches alike. */
export function ownSource(pattern: RegExp, dialect: Dialect): string {
  return translatePattern(pattern, dialect, (reason) => {
    throw new TypeframeError(`${pattern}: ${reason}`);
  }).source;
}

export function ownPattern(pattern: RegExp, dialect: Dialect): Sql {
  return textLiteral(ownSource(pattern, dialect), dialect);
}
