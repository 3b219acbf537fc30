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
}

type Refuse = (reason: string) => never;

const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/;
const UNICODE_ESCAPE = /\\[pPu]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w/;
const PIECE =
  /\[(?:\\.|[^\]\\])*\]|\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[a-zA-Z]|\\.|\(\?<[^=!][^>]*>|\(\?<?.|./;

/** The most repeats that every engine takes. */
const MOST_REPEATS = 255;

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
  /** For each group that is open, how many had been opened by the time that it was. */
  const open: number[] = [];
  let groups = 0;
  let hasChoice = false;

  const write = (piece: string, quantifier: string): string => {
    if (/^\\(?:[1-9]|0\d|k|B)|^\(\?(?:[^:<]|<[=!])/.test(piece))
      refuse("SQL has no match for a backreference, a lookaround or \\B");
    if ((quantifier.match(/\d+/g) ?? []).some((count) => Number(count) > MOST_REPEATS))
      refuse(`a pattern may repeat at most ${MOST_REPEATS} times`);
    hasChoice ||= piece === "|" || /.\?$/.test(quantifier) || (piece === ")" && quantifier !== "");
    if (piece.startsWith("(")) {
      open.push(groups);
      if (piece === "(?:") return piece;
      groups++;
      return "(";
    }
    if (piece === ")") {
      const inner = groups - open.pop()!;
      // JavaScript forgets such a group at each repeat.
      if (inner > 1 && /^[*+{]/.test(quantifier))
        refuse("a group that repeats may hold no other that captures");
      return piece + quantifier;
    }
    const anchor = { "|": "|", "^": "^", $: regex.end, "\\b": regex.boundary }[piece];
    if (anchor !== undefined) return anchor;
    const ranges = charactersOf(piece, quantifier, kept, refuse);
    terms.push({ ranges, quantifier });
    return classOf(ranges, regex) + quantifier;
  };

  const written = tokens.map(([, piece, quantifier = ""]) => write(piece, quantifier)).join("");
  const unanchored = tokens.map(([token]) => (["^", "$", "\\b"].includes(token) ? "" : token)).join("");
  return {
    source: written,
    groups,
    mayBeEmpty: new RegExp(unanchored, kept).test(""),
    isUnambiguous: !hasChoice && neverCompete(terms),
  };
}

function charactersOf(piece: string, quantifier: string, flags: string, refuse: Refuse): readonly Range[] {
  const point = piece.codePointAt(0)!;
  const isWhole = flags.includes("u");
  const halves = "without the flag u, this pattern can match half of a character";
  if (
    piece === String.fromCodePoint(point) &&
    piece !== "." &&
    !(flags.includes("i") && (isWhole || point <= LAST_UNIT))
  ) {
    return point > LAST_UNIT && !isWhole && quantifier !== "" ? refuse(halves) : [[point, point]];
  }
  const ranges = rangesOf(piece, flags);
  const takesHalves =
    !isWhole &&
    (new RegExp(piece, flags).test("\ud83d") || /[\u{10000}-\u{10ffff}]|\\u[dD][89a-fA-F]/u.test(piece));
  if (!takesHalves) return ranges.length > 0 ? ranges : refuse("a part of the pattern matches no character");
  // A run of halves is a run of characters.
  if (!/^[*+]/.test(quantifier) || ranges.at(-1)?.[1] !== LAST_UNIT || /[\u{10000}-\u{10ffff}]/u.test(piece))
    refuse(halves);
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
  const isNeeded = ({ quantifier }: Term): boolean => !/^(?:[*?]|\{0)/.test(quantifier);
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
