import type { Step } from "../../../certificate/steps.js";
import type { FastNetwork } from "../../../instance/scaling.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import type { Task } from "../../../instance/task.js";
import type { Work } from "../../../util/work.js";
import type { Row } from "../../engines/model.js";
import type { CascadeModel } from "../cascade-model.js";

export type FormulationName = "rounds" | "rounds-plain" | "order" | "forts" | "clusters";

/** A task, with its network and budget in the numbers that the model is to hold. */
export interface Subject {
  readonly task: Task;
  readonly network: FastNetwork;
  readonly budget?: number;
  /** How much weight one unit of an incentive variable stands for. Default 1. */
  readonly incentiveWeight?: number;
  /** Whether rows need witnesses. */
  readonly certifies?: boolean;
}

export interface Formulation {
  readonly model: CascadeModel;
  /** The activation order that a point describes. For a fractional or cyclic point, it is a repair. */
  schedule(point: ArrayLike<number>): Schedule;
  /**
   * Valid rows that the point violates, for a formulation that has too many to list. For an integer point it returns
   * none only if the point is a solution.
   */
  separate?(point: Float64Array): Work<Row[]>;
  /** The model is solved as it stands: not even a point that fails its exact replay is cut off. */
  readonly isFrozen?: boolean;
}

/** A formulation that generates its rows. */
export type Separating = Formulation & Pick<Required<Formulation>, "separate">;

/** A yes-or-no question about a solution. Without `no`, `yes` is one binary; with it, exactly one of all these is 1. */
export interface Split {
  readonly yes: readonly number[];
  readonly no?: readonly number[];
  /** A binary without which all of them are 0. */
  readonly within?: number;
  /** A branching priority: others wait while one of these is open. */
  readonly goesFirst?: boolean;
  /** The question as a certificate asks it. */
  readonly question?: Step;
}

/** A formulation that generates its rows, and says what branch and cut may branch on. */
export interface LazyFormulation extends Separating {
  /** A point that answers all of these with 0 or 1 is as good as whole. */
  splits(): Split[];
  /** The vertices that have a column for each of their choices. */
  readonly choosing?: readonly number[];
}
