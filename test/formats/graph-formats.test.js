import { UndirectedGraph } from "graphology";
import { describe, expect, test } from "vitest";
import { parseInstance } from "../../src/formats/index.js";
import { edgesOf, meaningOf, read, refusal, thresholdsOf } from "./support.js";

/** Tests from rows of [what, text, edges, note?] and of [text, message]. */
function examples(readable, refused) {
  test.each(readable.map(([what, text, edges, note]) => ({ what, text, edges, note })))(
    "$what",
    async ({ text, edges, note }) => {
      const instance = await read(text);
      expect([edgesOf(instance), instance.notes]).toEqual([edges, note ? [expect.stringMatching(note)] : []]);
    },
  );
  test.each(refused)("refuses %j", async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
}

async function expectDescribedVertex(text, id) {
  expect(meaningOf(await parseInstance(text)).vertices).toEqual([[id, "1/10", "3", "Zoë & Al"]]);
}

describe("JSON", () => {
  const ab = '"nodes":[{"id":"a"},{"id":"b"}]';
  const keyed = '"nodes":[{"key":"a"},{"key":"b"},{"key":"c"}]';
  examples(
    [
      ["directed", `{"directed":true,${ab},"edges":[{"source":"b","target":"a"}]}`, "b>a:1"],
      [
        "ends by index, nodes by name",
        '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0,"value":4}]}',
        "a-b:4",
      ],
      [
        "ends by index, equal names",
        '{"nodes":[{"name":"a"},{"name":"a"}],"links":[{"source":1,"target":0}]}',
        "0-1:1",
      ],
      ["ends by index beside ids", `{${ab},"links":[{"source":0,"target":1}]}`, "a-b:1", /read as positions/],
      [
        "numeric ids before indices",
        '{"nodes":[{"id":2},{"id":1},{"id":0}],"links":[{"source":0,"target":1}]}',
        "0-1:1",
      ],
      ["ends as objects", `{${ab},"links":[{"source":{"id":"a"},"target":{"id":"b"}}]}`, "a-b:1"],
      ["edges as lists, no nodes", '{"edges":[["a","b",2],["b","c",{"weight":3}]]}', "a-b:2 b-c:3"],
      [
        "tuples as ids",
        '{"nodes":[{"id":[0,0]},{"id":[0,1]}],"links":[{"source":[0,0],"target":[0,1]}]}',
        "(0, 0)-(0, 1):1",
      ],
      ["Python's NaN elsewhere", '{"graph":{"x":NaN,"y":-Infinity},"edges":[{"from":"a","to":"b"}]}', "a-b:1"],
      [
        "long ids",
        '{"edges":[[12345678901234567891,12345678901234567892]]}',
        "12345678901234567891-12345678901234567892:1",
      ],
      ["numbers in strings", '{"edges":[["1.5 \\" 2.5","\\\\",1.5]]}', '1.5 " 2.5-\\:3/2'],
      [
        "some weights missing",
        '{"edges":[["a","b",{"value":7}],["b","c",2]]}',
        "a-b:1 b-c:2",
        /1 edge without "weight" got the weight 1/,
      ],
      ["other numbers", '{"edges":[{"source":"a","target":"b","calls":4}]}', "a-b:1", /from "calls", give --weight/],
      [
        "graphology, mixed",
        `{${keyed},"edges":[{"source":"a","target":"b"},{"source":"b","target":"c","undirected":true}]}`,
        "a>b:1 b>c:1 c>b:1",
        /two arcs/,
      ],
    ],
    [
      [
        `{${ab},\n"edges":[\n{"source":"a","target":"b"},\n{"source":"a","target":"x"}]}`,
        /^input:4: edges\[1\]: target "x" is not among the nodes/,
      ],
      ['{"nodes":[\n{"id":"a"},\n{"id":"a"}],"edges":[]}', /^input:3: nodes\[1\]: vertex "a" is declared twice/],
      ['{"nodes":[{"id":1},{"id":2}],"links":[{"source":0,"target":1}]}', /source "0" is not among the nodes/],
      ['{"nodes":[{"name":"a"}],"links":[{"source":0,"target":1}]}', /target "1" is not among the nodes/],
      ['{"edges":[{"source":"a"}]}', /edges\[0\]: "target" is missing/],
      ['{"edges":[["a","b",-0.5]]}', /weight "-0.5" is negative/],
      ['{"edges":[["a","b",null]]}', /weight "null" is not a number/],
      ['{"edges":[["a","b",[1]]]}', /weight is a list/],
      ['{"edges":[\n["a","b"],\n', /^input:2: the JSON ends too early/],
      ['{"edges":[\n["a",1.5],\n["a" "b"]]}', /^input:3: invalid JSON/],
      ['{"directed":"maybe","edges":[]}', /"directed" must be true or false/],
      ['{"edges":[],"links":[]}', /both "edges" and "links"/],
      [`{${ab},"arcs":[["a","b"]]}`, /needs a list "edges" or "links"; this has "nodes", "arcs"/],
      ["[]", /must be an object/],
    ],
  );

  test("a number means exactly what is typed", async () => {
    const typed = ["0.1", "1e-8", '"1/3"', "0.10000000000000000001", "9007199254740993", "1E+2"];
    const nodes = typed.map((number, id) => `{"id":${id},"threshold":${number}}`);
    expect(thresholdsOf(await parseInstance(`{"nodes":[${nodes}],"edges":[]}`))).toBe(
      "0=1/10 1=1/100000000 2=1/3 3=10000000000000000001/100000000000000000000 4=9007199254740993 5=100",
    );
  });

  test("reads what graphology exports", async () => {
    const graph = new UndirectedGraph();
    graph.addNode("z", { threshold: 0.1, cost: 3, label: "Zoë & Al" });
    await expectDescribedVertex(JSON.stringify(graph), "z");
    graph.mergeEdge("z", "y", { weight: 0.5 });
    expect(edgesOf(await read(JSON.stringify(graph)))).toBe("y-z:1/2");
  });
});

describe("GraphML", () => {
  const nodes = '<node id="a"/><node id="b"/>';
  const document = (body, keys = "", direction = "undirected") =>
    `<graphml>${keys}\n<graph edgedefault="${direction}">${body}</graph></graphml>`;
  const weighted = (weight) => `<edge id="0" source="a" target="b"><data key="weight">${weight}</data></edge>`;
  examples(
    [
      ["directed, edges first", document(`<edge source="b" target="a"/>${nodes}`, "", "directed"), "b>a:1"],
      ["repeated edge ids", document(nodes + weighted(1) + weighted(" 2 ")), "a-b:3", /added to the weight/],
      [
        "a mix of directions",
        document(`${nodes}<node id="c"/><edge source="a" target="b" directed="true"/><edge source="b" target="c"/>`),
        "a>b:1 b>c:1 c>b:1",
        /two arcs/,
      ],
      [
        "a node's key named weight",
        document(
          `${nodes}<edge source="a" target="b"/>`,
          '<key id="k" for="node" attr.name="weight"><default>5</default></key>',
        ),
        "a-b:1",
      ],
      [
        "exact digits",
        document(nodes + weighted("<![CDATA[0.10000000000000000001]]>")),
        "a-b:10000000000000000001/100000000000000000000",
      ],
      [
        "a nested graph",
        document(`<node id="g"><graph>${nodes}</graph></node>${weighted(2)}`),
        "a-b:2",
        /flattened 1 nested graph/,
      ],
      ["an undeclared node", document(`<node id="a"/>${weighted(2)}`), "a-b:2", /1 vertex that only edges name: "b"/],
    ],
    [
      [document(`${nodes}\n${weighted(-1)}`), /^input:3: weight "-1" is negative/],
      [document(nodes + weighted("")), /weight is empty/],
      [document(nodes + nodes), /^input:2: vertex "a" is declared twice/],
      [document('<edge source="a"/>'), /<edge> lacks the attribute target/],
      [document("<hyperedge/>"), /hyperedge cannot be read/],
      [document("</graph><graph>"), /second graph/],
      [document(nodes, "", "both"), /edgedefault "both" is not one of directed, undirected/],
      [document(nodes).slice(0, -12), /^input:2: invalid XML: .*truncated/],
      [`<!DOCTYPE graphml [<!ENTITY x "y">]>${document('<node id="&x;"/>')}`, /only the standard entities/],
      [
        `<!DOCTYPE graphml [<!ENTITY x SYSTEM "other.txt">]>${document('<node id="a"><data key="label">&x;</data></node>')}`,
        /only the standard entities/,
      ],
    ],
  );

  test("reads yEd's keys, labels and defaults", async () => {
    const keys = `<key for="port" id="d0" yfiles.type="portgraphics"/><key for="graphml" id="d1" yfiles.type="resources"/>
      <key for="node" id="d2" yfiles.type="nodegraphics"/><key id="d3" attr.name="Cost"><default>3</default></key>
      <key for="node" id="d4" attr.name="threshold"><default/></key>`;
    const drawn = "<y:ShapeNode><y:NodeLabel>Zo&#235; &amp; Al<y:LabelModel/></y:NodeLabel></y:ShapeNode>";
    await expectDescribedVertex(
      document(`<node id="n0"><data key="d4">0.1</data><data key="d2">${drawn}</data></node>`, keys),
      "n0",
    );
  });
});

describe("GEXF", () => {
  const document = (edges, graph = "") =>
    `<gexf><graph ${graph}><nodes><node id="a"/><node id="b"/><node id="c"/></nodes>\n<edges>${edges}</edges></graph></gexf>`;
  const valued = (...values) =>
    `<edge source="a" target="b"><attvalues>${values.map((v) => `<attvalue for="weight" value="${v}"/>`).join("")}</attvalues></edge>`;
  examples(
    [
      [
        "the default weight",
        document('<edge source="a" target="b"/><edge source="b" target="c" weight="2.5"/>'),
        "a-b:1 b-c:5/2",
      ],
      [
        "mutual among directed",
        document(
          '<edge source="a" target="b" type="mutual"/><edge source="b" target="c"/>',
          'defaultedgetype="directed"',
        ),
        "a>b:1 b>a:1 b>c:1",
        /two arcs/,
      ],
      ["all mutual", document('<edge source="a" target="b"/>', 'defaultedgetype="mutual"'), "a-b:1"],
      ["an undeclared node", document('<edge source="a" target="x"/>'), "a-x:1", /only edges name: "x"/],
      ["a weight among the attributes", document(valued(4, 4), 'mode="dynamic"'), "a-b:4", /dynamic/],
    ],
    [
      [document(valued(4, 5)), /^input:2: weight is a list of values/],
      [document('<edge source="a" target="b" type="both"/>'), /type "both" is not one of/],
      [document("").replace("<edges>", '<edges count="2">'), /^input:2: the header states 2 edges, but the file has 0/],
    ],
  );

  test("reads attributes by title, with their defaults", () =>
    expectDescribedVertex(
      `<gexf><graph><attributes class="node"><attribute id="0" title="Threshold"><default>9</default></attribute>
      <attribute id="1" title="cost"><default>3</default></attribute></attributes><nodes><node id="z" label="Zoë &amp; Al">
      <attvalues><attvalue for="0" value="0.1"/></attvalues></node></nodes></graph></gexf>`,
      "z",
    ));
});

describe("GML", () => {
  const nodes = "node [ id 1 ] node [ id 2 ]";
  examples(
    [
      [
        "no labels, direction last",
        `Creator "x [y]"\ngraph [ ${nodes} edge [ source 2 target 1 ] directed 1 ]`,
        "2>1:1",
      ],
      [
        "unquoted values",
        "graph [\n node [ id a fill #ff0000 ]\n node [ id b kind x ]\n edge [ source a target b weight 1.5E1 ] ]",
        "a-b:15",
      ],
      [
        "comments and graphics",
        `# by hand\ngraph[${nodes}\n# one edge\nedge[source 1 target 2 graphics[weight 9]value "2"]]`,
        "1-2:2",
      ],
    ],
    [
      [`graph [ ${nodes}\nedge [ source 1 target 3 ] ]`, /^input:2: the edge names "3", which is no node's id/],
      [`graph [ ${nodes}\nedge [\nsource 1\ntarget 2\nvalue -1\n] ]`, /^input:2: weight "-1" is negative/],
      [`graph [ ${nodes}\nedge [ source 1 target 2 ]`, /^input:2: the file ends where .*truncated/],
      ['graph [ node [ id 1 label "a ] ]', /never closed/],
      ["graph [ node [ label x ] ]", /needs exactly one id/],
      ["graph [ directed 2 ]", /must be 0 or 1/],
      ["graph [ ] graph [ ]", /second graph/],
    ],
  );

  test.each(['"Zo&#235; &amp; Al"', "Zoë & Al"])("reads attributes, with the label %s", (label) =>
    expectDescribedVertex(`graph [ node [ id 0 label ${label} threshold 0.1 cost 3 ] ]`, "0"),
  );
});

describe("Pajek", () => {
  examples(
    [
      ["no vertex lines, an empty section", "*Vertices 3\n*Arcs\n*Edges\n1 2\n2 3 0.5\n", "1-2:1 2-3:1/2"],
      [
        "repeated sections",
        '*network x\n*vertices 3\n*arcs :1 "likes"\n1 2\n*edges\n% none\n*arcs\n3 2 2 c Blue\n',
        "1>2:1 3>2:2",
      ],
      ["arcs and edges", "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "1>2:1 2>3:1 3>2:1", /two arcs/],
      ["a drawn width is no weight", "*Vertices 2\n*Edges\n1 2 w 5 c Red\n", "1-2:1"],
      ["lists", "*Vertices 3\n*Edgeslist\n1 2 3\n", "1-2:1 1-3:1"],
      ["a matrix", "*Vertices 2\n*Matrix\n0 2\n0.0 0\n", "1>2:2"],
      ["a two-mode matrix", "*Vertices 3 1\n*Matrix\n1 2\n", "1-2:1 1-3:2"],
      ["a partition after it", "*Network x\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n", "1-2:1"],
    ],
    [
      ["*Vertices 2\n*Edges\n1 3\n", /^input:3: vertex "3" is not a number from 1 to 2/],
      ["*Vertices 2\n*Edges\n1", /^input:3: an edge lacks an end/],
      ["*Vertices 2\n*Edges\n1 2 x\n", /weight "x" is not a number/],
      ["*Vertices 2\n*Edges 2\n1 2\n", /^input:2: the header states 2 edges/],
      ["*Vertices 2\n1 a\n", /no "\*Edges" or "\*Arcs" section/],
      ["*Vertices 2\n*Matrix\n0 1\n", /states 4 matrix entries, but the file has 2/],
      ["*Vertices 1\n*Edges\n*Network y\n*Vertices 1\n", /second network/],
    ],
  );

  test("reads attributes after the coordinates", () =>
    expectDescribedVertex('*Vertices 1\n1 "Zoë & Al" 0.0 0.0 ellipse threshold 0.1 cost 3\n*Edges\n', "1"));
});

describe("Matrix Market", () => {
  const matrix = (kind, body) => `%%MatrixMarket matrix ${kind}\n% about\n${body}`;
  examples(
    [
      ["a banner with one %", "%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n", "1-2:1"],
      ["a stored zero", matrix("coordinate real symmetric", "3 3 2\n2 1 0\n3 1 .5\n"), "1-2:0 1-3:1/2", /stored zero/],
      ["general", matrix("coordinate integer general", "2 2 2\n1 2 1\n2 1 5\n"), "1>2:1 2>1:5"],
      ["general, yet symmetric", matrix("coordinate integer general", "2 2 2\n1 2 5\n2 1 5\n"), "1-2:5"],
      ["an array", matrix("array real general", "2 2\n0\n7\n0\n0\n"), "2>1:7"],
      ["a symmetric array", matrix("array real symmetric", "3 3\n0\n1\n0\n0\n2\n0\n"), "1-2:1 2-3:2"],
    ],
    [
      [matrix("coordinate real general", "2 3 0\n"), /^input:3: the matrix is 2 by 3/],
      [
        matrix("coordinate real general", "2 2 2\n1 2 1\n"),
        /^input:3: the header states 2 entries, but the file has 1/,
      ],
      [matrix("coordinate real general", "2 2 1\n1 2\n"), /^input:4: weight is empty/],
      [matrix("coordinate pattern general", "2 2 1\n0 1\n"), /vertex "0" is not a number from 1 to 2/],
      [matrix("coordinate complex general", "2 2 0\n"), /^input:1: a "complex" matrix/],
    ],
  );

  test("a symmetric matrix has both arcs when it is read as directed", async () => {
    expect(edgesOf(await read(matrix("coordinate pattern symmetric", "2 2 1\n2 1\n"), { directed: true }))).toBe(
      "1>2:1 2>1:1",
    );
  });
});

describe("METIS", () => {
  test.each([
    ["% c\n4 2\n3\n\n1 4\n3\n", "1-3:1 3-4:1"],
    ["3 1\n2\n1", "1-2:1"],
    ["2 1 011\n7 2 4\n8 1 4\n", "1-2:4"],
    ["2 1 110 2\n1 7 7 2\n1 8 8 1\n", "1-2:1"],
  ])("%j", async (text, edges) => {
    const instance = await read(text, { format: "metis", parallel: "sum" });
    expect([edgesOf(instance), instance.ids.length]).toEqual([edges, Number(/\d/.exec(text))]);
  });

  test.each([
    ["3 2\n2\n1 3\n", /^input:1: the header states 3 vertex lines, but the file has 2/],
    ["2 2\n2\n1\n", /^input:1: the header states 2 edges, but the file has 1/],
    ["2 1 1\n2 4\n1 5\n", /^input:2: vertex 1 lists 2, so 2 must list 1/],
    ["2 1 1\n2 4\n1\n", /^input:3: weight is empty/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(read(text, { format: "metis" }))).toMatch(message);
  });
});

describe("DIMACS", () => {
  examples(
    [
      ["arcs", "p sp 2 2\na 1 2 3\na 2 1 4\n", "1>2:3 2>1:4"],
      ["both directions, counted once", "p col 2 1\ne 1 2\ne 2 1\n", "1-2:1", /counted once/],
      ["PACE", "p td 3 1\n1 3\n", "1-3:1"],
      ["vertex lines", "p edge 2 1\nn 1 5\ne 1 2\n", "1-2:1", /ignored 1 vertex line/],
    ],
    [
      ["p edge 3 2\ne 1 2\n", /^input:1: the header states 2 edges, but the file has 1/],
      ["p edge 2 1\ne 1 3\n", /^input:2: vertex "3" is not a number from 1 to 2/],
      ["p edge 3 2\ne 1 2 5\ne 2 3", /^input:3: this edge has no weight/],
      ["p edge 2 1\nx 1 2\n", /^input:2: "x 1 2" is neither/],
    ],
  );
});

describe("influence benchmarks", () => {
  const text =
    "# parameters: n k\n2 1 0.1\n# general: |V| |A|\n2 1\n# nodes: index hurdle\n0 4\n1 6\n# arcs: index i j d\n0 1 0 5\n";

  test("has thresholds and arcs", async () => {
    const instance = await parseInstance(text);
    expect([thresholdsOf(instance), edgesOf(instance)]).toEqual(["0=4 1=6", "1>0:5"]);
  });

  test("is refused when cut short", async () => {
    expect(await refusal(read(text.slice(0, -8)))).toMatch(/^input:4: the header states 1 arc, but the file has 0/);
    expect(await refusal(read(text.slice(0, -3)))).toMatch(/^input:9: "0 1 0" is not/);
  });
});
