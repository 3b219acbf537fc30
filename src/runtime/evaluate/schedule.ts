import { postOrder } from "../../core/post-order.js";
import { SmallMap } from "../../core/small-map.js";
import { ruleOf } from "../../ops/table.js";
import type { Checked, CheckedCall } from "../../plan/checked.js";
import { type Region, regionOf } from "./region.js";
import { Regions } from "./regions.js";

/** The groups in force: those of the step, parted further by each `over` on the way down. */
export interface Scope {
  readonly id: number;
  /** Every key that has parted them. */
  readonly keys: ReadonlySet<Task>;
  /** The task that finds the groups. The step's own need none. */
  partition: Task | null;
  readonly tasks: SmallMap<Checked | string, Task>;
}

/** One pass over the data. */
export interface Task {
  readonly id: number;
  readonly node: Checked;
  readonly scope: Scope;
  /** The tasks for the operands of `node`, or for the inputs of its region. */
  operands: readonly Task[];
  region: Region | null;
  /** The scope within an `over`. */
  inner: Scope | null;
  /** For an `over` with `orderBy`, how to compute its expression on the sorted rows. Its operands are then the keys. */
  sorted: Schedule | null;
  /** Whether it finds the groups of `inner`, from its operands, rather than computing `node`. */
  isPartition: boolean;
  /** After this task, its values can be let go. */
  lastReader: Task | null;
}

/** What it takes to compute some expressions. It does not depend on the data, so a query can keep it. */
export interface Schedule {
  readonly outputs: readonly Task[];
  /** Each comes after those that it needs. */
  readonly tasks: readonly Task[];
}

/** How many of the last keys of an `over` order its rows. A module of the first format holds no such option. */
export function orderingKeyCount({ options }: CheckedCall): number {
  return (options.orderBy as number | undefined) ?? 0;
}

export function schedule(exprs: readonly Checked[]): Schedule {
  const regions = new Regions(exprs);
  const outermost: Scope = { id: 0, keys: new Set(), partition: null, tasks: new SmallMap() };
  const scopes = new Map<string, Scope>();
  let taskCount = 0;

  function newTask(node: Checked, scope: Scope): Task {
    const id = taskCount++;
    return {
      id,
      node,
      scope,
      operands: [],
      region: null,
      inner: null,
      sorted: null,
      isPartition: false,
      lastReader: null,
    };
  }

  function taskFor(node: Checked, within: Scope): Task {
    const scope = regions.needsGroups(node) ? within : outermost;
    const key = node.kind === "column" ? node.name : node;
    let task = scope.tasks.get(key);
    if (task === undefined) scope.tasks.add(key, (task = newTask(node, scope)));
    return task;
  }

  /** Windows over the same keys share their groups. */
  function scopeWithin({ node, scope }: Task, keys: readonly Task[]): Scope {
    const fresh = keys.filter((key) => !scope.keys.has(key));
    if (fresh.length === 0) return scope;
    const name = [scope, ...fresh].map(({ id }) => id).join();
    let inner = scopes.get(name);
    if (inner === undefined) {
      const id = scopes.size + 1;
      inner = { id, keys: new Set([...scope.keys, ...fresh]), partition: null, tasks: new SmallMap() };
      inner.partition = { ...newTask(node, scope), operands: fresh, inner, isPartition: true };
      scopes.set(name, inner);
    }
    return inner;
  }

  function findOperands(task: Task, call: CheckedCall): Task[] {
    const { scope } = task;
    if (ruleOf(call.op).reach === "partition") {
      const keys = call.args.slice(1).map((key) => taskFor(key, scope));
      const ordering = orderingKeyCount(call);
      task.inner = scopeWithin(task, keys.slice(0, keys.length - ordering));
      if (ordering === 0) return [taskFor(call.args[0], task.inner), ...keys];
      task.sorted = schedule([call.args[0]]);
      return keys;
    }
    if (regions.fuses(call)) task.region = regionOf(regions.programOf(call), regions.isFunctionOfText(call));
    const operands = task.region?.program.inputs ?? call.args;
    // A literal needs no pass, and a region may hold literals of its own making.
    return operands.map((arg) => (arg.kind === "literal" ? newTask(arg, outermost) : taskFor(arg, scope)));
  }

  function needs(task: Task): readonly Task[] {
    if (task.node.kind === "call" && !task.isPartition) task.operands = findOperands(task, task.node);
    const { partition } = task.isPartition ? task.scope : (task.inner ?? task.scope);
    return partition === null ? task.operands : [partition, ...task.operands];
  }

  const outputs = exprs.map((expr) => taskFor(expr, outermost));
  const tasks = postOrder(outputs, needs);
  for (const task of tasks) for (const operand of task.operands) operand.lastReader = task;
  for (const output of outputs) output.lastReader = output;
  return { outputs, tasks };
}
