import type { ScaleLimits } from "../../../instance/scaling.js";
import type { Task } from "../../../instance/task.js";
import { meets, unmetNeed } from "../../../instance/validity.js";
import { LimitError, NotApplicableError } from "../../../util/errors.js";
import type { Random } from "../../../util/random.js";
import type { BackendName } from "../../engines/backends/backend.js";
import { OBJECTIVE_LIMITS, ROW_LIMITS } from "../tolerance.js";
import { clustersFormulation } from "./clusters.js";
import type { Formulation, FormulationName, Subject } from "./formulation.js";
import { fortsFormulation } from "./forts.js";
import { MAX_CHOICES } from "./influence-sets.js";
import { orderFormulation } from "./order.js";
import { horizon, roundsFormulation } from "./rounds.js";

/** An estimate, made before anything is built. */
export interface ModelSize {
  readonly columns: number;
  readonly rows: number;
  readonly entries: number;
}

interface Entry {
  readonly build: (subject: Subject, random: Random) => Formulation;
  readonly size: (task: Task) => ModelSize;
  /** How large the model's numbers may be. */
  readonly limits: (task: Task) => ScaleLimits;
  /** Up to this many vertices GLPK measures no slower than HiGHS, and is preferred. */
  readonly glpkUpTo: number;
}

export const CATALOGUE: Record<FormulationName, Entry> = {
  rounds: {
    build: (subject) => roundsFormulation(subject),
    size: (task) => roundsSize(task, task.deadline !== undefined),
    limits: () => ROW_LIMITS,
    glpkUpTo: Infinity,
  },
  "rounds-plain": {
    build: (subject) => ({ ...roundsFormulation(subject, horizon(subject.task), false), isFrozen: true }),
    size: (task) => roundsSize(task, false),
    limits: () => ROW_LIMITS,
    glpkUpTo: Infinity,
  },
  order: {
    build: orderFormulation,
    size: ({ network }) => {
      const [n, m] = [network.size, network.in.vertex.length];
      return { columns: 2 * n + m, rows: n + 2 * m, entries: n + 6 * m };
    },
    limits: () => ROW_LIMITS,
    glpkUpTo: 10,
  },
  forts: {
    build: fortsFormulation,
    size: ({ network: { size } }) => ({ columns: size, rows: size, entries: 4 * size }),
    limits: () => OBJECTIVE_LIMITS,
    glpkUpTo: 80,
  },
  clusters: {
    build: clustersFormulation,
    size: (task) => {
      const columns = inDegrees(task).reduce((total, degree) => total + columnsAtDegree(degree), 0);
      return { columns, rows: 3 * task.network.size, entries: 2 * columns };
    },
    limits: (task) => {
      const hasArcs = inDegrees(task).some((degree) => 2 ** degree > MAX_CHOICES);
      return hasArcs || !meets(task, ["anyone", "noBudget"]) ? ROW_LIMITS : OBJECTIVE_LIMITS;
    },
    glpkUpTo: 80,
  },
};

function roundsSize(task: Task, tightened: boolean): ModelSize {
  const [n, m, layers] = [
    task.network.size,
    task.network.in.vertex.length,
    (horizon(task) + 1) * (task.scenarios?.count ?? 1),
  ];
  const tightening = tightened ? m : 0;
  return {
    columns: n * (layers + 1),
    rows: (2 * n + tightening) * layers,
    entries: (4 * n + m + 6 * tightening) * layers,
  };
}

function inDegrees({ network: { size, in: arcs } }: Task): number[] {
  return Array.from({ length: size }, (_, v) => arcs.start[v + 1] - arcs.start[v]);
}

function columnsAtDegree(degree: number): number {
  return 2 ** degree <= MAX_CHOICES ? 2 ** degree : degree + 1;
}

export function backendFor(name: FormulationName, task: Task, wanted: BackendName | "auto"): BackendName {
  if (wanted !== "auto") return wanted;
  return task.network.size <= CATALOGUE[name].glpkUpTo ? "glpk" : "highs";
}

const MAX_ENTRIES = 10_000_000;
/** javascript-lp-solver keeps a dense table, with a row for each column's bound as well. */
const MAX_DENSE_CELLS = 25_000_000;

export function fitsModel(name: FormulationName, task: Task, backend: BackendName): boolean {
  const size = CATALOGUE[name].size(task);
  return size.entries <= MAX_ENTRIES && !(backend === "jslp" && isTooDense(size));
}

function isTooDense({ rows, columns }: ModelSize): boolean {
  return (rows + columns) * columns > MAX_DENSE_CELLS;
}

/** Refuses a model that cannot state the task, or is too large to build, and names the alternative. */
export function checkModel(name: FormulationName, task: Task, backend?: BackendName): void {
  const need = unmetNeed(name, task);
  if (need)
    throw new NotApplicableError(
      `formulation ${name} needs ${need}; use ${task.scenarios ? "auto" : "auto, order"} or rounds`,
    );
  if (task.scenarios?.kind === "sets")
    throw new NotApplicableError(`formulation ${name} needs scenarios of thresholds, and no reverse reachable sets`);
  const { columns, rows, entries } = CATALOGUE[name].size(task);
  if (entries > MAX_ENTRIES) {
    const alternative = task.scenarios
      ? "use formulation auto, fewer scenarios or max-rounds"
      : name.startsWith("rounds")
        ? "use formulation order or auto, or set max-rounds"
        : "solve with formulation auto";
    const sizes = `about ${entries.toLocaleString("en")} coefficients, above the limit of ${MAX_ENTRIES.toLocaleString("en")}`;
    throw new LimitError(`the ${name} model would have ${sizes}; ${alternative}`);
  }
  if (backend === "jslp" && isTooDense({ columns, rows, entries })) {
    throw new LimitError(
      `the ${name} model, with about ${columns} variables, is too large for jslp; use backend highs or glpk`,
    );
  }
}
