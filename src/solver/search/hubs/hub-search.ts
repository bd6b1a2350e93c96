import { proofOf, type Step } from "../../../certificate/steps.js";
import { type ScaledNetwork, scaleNetwork } from "../../../instance/scaling.js";
import { meets } from "../../../instance/validity.js";
import { ceilDiv, max } from "../../../util/integers.js";
import type { Work } from "../../../util/work.js";
import { type Side, smallerSide } from "../../presolve/reversal.js";
import { claimSteps } from "../../subsolver/claim-steps.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import { withCappedPrices } from "../../subsolver/price-cap.js";
import { Purchases } from "../../subsolver/purchases.js";
import type { Running, Subsolver } from "../../subsolver/subsolver.js";
import type { Team } from "../../subsolver/team.js";
import { Limits } from "../limits.js";
import { BigIntSearch } from "./bigint-search.js";
import { remainderProof } from "./proof.js";
import type { Expansions } from "./remainder-graph.js";
import { RemainderSearch } from "./remainder-search.js";
import { Terrain } from "./terrain.js";

/** The most vertices that the hub search takes on, which is also the most that the checker of certificates accepts. */
export const MAX_SEARCHED = 1024;

/** The search gives up when one thread's tables take more bytes than this. The tables grow by doubling. */
export const MAX_BYTES = 256 * 2 ** 20;

const PARAMETERS = {
  /** The bound rises in leaps, as each half is solved, so a proof is taken to be this many times further than it seems. */
  caution: 8,
  /** A bound below this share of the best bound has no outlook. */
  contending: 0.85,
  /** A proof is written anew when the work has grown by this factor. */
  proofGrowth: 1.5,
} as const;

/** Proves the cheapest way to activate everyone, by branching on the hubs alone. */
export const hubSearch: Subsolver = {
  name: "hub search",
  role: "exact",
  supports: ["tssw", "otvw", "costs", "offers", "restrictions"],
  certifies: ["tssw", "otvw", "costs", "offers", "restrictions"],
  run: (context, { team }) => new HubSearch(context, team as Team<Expansions>).run(),
};

/** Runs a `RemainderSearch` on the task or on its reversal, and reports what that finds. */
class HubSearch {
  private readonly side: Side;
  private readonly scaled: ScaledNetwork;
  private readonly purchases: Purchases;
  private readonly search: RemainderSearch;
  /** The search takes its own strides, so these serve for the outlook alone. */
  private readonly limits = new Limits(1);
  private ticks = 0;
  private nextProofAt = 0;

  constructor(
    private readonly context: SubsolverContext,
    team: Team<Expansions>,
  ) {
    const { task } = context;
    this.side = smallerSide(task);
    this.scaled = scaleNetwork(task.problem, withCappedPrices({ ...task, network: this.side.network }));
    this.purchases = new Purchases(task, this.scaled.network);
    this.search = new RemainderSearch(new Terrain(this.purchases), team);
  }

  *run(): Running {
    const { context, search, side } = this;
    if (this.purchases.spent === Infinity) {
      context.prove(Infinity);
      return undefined;
    }
    const { solved } = search.graph;
    // The budget follows the best solution, which other subsolvers may improve during any pause.
    while (search.isOpen(this.budget)) {
      const ticks = search.advance(this.budget);
      this.ticks += ticks;
      this.report(this.ticks >= this.nextProofAt);
      this.limits.record(search.known() - 1, this.ticks);
      context.outlook = this.outlook;
      yield ticks;
      if (search.graph.bytes > MAX_BYTES) break;
    }
    if (solved.values[search.root] === 1) context.offer(side.restore(search.schedule()));
    this.report(true);
    if (solved.values[search.root] === 0 || context.incumbent.solved) return;
    context.isComplete = true;
    if (!meets(context.task, ["otvw", "noOffers", "anyone"])) return;
    for (const ticks of this.closeRoundingGap()) {
      yield ticks;
      if (search.graph.bytes > MAX_BYTES) return;
    }
  }

  /** What the best solution costs on the scaled side, beyond the required vertices. */
  private get budget(): number {
    return Number(ceilDiv(max(0n, this.bestObjective - this.side.offset), this.scaled.unit)) - this.purchases.spent;
  }

  /**
   * The first strides are quick on any network, so their pace means something only once the bound is near the best known.
   * In a directed network, where few payments can wait, the pace falls too suddenly to foretell anything.
   */
  private get outlook(): number {
    const { search, limits, context, side, scaled } = this;
    const leading = Number((context.incumbent.bound - side.offset) / scaled.unit) - this.purchases.spent;
    if (scaled.network.directed || search.known() < PARAMETERS.contending * leading) return Infinity;
    return PARAMETERS.caution * limits.outlook(search.known(), this.ticks, this.budget);
  }

  private get bestObjective(): bigint {
    const { incumbent } = this.context;
    return incumbent.best?.objective ?? incumbent.unattainableObjective;
  }

  private report(withProof: boolean): void {
    const { side, scaled, search } = this;
    const { task, incumbent, method, certifies } = this.context;
    const claim = Math.min(search.known(), this.budget);
    const bound = BigInt(this.purchases.spent + claim) * scaled.unit + side.offset;
    incumbent.prove(bound, method);
    if (!certifies || !withProof || claim <= 0 || bound <= incumbent.certified) return;
    this.nextProofAt = PARAMETERS.proofGrowth * this.ticks;
    const reversal: Step[] = side.network === task.network ? [] : [["reverse"]];
    const steps = [...reversal, ...claimSteps({ ...task, network: side.network }, scaled, claim)];
    incumbent.certify(bound, method, proofOf(steps) + remainderProof(search, claim));
  }

  /**
   * Searches on the exact integers, for when the rounded network is solved but its optimum is below the exact cost of
   * its order.
   */
  private *closeRoundingGap(): Work {
    const { context, side } = this;
    const search = new BigIntSearch(side.network, this.search, this.scaled.unit);
    const budget = this.bestObjective - side.offset;
    const bound = yield* search.bound(budget);
    if (bound < budget) context.offer(side.restore(search.schedule()));
    context.incumbent.prove(bound + side.offset, context.method);
  }
}
