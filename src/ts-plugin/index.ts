import type ts from "typescript";
import type { Compiler } from "../analysis/code.js";
import { decorate } from "./decorate.js";

/** What tsserver calls, with its own TypeScript, for `"plugins": [{ "name": "typeframe/ts-plugin" }]`. */
export function plugin({ typescript }: { typescript: Compiler }): ts.server.PluginModule {
  return {
    create: ({ languageService, languageServiceHost, config, project }) =>
      decorate(typescript, languageService, {
        inlayHints: (config as { inlayHints?: unknown }).inlayHints === true,
        isCancelled: () => languageServiceHost.getCancellationToken?.().isCancellationRequested() ?? false,
        log: (message) => project.projectService.logger.msg(message, typescript.server.Msg.Err),
      }),
  };
}
