import { startsWith } from "../source/bytes.js";

const SIGNATURES: readonly (readonly [prefix: string, advice: string])[] = [
  ["PAR1\x15", "a Parquet file: use readParquet"],
  ["ARROW1\0\0", "an Arrow file: use readArrow"],
  ["\xff\xff\xff\xff", "an Arrow stream: use readArrow"],
  ["PK\x03\x04", "a zip archive or an Excel workbook: unpack it, or save the sheet as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook: save the sheet as CSV"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd: unpack it, or use gzip"],
  ["\xfd7zXZ", "compressed with xz: unpack it, or use gzip"],
  ["\xff\xfe\0\0", "UTF-32: save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32: save it as UTF-8"],
  ["%PDF-", "a PDF document"],
  ["\x89PNG", "an image"],
  ["\xff\xd8\xff", "an image"],
  ["<?xml", "XML"],
  ["<!DOCTYPE", "a web page"],
  ["<!doctype", "a web page"],
  ["<html", "a web page"],
];

/** What a file is, if its first bytes show that it is neither CSV nor JSON. */
export function otherFormat(head: Uint8Array): string | undefined {
  return SIGNATURES.find(([prefix]) => startsWith(head, prefix))?.[1];
}

export function looksLikeJson(text: string): boolean {
  return /^\s*(?:\[\s*)?\{\s*(?:"(?:[^"\\\n]|\\.)*"\s*:|\})|^\s*\[\s*\]\s*$/.test(text);
}

/** The encoding that a byte-order mark declares, or that a zero beside most letters gives away. */
export function markedEncoding(head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  if (startsWith(head, "\xef\xbb\xbf")) return "utf-8";
  if (startsWith(head, "\xff\xfe")) return "utf-16le";
  if (startsWith(head, "\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  for (const [at, byte] of head.entries()) zeros[at % 2] += +(byte === 0);
  if (head.length < 8 || Math.min(...zeros) > 0 || Math.max(...zeros) < head.length * 0.4) return undefined;
  return zeros[1] > 0 ? "utf-16le" : "utf-16be";
}

/** Whether a path ends in one of these, in any letter case and with or without `.gz`. */
export function hasExtension(path: string | URL | undefined, ...extensions: readonly string[]): boolean {
  const name = String(path).toLowerCase().replace(/\.gz$/, "");
  return extensions.some((extension) => name.endsWith(`.${extension}`));
}
