import { proveByCounting } from "../bounds/counting.js";
import { proveByDuality } from "../bounds/linear-bound.js";
import { searchCores } from "../exact/core-search.js";
import { searchPayments } from "../exact/payment-search.js";
import { fitsSubsetSearch, searchSubsets } from "../exact/subset-search.js";
import { construct } from "../heuristics/construction.js";
import { exchangePayments } from "../heuristics/exchange.js";
import { annealRounds } from "../heuristics/round-annealing.js";
import { type ScaledNetwork, scaleNetwork } from "../instance/scaling.js";
import { applies } from "../instance/validity.js";
import { CATALOGUE } from "../milp/formulations/catalogue.js";
import { SubsolverContext, type Work } from "../subsolver/context.js";
import { Random } from "../util/random.js";
import type { Context, Job, Running } from "./job.js";
import { milpJobs } from "./milp-job.js";

/** With `method: "heuristic"`, a search ends after this many cycles in a row without a gain. */
const IDLE_CYCLES = 5;
/** The largest models, in coefficients, on which a MILP solver is of use. */
const MAX_ENTRIES = { rounds: 100_000, order: 5_000 };
/** Under a longer deadline, `rounds` is no better than `order`. */
const MAX_MILP_ROUNDS = 8;
/** The ticks that the MILP sits out, and how many times more when it would also hold up the provers. */
const MILP_DELAY = { least: 5e8, perEntry: 5e4, alone: 8 };

/** The methods for a task with a deadline, a coverage below 1 or a budget. */
export function conditionedJobs(context: Context): Job[] {
  const { incumbent, settings, seed } = context;
  const { task } = incumbent;
  const idleCycles = settings.method === "heuristic" ? IDLE_CYCLES : Infinity;
  let scaled: ScaledNetwork | undefined;
  const job = (name: string, traits: Traits, work: (context: SubsolverContext, random: Random) => Running): Job => ({
    name,
    ...traits,
    start: () => {
      scaled ??= scaleNetwork(task.problem, task.network);
      return work(new SubsolverContext(incumbent, name, scaled), new Random(seed));
    },
  });
  const tiny = applies("subsetSearch", task) && fitsSubsetSearch(task);
  return [
    job("greedy", { heuristic: true, share: 20, patience: 1e10 }, (context) => ending(construct(context))),
    job("annealing", SEARCHING, (context, random) => ending(annealRounds(context, random, idleCycles))),
    job("exchange", SEARCHING, (context, random) => ending(exchangePayments(context, random, idleCycles))),
    job("counting bound", { ...PROVING, share: 20 }, (context) => ending(proveByCounting(context))),
    job("exact search", PROVING, (context) =>
      ending(tiny ? searchSubsets(incumbent, context.method) : searchPayments(context), "exhausted"),
    ),
    job("linear bound", { ...PROVING, patience: 5e9 }, (context, random) => ending(proveByDuality(context, random))),
    job("core search", { ...PROVING, share: 5 }, (context) => ending(searchCores(context))),
    ...conditionedMilp(context),
  ];
}

type Traits = Pick<Job, "heuristic" | "share" | "patience">;
const SEARCHING: Traits = { heuristic: true, share: 1, patience: 2e9 };
const PROVING: Traits = { heuristic: false, share: 1, patience: 1e9 };

function* ending(work: Work, result?: "exhausted"): Running {
  yield* work;
  return result;
}

/** The MILP holds up the searches and not the provers: by the time it starts, the searches have little left to find. */
function conditionedMilp(context: Context): Job[] {
  const { incumbent, settings } = context;
  const name = (incumbent.task.deadline ?? Infinity) <= MAX_MILP_ROUNDS ? "rounds" : "order";
  const { entries } = CATALOGUE[name].size(incumbent.task);
  if (entries > MAX_ENTRIES[name]) return [];
  const delay = (MILP_DELAY.least + MILP_DELAY.perEntry * entries) * (settings.threads === 1 ? MILP_DELAY.alone : 1);
  const backend = settings.backend === "auto" ? "highs" : settings.backend;
  return milpJobs({ ...context, settings: { ...settings, backend } }, name, { delay, withHeuristics: true });
}
