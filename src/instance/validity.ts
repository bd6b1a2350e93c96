import { countsVertices, type Task, wantsEveryone } from "./task.js";

interface Check {
  readonly holds: (task: Task) => boolean;
  /** Completes the sentence "it needs ...". */
  readonly need: string;
}

const ASSUMPTIONS = {
  tssw: { holds: (task) => task.problem === "tssw", need: "the problem tssw" },
  otvw: { holds: (task) => task.problem === "otvw", need: "the problem otvw" },
  everyone: { holds: wantsEveryone, need: "full coverage and no budget" },
  count: { holds: countsVertices, need: "no rewards, limits on groups or scenarios" },
  certain: { holds: (task) => !task.scenarios, need: "known thresholds, and no scenarios" },
  noBudget: { holds: (task) => task.budget === undefined, need: "no budget" },
  deadline: { holds: (task) => task.deadline !== undefined, need: "a limit on the rounds" },
  noDeadline: { holds: (task) => task.deadline === undefined, need: "no limit on the rounds" },
  anyone: {
    holds: (task) => task.required.length === 0 && task.forbidden.length === 0,
    need: "no required, forbidden or active vertices",
  },
  noOffers: { holds: (task) => !task.network.offers, need: "incentives of any size, and no offers" },
  undirected: { holds: (task) => !task.network.directed, need: "an undirected graph" },
  equalCosts: {
    holds: ({ network: { cost } }) => cost.every((value) => value === cost[0]),
    need: "the same cost for every vertex",
  },
} satisfies Record<string, Check>;

export type Assumption = keyof typeof ASSUMPTIONS;

/** No side condition at all. */
export const PLAIN = ["everyone", "noDeadline", "anyone"] as const;

/**
 * What each technique assumes about a task, apart from the subsolvers, which say so themselves. Callers ask `applies`
 * and skip it otherwise. A technique may ask more of the graph's shape, such as being a forest, and checks that itself.
 */
const TECHNIQUES = {
  /** The exact polynomial algorithms and the quick bounds. Each checks direction, costs and offers with the graph's shape. */
  fastPaths: PLAIN,
  /** Components are solved apart, whatever the deadline. */
  components: ["everyone"],
  /** A vertex goes last if that saves it more than its neighbours lose, at their prices for each unit. */
  waiting: ["otvw", "noOffers", ...PLAIN],
  /** A vertex that can use all its edges goes last, with no look at its neighbours. */
  symmetricWaiting: ["otvw", "noOffers", "everyone", "noDeadline", "anyone", "undirected", "equalCosts"],
  reversal: ["otvw", "noOffers", "everyone", "noDeadline", "anyone", "undirected", "equalCosts"],
  /** Dropping and swapping seeds, with no look at the rounds. */
  seedSwaps: ["tssw", "count", "noBudget", "noDeadline", "anyone"],
  rounds: [],
  "rounds-plain": [],
  order: ["certain"],
  forts: ["tssw", "count", "everyone", "noDeadline"],
  clusters: ["count", "noDeadline"],
  degenerateApproximation: ["tssw", "everyone", "noDeadline", "anyone", "undirected", "equalCosts"],
} satisfies Record<string, readonly Assumption[]>;

export type Technique = keyof typeof TECHNIQUES;

/** What the technique needs and the task lacks, or undefined if it applies. */
export function unmetNeed(technique: Technique, task: Task): string | undefined {
  return TECHNIQUES[technique].map((name): Check => ASSUMPTIONS[name]).find(({ holds }) => !holds(task))?.need;
}

export function applies(technique: Technique, task: Task): boolean {
  return meets(task, TECHNIQUES[technique]);
}

export function meets(task: Task, assumptions: readonly Assumption[]): boolean {
  return assumptions.every((name) => ASSUMPTIONS[name].holds(task));
}
