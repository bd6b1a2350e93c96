import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { Direction, type Draft } from "../building/draft.js";
import {
  checkAllWeighted,
  checkEdgeCount,
  numberedVertex,
  refuseWeightName,
  type Stated,
  statedCount,
} from "../counts.js";
import { forEachLine, words } from "../lines.js";

/** Reads `p KIND N M`, then `e U V [WEIGHT]` for an edge and `a U V [WEIGHT]` for an arc. PACE files omit the `e`. */
export function readDimacs(text: string, draft: Draft): void {
  refuseWeightName(draft);
  let edges: Stated | undefined;
  let vertexLines = 0;
  const addEdge = (fields: string[], from: number, direction: Direction): void => {
    if (fields.length > from + 3) throw new InputError("an edge has two ends and at most one weight; this has more");
    const [source, target] = [numberedVertex(draft, fields[from]), numberedVertex(draft, fields[from + 1])];
    draft.addEdge(source, target, draft.weight(fields[from + 2]), direction);
  };
  forEachLine(text, draft.cursor, (line) => {
    if (line === "" || "cC#%".includes(line[0])) return;
    const fields = words(line);
    const kind = fields[0].toLowerCase();
    if (kind === "p" && !edges) {
      draft.numberVertices(statedCount(draft, fields[2], "vertices").count);
      edges = statedCount(draft, fields[3], "edges");
    } else if (!edges) throw new InputError(`${quote(line)} comes before the header "p edge VERTICES EDGES"`);
    else if (kind === "e") addEdge(fields, 1, Direction.undirected);
    else if (kind === "a") addEdge(fields, 1, Direction.directed);
    else if (kind === "n" || kind === "v") vertexLines++;
    else if (/^\d/.test(kind)) addEdge(fields, 0, Direction.undirected);
    else throw new InputError(`${quote(line)} is neither an edge ("e"), an arc ("a") nor a comment ("c")`);
  });
  if (!edges) throw new InputError('the header "p edge VERTICES EDGES" is missing');
  checkEdgeCount(draft, edges);
  checkAllWeighted(draft);
  if (vertexLines > 0) draft.notes.push(`ignored ${counted(vertexLines, "vertex line")}; thresholds come from --nodes`);
}
