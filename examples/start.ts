// `npm start` shows typeframe at work on real data, and `npm start -- FILE` summarises a file of yours.
import { TypeframeError } from "typeframe";
import { readAnyFile } from "../src/io/any-file.js";
import { summarise } from "./summarise.js";

const files = process.argv.slice(2);

if (files.length === 0) {
  await import("./penguins.js");
} else if (files.some((file) => file.startsWith("-"))) {
  console.error("Usage: npm start [-- FILE...]\nA file may be CSV, TSV, JSON, JSON Lines, Arrow or Parquet.");
  process.exitCode = 2;
} else {
  // npm runs a script in the package's folder, but a path is meant from where the user stands.
  process.chdir(process.env.INIT_CWD ?? ".");
  for (const file of files) await show(file);
}

async function show(file: string): Promise<void> {
  try {
    const frame = await readAnyFile(file, { skipsUnsupported: true });
    console.log(`${file}\n\n${summarise(frame)}\n`);
  } catch (error) {
    if (!(error instanceof TypeframeError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
