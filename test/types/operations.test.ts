import { expect, it } from "vitest";
import { forThisRun } from "../support/compilers.js";
import { disagreements } from "./agreement.js";
import { SETUP } from "./every-dtype.js";
import { OPS, snippetsOf } from "./operation-snippets.js";

// A regular sample of each operation's cases, free and bound. `operations.packed.test.ts` has them all.
it.each(
  forThisRun([
    ["7", 59],
    ["6", 401],
    ["5.9", 409],
  ]),
)("the compiler and the run-time checker agree on every operation under TypeScript %s", (version, every) => {
  const sampled = OPS.flatMap((op) =>
    ["col", "c"].flatMap((col, start) =>
      snippetsOf(op, (name) => `${col}("${name}")`).filter((_, index) => index % every === start),
    ),
  );
  const { found, accepted, refused } = disagreements(SETUP, sampled, version);
  expect(found.slice(0, 20)).toEqual([]);
  expect(Math.min(accepted, refused)).toBeGreaterThan(OPS.length / 4);
});
