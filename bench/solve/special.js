// Classic problems that are TSSW with unit weights, built from the graph files in `special/`.
import { readFileSync, writeFileSync } from "node:fs";

/** `threshold` takes the in-degree. */
const PROBLEMS = {
  "vertex cover": { threshold: (degree) => degree },
  "feedback vertex set": { threshold: (degree) => Math.max(0, degree - 1) },
  "directed feedback vertex set": { threshold: (degree) => degree, directed: true },
  "dominating set": { threshold: () => 1, conditions: ["--max-rounds", "1"] },
};

/** A file lists pairs of vertices. Where it has a line `p KIND N M`, the vertices are 1 to N. Repeated edges count once. */
function instanceOf(text, { threshold, directed = false }) {
  const size = Number(/^p \S+ (\d+)/m.exec(text)?.[1] ?? 0);
  const degrees = new Map(Array.from({ length: size }, (_, v) => [String(v + 1), 0]));
  const edges = new Map();
  for (const [, source, target] of text.matchAll(/^(\d+)\s+(\d+)\s*$/gm)) {
    const key = directed || source < target ? `${source} ${target}` : `${target} ${source}`;
    if (edges.has(key)) continue;
    edges.set(key, { source, target, weight: 1 });
    degrees.set(source, (degrees.get(source) ?? 0) + (directed ? 0 : 1));
    degrees.set(target, (degrees.get(target) ?? 0) + 1);
  }
  const nodes = Array.from(degrees, ([id, degree]) => ({ id, threshold: threshold(degree) }));
  return { formatVersion: 1, directed, multigraph: false, nodes, edges: [...edges.values()] };
}

/** `build` writes the instance file, given the graph file. */
const classic = (kind) => (file, optimum) => ({
  name: `${kind} ${file.replace(/\.\w+$/, "")}`,
  problem: "tssw",
  file: `special/${file}`,
  build: (from, to) => writeFileSync(to, JSON.stringify(instanceOf(readFileSync(from, "utf8"), PROBLEMS[kind]))),
  input: [],
  conditions: PROBLEMS[kind].conditions,
  within: 60,
  optimum,
});

const [cover, feedback, directedFeedback, dominating] = Object.keys(PROBLEMS).map(classic);

/** The optima are those published with the graphs. */
export const special = [
  cover("vc-exact_001.gr", 2586),
  cover("vc-exact_005.gr", 129),
  cover("vc-exact_019.gr", 130),
  cover("vc-exact_032.gr", 960),
  cover("vc-exact_038.gr", 605),
  feedback("fvs-011.graph", 36),
  feedback("fvs-012.graph", 29),
  feedback("fvs-013.graph", 69),
  feedback("fvs-034.graph", 58),
  feedback("fvs-051.graph", 27),
  feedback("fvs-097.graph", 48),
  directedFeedback("blogs-n_500", 76),
  dominating("bremen_subgraph_200.gr", 57),
];
