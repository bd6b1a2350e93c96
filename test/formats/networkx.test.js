import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { createInstance, readInstance, writeInstance } from "../../src/formats/index.js";
import { python } from "../support/python.js";
import { edgesOf, scratchFolder } from "./support.js";

const { folder, file } = scratchFolder();

const script = fileURLToPath(new URL("with_networkx.py", import.meta.url));
const networkx = (...args) => execFileSync(python, ["-W", "ignore", script, ...args], { encoding: "utf8" });

describe.skipIf(!python)("NetworkX", () => {
  beforeAll(() => {
    networkx("write", folder);
  });

  const thresholds = { Zoë: "1/10", "007": "2", "a&b": "1/100000000" };
  const edges = [
    ["Zoë", "007", "0.30000000000000004"],
    ["007", "a&b", 3],
    ["a&b", "Zoë", "1e-8"],
  ];

  describe.each(["undirected", "directed"])("writes a graph that is %s", (kind) => {
    const directed = kind === "directed";
    const expected = edgesOf(createInstance({ directed, edges }, { threshold: "majority" }));

    test.each(["graphml", "gexf", "json", "gml.gz", "net"])("as %s", async (extension) => {
      const instance = await readInstance(file(`${kind}.${extension}`));
      // In GML and Pajek, NetworkX numbers the vertices and keeps their names as labels.
      const name = (id) => instance.label(id) ?? id;
      const named = [...instance.edges()].map(({ source, target, weight }) => [name(source), name(target), weight]);
      expect(edgesOf(createInstance({ directed: instance.directed, edges: named }, { threshold: "majority" }))).toBe(
        expected,
      );
      expect(Object.fromEntries(instance.ids.map((id) => [name(id), instance.threshold(id).toFraction()]))).toEqual(
        thresholds,
      );
      expect(instance.notes).toEqual([]);
    });

    test.each(["edgelist", "txt", "csv"])("as %s", async (extension) => {
      expect(edgesOf(await readInstance(file(`${kind}.${extension}`), { threshold: "majority", directed }))).toBe(
        expected,
      );
    });
  });

  test.each(["graphml", "gexf"])("writes a multigraph as %s", async (extension) => {
    expect(edgesOf(await readInstance(file(`multi.${extension}`), { threshold: "majority" }))).toBe("a-b:7/2 b-c:1");
  });

  test.each([false, true])("reads our GraphML, GEXF and JSON, directed: %s", (directed) => {
    const nodes = [
      { id: '<Zoë & "Al">', threshold: 0.1 },
      { id: "007", threshold: 2 },
      { id: "a\tb", threshold: 0 },
    ];
    const [first, second, third] = nodes.map(({ id }) => id);
    const instance = createInstance({
      directed,
      nodes,
      edges: [
        [first, second, 1e-8],
        [second, third, "1/3"],
      ],
    });
    const paths = ["graphml", "gexf", "json"].map((extension) => file(`ours.${extension}`));
    for (const path of paths) writeInstance(instance, path);
    const seen = (lastWeight) => ({
      kind: directed ? "DiGraph" : "Graph",
      thresholds: nodes.map(({ id, threshold }) => [id, threshold]),
      edges: [
        [first, second, 1e-8],
        [second, third, lastWeight],
      ],
    });
    expect(JSON.parse(networkx("read", ...paths))).toEqual([seen(1 / 3), seen(1 / 3), seen("1/3")]);
  });
});
