export {
  type Degeneracy,
  degeneracy,
  generalizedDegeneracy,
  incentiveLowerBound,
  seedLowerBound,
  vertexCoverSeeds,
} from "./certificates.js";
export type { ReplayedSolution } from "./result.js";
export {
  type Approximation,
  approximateDegenerate,
  type ProblemOption,
  solveAcyclic,
  solveComplete,
  solveDegenerate,
  solveForest,
  solveNearUnanimous,
  solveOneOrAll,
  solvePathsAndCycles,
} from "./solvers.js";
