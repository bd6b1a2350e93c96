import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { createTar } from "nanotar";
import { afterAll, expect } from "vitest";
import { createInstance, parseInstance } from "../../src/formats/index.js";
import { InputError } from "../../src/util/errors.js";

/** A folder that lasts as long as the test file. `file(name, content)` gives a path in it, and writes any content. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "targetset-formats-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, file };
}

/** The edges as sorted text: `a-b:2` for an edge, `a>b:2` for an arc. */
export function edgesOf(instance) {
  const text = ({ source, target, weight }) =>
    `${instance.directed ? `${source}>${target}` : [source, target].sort().join("-")}:${weight.toFraction()}`;
  return [...instance.edges()].map(text).sort().join(" ");
}

/** The edges without their weights of 1, and then the isolated vertices. */
export function graphOf(instance) {
  const linked = new Set([...instance.edges()].flatMap(({ source, target }) => [source, target]));
  const isolated = instance.ids.filter((id) => !linked.has(id)).sort();
  return [edgesOf(instance).replace(/:1(?= |$)/g, ""), ...isolated].join(" ").trim();
}

export function thresholdsOf(instance) {
  return instance.ids.map((id) => `${id}=${instance.threshold(id).toFraction()}`).join(" ");
}

/** Everything that an instance means, whatever the order of its vertices. */
export function meaningOf(instance) {
  const vertex = (id) => [id, instance.threshold(id).toFraction(), instance.cost(id).toFraction(), instance.label(id)];
  return { directed: instance.directed, vertices: instance.ids.toSorted().map(vertex), edges: edgesOf(instance) };
}

export function read(content, options) {
  return parseInstance(content, { threshold: "majority", ...options });
}

/** The message of the `InputError` that a promise must reject with. */
export async function refusal(promise) {
  const error = await promise.then(edgesOf, (thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** An xlsx file. A cell is text, a number, `{ raw }` for a number as stored, or `{ xml }` for its type and content. */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const content = (value) => {
    if (typeof value === "string") return ` t="inlineStr"><is><t>${value}</t></is>`;
    return value.xml ?? `><v>${value.raw ?? value}</v>`;
  };
  const cell = (value, column, row) =>
    value === null ? "" : `<c r="${value.address ?? String.fromCharCode(65 + column) + row}"${content(value)}</c>`;
  const row = (cells, i) =>
    `<row r="${cells[0]?.row ?? i + 1}">${cells.map((v, c) => cell(v, c, i + 1)).join("")}</row>`;
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const listed = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join("");
  const linked = names.map(
    (_, i) => `<Relationship Id="r${i}" Type="${relations}/worksheet" Target="worksheets/s${i}.xml"/>`,
  );
  const styles = `<Relationship Id="styles" Type="${relations}/styles" Target="styles.xml"/>`;
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${relations}"><sheets>${listed}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${linked.join("")}${styles}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  for (const [i, name] of names.entries()) {
    parts[`xl/worksheets/s${i}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}

export function zip(files) {
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)])));
}

export function tar(files) {
  return createTar(Object.entries(files).map(([name, data]) => ({ name, data, attrs: { mtime: 0 } })));
}

/** Ids that some format or library treats specially. */
const AWKWARD_IDS = [
  ...["NA", "null", "-", "Total", "#N/A", "-9", "[a]", "a;7"],
  ...["a", "7", "007", "7.0", "-1", "1e3", "__proto__", "constructor", "constructor'", "toString", "source", "target"],
  ...["=1+1", "'=1+1", "+31", "-x", "@home", "'", "#tag", "# note", "%", "a,b", "a;b", "a\tb", "a|b", 'say "hi"', '"'],
  ...[
    " padded ",
    " ",
    "two\nlines",
    "cr\r",
    "crlf\r\nx",
    "<&>",
    "]]>",
    "Zoë",
    "日本",
    "😀",
    "\u00a0",
    "\ufeffx",
    "Vertex",
  ],
];
const AMOUNTS = [0, 1, 2, "0.1", "1.234", "1/3", "22/7", "0.30000000000000004", "1e-30", "1e400", "9007199254740993"];

export function randomInstance(random, { ids: pool = AWKWARD_IDS, amounts = AMOUNTS, minEdges = 0 } = {}) {
  const pick = (list) => list[random.below(list.length)];
  const ids = random.shuffle([...pool]).slice(0, minEdges + random.below(7) + Math.sign(minEdges));
  const [directed, priced] = [random.next() < 0.5, random.next() < 0.5];
  const pairs = ids.flatMap((source, u) =>
    ids.flatMap((target, v) => (u < v || (directed && u > v) ? { source, target } : [])),
  );
  const edges = pairs
    .filter((_, i) => i < minEdges || random.next() < 0.4)
    .map((ends) => ({ ...ends, weight: pick(amounts) }));
  const nodes = ids.map((id) => ({
    id,
    threshold: pick(amounts),
    cost: priced ? pick(amounts) : undefined,
    label: random.next() < 0.3 ? pick(pool) : undefined,
  }));
  return createInstance({ directed, nodes, edges });
}

/** One small file in each format, each the path with the weights 2 and 3. */
export const SAMPLES = {
  "edges.csv": 'source,target,weight\n"1",2,2\n2, "3" ,3\n',
  "edges.tsv": "1\t2\t2\n2\t3\t3\n",
  "snap.txt": "# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\tWeight\n1\t2\t2\n2\t3\t3\n",
  "out.konect": "% sym posweighted\n% 2 3 3\n1 2 2\n2 3 3\n",
  "networkx.edgelist": "1 2 {'weight': 2, 'tags': ['x', {'y': 1}]}\n2 3 {'weight': 3}\n",
  "matrix.csv": ",1,2,3\n1,0,2,0\n2,2,0,3\n3,0,3,0\n",
  "links.json": JSON.stringify(
    {
      nodes: [{ id: 1 }, { id: 2 }, { id: 3, threshold: 0.5 }],
      links: [
        { source: 1, target: 2, weight: 2 },
        { source: 2, target: 3, weight: 3 },
      ],
    },
    null,
    1,
  ),
  "path.graphml": `<?xml version="1.0"?>
<graphml><key id="w" for="edge" attr.name="weight"><default>2</default></key>
<graph edgedefault="undirected"><node id="1"/><node id="2"/><node id="3"/>
<edge source="1" target="2"/>
<edge source="2" target="3"><data key="w">3</data></edge></graph></graphml>`,
  "path.gexf": `<gexf><graph defaultedgetype="undirected">
<attributes class="node"><attribute id="0" title="cost"><default>1</default></attribute></attributes>
<nodes count="3"><node id="1"><attvalues><attvalue for="0" value="2"/></attvalues></node><node id="2"/><node id="3"/></nodes>
<edges><edge source="1" target="2" weight="2"/><edge source="2" target="3" weight="3"/></edges></graph></gexf>`,
  "path.gml": `graph [\n node [ id 1 label "A" ]\n node [ id 2 ]\n node [ id 3 ]
 edge [ source 1 target 2 value 2 ]\n edge [ source 2 target 3 value 3 ]\n]`,
  "path.net": '*Vertices 3\n1 "A a"\n*Edges\n1 2 2\n2 3 3\n',
  "path.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2\n3 2 3\n",
  "path.graph": "3 2 1\n2 2\n1 2 3 3\n2 3\n",
  "path.dimacs": "c a path\np edge 3 2\ne 1 2 2\ne 2 3 3\n",
  "path.dl": "DL N=3\nFORMAT = FULLMATRIX\nLABELS:\n1,2,3\nDATA:\n0 2 0\n2 0 3\n0 3 0\n",
  "path.gv": '// a path\ngraph "G" {\n edge [weight=2];\n 1 -- {2};\n subgraph s { 2 -- "3" [weight=3] }\n}',
  "path.cyjs": JSON.stringify({
    elements: {
      nodes: [1, 2, 3].map((id) => ({ data: { id } })),
      edges: [1, 2].map((source) => ({ data: { source, target: source + 1, weight: source + 1 } })),
    },
  }),
  "adjacency.json": JSON.stringify({
    directed: false,
    nodes: [{ id: 1 }, { id: 2 }, { id: 3 }],
    adjacency: [
      [{ id: 2, weight: 2 }],
      [
        { id: 1, weight: 2 },
        { id: 3, weight: 3 },
      ],
      [{ id: 2, weight: 3 }],
    ],
  }),
  "records.json": '[{"from":1,"to":2,"weight":2},{"from":2,"to":3,"weight":3}]',
  "path.jsonl": '{"from":1,"to":2,"weight":2}\n{"from":2,"to":3,"weight":3}\n',
  "path.gdf":
    "nodedef>name VARCHAR,label\n1,'A, a'\n2\n3\nedgedef>node1,node2,weight DOUBLE default 2\n1,2\n\"2\",3,3\n",
  "path.mpx":
    "-- a path\n#TYPE multiplex\n#EDGE ATTRIBUTES\nweight,NUMERIC\n#LAYERS\nw,UNDIRECTED\n#EDGES\n1,2,w,2\n2,3,w,3\n",
  "path.zip": zip({ "README.md": "A path", "path/edges.csv": "1,2,2\n2,3,3\n", "path/nodes.csv": "id,cost\n1,2\n" }),
  "path.tar": tar({ "path/out.path": "% sym\n1 2 2\n2 3 3\n", "path/README.path": "A path" }),
  "path.xlsx": workbook({
    Edges: [
      ["source", "target", "weight"],
      [1, 2, 2],
      [2, 3, 3],
    ],
  }),
};
