import { ComputeError, TypeframeError } from "../../core/errors.js";
import { failureIn } from "../failure.js";

/**
 * A failure of the database or of the connection to it. It never holds the client's own error,
 * which may hold the connection's password.
 */
export class DatabaseError extends TypeframeError {
  override name = "DatabaseError";

  constructor(
    /** Such as "PostgreSQL". */
    readonly backend: string,
    reason: string,
    /** The database's or the system's name for the failure, such as "23505" or "ECONNREFUSED". */
    readonly code?: string | undefined,
  ) {
    super(`${backend}: ${reason}`);
  }
}

/** What a client threw, as text. A connection that was tried at several addresses fails with a code and no message. */
export function reasonOf(thrown: unknown): { reason: string; code: string | undefined } {
  const { message, code } = Object(thrown) as { message?: unknown; code?: unknown };
  return {
    reason: withoutPasswords(String(message || code || thrown)),
    code: typeof code === "string" ? code : undefined,
  };
}

/** Masks the password of each URL in a text, even of one that a message has cut short. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/(:\/\/[^\s:/]*:)(?:[^\s"]*(?=@)|[^\s"]*(?=…))/g, "$1***")
    .replace(/([?&]password=)[^\s&"]+/gi, "$1***");
}

/** @param isComputing whether the database blames a value, as for an overflow or a cast */
export function statementError(
  backend: string,
  reason: string,
  code: string | undefined,
  isComputing: boolean,
): Error {
  if (!isComputing) return new DatabaseError(backend, reason, code);
  return new ComputeError(`${backend}: ${failureIn(reason) ?? reason}`);
}
