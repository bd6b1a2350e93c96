import {
  inducedNetwork,
  membersOf,
  type Partition,
  partitionBy,
  strongComponents,
  thresholdsInside,
  weakComponents,
} from "../../instance/components.js";
import { goalOn } from "../../instance/goal.js";
import type { Network } from "../../instance/network.js";
import { paymentFor } from "../../instance/price.js";
import type { Problem, Task } from "../../instance/task.js";
import { scenariosOn } from "../../instance/uncertainty/scenarios.js";
import { applies } from "../../instance/validity.js";
import type { Note, Pay, Reduced } from "./reduced.js";

/**
 * The strongly connected components, with each threshold lowered by all weight from upstream. Nothing downstream can
 * help a component, so some optimal order activates all that is upstream first. A lone vertex pays what is left.
 */
export function split(problem: Problem, network: Network, pay: Pay, note?: Note): Reduced[] {
  const components = strongComponents(network);
  const threshold = thresholdsInside(network, components);
  const pieces: Reduced[] = [];
  for (let group = 0; group < components.count; group++) {
    const vertices = membersOf(components, group);
    const [first] = vertices;
    if (vertices.length > 1) pieces.push({ network: inducedNetwork(network, components, group, threshold), vertices });
    else if (threshold[first] > 0n) pay(first, paymentFor(problem, network, first, threshold[first]));
    if (vertices.length === 1) note?.("first", first);
  }
  // A certificate cuts off every piece but the largest, which is then cut off already.
  const bySize = note ? pieces.toSorted((a, b) => b.vertices.length - a.vertices.length) : [];
  for (const { vertices } of bySize.slice(1)) note?.("split", vertices);
  return pieces;
}

/**
 * Where everyone must activate, a task for each connected component, since no component can help another. Otherwise the
 * task itself.
 */
export function independentTasks(task: Task): { task: Task; vertices: Int32Array }[] {
  const { network } = task;
  if (!applies("components", task)) return [{ task, vertices: new Int32Array(network.size).map((_, v) => v) }];
  return tasksOfBlocks(task, weakComponents(network));
}

/** The sets of vertices that neither an arc nor a limit on groups joins. They share only the budget and the quota. */
export function separateBlocks({ network, goal: { groups } }: Task): Partition {
  return weakComponents(network, groups && partitionBy(groups.groupOf, groups.quota.length));
}

/** For each block, the task of reaching all its reward, with the other conditions as they hold there. */
export function tasksOfBlocks(task: Task, blocks: Partition): { task: Task; vertices: Int32Array }[] {
  const byBlock = (vertices: readonly number[]): number[][] => {
    const lists = Array.from({ length: blocks.count }, (): number[] => []);
    for (const v of vertices) lists[blocks.groupOf[v]].push(blocks.rank[v]);
    return lists;
  };
  const [forbidden, active] = [byBlock(task.forbidden), byBlock(task.goal.active)];
  return byBlock(task.required).map((required, block) => {
    const [network, vertices] = [inducedNetwork(task.network, blocks, block), membersOf(blocks, block)];
    // No cascade outlasts as many rounds as it has vertices, but a part keeps a deadline so that it still counts as
    // conditioned.
    const deadline = task.deadline === undefined ? undefined : Math.min(task.deadline, network.size);
    const scenarios = task.scenarios?.kind === "thresholds" ? scenariosOn(task.scenarios, vertices) : undefined;
    const goal = { ...goalOn(task.goal, vertices, scenarios?.count), active: active[block] };
    return {
      task: { problem: task.problem, network, deadline, goal, scenarios, required, forbidden: forbidden[block] },
      vertices,
    };
  });
}
