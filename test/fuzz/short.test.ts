import { expect, test } from "vitest";
import { findTargets } from "./find-targets.js";

const SEEDS = 40;

const targets = await findTargets();

test("every target has a name that can be typed after --only", () => {
  expect([...targets.keys()].filter((name) => name.trim() === "" || name.startsWith("-"))).toEqual([]);
});

test.each([...targets])("fuzz target %s", async (name, target) => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    await target(seed).catch((cause) => {
      throw new Error(`replay with: npm run fuzz -- --only "${name}" --seed ${seed} --cases 1`, { cause });
    });
  }
});
