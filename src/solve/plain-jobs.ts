import { boundByBlocks } from "../bounds/block-bound.js";
import { boundByGradient } from "../bounds/gradient-bound.js";
import { deepenIncentives, deepenSeeds } from "../exact/deepening.js";
import { anneal } from "../heuristics/annealing.js";
import { type ScaledNetwork, scaleNetwork } from "../instance/scaling.js";
import type { Task } from "../instance/task.js";
import { branchAndCut } from "../milp/branch-and-cut.js";
import { CATALOGUE } from "../milp/formulations/catalogue.js";
import { clustersFormulation } from "../milp/formulations/clusters.js";
import type { LazyFormulation } from "../milp/formulations/formulation.js";
import { fortsFormulation } from "../milp/formulations/forts.js";
import { precedenceFormulation } from "../milp/formulations/precedence.js";
import { SubsolverContext } from "../subsolver/context.js";
import { Random } from "../util/random.js";
import type { Context, Job, Running } from "./job.js";
import { milpJobs } from "./milp-job.js";

/** In vertices. */
const MAX_EXACT_SEARCH = 256;
const MAX_BRANCH_AND_CUT = { tssw: 600, otvw: 3000 };
const MIN_GRADIENT_BOUND = 60;
/** In columns. */
const MAX_CLUSTER_MODEL = 1_000_000;
/** Up to this mean in-degree, a model gains from columns for the arcs. */
const MAX_SPARSE_DEGREE = 8;
/** Below this mean in-degree, other bounds are stronger. Above these arcs, finding communities takes too much memory. */
const PREFIX_BOUND = { minDegree: { tssw: 16, otvw: 5 }, maxArcs: 1_000_000 };
const MILP_DELAY = 5e8;
/** With `method: heuristic`, annealing ends after this many long cycles without a gain. */
const HEURISTIC_PATIENCE = 2;

/** The methods for a task without side conditions. See docs/methods.md. */
export function plainJobs(context: Context): Job[] {
  const maker = new JobMaker(context);
  const { task } = context.incumbent;
  return [
    maker.annealing(),
    ...(task.network.size <= MAX_EXACT_SEARCH ? [maker.exactSearch()] : []),
    ...(suitsPrefixBound(task) ? [maker.prefixBound()] : []),
    ...(task.problem === "tssw" ? seedProofs(maker, task) : incentiveProofs(maker, task)),
  ];
}

function suitsPrefixBound({ problem, network }: Task): boolean {
  const arcs = network.in.vertex.length;
  return arcs >= PREFIX_BOUND.minDegree[problem] * network.size && arcs <= PREFIX_BOUND.maxArcs;
}

function seedProofs(maker: JobMaker, { network }: Task): Job[] {
  const jobs =
    network.size >= MIN_GRADIENT_BOUND ? [maker.gradientBound("anchored rows", precedenceFormulation, 1)] : [];
  if (network.size > MAX_BRANCH_AND_CUT.tssw) return jobs;
  if (maker.namesBackend || maker.needsExactCuts) jobs.push(...maker.wholeMilp("forts"));
  if (maker.namesBackend) return jobs;
  if (network.in.vertex.length > MAX_SPARSE_DEGREE * network.size)
    return [...jobs, maker.branchAndCut("forts", fortsFormulation)];
  return [
    ...jobs,
    maker.branchAndCut("anchored forts", precedenceFormulation),
    maker.branchAndCut("clusters", clustersFormulation),
  ];
}

function incentiveProofs(maker: JobMaker, task: Task): Job[] {
  const jobs = [maker.blockBound()];
  if (task.network.size <= MAX_BRANCH_AND_CUT.otvw) {
    jobs.push(
      ...(maker.namesBackend ? maker.wholeMilp("clusters") : [maker.branchAndCut("clusters", clustersFormulation)]),
    );
  } else if (CATALOGUE.clusters.size(task).columns <= MAX_CLUSTER_MODEL) {
    jobs.push(maker.gradientBound("cluster rows", clustersFormulation, 3));
  }
  return jobs;
}

/** For a method whose end leaves a gap from rounding that another job may still close. */
function* leavingOpen(running: Running): Running {
  yield* running;
  return undefined;
}

type Build = (context: SubsolverContext, random: Random) => LazyFormulation;
type Method = (context: SubsolverContext, random: Random) => Running | Promise<Running>;

class JobMaker {
  private cachedRelaxation: ScaledNetwork | undefined;

  constructor(private readonly context: Context) {}

  annealing(): Job {
    const { settings, secondsLeft } = this.context;
    const pace =
      settings.method === "heuristic"
        ? { patience: HEURISTIC_PATIENCE }
        : { secondsLeft: settings.threads > 1 ? secondsLeft : undefined };
    const traits = { heuristic: true, patience: 2e8 + 2e6 * this.context.incumbent.task.network.size };
    return this.job("annealing", traits, (context, random) => anneal(context, random, pace));
  }

  exactSearch(): Job {
    return this.job("exact search", { withHeuristics: true, share: 3, patience: 1e9 }, (context) =>
      context.task.problem === "tssw" ? deepenSeeds(context) : deepenIncentives(context),
    );
  }

  branchAndCut(name: string, build: Build): Job {
    return this.job(`${name} on highs`, { share: 2, patience: 3e9, delay: 5e7 }, async (context, random) => {
      const { loadRuntime } = await import("../milp/backends/highs.js");
      const running = branchAndCut(context, build(context, random), await loadRuntime());
      return this.needsExactCuts || context.network.size <= MAX_EXACT_SEARCH ? leavingOpen(running) : running;
    });
  }

  gradientBound(name: string, build: Build, share: number): Job {
    return this.job(name, { share, patience: 1e9, delay: 5e7 }, (context, random) =>
      boundByGradient(context, build(context, random)),
    );
  }

  blockBound(): Job {
    return this.job("block bound", { patience: 5e8, delay: 5e7 }, boundByBlocks);
  }

  prefixBound(): Job {
    return this.job("prefix bound", { share: 6, patience: 3e10, delay: 3e8 }, async (context, random) =>
      (await import("../bounds/prefix-bound.js")).boundByPrefixes(context, random),
    );
  }

  wholeMilp(formulation: "forts" | "clusters"): Job[] {
    return milpJobs(this.context, formulation, { delay: MILP_DELAY, isLastResort: this.needsExactCuts });
  }

  /** Branch and cut needs HiGHS, so another backend runs its own. */
  get namesBackend(): boolean {
    return !["auto", "highs"].includes(this.context.settings.backend);
  }

  /** TSSW on rounded numbers, which past the exact search only a whole MILP with cuts from the exact cascade settles. */
  get needsExactCuts(): boolean {
    return this.context.incumbent.task.problem === "tssw" && !this.scaled.exact;
  }

  private get scaled(): ScaledNetwork {
    const { problem, network } = this.context.incumbent.task;
    this.cachedRelaxation ??= scaleNetwork(problem, network);
    return this.cachedRelaxation;
  }

  private job(name: string, traits: Partial<Job> & Pick<Job, "patience">, method: Method): Job {
    const { incumbent, seed } = this.context;
    const start = (): ReturnType<Method> =>
      method(new SubsolverContext(incumbent, name, this.scaled), new Random(seed));
    return { name, heuristic: false, share: 1, ...traits, start };
  }
}
