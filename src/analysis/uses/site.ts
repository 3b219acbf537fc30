import type ts from "typescript";
import type { Call } from "./project-index.js";

/** Past this many nested calls, a parameter stands for the arguments of all its callers. */
const DEEPEST_CALL = 5;

/** A piece of code as seen through some calls. There is one for each pair, so sites compare by identity. */
export interface Site {
  readonly node: ts.Node;
  readonly stack: CallStack;
}

/** The calls through which a trace has come, which say what the parameters of their functions are. */
export class CallStack {
  readonly #sites = new Map<ts.Node, Site>();
  readonly #entered = new Map<Call, CallStack>();

  constructor(private readonly calls: readonly (readonly [call: Call, caller: CallStack])[] = []) {}

  at(node: ts.Node): Site {
    if (!this.#sites.has(node)) this.#sites.set(node, { node, stack: this });
    return this.#sites.get(node)!;
  }

  enter(call: Call): CallStack {
    if (this.calls.length === DEEPEST_CALL || this.callOf(call.fn) !== undefined) return this;
    if (!this.#entered.has(call)) this.#entered.set(call, new CallStack([...this.calls, [call, this]]));
    return this.#entered.get(call)!;
  }

  callOf(fn: ts.Node): readonly [call: Call, caller: CallStack] | undefined {
    return this.calls.find(([call]) => call.fn === fn);
  }
}

/** Every site that `next` leads to from `starts`, once. */
export function reachable(starts: Iterable<Site>, next: (site: Site) => Iterable<Site>): Set<Site> {
  const sites = new Set(starts);
  for (const site of sites) for (const source of next(site)) sites.add(source);
  return sites;
}
