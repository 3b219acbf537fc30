import type { Plan, Step } from "../step.js";

/** Tells a sort that is followed by `head` or `slice` how many rows are wanted, so that it finds only those. */
export function useTopK({ source, steps }: Plan): Plan {
  const result: Step[] = [];
  for (const step of steps) {
    const last = result.at(-1);
    if (
      last?.kind === "sort" &&
      step.kind === "slice" &&
      step.offset >= 0 &&
      step.length !== null &&
      step.length >= 0
    ) {
      result[result.length - 1] = {
        ...last,
        limit: Math.min(step.offset + step.length, last.limit ?? Infinity),
      };
      if (step.offset === 0) continue;
    }
    result.push(step);
  }
  return { source, steps: result };
}
