// Layers and villages, tables of people, lists of all pairs, and the shapes that the corpus does not hold.
import { describe, expect, test, vi } from "vitest";
import { parseInstance } from "../../src/formats/index.js";
import { loadWithFlags } from "./command.js";
import { graphOf, read, refusal, scratchFolder, thresholdsOf, workbook, zip } from "./support.js";

const { file } = scratchFolder();
const rows = (text) => text.split(" ").map((row) => row.split(","));
const lines = (text) => `${text.replaceAll(" ", "\n")}\n`;

const RELATIONS = lines("from,to,relation,wave a,b,aid,1 b,c,dislike,1 c,d,aid,2 d,e,kin,2");
const VILLAGES = lines("village,i,j 1,1,2 1,2,3 2,1,3 2,3,4");
const LINKS = JSON.stringify({
  links: rows("a,b,aid b,c,dislike").map(([source, target, Layer]) => ({ source, target, Layer })),
  nodes: ["a", "b", "c"].map((id) => ({ id })),
});

describe("--where", () => {
  test.each([
    [RELATIONS, "relation=aid", "a-b c-d"],
    [RELATIONS, ["Relation = aid", "Relation=kin"], "a-b c-d d-e"],
    [RELATIONS, ["relation=aid", "wave=2"], "c-d"],
    [VILLAGES, "village=2", "1-3 3-4"],
    [VILLAGES, "1=1", "1-2 2-3"],
    [lines("a,b,aid b,c,foe c,d,aid a,d,aid"), "3=aid", "a-b a-d c-d"],
    [lines("class,id,friend1,friend2 x,1,2,3 x,2,3, x,3,, y,1,3, y,3,,"), "class=y", "1-3"],
    ['[{"from":"a","to":"b","kind":"x"},{"from":"b","to":"c","kind":"y"}]', "kind=y", "b-c"],
    [LINKS, "layer=aid", "a-b c"],
  ])("%j with %j", async (text, where, graph) => {
    const instance = await read(text, { where });
    expect([graphOf(instance), instance.warnings]).toEqual([graph, []]);
  });

  test("holds for the table of vertices too", async () => {
    const nodes = file("nodes.csv", lines("village,id,threshold 1,1,5 1,2,5 1,3,5 2,1,1 2,3,2 2,4,3"));
    expect(thresholdsOf(await parseInstance(VILLAGES, { nodes, where: "village=2" }))).toBe("1=1 3=2 4=3");
  });

  test.each([
    [RELATIONS, "relation", /takes COLUMN=VALUE/],
    [RELATIONS, "layer=aid", /"layer" names no column; there is "from", "to", "relation", "wave"/],
    [RELATIONS, "relation=Aid", /no edge has "Aid" in "relation"; there is "aid", "dislike", "kin"/],
    [RELATIONS, ["relation=kin", "wave=1"], /no edge meets all the conditions/],
    [RELATIONS, [3], /option where takes one string/],
    [lines(",a,b a,0,1 b,1,0"), "village=1", /"village" names no column or attribute/],
    ["p edge 2 1\ne 1 2\n", "layer=1", /"layer" names no column or attribute/],
  ])("refuses %j with %j", async (text, where, message) => {
    expect(await refusal(read(text, { where }))).toMatch(message);
  });

  test.each([
    [RELATIONS, /relations "aid", "dislike", "kin" of "relation" are added together/, "a-b c-d"],
    [LINKS, /relations "aid", "dislike" of "Layer"/, "a-b c"],
    [VILLAGES, /the id "1" occurs with both "1" and "2" in "village"/, "1-2 2-3"],
    [lines("a,aid,b b,foe,c a,aid,c c,aid,d"), /"aid" and "foe" in column 2/, "a-b a-c c-d"],
  ])("is the remedy that the warning on %j offers", async (text, cause, graph) => {
    const { warnings } = await read(text);
    expect(warnings).toEqual([expect.stringMatching(cause)]);
    expect(graphOf(await loadWithFlags(file("layers", text), warnings[0].split("give ")[1]))).toBe(graph);
  });

  test("a village that starts far down a long table is noticed, unless its ids are its own", async () => {
    const first = Array.from({ length: 1200 }, (_, v) => `1,${v},${v + 1}\n`).join("");
    expect((await read(`village,i,j\n${first}2,5,9\n`)).warnings).toEqual([expect.stringContaining('the id "5"')]);
    expect((await read(`village,i,j\n${first}2,2005,2009\n`)).warnings).toEqual([]);
  });
});

test("--quiet hides notes and no warning, even where the file is then refused", async () => {
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  await loadWithFlags(file("loop.csv", `${RELATIONS}a,a,aid,1\n`), "");
  await refusal(loadWithFlags(file("twice.csv", `${RELATIONS}a,b,kin,1\n`), "--parallel error"));
  const printed = write.mock.calls.flat();
  write.mockRestore();
  expect(printed).toEqual(
    ["loop", "twice"].map((name) => expect.stringMatching(`^warning: .*${name}.csv: the relations`)),
  );
});

describe("a table of people", () => {
  const people = "hhid,age,gender a,30,f b,41,m c,52,f d,29,m";
  const ties = "giver,taker a,b b,c a,c";
  const survey = "id,name,friend1,friend2 a,Al,b,c b,Bo,c, c,Cy,,";
  const notes = "Collected,2024 By,us Licence,open";

  test.each([
    ["a workbook", workbook({ Sheet1: rows(people), Sheet2: rows(notes), Sheet3: rows(ties) })],
    ["a workbook with a survey", workbook({ Roster: rows(people), Answers: rows(survey) })],
    ["a workbook with a matrix", workbook({ A: rows(people), B: rows("a,b,c 0,1,1 1,0,1 1,1,0") })],
    ["an archive", zip({ "households.csv": lines(people), "about.txt": lines(notes), "visits.csv": lines(ties) })],
    ["an archive with a survey", zip({ "households.csv": lines(people), "wave1.csv": lines(survey) })],
  ])("in %s gives the vertices, and the ties are found after it", async (_, bytes) => {
    const instance = await read(bytes);
    expect([graphOf(instance), instance.warnings]).toEqual(["a-b a-c b-c d", []]);
  });

  test("about others is ignored, with a note", async () => {
    const staff = rows("name,age,role x,30,cook y,41,vet z,52,vet");
    const instance = await read(workbook({ Staff: staff, Data: rows(ties) }));
    expect([graphOf(instance), instance.notes.at(-1)]).toEqual([
      "a-b a-c b-c",
      expect.stringMatching(/ignored "Staff"/),
    ]);
  });

  test.each([[lines(people)], [workbook({ Sheet1: rows(people) })], [zip({ "hh.csv": lines(people) })]])(
    "alone is refused, and serves as --nodes: form %#",
    async (content) => {
      expect(await refusal(read(content))).toMatch(/a table of people, which belongs in --nodes/);
      expect(graphOf(await read("a b\n", { nodes: file("people.csv", lines(people)) }))).toBe("a-b c d");
    },
  );
});

test("a list of all pairs that is not symmetric needs its direction, as a matrix does", async () => {
  const ids = ["a", "b", "c", "d"];
  const pairs = ids.flatMap((u) => ids.map((v) => `${u},${v},${Number(v === "a" && u !== v)}\n`));
  const text = `ego,alter,asks\n${pairs.join("")}`;
  expect(await refusal(read(text))).toMatch(/give --directed/);
  expect(graphOf(await read(text, { directed: true }))).toBe("b>a c>a d>a");
});

test.each([
  ["labels only on the rows", "a,0,1,0 b,1,0,2 c,0,2,0", "a-b b-c:2"],
  ["marks and a header only", "a,b,c,d ,x,, x,,x, ,x,,x ,,x,", "a-b b-c c-d"],
  [
    "distances, whose first row equals the first column",
    "0,7,3,5,6 7,0,0,0,0 3,0,0,0,0 5,0,0,0,0 6,0,0,0,0",
    "1-2:7 1-3:3 1-4:5 1-5:6",
  ],
  ["ids beside a corner of 0", "0,3,5,7,9 3,0,2,0,0 5,2,0,0,0 7,0,0,0,1 9,0,0,1,0", "3-5:2 7-9"],
  ["a roster with someone who did not answer", "Name,Q[a],Q[b],Q[c] a,no,yes,no b,yes,no,no", "a-b c"],
  [
    "a roster in capitals, with the names last",
    "Q[AL],Q[BO],Q[CY],NAME no,yes,no,Al yes,no,no,Bo no,no,no,Cy",
    "Al-Bo Cy",
  ],
  ["yes and no under a header only", "a,b,c,d no,yes,no,yes yes,no,yes,no no,yes,no,no yes,no,no,no", "a-b a-d b-c"],
  ["an edge index with names", "source,a,a,b target,b,c,c", "a-b a-c b-c"],
  ["an edge index under pandas' header", "0,1,2,3,4 0,0,1,2,3 1,2,2,3,4", "0-1 0-2 1-2 2-3 3-4"],
  ["edges as tuples", "('a','b') ('b','c')", "a-b b-c"],
  ["tuples as ids between commas", "from,to (0,1),(1,1)", "(0,1)-(1,1)"],
  ["times of Unix", "a,b,1407470400 b,c,1407470999", "a-b b-c"],
  ["years called from and to", "p,q,from,to a,b,1991,1993 b,c,1992,1993", "a-b b-c"],
])("%s", async (_, text, graph) => {
  const instance = await read(lines(text));
  expect([graphOf(instance), instance.warnings]).toEqual([graph, []]);
});

test("a roster whose first respondent is misspelt is refused for that row", async () => {
  const text = lines("Name,Q[Al],Q[Bo],Q[Cy] Ali,no,yes,no Bo,yes,no,no Cy,no,no,no");
  expect(await refusal(read(text))).toMatch(/^input:2: the row "Ali" has no column/);
});

test("--format edge-index reads two short rows, and nothing else", async () => {
  expect(graphOf(await read("1 2 3\n2 3 4\n", { format: "edge-index" }))).toBe("1-2 2-3 3-4");
  expect(await refusal(read("1 2\n2 3\n3 4\n", { format: "edge-index" }))).toMatch(/has two rows/);
});

test("a matrix's column of thresholds is used", async () => {
  expect(thresholdsOf(await parseInstance(lines("name,a,b,threshold a,0,1,3 b,1,0,4")))).toBe("a=3 b=4");
});

test("a matrix's last column without a row is left out with a warning if its values are unlike ties", async () => {
  for (const text of [
    "name,a,b,c,bmi a,0,1,0,22.5 b,1,0,1,0 c,0,1,0,31",
    ",a,b,c,height a,0,1,0,170 b,1,0,1,182 c,0,1,0,165",
  ]) {
    const instance = await read(lines(text));
    expect([graphOf(instance), instance.warnings]).toEqual(["a-b b-c", [expect.stringMatching(/unlike ties/)]]);
  }
  const truncated = lines(",a,b,c,d a,0,2,0,0 b,2,0,1,5 c,0,1,0,1");
  expect(await refusal(read(truncated))).toMatch(/the column "d" has no row/);
});

test("a header is no title, though the first row of its matrix looks like sorted ids", async () => {
  const text = lines("V1,V2,V3,V4,V5 0,2,4,7,8 2,0,0,0,0 4,0,0,0,0 7,0,0,0,0 8,0,0,0,0");
  expect(graphOf(await read(text))).toBe("V1-V2:2 V1-V3:4 V1-V4:7 V1-V5:8");
});

test("a matrix longer than the sample has its attributes and its bare form found", async () => {
  const ids = Array.from({ length: 300 }, (_, v) => `p${v}`);
  const values = (u) => ids.map((_, v) => Number(Math.abs(u - v) === 1));
  const labelled = [["name", ...ids, "dept"], ...ids.map((id, u) => [id, ...values(u), "hr"])];
  for (const table of [labelled, ids.map((_, u) => values(u))]) {
    expect((await read(table.join("\n"))).summary()).toMatchObject({ vertices: 300, edges: 299 });
  }
});

test("ids that a spreadsheet rounded get a warning", async () => {
  const { warnings } = await read(lines("from,to 4.51207E+17,4.51208E+17"));
  expect(warnings).toEqual([expect.stringMatching(/rounded ids such as "4.51207E\+17"/)]);
});

test("R's 1e+05 in a table of vertices is 100000", async () => {
  const nodes = file("r.csv", lines("id,threshold 7,1 1e+05,2"));
  expect(thresholdsOf(await parseInstance("7 100000\n", { nodes }))).toBe("7=1 100000=2");
});

test("NetworkX's own types in GEXF are relations, and graph-tool's hexadecimal weights are numbers", async () => {
  const edges = '<edge source="a" target="b" type="cites"/><edge source="b" target="c" type="thanks"/>';
  const gexf = `<gexf><graph defaultedgetype="directed"><edges>${edges}</edges></graph></gexf>`;
  expect(graphOf(await read(gexf, { where: "type=thanks" }))).toBe("b>c a");
  const edge = '<edge source="a" target="b"><data key="weight">0x1.999999999999ap-4</data></edge>';
  expect(graphOf(await read(`<graphml><graph>${edge}</graph></graphml>`))).toBe("a-b:1/10");
});

test("a long sorted list keeps its sources, though its first rows have few and its weights look like ids", async () => {
  const edges = Array.from({ length: 6000 }, (_, e) => [1 + Math.floor(e / 100), 61 + (e % 100), 30 + ((e * 37) % 31)]);
  const instance = await read(edges.map((edge) => edge.join(" ")).join("\n"));
  expect([instance.summary().edges, instance.reading().columns.source]).toEqual([6000, 1]);
});
