import type { BadRowOptions } from "../bad-rows/options.js";
import { oneOf, type Requirements } from "../check-options.js";
import type { TextOptions } from "../text/text-file.js";
import type { DateOptions } from "../values/options.js";
import { PATH } from "./path.js";

/** The options of `readJson`. */
export interface JsonOptions extends TextOptions, DateOptions, BadRowOptions {
  /**
   * Where the records are, if objects wrap them: the key of their array, such as `"data"`, or the keys that lead
   * to it, such as `["hits", "hits"]`. The rest of the file is checked and left out.
   */
  path?: string | readonly string[] | undefined;
  /**
   * What an array in a record becomes without a schema: its JSON text, which is the default, or a list whose
   * items' dtype is inferred. A schema says so itself, with `str` or `listOf`.
   */
  arrays?: "text" | "list" | undefined;
}

/** The options that only JSON has. */
export const JSON_REQUIREMENTS: Requirements<
  Omit<JsonOptions, keyof (TextOptions & DateOptions & BadRowOptions)>
> = {
  path: PATH,
  arrays: oneOf("text", "list"),
};
