import type { StepBase } from "../step.js";

/** Some rows at random. They keep their order unless `shuffle` is set. */
export interface SampleStep extends StepBase {
  readonly kind: "sample";
  /** How many rows, or what share of them, rounded down. */
  readonly size: { readonly rows: number } | { readonly fraction: number };
  readonly withReplacement: boolean;
  readonly shuffle: boolean;
  /** With null, each run draws anew. */
  readonly seed: number | null;
}

declare module "../step.js" {
  interface Steps {
    sample: SampleStep;
  }
}
