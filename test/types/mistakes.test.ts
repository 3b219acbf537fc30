import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { forThisRun, sentencesIn, typeCheck } from "../support/compilers.js";
import { packedProject, ROOT } from "../support/packed.js";
import { runSnippets, sameWords } from "./agreement.js";

const page = readFileSync(join(ROOT, "docs/reference/mistakes.md"), "utf8");
const declarations = /```ts\n([^]*?)\n```/.exec(page)![1];
const gallery = [...page.matchAll(/^\| `(.+?)` +\| `(.+?)` +\| (.+?) +\|$/gm)].map(
  ([, code, place, sentence]) => ({ code, place, sentence }),
);

const compilerOnly = [...page.matchAll(/^\| `([^|]+?)` +\| ([^|]+?) +\|$/gm)].map(([, code, words]) => ({
  code,
  words,
}));

let project;
beforeAll(() => {
  project = packedProject();
  writeFileSync(
    join(project, "gallery.ts"),
    [declarations, ...gallery.map(({ code }) => `${code};`)].join("\n"),
  );
});
afterAll(() => rmSync(project, { recursive: true }));

describe("the gallery of mistakes", () => {
  it("has at least 25", () => expect(gallery.length).toBeGreaterThanOrEqual(25));

  it.each(
    forThisRun([
      ["5.9", "nodenext"],
      ["6", "bundler"],
      ["7", "nodenext"],
    ]),
  )("gives each one error, in its place and its words, on TypeScript %s with %s", (version, resolution) => {
    const options = resolution === "bundler" ? { module: "esnext", moduleResolution: "bundler" } : {};
    const firstLine = declarations.split("\n").length + 1;
    const reported = typeCheck(project, ["gallery.ts"], version, options).map(({ line, column, text }) => {
      const { code = "", place = "" } = gallery[line - firstLine] ?? {};
      return {
        code,
        place: code.slice(column - 1, column - 1 + place.length),
        sentence: sentencesIn(text).join(" | ") || text,
      };
    });
    expect(reported).toEqual(gallery);
  });

  it.each(forThisRun(["5.9", "6", "7"]))(
    "says what to write, in no words of the type layer, on TypeScript %s",
    (version) => {
      const lines = [...compilerOnly, ...gallery].map(({ code }) => `${code};`);
      writeFileSync(join(project, "words.ts"), [declarations, ...lines].join("\n"));
      const errors = typeCheck(project, ["words.ts"], version).map(({ text, detail }) => text + detail);
      expect(compilerOnly).toHaveLength(5);
      expect(errors.slice(0, 5)).toEqual(compilerOnly.map(({ words }) => expect.stringContaining(words)));
      expect(errors.filter((error) => /Holder|Verdict|readonly \[\]/.test(error))).toEqual([]);
    },
  );

  it("throws a SchemaError in the same words from plain JavaScript", () => {
    const answers = runSnippets(
      declarations.replace(/^import .*/, ""),
      gallery.map(({ code }) => code),
    );
    const thrown = answers.map(({ refusal = "" }, index) =>
      sameWords(refusal, gallery[index].sentence) ? gallery[index].sentence : refusal,
    );
    expect(thrown).toEqual(gallery.map(({ sentence }) => sentence));
  });
});
