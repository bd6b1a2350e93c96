import { describe, expect, test } from "vitest";
import { parseInstance, readInstance } from "../../src/formats/index.js";
import { edgesOf, meaningOf, read, refusal, scratchFolder, thresholdsOf, workbook } from "./support.js";

const { file } = scratchFolder();
const PATH = "a-b:1/2 b-c:3";

describe("edge tables", () => {
  test.each([
    ["semicolons and decimal commas", "source;target;weight\na;b;0,5\nb;c;3\n"],
    ["quoted decimal commas", 'source,target,weight\na,b,"0,5"\nb,c,3\n'],
    ["tabs", "source\ttarget\tweight\na\tb\t0.5\nb\tc\t3"],
    ["bars", "a|b|0.5\nb|c|3"],
    ["aligned spaces", "  a   b  0.5\n  b \t c    3\n"],
    ["spaces and decimal commas", "a b 0,5\nb c 3,0\n"],
    ["spaces after commas", "source, target, weight\na, b, 1/2\nb, c, 3e0\n"],
    ["Excel's delimiter line", "sep=;\na;b;.5\nb;c;3\n"],
    ["any case and order", "WEIGHT,Target,SOURCE\n0.5,b,a\n3,c,b\n"],
    ["from and to", "From,To,Value\na,b,0.5\nb,c,3\n"],
    ["src and dst", "src_id,dst_id,edge_weight\na,b,0.5\nb,c,3\n"],
    ["node1 and node2", "node1,node2,weight\na,b,0.5\nb,c,3\n"],
    ["weight before value", "source,target,value,weight\na,b,9,0.5\nb,c,9,3\n"],
    ["empty rows", "\nsource,target,weight\n\na,b,0.5\n,,\n \nb,c,3\n,,\n"],
    ["extra columns", 'id,source,target,remark,weight,\n1,a,b,"x, ""y""\nz",0.5,\n2,b,c,,3,\n'],
    ["an index from pandas", ",source,target,weight\n0,a,b,0.5\n1,b,c,3\n"],
    ["row names from R", '"from" "to" "weight"\n"1" "a" "b" 0.5\n"2" "b" "c" 3\n'],
    ["comments", '# made, by "hand\nsource,target,weight\na,b,0.5\n# b,d,1\nb,c,3\n'],
    ["comments after edges", "a b 0.5 # first\n% more\nb c 3\n"],
    ["a header in a comment", "# weight source target\n0.5 a b\n3 b c\n"],
    ["a header with a mark", "#source,target,weight\na,b,0.5\nb,c,3\n"],
  ])("%s", async (_, text) => {
    const instance = await read(text);
    expect([edgesOf(instance), instance.notes]).toEqual([PATH, []]);
  });

  test.each([
    ["Friends, 2024\n\nsource;target;weight\na;b;0,5\nb;c;3\n", PATH, /skipped 1 row .* title: "Friends, 2024"/],
    ["Friends,,\nExported,today,\nfrom,to,weight\na,b,0.5\nb,c,3\n", PATH, /skipped 2 rows/],
    ["My friends\na,b,0.5\nb,c,3\n", PATH, /skipped 1 row/],
    ["A network of four friends\n1 2\n2 3\n", "1-2:1 2-3:1", /skipped 1 row/],
    ["who,whom,weight\na,b,0.5\nb,c,3\n", PATH, /line 1 is read as a header, with "who" as the source/],
    ["caller,callee\n1,2\n2,3\n", "1-2:1 2-3:1", /line 1 is read as a header/],
    ["source,target,calls\na,b,5\n", "a-b:1", /weight 1; to take weights from "calls", give --weight/],
    ["source,target\na,b\nsource,target\nb,c\n", "a-b:1 b-c:1", /skipped 1 repeat of the header/],
    ["a b 2 1407470400\n", "a-b:2", /column 3 of 4 is read as the weight/],
    ["Eve,b\nb,EVE\n", "EVE-b:1 Eve-b:1", /"EVE" and "Eve" are different vertices \(1 such pair\)/],
    ["inc,b\nb,inc.\n", "b-inc.:1 b-inc:1", /"inc." and "inc" are different vertices/],
    ["a  b,c\nc,a b\n", "a  b-c:1 a b-c:1", /"a {2}b" and "a b" are different vertices/],
    ["zoë,b\nb,zoe\u0308\n", "b-zoe\u0308:1 b-zoë:1", /"zoe\\u0308" and "zo\\u00eb" are different vertices/],
    ["V1,V2,V3\na,b,0.5\nb,c,3\n", PATH, /line 1 is read as a header, with "V1" as the source/],
    ['"","X1","X2"\n"1",1,2\n"2",2,3\n', "1-2:1 2-3:1", /line 1 is read as a header, with "X1" as the source/],
    ["0,1,2\na,b,0.5\nb,c,3\n", PATH, /line 1 is read as a header, with "0" as the source/],
    [",0,1,2\n0,a,b,0.5\n1,b,c,3\n", PATH, /line 1 is read as a header, with "0" as the source/],
    ["u,v\nann,bob\n", "ann-bob:1", /line 1 is read as a header, with "u" as the source/],
    ["#a,#b\n#b,c\n", "#a-#b:1 #b-c:1", /read 2 lines starting with # or % as data/],
    ["a b\n#b c\n", "a-b:1", /skipped 1 line starting with # or % as comments/],
  ])("%j is read with a note", async (text, edges, note) => {
    const instance = await read(text);
    expect([edgesOf(instance), instance.notes]).toEqual([edges, [expect.stringMatching(note)]]);
  });

  test.each([
    ['"Mary Ann" "New York" 2\n', ["Mary Ann", "New York"]],
    ["Mary Ann,New York\n", ["Mary Ann", "New York"]],
    ["Mary Ann\tNew York\t2\n", ["Mary Ann", "New York"]],
    ["Doe, J;Roe, R\n", ["Doe, J", "Roe, R"]],
    ['source,target\n"a ""b""",5" disk\n', ['a "b"', '5" disk']],
    ["007,7\n7,7.00\n", ["007", "7", "7.00"]],
    ["__proto__ constructor\n", ["__proto__", "constructor"]],
    ["u v\nv w\n", ["u", "v", "w"]],
    ["source a\nsource target\n", ["source", "a", "target"]],
    ["node1,node2\nnode3,node4\n", ["node1", "node2", "node3", "node4"]],
    ["1\t2\n2 3\n3\t4\n", ["1", "2", "3", "4"]],
    ["source,target\n", []],
  ])("%j has the ids %j", async (text, ids) => {
    expect((await read(text)).ids).toEqual(ids);
  });

  test("weight chooses a column by name, or without a header by number", async () => {
    expect(edgesOf(await read("source,target,weight,Calls\na,b,1,5\n", { weight: "calls" }))).toBe("a-b:5");
    expect(edgesOf(await read("a b 1 5\n", { weight: "4" }))).toBe("a-b:5");
    expect(await refusal(read("source,target,calls\na,b,5\n", { weight: "mails" }))).toMatch(/there is "calls"/);
  });

  test.each([
    ["Directed", "directed", "a>b:1 b>c:1"],
    ["Undirected", "Undirected", "a-b:1 b-c:1"],
    ["Directed", "Undirected", "a>b:1 b>c:1 c>b:1"],
    ["friend", "colleague", "a-b:1 b-c:1"],
  ])("Gephi's types %s and %s", async (first, second, edges) => {
    expect(edgesOf(await read(`Source,Target,Type\na,b,${first}\nb,c,${second}\n`))).toBe(edges);
  });

  test.each([
    [["1,234", "0,5"], "617/500"],
    [["0,125", "2"], "1/8"],
    [["1.234", "2"], "617/500"],
    [["1.234,5", "2"], "2469/2"],
    [["1,234.5", "2"], "2469/2"],
    [["1,234,567", "2"], "1234567"],
    [["1\u00a0234,5", "2"], "2469/2"],
    [["1,5E-3", "2"], "3/2000"],
  ])("the first of the weights %j is %s", async ([first, second], weight) => {
    expect(edgesOf(await read(`a;b;${first}\nb;c;${second}\n`))).toContain(`a-b:${weight} `);
  });

  test.each([
    ["source,target,weight\na,b,1\nb,c,-2\n", /^input:3: weight "-2" is negative; .*--unweighted/],
    ["source,target,weight\na,b,\n", /^input:2: weight is empty; .*--unweighted/],
    ["1\t2\t3\t9\n2\t3\t\t9\n1\t4\t3\t9\n", /^input:2: weight is empty/],
    ["a b 1\nb c\n", /^input:2: weight is empty/],
    ["a,b,n/a\nc,d,1\n", /^input:1: weight "n\/a" is not a number/],
    ["a,b,1/0\n", /"1\/0" is not a number/],
    ['source,target,weight\n"a\r\nb",c,1\n\n"x ""y""",c,NaN\n', /^input:5: weight "NaN"/],
    ["a;b;2\nb;c;1,234\n", /^input:2: weight "1,234" is ambiguous; write 1234 .* or 1.2340/],
    ["a;b;0,5\nb;c;1.234\n", /^input:2: weight "1.234" is ambiguous/],
    ["source,target,weight\na,b,1,234\n", /^input:2: the row has 4 cells.*"234" is left over/],
    ["a,b,1\nb,c,0,5\n", /^input:2: the row has 4 cells/],
    ["source,target\na,b\nc", /^input:3: the row "c" has no target/],
    ['source,target\na,b\n"c,d\ne,f\n', /^input:3: a quote opens in this row and is never closed/],
    ['a b\n"c d\n', /^input:2: the quote that opens "c d" is not closed/],
    ["source,target,weight,Weight\na,b,1,2\n", /^input:1: two columns are named "weight"/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe("lists with a header", () => {
  test("SNAP's comment on direction earns a hint and no more", async () => {
    const text = "# Directed graph (each unordered pair of nodes is saved once)\n1\t2\n2\t3\n";
    const instance = await read(text);
    expect([instance.directed, instance.notes]).toEqual([false, [expect.stringContaining("--directed")]]);
    expect((await read(text, { directed: true })).notes).toEqual([]);
  });

  test.each([
    ["# Nodes: 2 Edges: 1\n1 2\n2 1\n", "1-2:1"],
    ["% asym unweighted\n1 2\n2 3\n", "1>2:1 2>3:1"],
    ["% sym positive\n1 2 2 1407470400\n2 1 3 1407470401\n", "1-2:5"],
    ["% bip unweighted\n% 2 1 2\n1 1\n1 2\n", "L1-R1:1 L1-R2:1"],
    ["a b {}\nb c {'color': 'a, b}', 'weight': 1e-08}\n", "a-b:1 b-c:1/100000000"],
    ["a,b,{'weight': np.float64(0.5)}\nb,c,{'weight': Fraction(1, 3)}\n", "a-b:1/2 b-c:1/3"],
    ["(0, 0) (0, 1) {'inner': {'weight': 5}}\n", "(0, 0)-(0, 1):1"],
  ])("%j", async (text, edges) => {
    expect(edgesOf(await read(text))).toBe(edges);
  });

  test("KONECT's count brings in isolated vertices", async () => {
    expect((await read("% sym unweighted\n% 1 3 3\n1 2\n")).ids).toEqual(["1", "2", "3"]);
  });

  test.each([
    ["# Nodes: 3 Edges: 2\n1 2\n", /^input:1: the header states 2 edges, but the file has 1; .*truncated/],
    ["% sym unweighted\n% 1 3 3\n1 2\n2 3\n", /^input:2: the header states 1 edge, but the file has 2/],
    ["% sym unweighted\n% 1 2 2\n1 3\n", /^input:2: the header states 2 vertices/],
    ["a b {'weight': 1}\nb c {'weight': 2", /^input:2: the dictionary .* is not closed/],
    ["a b {'weight': 1}\nb c", /^input:2: .*not two ids and a dictionary/],
    ["New York Boston {}\n", /^input:1: "New York Boston" is not two ids/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

test.each([
  ["V1,V2\nV3,V4\n", "V1-V2:1 V3-V4:1"],
  ["0,1\n2,3\n", "0-1:1 2-3:1"],
  ["u,v\nw,x\n", "u-v:1 w-x:1"],
  ["source,target,directed\na,b,TRUE\nb,c,false\n", "a>b:1 b>c:1 c>b:1"],
])("%j has the edges %s", async (text, edges) => {
  expect(edgesOf(await read(text))).toBe(edges);
});

describe("adjacency matrices", () => {
  test.each([
    ["a,b,c\n0,.5,0\n.5,0,3\n0,3,0\n", PATH],
    ["0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0-1:1 1-2:1"],
  ])("%j, with labels only above it, is not mistaken for edges", async (text, edges) => {
    expect(edgesOf(await read(text))).toBe(edges);
    expect(edgesOf(await read(text, { format: "matrix" }))).toBe(edges);
  });

  test.each([
    [",a,b,c\na,0,0.5,0\nb,0.5,0,3\nc,0,3,0\n"],
    ["name;a;b;c\na;-;0,5;\nb;0,5;-;3\nc;;3;-\n"],
    ["Ties\n,a,b,c\nc,0,3,0\na,0,.5,0\nb,.5,0,3\n"],
    ["  a b c\na 0 .5 0\nb .5 0 3\nc 0 3 0\n"],
    [",a,b,c\na,,0.5,0\nb,,,3\nc,,,\n"],
  ])("%j", async (text) => {
    expect(edgesOf(await read(text, { parallel: "sum" }))).toBe(PATH);
    expect(edgesOf(await read(text))).toBe(PATH);
  });

  test("an asymmetric one needs its direction stated, and runs from row to column", async () => {
    const text = ",a,b\na,0,2\nb,0,0\n";
    expect(await refusal(read(text))).toMatch(/^input:2: .*"a" to "b".*--directed.*--parallel/);
    expect(edgesOf(await read(text, { directed: true }))).toBe("a>b:2");
    expect(edgesOf(await read(text, { undirected: true }))).toBe("a-b:2");
    expect(edgesOf(await read(",a,b\na,0,2\nb,2,0\n", { directed: true }))).toBe("a>b:2 b>a:2");
  });

  test("one without labels is not mistaken for edges", async () => {
    const text = "0 1 0\n1 0 1\n0 1 0\n";
    expect(edgesOf(await read(text))).toBe("1-2:1 2-3:1");
    expect(edgesOf(await read(text, { format: "matrix" }))).toBe("1-2:1 2-3:1");
    expect(edgesOf(await read("1,2,3\n2,3,1\n3,1,1\n"))).toBe("1-2:3 1-3:1 2-3:1");
  });

  test.each([
    [",a,b,c\na,0,1,0\nb,1,0,1\n", /^input:1: the column "c" has no row/],
    [",x,y\na,0,1\nb,1,0\n", /^input:2: the row "a" has no column/],
    [",a,b\na,0,1\na,0,1\n", /^input:3: there are two rows for "a"/],
    [",a,b\na,0,x\nb,2,0\n", /^input:2: weight "x" is not a number/],
    ["a b c\na 0 1 1\nb 0 1\nc 0\n", /^input:3: the row has 2 of 3 values/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe("node tables", () => {
  const withNodes = (nodes, edges = "a,b\nb,c\n", options = {}) =>
    parseInstance(edges, { nodes: file("nodes.csv", nodes), ...options });

  test("a missing threshold is traced to a second spelling", async () => {
    expect(await refusal(withNodes("id,threshold\na,1\nB,1\nc,1\n"))).toMatch(/"b" has no threshold.*"B" and "b"/);
  });

  test.each([
    ["id,threshold\na,1\nb,0.5\nc,2\n"],
    ["Threshold;Node\n2;c\n0,5;b\n1;a\n"],
    ["a 1\nb 1/2\nc 2\n"],
    ["# threshold id\n1 a\n.5 b\n2 c\n"],
    ["person,tau,age\na,1,30\nb,.5,40\nc,2,50\na,1.0,30\n"],
    [Buffer.from("\ufeffname\tthreshold\r\na\t1\r\nb\t.5\r\nc\t2\r\n", "utf16le")],
    [
      workbook({
        Sheet1: [
          ["id", "threshold"],
          ["a", 1],
          ["b", 0.5],
          ["c", 2],
        ],
      }),
    ],
  ])("form %#", async (nodes) => {
    const instance = await withNodes(nodes);
    expect([thresholdsOf(instance), instance.notes]).toEqual(["a=1 b=1/2 c=2", []]);
  });

  test("gives costs and labels, over those of the graph's file", async () => {
    const graph = '{"nodes":[{"id":"a","threshold":5,"cost":7},{"id":"b","threshold":5,"cost":7}],"edges":[]}';
    const instance = await withNodes("id,label,cost,threshold\na,Ann,0.25,1\nb,,,\n", graph);
    expect(meaningOf(instance).vertices).toEqual([
      ["a", "1", "1/4", "Ann"],
      ["b", "5", "7", undefined],
    ]);
  });

  test("an id without an edge is an isolated vertex, with a note", async () => {
    const instance = await withNodes("id,threshold\na,1\nb,1\nc,1\ncc,1\n");
    expect(instance.ids).toEqual(["a", "b", "c", "cc"]);
    expect(instance.notes).toEqual([expect.stringMatching(/1 isolated vertex .*typo: "cc"/)]);
  });

  test("a list of ids alone serves with a rule", async () => {
    expect((await withNodes("id\nd\na\n", undefined, { threshold: "majority" })).ids).toEqual(["a", "b", "c", "d"]);
  });

  test("names match the labels of a file that numbers its vertices", async () => {
    const instance = await withNodes("id,threshold\nBo,2\nAl,1\n", "*Vertices 2\n1 Al\n2 Bo\n*Edges\n1 2\n");
    expect([thresholdsOf(instance), instance.notes]).toEqual(["1=1 2=2", [expect.stringContaining("labels")]]);
  });

  test.each([
    ["id,threshold\na,1\nb,1\n", /^input:2: vertex "c" has no threshold; .*--threshold majority, strict-majority/],
    ["id,threshold\na,1\nb,\nc,1\n", /nodes\.csv:3: vertex "b" has no threshold/],
    ["id,threshold\na,1\nb,half\n", /nodes\.csv:3: threshold "half" is not a number/],
    ["id,threshold,cost\na,1,-1\n", /nodes\.csv:2: cost "-1" is negative/],
    ["id,threshold\na,1\na,2\n", /nodes\.csv:3: threshold "2" of vertex "a" differs/],
    ["id,threshold\na,0,5\n", /nodes\.csv:2: the row has 3 cells/],
    ["id,limit\na,1\n", /nodes\.csv:1: there is no column named threshold, only "id", "limit"/],
    ["", /nodes\.csv: the node table is empty/],
  ])("refuses %j", async (nodes, message) => {
    expect(await refusal(withNodes(nodes))).toMatch(message);
  });
});

describe("workbooks", () => {
  const edges = [["From", "To", "Weight"], ["a", "b", 0.5], [], ["b", "c", "3"]];
  const nodes = [
    ["Id", "Threshold"],
    ["a", 1],
    ["b", "1/3"],
    ["c", { raw: "1.1000000000000001" }],
  ];

  test.each([
    [{ Nodes: nodes, Edges: edges }],
    [{ Sheet1: nodes, Sheet2: edges, Sheet3: [] }],
    [{ Links: [[], ...edges.map((row) => [null, ...row])], People: nodes }],
  ])("finds the edge and node sheets, and keeps numbers as typed: form %#", async (sheets) => {
    const instance = await parseInstance(workbook(sheets));
    expect([edgesOf(instance), thresholdsOf(instance), instance.notes]).toEqual([PATH, "a=1 b=1/3 c=11/10", []]);
  });

  test("names the sheets that it leaves out, and reads a matrix", async () => {
    const instance = await read(
      workbook({
        About: [["By us"]],
        Matrix: [
          [null, "a", "b"],
          ["a", 0, 2],
          ["b", 2, 0],
        ],
      }),
    );
    expect([edgesOf(instance), instance.notes]).toEqual(["a-b:2", [expect.stringContaining('ignored "About"')]]);
  });

  test.each([
    [{ Edges: [edges[0], [], ["a", "b", -1]] }, /book\.xlsx: sheet "Edges", row 3: weight "-1" is negative/],
    [{ Edges: [edges[0], ["a", "b", { xml: ' s="1"><v>45293</v>' }]] }, /weight "2024-01-02" is not a number/],
    [
      {
        Edges: edges,
        Nodes: [
          ["id", "cost"],
          ["a", { xml: ' t="e"><v>#N/A</v>' }],
        ],
      },
      /^[^:]*book\.xlsx: sheet "Nodes", row 2: cost "#N\/A"/,
    ],
    [{ Nodes: nodes }, /sheet "Nodes", row 1: this looks like a table of people/],
  ])("refuses form %#", async (sheets, message) => {
    expect(await refusal(readInstance(file("book.xlsx", workbook(sheets)), { threshold: "majority" }))).toMatch(
      message,
    );
  });
});
