import {
  inducedNetwork,
  membersOf,
  strongComponents,
  thresholdsInside,
  weakComponents,
} from "../../instance/components.js";
import type { Network } from "../../instance/network.js";
import { paymentFor } from "../../instance/price.js";
import type { Problem, Task } from "../../instance/task.js";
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
  const components = weakComponents(network);
  const byComponent = (vertices: readonly number[]): number[][] => {
    const lists = Array.from({ length: components.count }, (): number[] => []);
    for (const v of vertices) lists[components.groupOf[v]].push(components.rank[v]);
    return lists;
  };
  const forbidden = byComponent(task.forbidden);
  return byComponent(task.required).map((required, group) => {
    const own = inducedNetwork(network, components, group);
    // No cascade outlasts as many rounds as it has vertices, but a part keeps a deadline so that it still counts as
    // conditioned.
    const deadline = task.deadline === undefined ? undefined : Math.min(task.deadline, own.size);
    const part = { ...task, network: own, deadline, quota: own.size, required, forbidden: forbidden[group] };
    return { task: part, vertices: membersOf(components, group) };
  });
}
