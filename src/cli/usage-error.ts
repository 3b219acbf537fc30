import { TypeframeError } from "../core/errors.js";

/** A mistake in how the command was called or configured. It is printed with no stack trace, and exits 2. */
export class UsageError extends TypeframeError {
  override name = "UsageError";
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
