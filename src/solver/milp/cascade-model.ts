import { Model } from "../engines/model.js";

/** What a variable stands for. Vertices are indices, so a user's id never reaches a solver. */
export type Meaning =
  | { readonly kind: "seed" | "incentive" | "active" | "position" | "choice" | "paid"; readonly vertex: number }
  | { readonly kind: "offer"; readonly vertex: number; readonly level: number }
  | { readonly kind: "round"; readonly vertex: number; readonly round: number; readonly scenario?: number }
  | { readonly kind: "arc"; readonly source: number; readonly target: number; readonly round?: number }
  | { readonly kind: "constant" };

/** An integer program whose variables speak of a cascade. */
export class CascadeModel extends Model<Meaning> {}
