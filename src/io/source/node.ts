import type * as CallbackFs from "node:fs";
import type * as Fs from "node:fs/promises";
import type * as Path from "node:path";
import type * as Stream from "node:stream";
import type * as Url from "node:url";
import type * as Zlib from "node:zlib";
import type * as Glob from "tinyglobby";
import { describeValue } from "../../core/describe-value.js";
import { DataError, SchemaError } from "../../core/errors.js";
import { dataError } from "../place.js";

interface BuiltIns {
  "node:fs": typeof CallbackFs;
  "node:fs/promises": typeof Fs;
  "node:path": typeof Path;
  "node:stream": typeof Stream;
  "node:url": typeof Url;
  "node:zlib": typeof Zlib;
  tinyglobby: typeof Glob;
}

export function isNode(): boolean {
  return globalThis.process?.versions?.node !== undefined;
}

/** Loads a module that needs Node on first use. Its name is a variable, so browser bundlers leave the import alone. */
export async function builtIn<Name extends keyof BuiltIns>(name: Name): Promise<BuiltIns[Name]> {
  if (!isNode()) {
    throw new DataError("a path needs Node: in a browser, read a File, a Blob, bytes or a stream");
  }
  return (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as BuiltIns[Name];
}

/** The path that a string or a `file:` URL names. Any other URL is refused, since nothing is ever fetched. */
export async function pathOf(location: string | URL): Promise<string> {
  if (typeof location !== "string" && !(location instanceof URL)) {
    throw new SchemaError(`expected a path or a file: URL, not ${describeValue(location)}`);
  }
  if (typeof location === "string" && !/^[a-z][a-z\d+.-]+:\/\//i.test(location)) return location;
  const { fileURLToPath } = await builtIn("node:url");
  try {
    return fileURLToPath(location);
  } catch (cause) {
    const reason = "is not a local file: typeframe fetches nothing, so fetch it and pass the response";
    throw new DataError(`${describeValue(String(location))} ${reason}`, { cause });
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or directory",
  ENOTDIR: "a part of the path is not a directory",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
};

export function fileError(verb: "read" | "write", file: string, cause: unknown): DataError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  if (verb === "read" && /[\r\n]|^\s*[[{].*[\]}]\s*$/.test(file)) {
    const advice = "a string is read as a path: to read the text itself, pass new Blob([text])";
    return new DataError(`cannot open ${describeValue(file)}; ${advice}`, { cause });
  }
  return dataError(`cannot ${verb} the file: ${REASONS[code] ?? message}`, { file, cause });
}
