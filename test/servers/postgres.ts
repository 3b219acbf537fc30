import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chownSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { globSync } from "tinyglobby";
import { checkPortIsFree, LOOPBACK, Server, untilReady } from "./child.js";

const PORT = Number(process.env.TYPEFRAME_POSTGRES_PORT ?? 15439);

function findPrograms(): string {
  const given = process.env.TYPEFRAME_POSTGRES_BIN;
  const installed = globSync("*/bin/initdb", { cwd: "/usr/lib/postgresql", absolute: true });
  const newest = installed.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(-1);
  const folder = given ?? (newest && join(newest, ".."));
  if (folder !== undefined && existsSync(join(folder, "initdb"))) return folder;
  throw new Error("PostgreSQL is missing: install Debian's postgresql, or set TYPEFRAME_POSTGRES_BIN");
}

/** PostgreSQL refuses to run as root. */
function account(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"]).toString()));
  return { uid, gid };
}

/** Starts a new, empty server in `folder`, and gives its URL. It asks for a password, so that tests can look for leaks. */
export async function startPostgres(folder: string): Promise<string> {
  await checkPortIsFree(PORT, "TYPEFRAME_POSTGRES_PORT");
  const programs = findPrograms();
  const user = account();
  const password = randomBytes(12).toString("hex");
  const passwordFile = join(folder, "password");
  mkdirSync(folder, { mode: 0o700 });
  writeFileSync(passwordFile, password);
  if (user) for (const path of [folder, passwordFile]) chownSync(path, user.uid, user.gid);

  const options = { ...user, cwd: folder };
  // A collation and a zone unlike typeframe's own expose SQL that relies on either.
  const locale = ["--encoding=UTF8", "--locale=C.UTF-8", "--locale-provider=icu", "--icu-locale=en-US"];
  const access = ["--username=test", "--auth=scram-sha-256", `--pwfile=${passwordFile}`];
  execFileSync(join(programs, "initdb"), ["--pgdata=data", "--no-sync", ...locale, ...access], options);
  const settings = {
    listen_addresses: LOOPBACK,
    port: PORT,
    unix_socket_directories: "",
    timezone: "Asia/Kathmandu",
    fsync: "off",
  };
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const command = [join(programs, "postgres"), "-D", "data", ...flags];
  const server = new Server("PostgreSQL", command, join(folder, "log"), "SIGINT", options);

  const url = `postgres://test:${password}@${LOOPBACK}:${PORT}/postgres`;
  await untilReady([server], 120, async () => {
    const client = new pg.Client(url);
    await client.connect();
    await client.end();
    return true;
  });
  return url;
}
