import type { Progress } from "../io/options.js";
import { inert, type Terminal } from "./terminal.js";

const QUIET_MS = 400;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Runs `read` with a line of progress on stderr, if that is a terminal and the file takes a while. */
export async function withProgress<Result>(
  { stderr, env }: Terminal,
  file: string,
  read: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  if (stderr.isTTY !== true || env.TERM === "dumb") return read(() => {});
  let nextDraw = Date.now() + QUIET_MS;
  let isDrawn = false;
  try {
    return await read(({ bytes, totalBytes }) => {
      if (Date.now() < nextDraw) return;
      [nextDraw, isDrawn] = [Date.now() + REDRAW_MS, true];
      const share = totalBytes ? `${Math.floor((100 * bytes) / totalBytes)}% of ` : "";
      const line = `reading ${inert(file)}: ${share}${((totalBytes ?? bytes) / 1e6).toFixed(1)} MB`;
      // A line that wraps could not be cleared.
      stderr.write(CLEAR_LINE + line.slice(1 - (stderr.columns || 80)));
    });
  } finally {
    if (isDrawn) stderr.write(CLEAR_LINE);
  }
}
