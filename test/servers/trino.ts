import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { Trino } from "trino-client";
import { checkPortIsFree, LOOPBACK, Server, untilReady } from "./child.js";

const VERSION = "434";
const FIRST_PORT = Number(process.env.TYPEFRAME_TRINO_PORT ?? 18080);
const CACHE = resolve(process.env.TYPEFRAME_TRINO_DIR ?? join(homedir(), ".cache", "typeframe"));
const ENVIRONMENT = join(CACHE, "trino-env");
const HOME = join(ENVIRONMENT, "opt", "trino-server");
const URL = `http://${LOOPBACK}:${FIRST_PORT}`;

const NODES = ["coordinator", "worker1", "worker2"];

/** No other connector is loaded, so neither is any cloud's SDK, and nothing looks up instance metadata. */
const CONNECTORS = { memory: { "memory.max-data-per-node": "512MB" }, tpch: {} };

const JAVA_FLAGS = [
  "-Xmx2G",
  "-XX:+UseG1GC",
  "-XX:TieredStopAtLevel=1",
  "-XX:ReservedCodeCacheSize=256M",
  "-XX:+ExitOnOutOfMemoryError",
  "-Djdk.attach.allowAttachSelf=true",
  "-Djava.net.preferIPv4Stack=true",
  // A zone unlike typeframe's own exposes SQL that relies on the session's.
  "-Duser.timezone=Asia/Kathmandu",
  "-Dfile.encoding=UTF-8",
];

export interface Cluster {
  readonly url: string;
  /** The process of the worker that a test may stop. */
  readonly workerPid: number;
}

/** Why Trino cannot run on this machine, if it cannot. */
export function obstacleToTrino(): string | undefined {
  const java = spawnSync("java", ["-version"], { encoding: "utf8" });
  const release = Number(/version "(\d+)/.exec(java.stderr ?? "")?.[1] ?? 0);
  if (release < 17) return "Java 17 or later is missing";
  if (!existsSync(HOME) && spawnSync("micromamba", ["--version"]).error) return "micromamba is missing";
  return undefined;
}

function install(): void {
  console.log(`Installing Trino ${VERSION} from conda-forge in ${ENVIRONMENT}`);
  const source = ["--override-channels", "--channel", "conda-forge", "--no-deps", `trino-server=${VERSION}`];
  execFileSync("micromamba", ["create", "--yes", "--quiet", "--prefix", ENVIRONMENT, ...source]);
}

function writeProperties(path: string, properties: Record<string, unknown>): void {
  const lines = Object.entries(properties).map(([name, value]) => `${name}=${String(value)}\n`);
  writeFileSync(path, lines.join(""));
}

function startNode(folder: string, name: string, port: number): Server {
  for (const part of ["etc/catalog", "plugin"]) mkdirSync(join(folder, part), { recursive: true });
  for (const [connector, properties] of Object.entries(CONNECTORS)) {
    symlinkSync(join(HOME, "plugin", connector), join(folder, "plugin", connector));
    const path = join(folder, "etc/catalog", `${connector}.properties`);
    writeProperties(path, { "connector.name": connector, ...properties });
  }
  const config = join(folder, "etc/config.properties");
  const asCoordinator = {
    coordinator: true,
    "node-scheduler.include-coordinator": false,
    "web-ui.enabled": false,
    // The default waits five minutes for a worker that has gone.
    "query.remote-task.max-error-duration": "2m",
  };
  writeProperties(config, {
    "node.environment": "test",
    "node.id": name,
    "node.bind-ip": LOOPBACK,
    "node.internal-address": LOOPBACK,
    "node.external-address": LOOPBACK,
    "http-server.http.port": port,
    "http-server.log.enabled": false,
    "discovery.uri": URL,
    "tracing.enabled": false,
    ...(name === "coordinator" ? asCoordinator : { coordinator: false }),
  });
  const main = [`-Dconfig=${config}`, "io.trino.server.TrinoServer"];
  const command = ["java", "-cp", join(HOME, "lib/*"), ...JAVA_FLAGS, ...main];
  const env = { ...process.env, AWS_EC2_METADATA_DISABLED: "true" };
  return new Server(`Trino's ${name}`, command, join(folder, "log"), "SIGKILL", { cwd: folder, env });
}

async function allNodesAreActive(): Promise<boolean> {
  const client = Trino.create({ server: URL, extraHeaders: { "X-Trino-User": "test" } });
  const pages = await client.query("SELECT count(*) FROM system.runtime.nodes WHERE state = 'active'");
  for await (const { data } of pages) if (data) return data[0][0] === NODES.length;
  return false;
}

/** Starts a coordinator, which holds no data, and two workers. The cluster has no authentication. */
export async function startTrino(folder: string): Promise<Cluster> {
  for (const index of NODES.keys()) await checkPortIsFree(FIRST_PORT + index, "TYPEFRAME_TRINO_PORT");
  if (!existsSync(HOME)) install();
  const nodes = NODES.map((name, index) => startNode(join(folder, name), name, FIRST_PORT + index));
  await untilReady(nodes, 900, allNodesAreActive);
  return { url: URL, workerPid: nodes.at(-1)!.pid };
}
