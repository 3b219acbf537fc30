import { expect, test } from "vitest";
import { parseMarkdown } from "./markdown.js";
import { outputsOf, programOf } from "./program.js";

const page = parseMarkdown(
  [
    "# The `lit` function, in short",
    "See [one](a.md#top), but not `[this](code)`.",
    '```ts title="src/other.ts"',
    "export const other = 0;",
    "```",
    "```ts",
    "console.log(1); // [nor](this)",
    "```",
    "## Again",
    "- An item:",
    "  ```ts",
    "  console.log(2);",
    "  ```",
    "````text output",
    "```",
    "````",
    "## Again",
  ].join("\n"),
);

test("links and headings are read from the prose alone", () => {
  expect(page.links).toEqual(["a.md#top"]);
  expect(page.anchors).toEqual(["the-lit-function-in-short", "again", "again-1"]);
});

test("the program has the untitled blocks, each on its own lines", () => {
  const lines = programOf(page.blocks).split("\n");
  expect([lines[3], lines[6], lines[11]]).toEqual(["", "console.log(1); // [nor](this)", "console.log(2);"]);
});

test("an output is held to the block before it, not to the whole program", () => {
  let stdout = "";
  new Function("console", programOf(page.blocks))({ log: (text: unknown) => (stdout += `${text}\n`) });
  expect(outputsOf(page.blocks, stdout)).toEqual([{ line: 14, shown: "```", printed: "2\n" }]);
});

test("a block that is never closed is an error", () => {
  expect(() => parseMarkdown("text\n```ts\nconst a = 1;")).toThrow("the block at line 2 is never closed");
});
