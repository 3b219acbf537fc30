import type ts from "typescript";
import { append } from "../../core/groups.js";
import { columnsOf, dtypesOf, namesIn, receiverOf } from "../api.js";
import { readsFiles } from "../arguments.js";
import { literalOf } from "../syntax.js";
import { annotationsOf, valuesBehind } from "./annotations.js";
import { type Flow, sitesOf } from "./flow.js";
import type { Mention, Mentions } from "./mentions.js";
import { namedOutputs } from "./outputs.js";
import { copiedBy } from "./rows.js";
import { CallStack, reachable, type Site } from "./site.js";

/** How a frame, a schema or a row comes to have a column. */
export interface Step {
  /** What it may have the column from. */
  readonly parents: readonly Site[];
  /** Where this very step gives a column the name. */
  readonly names?: readonly Mention[];
  /** The side of a join whose key is merged into the parent's. */
  readonly partner?: Site | undefined;
  /** What had a column of the name, which this step replaces. */
  readonly replaced?: readonly Site[];
}

/** Follows the columns of one name backwards, a step at a time. */
export class Descent {
  readonly #flow: Flow;
  /** For each call of `query`, the frames that its queries are run on. */
  readonly #inputs = new Map<ts.Node, Site[]>();
  readonly #steps = new Map<Site, Step>();

  constructor(private readonly mentions: Mentions) {
    this.#flow = mentions.flow;
    const { apiCalls } = this.#flow.index;
    const stack = new CallStack();
    for (const [node, name] of apiCalls) {
      const [frame] = name === "run" ? (node as ts.CallExpression).arguments : [];
      if (frame === undefined) continue;
      for (const step of reachable([stack.at(node)], (site) => this.#chainedFrom(site))) {
        if (apiCalls.get(step.node) === "query") append(this.#inputs, step.node, stack.at(frame));
      }
    }
  }

  stepTo(site: Site): Step {
    if (!this.#steps.has(site)) this.#steps.set(site, this.#trace(site));
    return this.#steps.get(site)!;
  }

  /** Whether the type of `node` says that it has the column, or that it has not. */
  has(node: ts.Node): boolean | undefined {
    const { code } = this.#flow;
    const { checker } = code;
    const type = checker.getTypeAtLocation(node);
    return namesIn(dtypesOf(code, checker.getAwaitedType(type) ?? type))?.includes(this.mentions.column);
  }

  /** A reader's schema is among its options, or in their place. */
  schemasOf(options: Site | undefined): Site[] {
    if (options === undefined) return [];
    return columnsOf(this.#flow.code, options.node) ? [options] : this.#flow.members(options, "schema");
  }

  #chainedFrom(site: Site): readonly Site[] {
    const { code, index } = this.#flow;
    const { node, stack } = site;
    const sources = this.#flow.sources(site);
    const isStep = sources.length === 0 && index.apiCalls.has(node) && code.ts.isCallExpression(node);
    return isStep ? sitesOf([receiverOf(code.ts, node)], stack) : sources;
  }

  #trace(site: Site): Step {
    const { code, index } = this.#flow;
    const { node, stack } = site;
    if (this.has(node) === false) return { parents: [] };
    const chained = this.#chainedFrom(site);
    if (!code.ts.isCallExpression(node))
      return { parents: [...chained, ...sitesOf(valuesBehind(code, annotationsOf(code, node)), stack)] };
    return this.#after(index.apiCalls.get(node) ?? "", node, chained, sitesOf(node.arguments, stack));
  }

  #after(name: string, call: ts.Node, chained: readonly Site[], args: readonly Site[]): Step {
    const [flow, mentions] = [this.#flow, this.mentions];
    const named = (names: readonly Mention[]): Step => ({ parents: names.length > 0 ? [] : chained, names });
    const options = (...keys: string[]): Site[] => args.flatMap((arg) => flow.members(arg, ...keys));
    switch (name) {
      case "select":
      case "withColumns":
      case "agg":
      case "groupBy": {
        const outputs = args.flatMap((arg) => namedOutputs(mentions, arg));
        const isKept =
          outputs.length === 0 ||
          name === "groupBy" ||
          mentions.in(
            outputs.map(([value]) => value),
            "input",
          ).length > 0;
        const names = outputs.flatMap(([, found]) => found);
        return { parents: isKept ? chained : [], names, replaced: name === "withColumns" ? chained : [] };
      }
      case "extend":
        return { ...named(mentions.amongKeys(args)), replaced: chained };
      case "schema":
      case "fromZod":
      case "frame": {
        const names = mentions.amongKeys(args);
        return {
          parents:
            names.length > 0
              ? []
              : args
                  .flatMap((arg) => copiedBy(flow, arg, mentions.column))
                  .filter(({ node }) => flow.index.apiCalls.has(node)),
          names,
        };
      }
      case "rename": {
        const names = mentions.in(
          args.flatMap((arg) => flow.properties(arg)),
          "name",
        );
        return mentions.amongKeys(args).length > 0 ? { parents: [], names } : named(names);
      }
      case "withRowIndex":
      case "len":
        return named(mentions.in(args.slice(0, 1), "name"));
      case "unpivot":
        return named(mentions.in(options("variableName", "valueName"), "name"));
      case "join":
      case "joinAsof": {
        if (chained.some((left) => this.has(left.node) === false)) return { parents: args.slice(0, 1) };
        // Where both sides have the column, the right one's takes a suffix, unless it is a key.
        const isKey = mentions.in(options("on", "by"), "name").length > 0;
        const isDropped =
          options("how").some((how) => this.#isRight(how)) &&
          mentions.in(options("leftOn"), "name").length > 0;
        return isDropped
          ? { parents: args.slice(0, 1) }
          : { parents: chained, partner: isKey ? args[0] : undefined };
      }
      case "concat":
      case "check":
      case "validate":
        return { parents: [...chained, ...args] };
      case "query":
        return { parents: [...chained, ...(this.#inputs.get(call) ?? [])] };
      case "compile":
        return { parents: args.slice(0, 1) };
      case "table":
      case "createTable":
        return { parents: args.slice(1, 2) };
      default:
        return { parents: readsFiles(name) ? this.schemasOf(args[1]) : chained };
    }
  }

  #isRight(how: Site): boolean {
    return this.#flow.origins(how).some(({ node }) => literalOf(this.#flow.code, node) === "right");
  }
}
