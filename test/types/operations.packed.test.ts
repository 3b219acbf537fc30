import { expect, it } from "vitest";
import { disagreements } from "./agreement.js";
import { SETUP } from "./every-dtype.js";
import { OPS, snippetsOf } from "./operation-snippets.js";

// In parts, so that no one program is too large for the compiler.
const PARTS = 4;

it.each(Array.from({ length: PARTS }, (_, part) => part))(
  "the compiler and the run-time checker agree on every operation and every combination of dtypes: part %i",
  (part) => {
    const ops = OPS.filter((_, index) => index % PARTS === part);
    const { found, accepted, refused } = disagreements(
      SETUP,
      ops.flatMap((op) => snippetsOf(op, (name) => `c("${name}")`)),
    );
    expect(found.slice(0, 20)).toEqual([]);
    expect(Math.min(accepted, refused)).toBeGreaterThan(ops.length * 10);
  },
  240_000,
);
