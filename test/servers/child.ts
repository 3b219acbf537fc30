import { type ChildProcess, spawn, type SpawnOptions } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export const LOOPBACK = "127.0.0.1";

const SECONDS_TO_STOP = 20;

/** A server's process, whose output goes to a log. */
export class Server {
  static readonly #running = new Set<Server>();

  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;

  /** @param stopSignal asks it to stop without waiting for its clients */
  constructor(
    readonly name: string,
    [command, ...args]: readonly string[],
    private readonly log: string,
    private readonly stopSignal: NodeJS.Signals,
    options: SpawnOptions,
  ) {
    const output = openSync(log, "w");
    this.#child = spawn(command, args, { ...options, stdio: ["ignore", output, output] });
    closeSync(output);
    Server.#running.add(this);
    this.#ended = new Promise<unknown>((resolve) => {
      this.#child.once("exit", resolve).once("error", resolve);
    }).then(() => void Server.#running.delete(this));
  }

  static async stopAll(): Promise<void> {
    await Promise.all([...Server.#running].map((server) => server.stop()));
  }

  get pid(): number {
    return this.#child.pid!;
  }

  async stop(): Promise<void> {
    this.#child.kill(this.stopSignal);
    const timer = setTimeout(() => this.#child.kill("SIGKILL"), SECONDS_TO_STOP * 1000);
    await this.#ended;
    clearTimeout(timer);
  }

  throwIfEnded(): void {
    if (Server.#running.has(this)) return;
    const lastLines = readFileSync(this.log, "utf8").split("\n").slice(-30).join("\n");
    throw new Error(`${this.name} stopped. Its log ends:\n${lastLines}`);
  }
}

/** Asks until the answer is yes. A question that fails counts as no, and a server that ends as a failure. */
export async function untilReady(
  servers: readonly Server[],
  seconds: number,
  isReady: () => Promise<boolean>,
): Promise<void> {
  const deadline = Date.now() + seconds * 1000;
  while (!(await isReady().catch(() => false))) {
    for (const server of servers) server.throwIfEnded();
    if (Date.now() > deadline) throw new Error(`${servers[0].name} did not start in ${seconds} s`);
    await sleep(500);
  }
}

/** Makes sure that the tests cannot reach a server of someone else's. */
export function checkPortIsFree(port: number, variable: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const probe = createServer()
      .once("error", () => reject(new Error(`port ${port} is in use: set ${variable} to another`)))
      .listen(port, LOOPBACK, () => probe.close(() => resolve()));
  });
}
