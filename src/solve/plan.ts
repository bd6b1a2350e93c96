import { bestOrder } from "../exact/subsets.js";
import { reverseGreedy } from "../heuristics/greedy.js";
import type { Network } from "../instance/network.js";
import { scaleNetwork } from "../instance/scaling.js";
import { plainTask, type Task } from "../instance/task.js";
import { applies } from "../instance/validity.js";
import { quickLowerBound } from "../polynomial/bounds.js";
import { fastPath } from "../polynomial/fast-path.js";
import { presolve } from "../presolve/presolve.js";
import { withoutRestrictions } from "../presolve/restrictions.js";
import type { Payments } from "../spread/cascade.js";
import { paymentsFor } from "../spread/schedule.js";
import { tabulate } from "../util/integers.js";

/** A task that is left to the portfolio, with what is known about it at the start. */
export interface Part {
  readonly task: Task;
  /** The part's vertices, as vertices of the whole task. */
  readonly vertices: Int32Array;
  readonly start?: Payments;
  readonly bound: bigint;
}

/** The optimum is the price of `base` plus the optima of the parts. */
export interface Plan {
  readonly base: Payments;
  readonly parts: readonly Part[];
  /** What found `base`. */
  readonly methods: readonly string[];
}

const MAX_SUBSET_SEARCH = 8;
/** No other method can prove an optimum on numbers that had to be rounded, so the search goes further for them. */
const MAX_SUBSET_SEARCH_IF_ROUNDED = 15;

/** Solves what fast paths, presolve and search over subsets can, and describes what is left. */
export function makePlan(task: Task, onGreedy: (payments: Payments) => void = () => {}): Plan {
  const { problem, network } = task;
  if (!applies("presolve", task)) {
    const vertices = new Int32Array(network.size).map((_, v) => v);
    return { base: new BigInt64Array(network.size), parts: [{ task, vertices, bound: 0n }], methods: [] };
  }
  const direct = applies("fastPaths", task) ? fastPath(problem, network) : undefined;
  if (direct) return { base: paymentsFor(problem, network, direct.schedule), parts: [], methods: [direct.method] };

  const greedy = (piece: Network): Payments =>
    paymentsFor(problem, piece, reverseGreedy(problem, scaleNetwork(problem, piece).network));
  if (applies("fastPaths", task)) onGreedy(greedy(network));
  const methods = new Set<string>();
  let shortcutVertices = 0;
  const shortcut = (piece: Network): Payments | undefined => {
    const found = fastPath(problem, piece) ?? searchSubsets(task, piece);
    if (!found) return undefined;
    methods.add(found.method);
    shortcutVertices += piece.size;
    return paymentsFor(problem, piece, found.schedule);
  };
  const free = withoutRestrictions(task);
  const { base, kernels } = presolve(problem, free.network, shortcut);
  const parts = kernels.map(({ network: kernel, vertices }): Part => {
    return {
      task: plainTask(problem, kernel),
      vertices,
      start: greedy(kernel),
      bound: quickLowerBound(problem, kernel),
    };
  });
  const removed = parts.reduce((left, part) => left - part.vertices.length, network.size - shortcutVertices);
  return {
    base: tabulate(network.size, (v) => base[v] + free.paid[v]),
    parts,
    methods: removed > 0 ? ["presolve", ...methods] : [...methods],
  };
}

function searchSubsets({ problem }: Task, network: Network): ReturnType<typeof fastPath> {
  if (network.size > MAX_SUBSET_SEARCH_IF_ROUNDED) return undefined;
  if (network.size > MAX_SUBSET_SEARCH && scaleNetwork(problem, network).exact) return undefined;
  return { schedule: bestOrder(problem, network), method: "exact search" };
}
