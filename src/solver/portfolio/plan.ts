import { proofOf, type Step } from "../../certificate/steps.js";
import type { Network } from "../../instance/network.js";
import { scaleNetwork } from "../../instance/scaling.js";
import { payingInFull, paymentsOfSchedule } from "../../instance/spread/assess.js";
import { cascade, type Payments, spending } from "../../instance/spread/cascade.js";
import { paymentsFor, type Schedule } from "../../instance/spread/schedule.js";
import { isConditioned, plainTask, type Task } from "../../instance/task.js";
import { applies } from "../../instance/validity.js";
import { quickLowerBound } from "../../paper/polynomial/bounds.js";
import { fastPath } from "../../paper/polynomial/fast-path.js";
import { tabulate } from "../../util/integers.js";
import { finish } from "../../util/work.js";
import { repairedOrder, TWO_ENDED_GREEDY, twoEndedGreedy } from "../heuristics/greedy.js";
import { loneSeed } from "../presolve/lone-seed.js";
import { presolve } from "../presolve/presolve.js";
import { plainVersionOf, withoutRestrictions } from "../presolve/restrictions.js";
import { independentTasks } from "../presolve/split.js";
import { bestSchedule, subsetSearch } from "../search/subsets.js";
import { scaleTask } from "../subsolver/context.js";
import { featuresOf, isSupported } from "../subsolver/features.js";
import { type Hints, START } from "../subsolver/hints.js";
import type { Improvement } from "../subsolver/incumbent.js";
import type { Part, Plan } from "../subsolver/postsolve.js";
import { degreeProof } from "./degree-proof.js";
import { DEGREE_ORDER, immediateSolution } from "./feasibility.js";

const PARAMETERS = {
  /** Up to these many vertices, a piece is solved here by dynamic programming over subsets. */
  maxSubsetSearch: { noDeadline: 8, deadline: 6 },
  /** Few other methods prove an optimum on numbers that had to be rounded, so the search goes further for them. */
  maxSubsetSearchIfRounded: 15,
  piecesPerReport: 500,
} as const;

export interface PlanOptions {
  /** Whether a certificate is wanted. Fast paths and search over subsets then only say what there is to prove. */
  readonly certifying?: boolean;
  readonly hints?: Hints;
  /** Told what is found about the whole task on the way. */
  readonly onImprovement?: (improvement: Improvement) => void;
}

/** Solves what fast paths, presolve and search over subsets can, and describes what is left. */
export function makePlan(task: Task, options: PlanOptions = {}): Plan {
  const planner = new Planner();
  for (const payments of options.hints?.plans ?? [])
    options.onImprovement?.({ kind: "solution", payments, method: START });
  return isConditioned(task) ? planner.conditioned(task, options) : planner.plain(task, options);
}

/** Pieces that are solved outright add up to a bound, which is reported on the way since there can be very many. */
class SolvedPieces {
  private count = 0;
  private total = 0n;

  constructor(private readonly report: PlanOptions["onImprovement"]) {}

  add(optimum: bigint): void {
    this.total += optimum;
    if (++this.count % PARAMETERS.piecesPerReport === 0)
      this.report?.({ kind: "bound", bound: this.total, method: "presolve" });
  }
}

class Planner {
  private partCount = 0;

  plain(task: Task, { certifying, hints, onImprovement }: PlanOptions): Plan {
    const { problem, network } = task;
    const direct = applies("fastPaths", task) ? fastPath(problem, network) : undefined;
    if (direct && !certifying) {
      return { task, base: paymentsFor(problem, network, direct.schedule), parts: [], methods: [direct.method] };
    }
    if (direct) for (const improvement of improvementsOf(task, direct)) onImprovement?.(improvement);
    else if (applies("fastPaths", task)) {
      onImprovement?.({ kind: "solution", payments: greedyPayments(task), method: TWO_ENDED_GREEDY });
      onImprovement?.({ kind: "bound", bound: quickLowerBound(problem, network), method: "degree bound" });
    }
    const solved = new SolvedPieces(onImprovement);
    const methods = new Set<string>();
    let shortcutVertices = 0;
    const shortcut = (piece: Network): Payments | undefined => {
      const found = solveAtOnce(plainTask(problem, piece));
      if (!found) return undefined;
      methods.add(found.method);
      shortcutVertices += piece.size;
      const payments = paymentsFor(problem, piece, found.schedule);
      solved.add(spending(problem, piece, payments));
      return payments;
    };
    const free = withoutRestrictions(task);
    const steps: Step[] | undefined = certifying ? [] : undefined;
    const { base, residuals } = presolve(problem, free.network, certifying ? undefined : shortcut, steps);
    const orders = residuals.length > 0 ? hints?.plans?.map((plan) => repairedOrder(problem, free.network, plan)) : [];
    const parts = residuals.map(({ network: residual, vertices }): Part => {
      const own = plainTask(problem, residual);
      const known: Improvement[] = [
        { kind: "solution", payments: greedyPayments(own), method: TWO_ENDED_GREEDY },
        { kind: "bound", bound: quickLowerBound(problem, residual), method: "degree bound" },
      ];
      for (const order of orders ?? []) {
        const payments = paymentsFor(
          problem,
          residual,
          vertices.map((v) => order[v]),
        );
        known.push({ kind: "solution", payments, method: START });
      }
      if (certifying) {
        known.push({ kind: "bound", ...degreeProof(problem, residual), method: "degree bound" });
        known.push(...improvementsOf(own, solveAtOnce(own)));
      }
      return { id: this.partCount++, task: own, vertices, known };
    });
    const removed = parts.reduce((left, part) => left - part.vertices.length, network.size - shortcutVertices);
    return {
      task: { ...task, network: { ...network, cost: free.network.cost } },
      base: tabulate(network.size, (v) => base[v] + free.paid[v]),
      parts,
      methods: removed > 0 ? ["presolve", ...methods] : [...methods],
      proof: steps && proofOf(steps),
    };
  }

  /** No presolve rule holds under these conditions, but each part's plain version gets them all. */
  conditioned(task: Task, { certifying, hints = {}, onImprovement }: PlanOptions): Plan {
    const base = new Array<bigint>(task.network.size).fill(0n);
    const methods = new Set<string>();
    const parts: Part[] = [];
    const solved = new SolvedPieces(onImprovement);
    for (const { task: own, vertices } of independentTasks(task)) {
      const found = task.budget === undefined ? searchSubsets(own) : undefined;
      if (found && !certifying) {
        methods.add(found.method);
        const payments = paymentsOfSchedule(own, found.schedule);
        for (const [v, payment] of payments.entries()) base[vertices[v]] = payment;
        solved.add(spending(own.problem, own.network, payments));
        continue;
      }
      const payments = immediateSolution(own)?.payments;
      const known: Improvement[] = payments ? [{ kind: "solution", payments, method: DEGREE_ORDER }] : [];
      if (certifying) known.push(...improvementsOf(own, found), requiredPrice(own));
      const plans = (hints.plans ?? []).map((plan) => tabulate(vertices.length, (v) => plan[vertices[v]]));
      for (const payments of plans) known.push({ kind: "solution", payments, method: START });
      if (hints.bound !== undefined && own === task) known.push({ kind: "bound", bound: hints.bound, method: START });
      parts.push({
        id: this.partCount++,
        task: own,
        vertices,
        known,
        hints: plans.map((plan) => ({ payments: plan, round: cascade(own.problem, own.network, plan) })),
        plain:
          hints.replacePlainVersion || task.scenarios
            ? undefined
            : this.plain(plainVersionOf(own), { hints: { plans } }),
      });
    }
    return {
      task,
      base: tabulate(base.length, (v) => base[v]),
      parts,
      methods: [...methods],
      proof: certifying ? "" : undefined,
    };
  }
}

/** An optimal schedule, and what found it. */
interface Solved {
  readonly schedule: Schedule;
  readonly method: string;
}

function solveAtOnce(task: Task): Solved | undefined {
  const known = fastPath(task.problem, task.network) ?? searchSubsets(task);
  const schedule = known || task.problem === "otvw" ? undefined : loneSeed(task.network);
  return schedule ? { schedule, method: "lone seed" } : known;
}

function improvementsOf(task: Task, solved: Solved | undefined): Improvement[] {
  if (!solved) return [];
  const { schedule, method } = solved;
  const payments = paymentsOfSchedule(task, schedule);
  return [
    { kind: "solution", payments, method },
    { kind: "bound", bound: spending(task.problem, task.network, payments), method },
  ];
}

/** A certificate's header alone shows that the required vertices are paid. */
function requiredPrice(task: Task): Improvement {
  const required = new Set(task.budget === undefined ? task.required : []);
  const bound = spending(
    task.problem,
    task.network,
    payingInFull(task, (v) => required.has(v)),
  );
  return { kind: "bound", bound, method: "presolve", proof: "" };
}

function greedyPayments(task: Task): Payments {
  return paymentsFor(task.problem, task.network, twoEndedGreedy(task.problem, scaleTask(task).network));
}

function searchSubsets(task: Task): Solved | undefined {
  const { problem, network, deadline } = task;
  if (!isSupported(featuresOf(task), subsetSearch)) return undefined;
  const fits =
    network.size <= PARAMETERS.maxSubsetSearch[deadline === undefined ? "noDeadline" : "deadline"] ||
    (!isConditioned(task) &&
      network.size <= PARAMETERS.maxSubsetSearchIfRounded &&
      !scaleNetwork(problem, network).exact);
  const schedule = fits ? finish(bestSchedule(task)) : undefined;
  return schedule && { schedule, method: "subset search" };
}
