/** A vertex set in which every solution has at least `demand` seeds. */
export interface Cover {
  readonly members: Int32Array;
  readonly demand: number;
}
