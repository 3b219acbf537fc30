import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { open, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { frame } from "typeframe";
import { writeCsv } from "typeframe/io";
import { describe, expect, test, vi } from "vitest";
import { dataErrorOf, scratchFolder } from "./helpers.js";

const inFolder = scratchFolder();
fs.chmodSync(inFolder(), 0o755);

const df = frame({ a: [1] });
const TEXT = "a\n1\n";
const IS_ROOT = process.geteuid?.() === 0;
const [NOBODY, SOMEBODY] = [65534, 12345];

type In = (name: string) => string;

/** Runs `work` as a user whom permissions bind. */
async function unprivileged<Result>(work: () => Promise<Result>): Promise<Result> {
  if (!IS_ROOT) return work();
  process.setegid!(NOBODY);
  process.seteuid!(NOBODY);
  try {
    return await work();
  } finally {
    process.seteuid!(0);
    process.setegid!(0);
  }
}

/** A new folder with `out`, an old file, in it. */
function newFolder(): In {
  const folder = fs.mkdtempSync(inFolder("case-"));
  fs.chmodSync(folder, 0o777);
  fs.writeFileSync(join(folder, "out"), "the old content");
  for (const path of IS_ROOT ? [folder, join(folder, "out")] : []) fs.chownSync(path, NOBODY, NOBODY);
  return (name) => `${folder}/${name}`;
}

/** Sets a folder up, writes to the name that `setUp` gives or else to `out`, and describes all that is then in it. */
async function outcome(setUp: (at: In) => string | void, write: (path: string) => Promise<void>) {
  const at = newFolder();
  const code = await write(at(setUp(at) ?? "out")).then(
    () => "written",
    (error) => (error.cause ?? error).code,
  );
  fs.chmodSync(at(""), 0o777);
  const entries = fs
    .readdirSync(at(""), { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => {
      const stats = fs.lstatSync(at(name));
      const { mode, uid, gid, nlink } = stats;
      if (stats.isFile()) fs.chmodSync(at(name), mode | 0o400);
      return { name, mode, uid, gid, nlink, content: stats.isFile() && fs.readFileSync(at(name), "utf8") };
    });
  return { code, entries };
}

function linked(at: In, links: Record<string, string>): string {
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, at(name));
  return Object.keys(links)[0];
}

const CASES: Record<string, (at: In) => string | void> = {
  "a new file": () => "new",
  "a file with a mode of its own": (at) => fs.chmodSync(at("out"), 0o664),
  "a read-only file": (at) => fs.chmodSync(at("out"), 0o444),
  "a write-only file": (at) => fs.chmodSync(at("out"), 0o200),
  "a link": (at) => linked(at, { link: "out" }),
  "a dangling link": (at) => linked(at, { link: "absent" }),
  "a chain of dangling links": (at) => linked(at, { link: at("next"), next: "absent" }),
  "a link into a folder that is not there": (at) => linked(at, { link: "no/such" }),
  "a loop of links": (at) => linked(at, { link: "other", other: "link" }),
  "a link that climbs out of a linked folder"(at) {
    fs.mkdirSync(at("a/b"), { recursive: true });
    fs.chmodSync(at("a"), 0o777);
    return linked(at, { link: "short/../absent", short: "a/b" });
  },
  "a file with a second name": (at) => fs.linkSync(at("out"), at("twin")),
  "a file in a read-only folder": (at) => fs.chmodSync(at(""), 0o555),
  "a new file in a read-only folder"(at) {
    fs.chmodSync(at(""), 0o555);
    return "new";
  },
  "a file in a folder that cannot be listed": (at) => fs.chmodSync(at(""), 0o333),
  "a folder": () => ".",
  "a new name that ends in a slash": () => "new/",
  // Only root can give a file away.
  ...(IS_ROOT && {
    "a file of another user": (at: In) => fs.chownSync(at("out"), SOMEBODY, SOMEBODY),
    "a file of another user that all may write"(at: In) {
      fs.chownSync(at("out"), SOMEBODY, SOMEBODY);
      fs.chmodSync(at("out"), 0o666);
    },
  }),
};

describe.skipIf(process.platform === "win32")("writing a file", () => {
  test.each(Object.entries(CASES))("leaves %s as fs.writeFile does", async (_, setUp) => {
    for (const run of [unprivileged, (work: () => Promise<void>) => work()]) {
      const expected = await outcome(setUp, (path) => run(() => writeFile(path, TEXT)));
      expect(await outcome(setUp, (path) => run(() => writeCsv(df, path)))).toEqual(expected);
    }
  });

  test.each(Object.entries(CASES))(
    "changes nothing about %s if the content cannot be made",
    async (_, setUp) => {
      const unwritable = frame({ a: ["\ud800"] });
      const after = await outcome(setUp, (path) => unprivileged(() => writeCsv(unwritable, path)));
      expect(after.code).not.toBe("written");
      expect(after.entries).toEqual((await outcome(setUp, async () => {})).entries);
    },
  );

  test("says why a read-only file is refused", async () => {
    const path = newFolder()("out");
    fs.chmodSync(path, 0o444);
    const error = await dataErrorOf(unprivileged(() => writeCsv(df, path)));
    expect(error.message).toBe(`${path}: cannot write the file: permission denied`);
  });

  test("leaves the old content whole for a reader that has it open", async () => {
    const path = newFolder()("out");
    const reader = await open(path);
    await writeCsv(df, path);
    expect([await reader.readFile("utf8"), await readFile(path, "utf8")]).toEqual(["the old content", TEXT]);
    await reader.close();
  });

  test("syncs the content before the rename, and the folder after it", async () => {
    const path = newFolder()("out");
    const handle = await open(path);
    const synced: string[][] = [];
    const sync = vi.spyOn(Object.getPrototypeOf(handle), "sync").mockImplementation(async function (
      this: typeof handle,
    ) {
      synced.push([(await this.stat()).isFile() ? "file" : "folder", fs.readFileSync(path, "utf8")]);
    });
    await writeCsv(df, path).finally(() => sync.mockRestore());
    await handle.close();
    expect(synced).toEqual([
      ["file", "the old content"],
      ["folder", TEXT],
    ]);
  });

  test("writes into a pipe, and leaves it one", async () => {
    const path = newFolder()("pipe");
    execFileSync("mkfifo", [path]);
    const [text] = await Promise.all([readFile(path, "utf8"), writeCsv(df, path)]);
    expect([text, fs.statSync(path).isFIFO()]).toEqual([TEXT, true]);
  });

  test("writes into the open file that a descriptor's path stands for", async () => {
    const path = newFolder()("out");
    const handle = await open(path, "w+");
    await writeCsv(df, `/dev/fd/${handle.fd}`);
    expect([fs.readFileSync(path, "utf8"), fs.statSync(path).ino]).toEqual([TEXT, (await handle.stat()).ino]);
    await handle.close();
  });
});
