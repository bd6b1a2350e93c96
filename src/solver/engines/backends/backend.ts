import type { Model } from "../model.js";

export type BackendName = "glpk" | "highs" | "jslp";

export interface SolveRequest {
  /** False solves the linear relaxation. */
  readonly integral: boolean;
  /** The time limit. Solvers overrun it, and only ending their thread is certain to stop them. */
  readonly seconds: number;
  /** Gives up after this many branch-and-bound nodes, where the solver can count them. */
  readonly nodes?: number;
  /** No point has an objective below this, so the solver may take one that reaches it as optimal. */
  readonly knownBound?: number;
  /** Called with each improving integer point, as early as the solver allows. */
  readonly onPoint?: (point: Float64Array) => void;
  readonly onBound?: (bound: number) => void;
}

export type BackendAnswer =
  /** No point has an objective below `bound`, which is within a unit of this point's. */
  | { readonly status: "optimal"; readonly point: Float64Array; readonly bound: number }
  | { readonly status: "infeasible" }
  /** A limit of the request was reached. */
  | { readonly status: "stopped" }
  /** The solver ran into numerical trouble. */
  | { readonly status: "undecided" };

/** A model in a solver. Rows appended to the model are picked up by the next `solve`. */
export interface Session {
  /** In a browser, glpk.js answers from a thread of its own. */
  solve(request: SolveRequest): BackendAnswer | Promise<BackendAnswer>;
  dispose(): void;
}

export interface Backend {
  readonly name: BackendName;
  open(model: Model): Session;
}
