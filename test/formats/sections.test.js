// Formats with a record on each line: GDF, VNA, multinet's files and JSON Lines.
import { describe, expect, test } from "vitest";
import { parseInstance, readInstance } from "../../src/formats/index.js";
import { graphOf, meaningOf, read, refusal, scratchFolder, thresholdsOf, zip } from "./support.js";

const { file } = scratchFolder();

function check(format, { good, bad }) {
  test.each(good.map(([text, graph, options]) => [text, graph, options]))("reads %j", async (text, graph, options) => {
    const instance = await read(text, options);
    expect([graphOf(instance), instance.reading().format]).toEqual([graph, format]);
  });
  test.each(bad)("refuses %j", async (text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
}

describe("GDF", () => {
  const edges = "nodedef>name\nedgedef>node1 VARCHAR,node2 VARCHAR";
  check("gdf", {
    good: [
      ["nodedef> name VARCHAR(8)\nNA\nTotal\nalone\n\nedgedef> a VARCHAR, b VARCHAR\nNA, Total\n", "NA-Total alone"],
      [`${edges},directed BOOLEAN,color VARCHAR\na,b,true,'1,2,3'\nb,c,FALSE,"4,5,6"\n`, "a>b b>c c>b"],
      [`${edges},directed BOOLEAN default true,"Weight" DECIMAL(4,2) default 0.5\na,b\nb,c,,2,\n`, "a>b:1/2 b>c:2"],
      [`${edges}\n't Hooft,'O''Neil, P'\n"say \\"hi\\", Al",O'Hara\n`, `'t Hooft-O'Neil, P O'Hara-say "hi", Al`],
      ["# by hand\nEDGEDEF>weight INT,node2,node1,directed\n3,a,b,1\n", "b>a:3"],
      [`${edges},times met INT,type\na,b,4,kin\nb,c,5,work\n`, "a-b:4 c", { weight: "times met", where: "type=kin" }],
    ],
    bad: [
      [`${edges}\na,b\nc\n`, /^input:4: an edge lacks an end/],
      [`${edges}\na,b,2\n`, /^input:3: "2" is left over/],
      [`${edges}\na,"b\n`, /^input:3: the quote .* is not closed/],
      [`${edges},directed\na,b,maybe\n`, /directed "maybe" is not true or false/],
      ["nodedef>name,cost\na,1\na,1\na,2\n", /^input:4: vertex "a" has two different costs/],
    ],
  });

  test("gives vertices their attributes", async () => {
    const text =
      "nodedef>name,label VARCHAR,threshold DOUBLE default 1,cost INT\na,'Ann, A',0.1,3\nb\nedgedef>node1,node2\na,b";
    expect(meaningOf(await parseInstance(text)).vertices).toEqual([
      ["a", "1/10", "3", "Ann, A"],
      ["b", "1", "1", undefined],
    ]);
  });
});

describe("VNA", () => {
  const relations = "*Tie data\nfrom to advice friend\na b 2 0\nb c 0 1\nc d 0 0\n";
  check("vna", {
    good: [
      [
        '*Node data\nID age\n"a b" 30\nNA 4\nz 5\n*Tie data\nFROM TO\n"a b" NA\n*Tie properties\nFROM TO size\nz NA 1',
        "a b>NA z",
      ],
      ["*tie data\nfrom to talk strength\na b 1 3\nb, a, 1, 0.5\nb c 0 0\n", "a>b:3 b>a:1/2 c"],
      ["*Tie Data\nFrom\tTo\tMet at\tCalls\nAl B\tCy D\tthe gym\t2\n", "Al B>Cy D:2"],
      ["*tie data\nfrom to strength\na b 2\nb a 2\nb c 0\n", "a-b c", { undirected: true, unweighted: true }],
      [relations, "a>b:2 c d", { weight: "advice" }],
      [relations, "b>c a d", { where: "friend=1" }],
      [relations, "a>b b>c d", { unweighted: true }],
    ],
    bad: [
      [relations, /2 relations; for "advice", give --weight advice; .* give --unweighted/],
      ["*node data\nID\na\nb\n*tie data\na b\n", /^input:6: the section lacks its header/],
      ["*tie data\nfrom to\nAl B Cy\n", /^input:3: "Cy" is left over/],
      ['*tie data\nfrom to\na "b c\n', /^input:3: the quote .* is not closed/],
      ["*tie data\nfrom to strength\na b -1\n", /^input:3: weight "-1" is negative/],
    ],
  });

  test("gives vertices their attributes, and names the column of the weights", async () => {
    const text =
      '*node data\nID threshold\n1 2\n2 0.5\n*node properties\nID x shortlabel\n1 9 "Ann A"\n*tie data\nfrom to calls\n1 2 4';
    const instance = await parseInstance(text);
    expect([thresholdsOf(instance), instance.label("1")]).toEqual(["1=2 2=1/2", "Ann A"]);
    expect(instance.reading().columns.weight).toEqual(["calls"]);
  });
});

describe("multinet", () => {
  const office = `#VERSION\n3.0\n#TYPE\nmultiplex\n#ACTOR ATTRIBUTES\nrole,STRING\n#NODE ATTRIBUTES
lunch,threshold,NUMERIC\nboss,threshold,NUMERIC\n#EDGE ATTRIBUTES\nweight,NUMERIC\nboss,since,NUMERIC\n#ACTORS\na,NA\nb,chair
#VERTICES\na,lunch,1\nb,lunch,2\nc,lunch,3\na,boss,4\n#EDGES\n-- Monday\na,b,lunch,2\nb,c,boss,1999,3
#LAYERS\nlunch,UNDIRECTED\nboss,DIRECTED,LOOPS\n`;
  const coupled = "#TYPE multilayer\n#LAYERS\nu,u,UNDIRECTED\nu,v,DIRECTED\n#EDGES\na,u,b,u\nc,v,a,u\n";
  check("multinet", {
    good: [
      [office, "a>b:2 b>a:2 b>c:3"],
      [office, "a-b:2 c", { where: "layer=lunch" }],
      [office, "b>c:3 a", { where: "layer=boss" }],
      [coupled, "a>b b>a c>a"],
      [coupled, "c>a b", { where: "layer=u+v" }],
      ["1,2,3\n2,3,3\n", "1-2 2-3", { format: "multinet" }],
    ],
    bad: [
      ["#TYPE multiplex\n#EDGES\na,b,u\nb,c\n", /^input:4: "b,c" is not ACTOR,ACTOR,LAYER/],
      ["#TYPE multiplex\n#EDGES\na,b,u,2\n", /"2" is left over/],
      ["#LAYERS\nu,BOTH\n", /^input:2: .*DIRECTED or UNDIRECTED/],
      ["#LAYERS\nu,DIRECTED\n#ARCS\n", /"#ARCS" is no section/],
    ],
  });

  test("adding layers together gets a warning, and a layer has its own thresholds", async () => {
    expect((await read(office)).notes.join()).toMatch(/"lunch", "boss" .* --where "?layer=lunch/);
    expect(thresholdsOf(await parseInstance(office, { where: "layer=lunch" }))).toBe("a=1 b=2 c=3");
    expect(await refusal(parseInstance(office))).toMatch(/"a" has two different thresholds/);
  });

  test("a table under the comment #EDGES stays a table", async () => {
    expect(graphOf(await read("#EDGES\na,b,2\nb,c,3\n"))).toBe("a-b:2 b-c:3");
  });
});

describe("JSON Lines", () => {
  check("jsonl", {
    good: [
      [
        '{"src":"a","dst":"b","weight":0.1}\r\n\r\n{"weight":1e-20,"dst":"c","src":"b"}',
        `a-b:1/10 b-c:1/1${"0".repeat(20)}`,
      ],
      ['["a","b",2]\n["b","c",{"weight":3}]\n', "a-b:2 b-c:3"],
      [
        '{"type":"node","id":"7"}\n{"type":"node","id":"8"}\n' +
          '{"type":"relationship","id":"7","start":{"id":"8"},"end":{"id":"7"},"properties":{"weight":2}}',
        "8>7:2",
      ],
      ["[1, 2]\n[2, 3]\n", "1-2 2-3"],
      ['{"id":"z"}\n{"source":"a","target":"b","age":NaN}\n', "a-b z"],
      ['{"name":"a","friends":["b","c"]}\n{"name":"b","friends":["c"]}\n', "a-b a-c b-c"],
      [
        '{"x":"a","y":"b","z":"c"}\n{"x":"b","y":"c","z":"d"}\n',
        "c>a d>b",
        { source: "z", target: "x", directed: true },
      ],
    ],
    bad: [
      ['{"from":1,"to":2}\n{"from":2,"to"\n{"from":3,"to":4}', /^input:2: .* not a whole object/],
      ['{"from":1,"to":2}\n\n{"from":2 "to":3}\n', /^input:3: invalid JSON/],
      ['{"from":1,"to":2,"w":1}\n\n{"from":2,"to":3,"w":-1}\n', /^input:3: weight "-1"/],
      ['{"nodes":[1],"edges":[]}\n{"nodes":[2],"edges":[]}\n', /^input:1: this line holds a whole graph/],
    ],
  });

  test("records of vertices may stand among those of edges", async () => {
    const text = '{"id":"a","threshold":2}\n{"source":"a","target":"b"}\n{"id":"b","threshold":0.5}\n';
    expect(thresholdsOf(await parseInstance(text))).toBe("a=2 b=1/2");
  });

  test("a file may have one line, and a JSON document may have the extension", async () => {
    const graphIn = async (text) => graphOf(await readInstance(file("g.jsonl", text), { threshold: "majority" }));
    expect(await graphIn('{"from":"a","to":"b"}\n')).toBe("a-b");
    expect(await graphIn('{"edges":\n[["a","b"]]}\n')).toBe("a-b");
  });
});

test("a file in sections is the network of an archive", async () => {
  expect(graphOf(await read(zip({ "about.txt": "Who knows whom", "g.vna": "*tie data\nfrom to\na b\n" })))).toBe("a>b");
});
