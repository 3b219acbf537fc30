import { oneOf, type Requirements } from "../check-options.js";
import type { ReadOptions } from "../options.js";

/** The options of `readArrow` and `readParquet`. */
export interface ColumnarOptions extends ReadOptions {
  /**
   * What to do with a timestamp or a duration that is finer than a microsecond. `"truncate"` takes the earlier
   * instant, and the shorter duration. The default is `"error"`.
   */
  subMicroseconds?: "error" | "truncate" | undefined;
}

export const COLUMNAR_REQUIREMENTS: Requirements<Omit<ColumnarOptions, keyof ReadOptions>> = {
  subMicroseconds: oneOf("error", "truncate"),
};
