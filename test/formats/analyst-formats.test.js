import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { createInstance, parseInstance } from "../../src/formats/index.js";
import { simulate } from "../../src/instance/spread/simulate.js";
import { analyze } from "../../src/planning/analyze.js";
import { analysisSummary } from "../../src/report/text/analysis.js";
import { simulationSummary } from "../../src/report/text/summary.js";
import { graphOf, read, refusal, SAMPLES, tar, thresholdsOf, zip } from "./support.js";

function check({ good, bad, options }) {
  test.each(good)("reads form %#", async (content, graph) => {
    expect(graphOf(await read(content, options))).toBe(graph);
  });
  test.each(bad)("refuses form %#", async (content, message) => {
    expect(await refusal(read(content, options))).toMatch(message);
  });
}

describe("UCINET DL", () =>
  check({
    good: [
      ["dl n = 3\ndata:\n0 1\n0 0 0 2 0 0 0\n", "1>2 2>3:2"],
      [
        'DL\nN=2\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\n"a b"\nn\nCOLUMN LABELS:\n"a b"\nn\nLEVEL LABELS:\n"Page 1"\nDATA:\n 0 3\n 3 0\n',
        "a b-n:3",
      ],
      ["dl n=3 labels embedded\ndata:\na b c\nb 1 0 2\na 0 1 0\nc 0 2 0\n", "a-b b-c:2"],
      ["dl n=3 format=lowerhalf diagonal=absent\nlabels:\na,b,c\ndata:\n1\n0 2\n", "a-b b-c:2"],
      ["dl n 3 format uh data: 0 1 0 0 2 0", "1-2 2-3:2"],
      ["dl\nformat=edgelist1\nn=4\ndata:\n1 2 0.5\n2,3\n3 4 0\n", "1>2:1/2 2>3 4"],
      ["DL n=4\nformat = edgelist1\nlabels embedded:\ndata:\nAl Bo\nBO Cy\n", "Al>Bo Bo>Cy 1"],
      ["dl n=3, format=nodelist1\nlabels:\na b c\ndata:\n1 2 3\n2 1\n3 1\n", "a-b a-c"],
      ["dl n=3 format=nodelist1b\ndata:\n2 2 3\n0\n1 2\n", "1>2 1>3 3>2"],
      ['dl n=3 format=el1\nlabels:\nData\nLabels\n"big data: 2"\ndata: 1 2\n2 3\n', "Data>Labels Labels>big data: 2"],
      ["dl n=2\nlabels\nIT, data\ndata\n0 1\n1 0\n", "IT-data"],
    ],
    bad: [
      ["dl n=2\ndata:\n0 1\n1\n", /ends within a matrix/],
      ["dl n=2\ndata:\n0 1\n1 0 1\n", /^input:4: "1" is left over/],
      ["dl n=2 format=edgelist1\ndata:\n1 3\n", /^input:3: vertex "3" is not a number from 1 to 2/],
      ["dl n=3\nlabels:\na b\ndata:\n", /states 3 labels, but the file has 2/],
      ["dl nr=2, nc=3\ndata:\n", /two-mode/],
      ["dl n=2 format=blockmatrix\ndata:\n", /"blockmatrix" is not one of/],
    ],
  }));

describe("SIF", () =>
  check({
    options: { format: "sif" },
    good: [
      ["a pp b c\nb pd a\nd\n", "a-b a-c d"],
      ["Al B\tworks with\tCy D\r\nEd F\r\n", "Al B-Cy D Ed F"],
    ],
    bad: [["a pp b\nb pp", /^input:2: "b pp" is not a source, an interaction and a target/]],
  }));

test.each([
  ["dl", "dl n=3 nm=2 format=el1\nmatrix labels:\nlike,shun\ndata:\n1 2\n!\n2 3\n", /give --weight 1/],
  ["pajek", '*Vertices 3\n*Arcs :1 "like"\n1 2\n*Arcs :2 "shun"\n2 3\n', /"like", "shun" .* added together/],
  ["sif", "1 like 2\n2 shun 3\n", /"like", "shun" .* added together/],
])("--where picks a relation of %s, and without it they are not mixed in silence", async (format, text, message) => {
  expect(graphOf(await read(text, { format, directed: true, where: "relation=shun" }))).toBe("2>3 1");
  expect(await refusal(read(text, { format, where: "relation=hate" }))).toMatch(/there is "like", "shun"/);
  expect(await read(text, { format }).then(({ notes }) => notes.join(), String)).toMatch(message);
});

describe("adjacency lists", () =>
  check({
    options: { format: "adjlist" },
    good: [
      ["1 2 3\n2 3 4\n", "1-2 1-3 2-3 2-4"],
      ["a\nb\nc\nd,e,NA\n", "d-e a b c"],
      ["a\nb\n", "a b"],
      ["#x #y a\n#y b\n", "#x-#y #x-a #y-b"],
    ],
    bad: [
      ["1 2:0.5 3:1\n2 3:4\n", /"2:0.5" is no id/],
      ["a 1\nb {}\n", /"{}" is no id/],
    ],
  }));

describe("JSON", () =>
  check({
    good: [
      [
        { elements: [{ data: { id: "a" } }, { data: { id: "e", source: "a", target: "b" } }, { data: { id: "b" } }] },
        "a-b",
      ],
      [
        {
          directed: true,
          elements: { nodes: [{ data: { id: 1 } }, { data: { id: 2 } }], edges: [{ data: { source: 1, target: 2 } }] },
        },
        "1>2",
      ],
      [
        { directed: true, nodes: [{ id: 1 }, { id: 2 }], adjacency: [[{ id: 2 }], [{ id: 1, weight: 2 }]] },
        "1>2 2>1:2",
      ],
      [
        [
          { id: 1, mentor: "a", mentee: "b", weight: 0.1 },
          { id: 2, mentor: "c", mentee: null },
        ],
        "a-b:1/10 c",
      ],
      [[{ Source: "a", Target: "b", Type: "Directed" }], "a>b"],
      [[{ name: "a", friends: ["b", "c"] }], "a-b a-c"],
      [[["a", "b", 2]], "a-b:2"],
      [{ source: { 0: "a", 1: "b" }, target: { 0: "b", 1: "c" } }, "a-b b-c"],
      [{ columns: ["from", "to"], index: [0], data: [["a", "b"]] }, "a-b"],
      ...[{}, { multigraph: false }].map((marks) => [
        {
          ...marks,
          elements: {
            nodes: [1, 2, 3].map((n) => ({ data: { id: `${(n % 3) + ("multigraph" in marks ? 1 : 7)}`, value: n } })),
            edges: [{ data: { source: 1, target: 2 } }],
          },
        },
        "1-2 3",
      ]),
      [
        {
          elements: [
            { id: 1, value: 2 },
            { id: 2, value: 3 },
            { id: 3, value: 1 },
            { source: 1, target: 2 },
          ].map((data) => ({ data })),
        },
        "1-2 3",
      ],
      [{ 1: [2, 3], 2: [1], 4: [] }, "1-2 1-3 4"],
      [{ a: { b: { weight: 2 } }, b: { a: { weight: 2 } } }, "a-b:2"],
    ].map(([data, graph]) => [JSON.stringify(data), graph]),
    bad: [
      ['[{"from":"a","to":"b","weight":1},{"from":"b","to":"c","weight":-1}]', /^input: record 2: weight "-1"/],
      ['{"nodes":[{"id":1}],"adjacency":[]}', /0 lists for 1 nodes/],
      ['{"colours":["red"],"sizes":["big"]}', /needs a list "edges" or "links"/],
    ],
  }));

describe("archives", () => {
  const matrix = SAMPLES["path.mtx"];
  check({
    good: [
      [zip({ "g.gml": SAMPLES["path.gml"], "g.txt": "About it", "__MACOSX/._g.gml": "\0" }), "1-2:2 2-3:3"],
      [gzipSync(tar({ "m/m_coord.mtx": "", "m/m.mtx": matrix, "m/m_b.mtx": "x" })), "1-2:2 2-3:3"],
      [
        zip({
          "edges.csv": "# source, target\n0,1\n",
          "nodes.csv": '# index, name, _pos\n2,c,"array([1, 2])"\n',
          "gprops.csv": "x",
        }),
        "0-1 2",
      ],
      [zip({ "a.txt.gz": gzipSync("a b\n") }), "a-b"],
      [tar({ "book.xlsx": SAMPLES["path.xlsx"] }), "1-2:2 2-3:3"],
    ],
    bad: [
      [zip({ "README.md": "x" }), /holds no network/],
      [zip({ "d/e.csv": "a,b,1\nb,c,x\n" }), /^input\/d\/e\.csv:2: weight "x"/],
      [tar({ "e.csv": "a,b\n".repeat(500) }).subarray(0, 1024), /tar data is truncated/],
    ],
  });

  test("a table of nodes is known by its header too", async () => {
    const archive = zip({ "people.csv": "id,threshold\na,1\nb,2\n", "friends.csv": "a,b\n" });
    expect(thresholdsOf(await parseInstance(archive))).toBe("a=1 b=2");
  });
});

describe("what was read", () => {
  const text = "id,From,To,Value,Type\n1,a,b,0.5,Directed\n2,b,c,3,Directed\n";

  test("is in the analysis", async () => {
    const analysis = analyze(await read(text));
    expect(JSON.parse(JSON.stringify(analysis.reading))).toEqual({
      format: "csv",
      columns: { source: "From", target: ["To"], weight: ["Value"], direction: "Type" },
      directed: true,
      weights: { min: "1/2", max: "3" },
    });
    expect(analysisSummary(analysis)).toMatch(
      /^read as +csv, directed, weights 0.5 to 3, source in "From", target in "To", weight in "Value", direction in "Type"$/m,
    );
  });

  test("is in the summary of a run, if a file was read", async () => {
    const summary = (instance) => simulationSummary(instance, simulate(instance, { seeds: ["a"] }));
    expect(summary(await read("a b\n"))).toMatch(
      /^read as +edgelist, undirected, every weight 1, source in column 1,/m,
    );
    expect(summary(createInstance({ edges: [["a", "b"]] }, { threshold: "majority" }))).not.toContain("read as");
  });
});
