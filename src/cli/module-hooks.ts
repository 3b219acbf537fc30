import type { LoadHook, ResolveHook } from "node:module";

/** A user's module as JavaScript, and the URLs of its imports that Node alone would not find. */
export interface Transpiled {
  /** Absent for CommonJS, which Node runs as it is. */
  readonly source?: string;
  readonly imports: ReadonlyMap<string, string>;
}

const OWN_FOLDER = new URL("../", import.meta.url).href;
const modules = new Map<string, Transpiled>();
/** In a workspace, only the package that imports `typeframe/zod` may have zod. */
let zodUser: string | undefined;

/** Node calls this in the hooks' own thread, which is why they are given data and never load the compiler. */
export function initialize(added: ReadonlyMap<string, Transpiled>): void {
  for (const [url, transpiled] of added) modules.set(url, transpiled);
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL = "" } = context;
  const own = /^typeframe(\/\w+)?$/.exec(specifier);
  if (specifier === "typeframe/zod" && modules.has(parentURL)) zodUser = parentURL;
  if (own !== null) return next(new URL(`.${own[1] ?? ""}/index.js`, OWN_FOLDER).href, context);
  // zod is a peer, so it is the user's even where the command is installed outside their project.
  if (parentURL.startsWith(`${OWN_FOLDER}zod/`) && /^zod($|\/)/.test(specifier)) {
    return next(specifier, { ...context, parentURL: zodUser ?? [...modules.keys()][0] });
  }
  const url = modules.get(parentURL)?.imports.get(specifier);
  return url === undefined ? next(specifier, context) : { url, shortCircuit: true };
};

export const load: LoadHook = (url, context, next) => {
  const source = modules.get(url)?.source;
  return source === undefined ? next(url, context) : { format: "module", source, shortCircuit: true };
};
