import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { TypeframeError } from "../core/errors.js";
import { withoutPasswords } from "../sql/database/errors.js";
import type { CheckOptions } from "./check/check.js";
import type { InferOptions } from "./infer/infer.js";
import type { CompileOptions } from "./run-compile.js";
import { inertLines, tell, type Terminal } from "./terminal.js";

const EXAMPLES = {
  typeframe: `
Examples:
  typeframe infer data/orders.csv --out src/orders.ts
  typeframe check
  typeframe compile src/rules.ts --out src/rules.compiled.ts

Exit codes: 0 success, 1 findings, 2 bad usage.`,
  infer: `
Examples:
  typeframe infer orders.csv
  typeframe infer data/*.csv --name Orders --enums --out src/orders.ts
  typeframe infer export.csv --decimal , --date-order dmy
  typeframe infer search.json --path hits --path hits
  typeframe infer orders.jsonl --arrays list
  typeframe infer --from env:DATABASE_URL orders sales.customers`,
  check: `
Examples:
  typeframe check
  typeframe check --format github
  typeframe check --only data
  typeframe check --config ci/typeframe.config.json --format json

typeframe.config.json:
  {
    "tsconfig": "tsconfig.json",
    "data": [{ "files": "data/*.csv", "schema": "src/schema.ts#Orders" }],
    "tables": [{ "from": "env:DATABASE_URL", "table": "orders", "schema": "src/schema.ts#Orders" }]
  }

Exit codes: 0 clean or only warnings, 1 findings, 2 bad usage.`,
  compile: `
This runs the module, to see what it exports.

Examples:
  typeframe compile src/rules.ts --out src/rules.compiled.ts
  typeframe compile src/rules.ts --out src/rules.compiled.ts --check`,
};

/** Runs the command and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  let status = 0;
  try {
    await programFor(terminal, (code) => (status = code)).parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof TypeframeError) tell(terminal, "error", withoutPasswords(error.message));
    else
      tell(terminal, "error", `this is a bug in typeframe: ${error instanceof Error ? error.stack : error}`);
    return 2;
  }
}

/** Each action imports its own code, so that only `check` and `compile` wait for the TypeScript compiler. */
function programFor(terminal: Terminal, exit: (code: number) => unknown): Command {
  const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };
  const program = new Command("typeframe")
    .description("Keep code and data in agreement.")
    .version(version, "-v, --version")
    .addHelpText("after", EXAMPLES.typeframe)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(inertLines(withoutPasswords(text))),
    });

  program
    .command("infer")
    .description("write a schema module from CSV, JSON, Arrow or Parquet files, or from tables")
    .argument("<file...>", "paths, folders or globs; several files merge into one schema")
    .option("--from <url>", "name tables, not files: postgres://…, duckdb:FILE, trino://… or env:VARIABLE")
    .option("-n, --name <name>", "the schema's name (default: from the file's name)")
    .option("-o, --out <file.ts>", "write to this file instead of stdout")
    .option("-f, --force", "overwrite the file if it exists")
    .option("--enums", "turn text with few, repeated values into enums")
    .option("--max-enum-values <count>", "how many is few (default: 20); implies --enums", wholeNumber)
    .optionsGroup("Reading text, where the file leaves doubt:")
    .option("--delimiter <character>", "the character between fields, or tab", delimiterOf)
    .addOption(new Option("--quote <character>", "the character around fields").choices(['"', "'"]))
    .option("--no-quote", "quotes are ordinary text")
    .addOption(
      new Option("--escape <character>", "what makes text of the character after it").choices(["\\"]),
    )
    .addOption(
      new Option("--trailing-delimiters <action>", "for rows that end unlike the header").choices([
        "ignore",
        "error",
      ]),
    )
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .addOption(new Option("--date-order <order>", "how to read 03/04/2026").choices(["dmy", "mdy", "ymd"]))
    .option("--century-from <year>", "the first year that 2 digits stand for, such as 1950", wholeNumber)
    .addOption(
      new Option("--sub-microseconds <action>", "for times finer than microseconds").choices([
        "error",
        "truncate",
      ]),
    )
    .option("--null-values <texts>", "what stands for null, with commas between", (texts) => texts.split(","))
    .addOption(new Option("--empty-rows <action>", "for rows with no values").choices(["skip", "keep"]))
    .option("--encoding <name>", "such as utf-8 or windows-1252")
    .option("--skip-rows <count>", "the lines above the header", wholeNumber)
    .option("--header", "the first row is names, though it looks like data")
    .option("--no-header", "the first row is data")
    .option(
      "--path <key>",
      "the key of the records in JSON; repeat it for nested keys, or give a JSON array",
      withKeys,
    )
    .addOption(
      new Option("--arrays <form>", "what an array in JSON becomes (default: text)").choices([
        "text",
        "list",
      ]),
    )
    .addHelpText("after", EXAMPLES.infer)
    .action(async (files: string[], { from, ...options }: InferOptions & { from?: string }) => {
      if (from !== undefined) {
        const { inferTables } = await import("./tables/infer-tables.js");
        return inferTables(from, files, options, terminal);
      }
      const { infer } = await import("./infer/infer.js");
      await infer(files, options, terminal);
    });

  program
    .command("check")
    .description("type-check the project, and hold each data file and table to its schema")
    .option("-c, --config <file>", "the config file", "typeframe.config.json")
    .addOption(
      new Option("--format <format>", "the report's form")
        .choices(["text", "json", "github"])
        .default("text"),
    )
    .addOption(new Option("--only <half>", "check just the code, or just the data").choices(["code", "data"]))
    .addHelpText("after", EXAMPLES.check)
    .action(async (options: CheckOptions) => {
      const { check } = await import("./check/check.js");
      exit(await check(options, terminal));
    });

  program
    .command("compile")
    .description("write a module's row functions and queries as plain TypeScript")
    .argument("<file.ts>", "the module that exports them")
    .requiredOption("-o, --out <file.ts>", "the file to write")
    .option("--check", "write nothing, and fail if that file is stale")
    .addHelpText("after", EXAMPLES.compile)
    .action(async (file: string, options: CompileOptions) => {
      const { runCompile } = await import("./run-compile.js");
      exit(await runCompile(file, options, terminal));
    });

  return program;
}

/** A tab is hard to type in a shell. */
function delimiterOf(text: string): string {
  return text === "tab" || text === "\\t" ? "\t" : text;
}

/** A JSON array is how warnings and the config write a path. Anything else is one key, as it is. */
function withKeys(text: string, before: readonly string[] = []): string[] {
  if (!text.startsWith("[")) return [...before, text];
  try {
    return [...before, ...(JSON.parse(text) as string[])];
  } catch {
    throw new InvalidArgumentError(`It must be a key, or a JSON array in quotes, such as '["hits","hits"]'.`);
  }
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}
