import { Cases } from "./cases.js";
import { demand, list, ruleFor, whole } from "./fields.js";
import type { Graph } from "./graph.js";
import { lowerCost, reverse, scale } from "./reductions.js";
import { isRemainderStep, Remainders } from "./remainders.js";
import { ROWS } from "./rows.js";
import { TreeCheck } from "./tree.js";
import { Variables } from "./variables.js";

const RESTATEMENTS = { cost: lowerCost, scale, reverse };

/** The steps about one part: it is restated, a bound is claimed, and cases, a tree or remainders prove the claim. */
export class Part {
  private claim: bigint | undefined;
  private choosing = new Set<number>();
  private cases: Cases | undefined;
  private tree: TreeCheck | undefined;
  private remainders: Remainders | undefined;

  constructor(private readonly graph: Graph) {}

  /** Returns the part's bound once it is proved. */
  take(kind: unknown, fields: readonly unknown[]): bigint | undefined {
    const { graph, claim } = this;
    if (claim !== undefined) return this.proves(claim, kind, fields) ? graph.offset + graph.unit * claim : undefined;
    const restate = ruleFor(RESTATEMENTS, kind);
    if (restate) restate(graph, fields);
    else {
      demand(kind === "claim", "it cannot come before a part's claim");
      this.claim = whole(fields[0]);
      this.choosing = new Set(list(fields[1] ?? []).map((v) => graph.vertex(v)));
    }
    return undefined;
  }

  private proves(claim: bigint, kind: unknown, fields: readonly unknown[]): boolean {
    const { graph } = this;
    if (kind === "tree") {
      this.tree ??= new TreeCheck(graph, claim);
      return this.tree.read(list(fields[0]));
    }
    if (isRemainderStep(kind) || kind === "whole") {
      this.remainders ??= new Remainders(graph, claim);
      if (kind === "whole") this.remainders.conclude();
      else this.remainders.learn(kind, fields);
      return kind === "whole";
    }
    demand(graph.spare === 0, "only a tree or remainders can prove a claim where some may stay out");
    this.cases ??= new Cases(new Variables(graph, this.choosing), claim);
    if (kind === "sum") return this.cases.refute(fields);
    if (kind === "narrow") this.cases.narrow(fields);
    else if (kind === "branch") this.cases.branch(fields);
    else {
      const row = ruleFor(ROWS, kind);
      demand(row, "it cannot come in the proof of a claim");
      this.cases.add(row(this.cases.variables, fields));
    }
    return false;
  }
}
