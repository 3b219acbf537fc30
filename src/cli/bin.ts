#!/usr/bin/env node
import { run } from "./program.js";

let isFinished = false;

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

// A module that the command runs must not be able to pass a check by exiting in the middle of it.
process.on("exit", () => {
  if (isFinished) return;
  process.stderr.write("error: the command was cut short: a module that it ran may have exited or hung\n");
  process.exitCode = 2;
});

const status = await run(process.argv.slice(2), process);
isFinished = true;

// Such a module may also have left a timer or a server running.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))),
);
process.exit(status);
