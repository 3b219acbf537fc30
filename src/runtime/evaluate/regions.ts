import { buildProgram, type Program } from "../../codegen/program.js";
import { postOrder } from "../../core/post-order.js";
import { SmallMap } from "../../core/small-map.js";
import { ruleOf } from "../../ops/table.js";
import type { Checked, CheckedCall } from "../../plan/checked.js";
import { implementationOf } from "../../rowwise/table.js";
import { runsOnItems } from "./item-expr.js";

/** A column, by name, or a node that is computed apart. */
type TextSource = string | Checked;

interface Facts {
  /** Whether it is a row-wise call that can share a loop with others. */
  readonly fuses: boolean;
  /** Whether it has an aggregate, a window or a reshape in it. */
  readonly needsGroups: boolean;
  /** The one text that it is a function of, if there is one. */
  readonly text: TextSource | null;
  /** The root of the region that computes it. */
  region: Checked | null;
}

export function canFuse(call: CheckedCall): boolean {
  if (ruleOf(call.op).reach !== "row" || runsOnItems(call)) return false;
  // Only what takes or gives a composite dtype can be a view, and choosing an implementation is slow.
  const isFlat = typeof call.dtype === "string" && call.args.every(({ dtype }) => typeof dtype === "string");
  return isFlat || implementationOf(call).view === undefined;
}

/** The program of an expression that is one region over columns and literals, as most are. It needs no schedule. */
export function soleProgram(root: Checked): Program | null {
  const isApart = (call: CheckedCall): boolean => call.length !== "rows" || !canFuse(call);
  if (root.kind !== "call" || isApart(root)) return null;
  const program = buildProgram(root, isApart);
  const isPlain = ({ kind, dtype }: Checked): boolean => kind !== "call" && dtype !== "str";
  return program.inputs.every(isPlain) ? program : null;
}

/**
 * Cuts expressions into regions: the largest row-wise parts that can each run as one loop. A region
 * ends at an aggregate or window, where the length changes, at a subtree that another region needs
 * too, and at a function of one text, which can run on the dictionary instead of the rows.
 */
export class Regions {
  readonly #facts = new SmallMap<Checked, Facts>();

  constructor(roots: readonly Checked[]) {
    const nodes = postOrder(roots, ({ args }) => args);
    for (const node of nodes) this.#facts.add(node, this.#learn(node));
    for (const root of roots) this.#of(root).region = root;
    for (let i = nodes.length - 1; i >= 0; i--) this.#claimOperands(nodes[i]);
  }

  fuses(node: Checked): boolean {
    return this.#of(node).fuses;
  }

  needsGroups(node: Checked): boolean {
    return this.#of(node).needsGroups;
  }

  isFunctionOfText(root: Checked): boolean {
    return this.#of(root).text !== null;
  }

  programOf(root: CheckedCall): Program {
    // A dictionary is cheap to go over again, so functions of a text share nothing.
    const ofText = this.isFunctionOfText(root);
    return buildProgram(root, (call) => {
      const facts = this.#facts.get(call);
      if (facts === undefined) return false;
      return !facts.fuses || (ofText ? facts.text === null : facts.region !== root);
    });
  }

  #of(node: Checked): Facts {
    return this.#facts.get(node)!;
  }

  #learn(node: Checked): Facts {
    const op = node.kind === "call" ? ruleOf(node.op) : null;
    const fuses = node.kind === "call" && canFuse(node);
    const needsGroups = op !== null && (op.reach !== "row" || node.args.some((arg) => this.needsGroups(arg)));
    return { fuses, needsGroups, text: this.#textOf(node, fuses), region: null };
  }

  #textOf(node: Checked, fuses: boolean): TextSource | null {
    if (node.length !== "rows") return null;
    if (!fuses) {
      if (node.dtype !== "str") return null;
      return node.kind === "column" ? node.name : node;
    }
    // A user's function must not see entries that no row holds.
    if (ruleOf((node as CheckedCall).op).callsUser) return null;
    let only: TextSource | null = null;
    for (const arg of node.args) {
      if (arg.length === "constant") continue;
      const { text } = this.#of(arg);
      if (text === null || (only !== null && text !== only)) return null;
      only = text;
    }
    return only;
  }

  #claimOperands(node: Checked): void {
    const { fuses, text, region } = this.#of(node);
    for (const arg of node.args) {
      const operand = this.#of(arg);
      const joins = fuses && arg.length === node.length && operand.text === text;
      operand.region = joins && (operand.region ?? region) === region ? region : arg;
    }
  }
}
