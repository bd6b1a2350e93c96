import type { Step } from "../../../certificate/steps.js";
import type { FastGoal } from "../../../instance/scaled-task.js";
import type { FastNetwork } from "../../../instance/scaling.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import type { Task } from "../../../instance/task.js";
import type { Work } from "../../../util/work.js";
import type { Row } from "../../engines/model.js";
import type { CascadeModel } from "../cascade-model.js";

export type FormulationName = "rounds" | "rounds-plain" | "order" | "forts" | "clusters";

/** A task, with its network, goal and budget in the numbers that the model is to hold. */
export interface Subject {
  readonly task: Task;
  readonly network: FastNetwork;
  readonly goal: FastGoal;
  readonly budget?: number;
  /** What a unit of missed reward adds to the objective under a budget. Default 1. */
  readonly rewardWeight?: number;
  /** For a task with scenarios: the thresholds of each. */
  readonly thresholdsIn?: (scenario: number) => Float64Array;
  /** The least incentive that counts towards a group's minimum, or 0 if rounding has lost it. */
  readonly token?: number;
  /** How much weight one unit of an incentive variable stands for. Default 1. */
  readonly incentiveWeight?: number;
  /** Whether rows need witnesses. */
  readonly certifies?: boolean;
}

/** Finds rows that hold for every solution and that a point violates. */
export type Separator = (point: Float64Array) => Work<Row[]>;

export interface Formulation {
  readonly model: CascadeModel;
  /** The activation order that a point describes. For a fractional or cyclic point, it is a repair. */
  schedule(point: ArrayLike<number>): Schedule;
  /** Where scenarios leave no one order: what a point pays each vertex, in units of weight. */
  readonly payments?: (point: ArrayLike<number>) => Float64Array;
  /** For a formulation with too many rows to list. For an integer point it finds none only if the point is a solution. */
  readonly separate?: Separator;
  /** The model is solved as it stands: not even a point that fails its exact replay is cut off. */
  readonly isFrozen?: boolean;
}

/** A formulation that generates its rows. */
export type Separating = Formulation & Pick<Required<Formulation>, "separate">;

/** A yes-or-no question about a solution. Without `no`, `yes` is one binary; with it, exactly one column of the two lists is 1. */
export interface Split {
  readonly yes: readonly number[];
  readonly no?: readonly number[];
  /** A binary that is 0 only if every column of `yes` and `no` is 0. */
  readonly within?: number;
  /** A branching priority: while a split with this flag is fractional, no split without it is chosen. */
  readonly goesFirst?: boolean;
  /** The question as a certificate asks it. */
  readonly question?: Step;
}

/** A formulation that generates its rows, and says what branch and cut may branch on. */
export interface LazyFormulation extends Separating {
  /** A point that answers every split with 0 or 1 needs no further branching. */
  splits(): Split[];
  /** The vertices that have a column for each of their choices. */
  readonly choosing?: readonly number[];
}
