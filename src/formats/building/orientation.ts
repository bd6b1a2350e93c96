import { counted } from "../../instance/limits.js";
import { quote } from "../../util/errors.js";
import { IntList } from "../../util/lists.js";
import { Direction, type Draft } from "./draft.js";

/** A draft's edges without loops: all arcs or all undirected. `record` is each one's position in the draft. */
export interface OrientedEdges {
  readonly directed: boolean;
  /** Whether the input or an option says so. */
  readonly stated: boolean;
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly record: Int32Array;
}

/** Decides whether the graph is directed. In a mixed graph, an undirected edge becomes two arcs. */
export function orient(draft: Draft): OrientedEdges {
  const directions = draft.directions.view().map((own) => own || draft.direction);
  const hasArcs =
    directions.length === 0 ? draft.direction === Direction.directed : directions.includes(Direction.directed);
  const directed = draft.settings.directed ?? hasArcs;
  const runsBothWays = (direction: number): boolean =>
    directed && (direction === Direction.mutual || (hasArcs && direction !== Direction.directed));

  const [sources, targets] = [draft.sources.view(), draft.targets.view()];
  const [source, target, record] = Array.from({ length: 3 }, () => new IntList(sources.length));
  const add = (from: number, to: number, e: number): void => {
    source.push(from);
    target.push(to);
    record.push(e);
  };
  let doubled = 0;
  for (let e = 0; e < sources.length; e++) {
    if (sources[e] === targets[e]) continue;
    add(sources[e], targets[e], e);
    if (!runsBothWays(directions[e])) continue;
    add(targets[e], sources[e], e);
    doubled++;
  }

  const loops = sources.length + doubled - record.length;
  if (loops > 0) {
    const example = quote(draft.ids[sources[sources.findIndex((v, e) => v === targets[e])]]);
    draft.notes.push(`dropped ${counted(loops, "self-loop")} (the first at ${example}); the vertices stay`);
  }
  if (doubled > 0) {
    draft.notes.push(`the graph is directed, so each undirected edge is two arcs (${counted(doubled, "edge")})`);
  }
  if (directed && !hasArcs && directions.includes(Direction.undirected)) {
    const way = draft.settings.reverse
      ? "--reverse each edge runs only from its target to its source"
      : "--directed each edge runs only from its source to its target";
    draft.notes.push(`the input says undirected; with ${way}`);
  }
  const stated = draft.settings.directed !== undefined || hasArcs || !directions.includes(Direction.unstated);
  return { directed, stated, source: source.view(), target: target.view(), record: record.view() };
}
