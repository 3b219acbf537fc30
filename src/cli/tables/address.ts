import { resolve } from "node:path";
import type { Terminal } from "../terminal.js";
import { UsageError } from "../usage-error.js";

/** Where a database is. Only `shown` may be printed. */
export type Address = { readonly shown: string } & (
  | { readonly kind: "postgres" | "trino"; readonly url: URL }
  | { readonly kind: "duckdb"; readonly path: string }
);

const KINDS = { "postgres:": "postgres", "postgresql:": "postgres", "trino:": "trino" } as const;

const FORMS =
  "postgres://USER:PASSWORD@HOST/DATABASE, duckdb:FILE, trino://USER@HOST:PORT/CATALOG/SCHEMA or env:VARIABLE";

/**
 * @param key what messages call the text. They never show it, since a password may be anywhere in a malformed URL.
 * @param folder where a file's path starts
 */
export function readAddress(text: string, key: string, folder: string, env: Terminal["env"]): Address {
  const variable = /^env:(\w+)$/.exec(text)?.[1];
  if (variable === undefined) return parse(text, key, folder);
  if (!env[variable])
    throw new UsageError(`${key} names the environment variable ${variable}, which is not set`);
  return parse(env[variable].trim(), `${key}: the environment variable ${variable}`, folder);
}

function parse(text: string, key: string, folder: string): Address {
  const path = /^duckdb:(?:\/\/(?=\/))?(?!\/\/)(.+)$/.exec(text)?.[1];
  if (path !== undefined) return { kind: "duckdb", path: resolve(folder, path), shown: `duckdb:${path}` };
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // An @ past the host is the end of a password that was not escaped, whose start was taken for something else.
  if (
    url === undefined ||
    !Object.hasOwn(KINDS, url.protocol) ||
    !text.includes("://") ||
    (url.pathname + url.search + url.hash).includes("@")
  ) {
    throw new UsageError(
      `${key} must be ${FORMS}; in a password, write each of @ / ? # % as %40 %2F %3F %23 %25`,
    );
  }
  const user = url.username === "" ? "" : `${url.username}@`;
  return {
    kind: KINDS[url.protocol as keyof typeof KINDS],
    url,
    shown: `${url.protocol}//${user}${url.host}${url.pathname}`,
  };
}
