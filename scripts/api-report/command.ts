import { run } from "../../src/cli/program.js";

/** Each subcommand's arguments and flags, with their choices and defaults, as its help lists them. */
export async function commandSections(path: readonly string[] = []): Promise<string[]> {
  const help = await helpOf(path);
  const usage = /^Usage: (.*)/.exec(help)![1];
  const flags = [...help.matchAll(/^ {2}(-.*?) {2,}(.*)/gm)].map(([, flag, description]) => {
    const values = /\((choices: .*|default: ".*)\)$/.exec(description)?.[0];
    return values === undefined ? flag : `${flag} ${values}`;
  });
  const sections = [`# ${usage}`, flags.sort().join("\n")];

  const listed = /^Commands:\n((?: .*\n)*)/m.exec(help)?.[1] ?? "";
  for (const [, name] of listed.matchAll(/^ {2}(\S+)/gm)) {
    if (name !== "help") sections.push(...(await commandSections([...path, name])));
  }
  return sections;
}

/** With each wrapped description back on one line. */
async function helpOf(path: readonly string[]): Promise<string> {
  let text = "";
  const output = { isTTY: false, write: (written: string): void => void (text += written) };
  await run([...path, "--help"], { stdout: output, stderr: output, env: {} });
  return text.replace(/\n {8,}(?!-)/g, " ");
}
