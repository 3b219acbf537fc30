import { tuning } from "../../src/runtime/tuning.js";

/** Runs small frames as large ones run: with selections, samples and key filters. */
export function selecting<Result>(work: () => Result): Result {
  const usual = tuning.fewestRowsToSelect;
  tuning.fewestRowsToSelect = 0;
  try {
    return work();
  } finally {
    tuning.fewestRowsToSelect = usual;
  }
}
