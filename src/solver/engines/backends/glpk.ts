import { createGlpk, type GLPK, type LP } from "../../../platform/glpk.js";
import type { Model, Row } from "../model.js";
import type { Backend, BackendAnswer, SolveRequest } from "./backend.js";

let loading: Promise<GLPK> | undefined;

export async function loadGlpk(): Promise<Backend> {
  loading ??= createGlpk();
  const glpk = await loading;
  return {
    name: "glpk",
    open: (model) => ({
      solve: (request) => (request.integral ? solveIntegral : solveLinear)(glpk, model, request),
      dispose: () => {},
    }),
  };
}

const PARAMETERS = {
  /** The shortest time limit, since 0 would stop GLPK before it starts. */
  minSeconds: 0.001,
  /** The longest time limit: glpk.js passes it on as a 32-bit count of milliseconds. */
  maxSeconds: 2_000_000,
  /** A run that ends within this many milliseconds of its limit was stopped by it. */
  clockSlack: 5,
  /** The objective cutoff lies below the last point by the larger of these. */
  cutoffStep: { absolute: 0.5, relative: 1e-6 },
} as const;

interface Run {
  readonly status: number;
  readonly objective: number;
  readonly point: Float64Array;
}

async function run(glpk: GLPK, program: LP, seconds: number, { mipgap = 0, presol = true } = {}): Promise<Run> {
  const tmlim = Math.min(Math.max(seconds, PARAMETERS.minSeconds), PARAMETERS.maxSeconds);
  const { result } = await glpk.solve(program, { msglev: glpk.GLP_MSG_OFF, presol, tmlim, mipgap });
  const point = Float64Array.from(program.objective.vars, ({ name }) => result.vars[name]);
  return { status: result.status, objective: result.z, point };
}

async function solveLinear(glpk: GLPK, model: Model, { seconds }: SolveRequest): Promise<BackendAnswer> {
  const end = performance.now() + seconds * 1000;
  const { status, objective, point } = await run(glpk, translate(glpk, model, false), seconds);
  if (status === glpk.GLP_OPT) return { status: "optimal", point, bound: objective };
  if (status === glpk.GLP_NOFEAS) return { status: "infeasible" };
  return { status: performance.now() >= end - PARAMETERS.clockSlack ? "stopped" : "undecided" };
}

/**
 * glpk.js has no callbacks, so a point that it holds is lost if its thread is ended. For a caller that wants each
 * point, a huge gap tolerance makes it return as soon as it has one; a row then asks for a better one, until there is none.
 */
async function solveIntegral(
  glpk: GLPK,
  model: Model,
  { seconds, onPoint, knownBound = -Infinity }: SolveRequest,
): Promise<BackendAnswer> {
  const end = performance.now() + seconds * 1000;
  const program = translate(glpk, model, true);
  const cutoff = { type: glpk.GLP_UP, lb: 0, ub: Infinity };
  // Without integer columns, the presolver would leave an infeasible program's status undefined.
  const options = { mipgap: onPoint ? 1e300 : 0, presol: model.columns.some(({ integer }) => integer) };
  let best: Float64Array | undefined;
  for (;;) {
    const { status, objective, point } = await run(glpk, program, (end - performance.now()) / 1000, options);
    if (status === glpk.GLP_NOFEAS) {
      return best ? { status: "optimal", point: best, bound: cutoff.ub } : { status: "infeasible" };
    }
    if (status === glpk.GLP_OPT || status === glpk.GLP_FEAS) onPoint?.(point);
    if (status === glpk.GLP_OPT) return { status: "optimal", point, bound: Math.min(objective, cutoff.ub) };
    if (status === glpk.GLP_FEAS && objective < knownBound + PARAMETERS.cutoffStep.absolute) {
      return { status: "optimal", point, bound: Math.min(objective, knownBound) };
    }
    if (performance.now() >= end - PARAMETERS.clockSlack) return { status: "stopped" };
    if (status !== glpk.GLP_FEAS) return { status: "undecided" };
    if (!best) program.subjectTo.push({ name: "cutoff", vars: program.objective.vars, bnds: cutoff });
    best = point;
    const { absolute, relative } = PARAMETERS.cutoffStep;
    cutoff.ub = Math.min(objective, cutoff.ub) - Math.max(absolute, relative * Math.abs(objective));
  }
}

function translate(glpk: GLPK, { columns, rows }: Model, integral: boolean): LP {
  const names = columns.map((_, j) => `c${j}`);
  const constraint = (row: Row, i: number): LP["subjectTo"][number] => ({
    name: `r${i}`,
    vars: Array.from(row.columns, (j, k) => ({ name: names[j], coef: row.values[k] })),
    bnds: { type: row.equality ? glpk.GLP_FX : glpk.GLP_LO, lb: row.bound, ub: row.bound },
  });
  return {
    name: "model",
    objective: {
      direction: glpk.GLP_MIN,
      name: "objective",
      vars: columns.map(({ cost }, j) => ({ name: names[j], coef: cost })),
    },
    subjectTo: rows.map(constraint),
    bounds: columns.map(({ lower, upper }, j) => ({
      name: names[j],
      type: lower === upper ? glpk.GLP_FX : glpk.GLP_DB,
      lb: lower,
      ub: upper,
    })),
    // Listing a column under `binaries` would override its bounds.
    generals: integral ? names.filter((_, j) => columns[j].integer) : [],
  };
}
