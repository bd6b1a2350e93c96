import { InputError, quote } from "../../util/errors.js";
import { Direction, type Draft } from "../building/draft.js";
import { checkCount, refuseWeightName, type Stated, statedCount } from "../counts.js";
import { forEachLine, words } from "../lines.js";

/**
 * Reads the least-cost influence benchmarks of Fischetti, Kahr, Leitner, Monaci and Ruthmair: a line of parameters,
 * the numbers of vertices and arcs, `index threshold` rows, and `index tail head weight` rows.
 */
export function readInfluence(text: string, draft: Draft): void {
  refuseWeightName(draft);
  draft.direction = Direction.directed;
  let size: { vertices: Stated; arcs: Stated } | undefined;
  const declared = (id: string): number => {
    const v = draft.find(id);
    if (v < 0) throw new InputError(`vertex ${quote(id)} has no "index threshold" row; add one`);
    return v;
  };
  forEachLine(text, draft.cursor, (line) => {
    if (line === "" || line[0] === "#") return;
    const fields = words(line);
    if (!size) {
      if (fields.length !== 2) return;
      size = { vertices: statedCount(draft, fields[0], "vertices"), arcs: statedCount(draft, fields[1], "edges") };
    } else if (fields.length === 2 && draft.edgeCount === 0) {
      draft.thresholds[draft.declare(fields[0])] = draft.threshold(fields[1]);
    } else if (fields.length === 4) {
      draft.addEdge(declared(fields[1]), declared(fields[2]), draft.weight(fields[3]));
    } else throw new InputError(`${quote(line)} is not "index tail head weight"; is the file truncated?`);
  });
  if (!size) throw new InputError("the line with the numbers of vertices and arcs is missing");
  checkCount(draft, size.vertices, draft.ids.length, "vertex", "vertices");
  checkCount(draft, size.arcs, draft.edgeCount, "arc");
}
