import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

interface Message {
  readonly type: string;
  readonly request_seq: number;
  readonly success: boolean;
  readonly message?: string;
  readonly body?: unknown;
}

/** The tsserver that is installed in a project, started as an editor starts a workspace's own. */
export class Server {
  readonly #process: ChildProcess;
  #sent = 0;

  constructor(project: string) {
    // It looks for plugins from where it is installed, which here is a link.
    const execArgv = ["--preserve-symlinks", "--preserve-symlinks-main"];
    const flags = ["--useNodeIpc", "--disableAutomaticTypingAcquisition", "--suppressDiagnosticEvents"];
    this.#process = fork(join(project, "node_modules/typescript/lib/tsserver.js"), flags, { execArgv });
  }

  ask<Body>(command: string, args?: object): Promise<Body> {
    const seq = ++this.#sent;
    return new Promise((resolve, reject) => {
      const listen = ({ type, request_seq, success, message, body }: Message): void => {
        if (type !== "response" || request_seq !== seq) return;
        this.#process.off("message", listen);
        if (success) resolve(body as Body);
        else reject(new Error(message));
      };
      this.#process.on("message", listen).send({ seq, type: "request", command, arguments: args });
    });
  }

  async stop(): Promise<void> {
    this.#process.kill();
    await once(this.#process, "exit");
  }
}
