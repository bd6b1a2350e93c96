import createHighs, { type Highs, type Model as HighsModel } from "highs";
import { highsBinary } from "../../../platform/highs.js";
import type { Column, Model, Row } from "../model.js";
import type { Backend, BackendAnswer, Session, SolveRequest } from "./backend.js";

let loading: Promise<Highs> | undefined;

export function loadRuntime(): Promise<Highs> {
  // The package's types describe it as CommonJS, while the import gives the loader itself.
  const create = createHighs as unknown as typeof createHighs.default;
  loading ??= highsBinary().then((binary) => create({ ...binary, print: () => {}, printErr: () => {} }));
  return loading;
}

export async function loadHighs(): Promise<Backend> {
  const highs = await loadRuntime();
  return { name: "highs", open: (model) => new HighsSession(highs, model) };
}

/** A silent HiGHS model with the columns, all continuous, and no rows. */
export function createNative(highs: Highs, columns: readonly Column[]): HighsModel {
  const native = highs.createModel({
    numCols: columns.length,
    numRows: 0,
    colCost: columns.map(({ cost }) => cost),
    colLower: columns.map(({ lower }) => lower),
    colUpper: columns.map(({ upper }) => upper),
    rowLower: [],
    rowUpper: [],
    matrix: { format: "csr", numRows: 0, numCols: columns.length, starts: [0], indices: [], values: [] },
  });
  native.options.set({ output_flag: false, mip_rel_gap: 0 });
  return native;
}

export function appendRows(native: HighsModel, numCols: number, rows: readonly Row[]): void {
  if (rows.length === 0) return;
  const starts = new Int32Array(rows.length + 1);
  for (const [i, row] of rows.entries()) starts[i + 1] = starts[i] + row.columns.length;
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(starts[rows.length]);
  for (const [i, row] of rows.entries()) {
    indices.set(row.columns, starts[i]);
    values.set(row.values, starts[i]);
  }
  native.addRows({
    lower: Float64Array.from(rows, (row) => row.bound),
    upper: Float64Array.from(rows, (row) => (row.equality ? row.bound : Infinity)),
    matrix: { format: "csr", numRows: rows.length, numCols, starts, indices, values },
  });
}

/** Keeps one HiGHS model alive, so that a solve after added rows starts from the last basis. */
class HighsSession implements Session {
  private readonly native: HighsModel;
  private loadedRows = 0;
  private integral = false;

  constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {
    this.native = createNative(highs, model.columns);
  }

  solve({ integral, seconds, nodes = 2 ** 31 - 1, onPoint, onBound }: SolveRequest): BackendAnswer {
    const { native } = this;
    const { callbackType, modelStatus } = this.highs.constants;
    this.synchronise(integral);
    // HiGHS takes a leftover point as a partial start. It then solves a restricted program first, and its callbacks
    // report that program's bounds, which do not hold for ours.
    if (this.integral) native.clearSolver();
    native.zeroAllClocks();
    native.options.set({ time_limit: Math.min(Math.max(seconds, 0.001), 1e9), mip_max_nodes: nodes });
    let reported = -Infinity;
    const report = (bound = -Infinity): undefined => {
      if (!(bound > reported && bound < Infinity)) return;
      reported = bound;
      onBound?.(bound);
    };
    const { modelStatus: status } = native.run({
      [callbackType.mipImprovingSolution]: ({ data }) => {
        if (data.mip_solution) onPoint?.(data.mip_solution);
      },
      [callbackType.mipInterrupt]: ({ data }) => report(data.mip_dual_bound),
    });
    if (status === modelStatus.infeasible) return { status: "infeasible" };
    if (status === modelStatus.timeLimit || status === modelStatus.solutionLimit) {
      if (this.integral) report(Number(native.info.get("mip_dual_bound")));
      return { status: "stopped" };
    }
    if (status !== modelStatus.optimal) return { status: "undecided" };
    const bound = this.integral ? Number(native.info.get("mip_dual_bound")) : native.getObjectiveValue();
    return { status: "optimal", point: native.getSolution().colValue, bound };
  }

  dispose(): void {
    this.native.dispose();
  }

  private synchronise(wanted: boolean): void {
    const { columns, rows } = this.model;
    appendRows(this.native, columns.length, rows.slice(this.loadedRows));
    this.loadedRows = rows.length;
    const integral = wanted && columns.some(({ integer }) => integer);
    if (integral === this.integral) return;
    this.integral = integral;
    const types = Int32Array.from(columns, ({ integer }) => (integral && integer ? 1 : 0));
    this.native.changeColsIntegrality({ kind: "range", from: 0, to: columns.length - 1 }, types);
  }
}
