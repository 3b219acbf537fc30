import { SchemaError } from "../core/errors.js";
import { type Settings, settings } from "../core/settings.js";
import { optional } from "../ops/parameter.js";
import { readOptions } from "./parameters.js";

/**
 * Changes settings for the whole program. Those that are left out stay as they are.
 *
 * @example
 * configure({ engine: "interpreted" });
 */
export function configure(changes: { [Name in keyof Settings]?: Settings[Name] | undefined }): void {
  const next = readOptions(
    "configure",
    [
      optional("engine", ["compiled", "interpreted"], settings.engine),
      optional("maxResultCells", "number", settings.maxResultCells),
    ],
    changes ?? (null as never),
  );
  if (!(next.maxResultCells > 0))
    throw new SchemaError(`configure: maxResultCells must be a positive number, not ${next.maxResultCells}`);
  Object.assign(settings, next);
}
