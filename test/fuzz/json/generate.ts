import type { Random } from "../mutate.js";

export interface JsonFile {
  readonly text: string;
  readonly path: readonly string[];
}

/** Stands for the record that a test spoils, until its line is known. No generated text has it. */
export const MARK = "987650";

const KEYS = [
  "a",
  "b",
  "ab",
  "id",
  "data",
  "hits",
  "",
  " ",
  "a.b",
  "é",
  "😀",
  '"',
  "\\",
  "__proto__",
  "constructor",
  "0",
];
const CHARACTERS = [...'ab 1,:[]{}"\\/\n\r\t\b\0é€😀\u2028\ufeff', "\ud800", "null", "NA"];
const INTEGERS = ["0", "-0", "7", "-12", "4294967296", "9007199254740993", "-9223372036854775808"];
const FLOATS = [
  "0.5",
  "-0.0",
  "1.234",
  "1e3",
  "1E-7",
  "2.50e+2",
  "5e-324",
  "1.7976931348623157e308",
  "0.1234567890123456789",
];
const ODD_NUMBERS = [
  "9223372036854775808",
  "100000000000000000000",
  "1e999",
  "1e-999",
  "12345678901234567890123456789",
];
const TIMES = ["2026-03-14", "1969-12-31", "2026-03-14T09:30:00Z", "2026-03-14T09:30:00.125+01:00"];

type Writer = () => string;

/** A valid file: an array, lines or envelopes. With `marks`, one of its records is `MARK`. */
export function generate(random: Random, marks = false): JsonFile {
  const lineEnd = random.pick([["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r"]]);
  const spacing = random.pick([0, 0, 0.1, 0.6]);
  const space = (): string =>
    random.chance(spacing) ? random.pick([" ", "\t", "  ", ...lineEnd]) + space() : "";
  const within = (brackets: string, items: string[]): string =>
    brackets[0] + (items.map((item) => space() + item + space()).join(",") || space()) + brackets[1];
  const member = (key: string, value: string): string => `${string(key)}${space()}:${space()}${value}`;
  const shuffled = <Item>(items: readonly Item[]): Item[] =>
    items
      .map((item) => [random.next(), item] as const)
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const someKeys = (most: number): string[] => shuffled(KEYS).slice(0, random.int(0, most));

  function string(text: string): string {
    const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    const spelt = [...text].map((character) => {
      if (random.chance(0.05)) return character.split("").map(escape).join("");
      return character === "/" && random.chance(0.5) ? "\\/" : JSON.stringify(character).slice(1, -1);
    });
    return `"${spelt.join("")}"`;
  }

  /** The writer of one field's values, which are mostly of one kind. */
  function field(depth: number): Writer {
    const makers: (() => Writer)[] = [
      () => () => random.pick(INTEGERS),
      () => () => String(random.int(-1000, 1000)),
      () => () => random.pick([...FLOATS, "3"]),
      () => () => random.pick([...ODD_NUMBERS, ...FLOATS, ...INTEGERS]),
      () => () => random.pick(["true", "false"]),
      () => () => string(random.pick(TIMES)),
      () => () => string(random.list(random.int(0, 8), () => random.pick(CHARACTERS)).join("")),
      () => () => field(depth + 1)(),
      () => () =>
        within(
          "[]",
          random.list(random.int(0, 3), () => field(depth + 1)()),
        ),
      () => object(someKeys(3), depth + 1),
    ];
    const write = random.pick(depth < 3 ? makers : makers.slice(0, -3))();
    const nulls = random.pick([0, 0, 0.3]);
    return () => (random.chance(nulls) ? "null" : write());
  }

  function object(keys: readonly string[], depth: number): Writer {
    const fields = keys.map((key) => [key, field(depth)] as const);
    const [absences, shuffles] = [random.pick([0, 0, 0.3]), random.pick([0, 0.5])];
    return () => {
      const present = (random.chance(shuffles) ? shuffled(fields) : fields).filter(
        () => !random.chance(absences),
      );
      return within(
        "{}",
        present.map(([key, write]) => member(key, write())),
      );
    };
  }

  function envelope([key, ...rest]: readonly string[], records: string[]): string {
    if (key === undefined) return within("[]", records);
    const others = someKeys(3).filter((other) => other !== key);
    const members = others.map((other) => member(other, field(0)()));
    return within("{}", shuffled([...members, member(key, envelope(rest, records))]));
  }

  const isWide = random.chance(0.005);
  const record = isWide
    ? object(
        random.list(3000, (index) => `k${index}`),
        3,
      )
    : object(someKeys(6), 0);
  const records = random.list(random.int(1, isWide ? 4 : random.pick([3, 12, 40])), record);
  if (marks) records.splice(random.int(1, records.length), 0, MARK);

  const path = random.list(random.pick([0, 0, 1, 1, 2, 3]), () => random.pick(KEYS));
  const pages = random.list(random.pick([0, 0, 1, 3]), () =>
    records.splice(0, random.int(0, records.length)),
  );
  const items =
    path.length === 0
      ? [...pages.flat(), ...records]
      : [...pages, records].map((page) => envelope(path, page));
  const text = random.chance(0.4)
    ? within("[]", items)
    : items.map((item, index) => (index === 0 ? "" : random.pick(lineEnd) + space()) + item).join("");
  return { text: space() + text + random.pick(["", ...lineEnd]) + space(), path };
}
