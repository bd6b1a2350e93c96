import { min } from "../../util/integers.js";
import { Arcs, Cascade } from "./cascade.js";
import { CERTIFICATE_LIMITS, demand, list, whole, withinLimit } from "./fields.js";
import type { Graph } from "./graph.js";
import { HubMoves } from "./moves.js";

const REMAINDER_STEPS = ["remainder", "cut", "hubs"] as const;

type RemainderStep = (typeof REMAINDER_STEPS)[number];

export function isRemainderStep(kind: unknown): kind is RemainderStep {
  return REMAINDER_STEPS.includes(kind as RemainderStep);
}

/** What a move costs, and the vertices that it leaves inactive, as a bit set with sixteen bits to a character. */
interface Outcome {
  readonly price: number;
  readonly rest: string;
}

/**
 * Whether `move` can take the place of `other`: it costs no more, and leaves inactive only vertices that `other` leaves
 * too.
 */
function isAsGood(move: Outcome, other: Outcome): boolean {
  for (let i = 0; i < move.rest.length; i++) if (move.rest.charCodeAt(i) & ~other.rest.charCodeAt(i)) return false;
  return move.price <= other.price;
}

/**
 * Follows a dynamic program. A remainder is a set of vertices, which is left to pay for when all others are active.
 * Where everyone must activate, its cost is that of its connected components together.
 */
export class Remainders {
  private readonly known = new Map<string, number>();
  private readonly cascade: Cascade;
  private readonly pairs: Arcs;
  /** The least price of a unit of any deficit, or 0 unless all vertices are linear. */
  private readonly leastCost: number;
  private readonly seen: Uint8Array;
  private readonly queue: Int32Array;
  private readonly bits: number[];
  private moves: HubMoves | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly claim: bigint,
  ) {
    const { size, threshold } = graph;
    withinLimit(size, CERTIFICATE_LIMITS.remainderVertices, "vertices in a part with remainders");
    demand(
      threshold.every((own) => own < 2n ** 36n),
      "its weights are too large; scale the part first",
    );
    this.cascade = new Cascade(graph, claim);
    this.pairs = new Arcs(threshold.map((_, v) => graph.pairs(v)));
    this.leastCost = threshold.every((_, v) => graph.isLinear(v)) ? Number(graph.cost.reduce(min, claim)) : 0;
    this.seen = new Uint8Array(size);
    this.queue = new Int32Array(size);
    this.bits = new Array<number>(Math.ceil(size / 16)).fill(0);
  }

  /** Checks a step that states a bound for a remainder, and records the bound. */
  learn(kind: RemainderStep, [set, stated, witness]: readonly unknown[]): void {
    const { cascade } = this;
    const bound = Number(min(whole(stated), this.claim));
    const root = cascade.count;
    this.activate(set, 0);
    demand(cascade.count < this.seen.length, "nothing is left of the remainder");
    if (kind === "cut") this.checkCut(witness, bound);
    else if (kind === "hubs") this.checkHubs(list(witness).length > 0 ? this.graph.vertices(witness) : [], bound);
    else this.checkFirstPayments(bound);
    this.known.set(this.keyOfRest(), bound);
    withinLimit(this.known.size, CERTIFICATE_LIMITS.remainders, "remainders in a claim");
    cascade.undo(root);
  }

  conclude(): void {
    demand(this.boundOfRest() >= this.claim, "the remainders add up to less than the claim");
  }

  /** Some member is paid first. So the bound holds if it holds for each choice of that first member. */
  private checkFirstPayments(bound: number): void {
    const { cascade } = this;
    const { count } = cascade;
    if (this.boundOfRest() >= bound) return;
    demand(this.stillWanted > 0, "enough vertices are active");
    for (let v = 0; v < this.seen.length; v++) {
      const price = cascade.active[v] ? Infinity : cascade.price(v);
      if (price >= bound) continue;
      cascade.activate(v);
      demand(price + this.boundOfRest() >= bound, "a first payment leads to less than the bound");
      cascade.undo(count);
    }
  }

  /** Help never raises a price. So each side of a cut costs at least what it does with the other side active. */
  private checkCut(side: unknown, bound: number): void {
    const { cascade } = this;
    const { count } = cascade;
    demand(this.graph.spare === 0, "it holds only where everyone must activate");
    let total = 0;
    for (const bit of [0, 1]) {
      this.activate(side, bit);
      total += this.boundOfRest();
      cascade.undo(count);
    }
    demand(total >= bound, "the two sides add up to less than the bound");
  }

  /** An order either activates no hub, or is no cheaper than some order that begins with a move. */
  private checkHubs(hubs: readonly number[], bound: number): void {
    demand(
      hubs.every((v) => !this.cascade.active[v]),
      "a hub is active",
    );
    this.moves ??= new HubMoves(this.graph, this.cascade);
    const [enough, short]: Outcome[][] = [[], []];
    this.moves.forEach(hubs, bound, (price) => {
      (price + this.boundOfRest() >= bound ? enough : short).push({ price, rest: this.keyOfRest() });
      withinLimit(enough.length + short.length, CERTIFICATE_LIMITS.moves, "moves from one remainder");
    });
    for (const move of short) {
      demand(
        enough.some((other) => isAsGood(other, move)),
        "a move leads to less than the bound",
      );
    }
    demand(this.moves.withoutHubs(hubs, this.stillWanted) >= bound, "an order without hubs costs less than the bound");
  }

  private get stillWanted(): number {
    return this.seen.length - this.graph.spare - this.cascade.count;
  }

  /** Activates the vertices whose bit in the hexadecimal `set` equals `bit`. */
  private activate(set: unknown, bit: number): void {
    const most = CERTIFICATE_LIMITS.remainderVertices / 4;
    demand(typeof set === "string" && set.length <= most && /^[0-9a-f]+$/.test(set), "a set is not in hexadecimal");
    for (let v = 0; v < this.seen.length; v++) {
      const digit = Number.parseInt(set[set.length - 1 - (v >> 2)] ?? "0", 16);
      if (((digit >> (v & 3)) & 1) === bit) this.cascade.activate(v);
    }
  }

  private keyOfRest(): string {
    const { bits, cascade } = this;
    bits.fill(0);
    for (let v = 0; v < this.seen.length; v++) if (!cascade.active[v]) bits[v >> 4] |= 1 << (v & 15);
    return String.fromCharCode(...bits);
  }

  /** A lower bound on the cost of the inactive vertices, capped at the claim. */
  private boundOfRest(): number {
    if (this.graph.spare > 0) return this.known.get(this.keyOfRest()) ?? 0;
    const { seen } = this;
    const claim = Number(this.claim);
    let total = 0;
    seen.set(this.cascade.active);
    for (let v = 0; v < seen.length; v++) {
      if (!seen[v]) total = Math.min(claim, total + Math.min(claim, this.boundOfComponent(v)));
    }
    return total;
  }

  /**
   * The best of three bounds for the inactive component of `root`: a recorded bound, its cheapest first payment, and
   * the price of what its members lack beyond the weight of the edges among them.
   */
  private boundOfComponent(root: number): number {
    const { cascade, seen, queue, bits } = this;
    const { active, missing } = cascade;
    const { start, other, weight } = this.pairs;
    let cheapest = Infinity;
    let lacking = 0;
    bits.fill(0);
    seen[root] = 1;
    queue[0] = root;
    for (let next = 0, end = 1; next < end; next++) {
      const v = queue[next];
      bits[v >> 4] |= 1 << (v & 15);
      cheapest = Math.min(cheapest, cascade.price(v));
      lacking += missing[v];
      for (let a = start[v], last = start[v + 1]; a < last; a++) {
        const u = other[a];
        if (u < v && !active[u]) lacking -= weight[a];
        if (seen[u]) continue;
        seen[u] = 1;
        queue[end++] = u;
      }
    }
    return Math.max(this.known.get(String.fromCharCode(...bits)) ?? 0, cheapest, this.leastCost * lacking);
  }
}
