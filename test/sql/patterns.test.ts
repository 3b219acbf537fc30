import { col, schema, UnsupportedError } from "typeframe";
import { beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../databases/engines.js";
import { useDatabase } from "../databases/support.js";

const Texts = schema({ id: "i64", s: "str" });
const TEXTS = ["ab", "b", "aab", "abab", "a😀b", "😀", "ſk", "a 😀 b", ""];
const texts = Texts.fromRows(TEXTS.map((s, id) => ({ id, s })));
const { str } = col("s");

/** Each use of a pattern, with what JavaScript gives for it. */
const usesOf = (pattern: RegExp) =>
  [
    [str.contains(pattern), (s: string) => pattern.test(s)],
    [str.find(pattern), (s: string) => (pattern.test(s) ? [...s.slice(0, s.search(pattern))].length : null)],
    [str.extract(pattern, 1), (s: string) => pattern.exec(s)?.[1] ?? null],
    [str.replace(pattern, "<$&>"), (s: string) => s.replace(pattern, "<$&>")],
  ] as const;

describe.each(ENGINES.filter(({ dialect }) => dialect !== "trino"))(
  "patterns on $name",
  ({ open, dialect }) => {
    const opened = useDatabase(open);
    beforeAll(() => opened.db.createTable("texts", texts));

    /** Null for a refusal. */
    async function resultOf(x: unknown): Promise<unknown[] | null> {
      try {
        const table = opened.db.table("texts", Texts, { key: "id" });
        return (await table.select({ x: x as never }).collect()).getColumn("x");
      } catch (error) {
        if (error instanceof UnsupportedError) return null;
        throw error;
      }
    }

    it.each([
      /(?:(a)|b)+/,
      /(?:(a)?b)+/,
      /(a*)*/,
      /(a*)?b/,
      /(|a)+/,
      /(?:|a)?/,
      /.+?/,
      /(.*)(.+)/,
      /^a[^x]+?[^x]+b/,
      /^(?:.+|b)c?.+$/,
      /^(?:.+){2}$/,
      /[^\ude00]+/,
      /\bk/iu,
      /(?:a{200}){200}/,
    ])("gives JavaScript's result or refuses %s", async (pattern) => {
      for (const [expr, expected] of usesOf(pattern))
        expect([null, TEXTS.map((s) => expected(s))]).toContainEqual(await resultOf(expr));
    });

    it.each([/a+?/, /.+?/u, /a(.+?)b/, /^(.+?)\s*$/, /(\S+)\s+\S+/, /(?:(a)b)+/, /(a)?b/, /(?:a{2}){1,9}/])(
      "still takes %s",
      async (pattern) => {
        // PostgreSQL refuses the text of a match where there is a choice.
        for (const [expr, expected] of usesOf(pattern).slice(0, dialect === "duckdb" ? 4 : 2))
          expect(await resultOf(expr)).toEqual(TEXTS.map((s) => expected(s)));
      },
    );

    it.each([/^a/, /\ba/])("splits at %s as JavaScript does, or refuses", async (pattern) => {
      expect([null, TEXTS.map((s) => s.split(pattern))]).toContainEqual(await resultOf(str.split(pattern)));
    });
  },
);
