import type { Moves } from "./moves.js";
import type { Remainder } from "./remainder.js";
import { MAX_PIECE } from "./subset-program.js";

const PARAMETERS = {
  first: 8,
  /** The size is reviewed after `first` steps, and then whenever the steps have grown by the factor `growth`. */
  review: { first: 2e6, growth: 1.4 },
  /** The share of the steps that the programs over subsets should take. */
  share: { least: 0.08, most: 0.45 },
} as const;

/**
 * Adapts the size of the pieces. Larger pieces need fewer hubs and so fewer remainders, but each further vertex doubles
 * the time that a new piece takes.
 */
export class PieceSize {
  private size: number;
  private reviewed = { steps: 0, programSteps: 0 };

  constructor(
    private readonly moves: Moves,
    private readonly remainder: Remainder,
    /** If given, the size never changes from this. */
    private readonly fixed?: number,
  ) {
    this.size = fixed ?? PARAMETERS.first;
  }

  next(): number {
    const { steps } = this.remainder;
    const { review, share } = PARAMETERS;
    if (this.fixed !== undefined || steps < Math.max(review.first, review.growth * this.reviewed.steps))
      return this.size;
    const { programSteps } = this.moves.preludes;
    const taken = (programSteps - this.reviewed.programSteps) / (steps - this.reviewed.steps);
    if (taken < share.least) this.size = Math.min(MAX_PIECE, this.size + 1);
    if (taken > share.most) this.size = Math.max(PARAMETERS.first, this.size - 1);
    this.reviewed = { steps, programSteps };
    return this.size;
  }
}
