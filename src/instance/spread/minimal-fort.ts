/** A cascade whose latest seeds can be taken back. */
interface Undoable {
  /** How many vertices are active, and in time. */
  readonly count: number;
  mark(): number;
  undo(mark: number): void;
}

/**
 * A minimal set of candidates of which every solution seeds one, for a cascade that has not reached `quota`. It seeds
 * each candidate in turn, and takes back those that reach the quota. The seeds that stay miss it all together, and so
 * does any subset of them, so those taken back are the fort. The seeds that stay are left in the cascade.
 */
export function minimalFort(
  cascade: Undoable,
  seed: (v: number) => void,
  candidates: Iterable<number>,
  quota: number,
): number[] {
  const fort: number[] = [];
  for (const v of candidates) {
    const mark = cascade.mark();
    seed(v);
    if (cascade.count < quota) continue;
    cascade.undo(mark);
    fort.push(v);
  }
  return fort;
}
