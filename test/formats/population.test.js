import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { UndirectedGraph } from "graphology";
import { describe, expect, test, vi } from "vitest";
import {
  createInstance,
  fromGraphology,
  parseInstance,
  readInstance,
  toGraphology,
  writeInstance,
} from "../../src/formats/index.js";
import { readingPhrases } from "../../src/report/text/reading.js";
import { forSeeds } from "../support/cases.js";
import { loadWithFlags, runCommand } from "./command.js";
import { edgesOf, graphOf, meaningOf, read, refusal, scratchFolder, workbook, zip } from "./support.js";

const { file } = scratchFolder();

/** Each vertex as `id:reward:group`, with a star if it is active. */
function populationOf(instance) {
  const text = (id) =>
    `${id}:${instance.reward(id).toFraction()}:${instance.group(id) ?? ""}${instance.isActive(id) ? "*" : ""}`;
  return instance.ids.toSorted().map(text).join(" ");
}

const costsOf = (instance) => instance.ids.map((id) => instance.cost(id).toFraction()).join(" ");
const EDGES = "source,target\na,b\nb,c\n";
const PEOPLE = "Household,Ward,Worth,Joined,Training cost\na,East,2.5,yes,4\nb,West,,no,\nc,,1/3,,6\n";
const COLUMNS = { reward: "Worth", group: "Ward", active: "Joined" };
const OWN_NAMES = { reward: "reward", group: "group", active: "active" };
const EXPECTED = "a:5/2:East* b:1:West c:1/3:";
const PLAIN = "a:1: b:1: c:1:";
const withNodes = (nodes, options, edges = EDGES) => read(edges, { nodes: file("nodes.csv", nodes), ...options });

describe("a table of vertices", () => {
  test("gives the columns that the options name, and empty cells take the default", async () => {
    const instance = await withNodes(PEOPLE, { ...COLUMNS, cost: "training_cost" });
    expect([populationOf(instance), costsOf(instance), instance.notes]).toEqual([EXPECTED, "4 1 6", []]);
    expect(instance.input).toMatchObject({ ...COLUMNS, cost: "training_cost" });
    expect(readingPhrases(instance.reading()).slice(5)).toEqual([
      'costs 1 to 6 in "Training cost" (the default 1 for 1 vertex)',
      'rewards 1/3 to 2.5 in "Worth" (the default 1 for 1 vertex)',
      '2 groups in "Ward" (1 vertex in none)',
      '1 already active in "Joined"',
    ]);
  });

  test("names the columns that were not used, with a note on a likely cost", async () => {
    const instance = await withNodes(PEOPLE, { group: "Ward" });
    expect(instance.reading().unusedColumns).toEqual(["Worth", "Joined", "Training cost"]);
    expect(readingPhrases(instance.reading()).join(", ")).toMatch(/every cost 1, .*not used: "Worth", "Joined", "Tr/);
    expect(instance.notes).toEqual([
      '"Training cost" is not used, so every cost is 1; to use it, give --cost "Training cost"',
    ]);
  });

  test("has no rewards, groups or active vertices unless an option names them", async () => {
    expect(populationOf(await withNodes("id,reward,group,active\na,5,x,yes\nb,oops,y,perhaps\n"))).toBe(PLAIN);
  });

  test("--cost replaces the column named cost", async () => {
    const instance = await withNodes("id,cost,fee\na,9,2\nb,9,\n", { cost: "fee" });
    expect([costsOf(instance), instance.reading().unusedColumns]).toEqual(["2 1 1", ["cost"]]);
  });

  test("--id chooses between columns that both hold vertices", async () => {
    const instance = await withNodes("id,Code,Worth\nb,a,2\nc,b,3\n", { id: "Code", reward: "Worth" });
    expect(populationOf(instance)).toBe("a:2: b:3: c:1:");
  });

  test("may have its ids in any column", async () => {
    const instance = await withNodes("Worth,Household\n2,a\n3,b\n", { reward: "Worth" });
    expect([populationOf(instance), instance.reading().vertexColumns.id]).toEqual(["a:2: b:3: c:1:", "Household"]);
  });

  test("without a header takes columns by number", async () => {
    const instance = await withNodes("a,1,5,x\nb,1,7,y\nc,1,,x\n", { reward: 3, group: 4 });
    expect([populationOf(instance), costsOf(instance), instance.label("a")]).toEqual([
      "a:5:x b:7:y c:1:x",
      "1 1 1",
      undefined,
    ]);
  });

  test("may have a title, semicolons, decimal commas and R's gaps", async () => {
    const nodes = "Ward survey\n\nHousehold;Ward;Worth;Joined\na;East;2,5;TRUE\nb;West;NA;FALSE\nc;;1/3;NA\n";
    expect(populationOf(await withNodes(nodes, COLUMNS))).toBe(EXPECTED);
  });

  test("may be a sheet of a workbook", async () => {
    const rows = (text) =>
      text
        .trim()
        .split("\n")
        .map((row) => row.split(",").map((cell) => cell || null));
    expect(populationOf(await read(workbook({ Ties: rows(EDGES), People: rows(PEOPLE) }), COLUMNS))).toBe(EXPECTED);
  });

  test("may be a file of an archive", async () => {
    expect(populationOf(await read(zip({ "edges.csv": EDGES, "households.csv": PEOPLE }), COLUMNS))).toBe(EXPECTED);
  });

  test("wins over a column of the same name beside the edges", async () => {
    const edges = "source,target,Ward,Worth\na,b,x,1\na,c,y,high\nc,b,z,2\n";
    expect(populationOf(await withNodes(PEOPLE, COLUMNS, edges))).toBe(EXPECTED);
  });

  test("gets a note on groups that may be one, or none", async () => {
    const { notes } = await withNodes("id,Ward\na,East\nb,east\nc,NA\n", { group: "Ward" });
    expect(notes).toEqual([
      expect.stringMatching(/^"NA" is read as the name/),
      expect.stringMatching(/^"East" and "east"/),
    ]);
  });

  test.each([
    [PEOPLE, { reward: "Wroth" }, /--reward "Wroth" names no .*did you mean "Worth"\?.*"Household", "Ward", "Worth"/],
    [PEOPLE, { id: "Househld" }, /nodes\.csv:1: --id "Househld" names no .*did you mean "Household"/],
    [PEOPLE, { threshold: "column:Need" }, /--threshold "column:Need" names no column/],
    [PEOPLE, { reward: "Ward" }, /nodes\.csv:2: reward "East" is not a number/],
    [PEOPLE, { active: "Worth" }, /nodes\.csv:2: active "2.5" is neither yes nor no/],
    [PEOPLE, { group: "" }, /option group takes the name or number of a column/],
    ["id,Worth\na,1\nb,-2\n", { reward: "Worth" }, /nodes\.csv:3: reward "-2" is negative/],
    ["id,Ward\na,x\na,y\n", { group: "Ward" }, /nodes\.csv:3: group "y" of vertex "a" differs/],
    ["id,Ward\na,#N/A\n", { group: "Ward" }, /nodes\.csv:2: group "#N\/A" is the error of a formula/],
    ["id,Ward,Ward\na,x,y\n", { group: "Ward" }, /nodes\.csv:1: --group "Ward" fits both .* 2 or 3/],
  ])("refuses %j with %j", async (nodes, options, message) => {
    expect(await refusal(withNodes(nodes, options))).toMatch(message);
  });
});

describe("the table that gives the edges", () => {
  const SURVEY = `Ward,Respondent,Friend 1,Friend 2,Joined,Worth,Age
East,a,b,c,yes,2,31
East,b,a,,no,,45
East,c,,,no,3,52
West,d,e,,no,4,28
West,e,d,,yes,5,60
`;
  const FLAGS = "--reverse --reward Worth --group Ward --active Joined";

  test("describes each respondent of a survey", async () => {
    const instance = await loadWithFlags(file("survey.csv", SURVEY), FLAGS);
    expect(graphOf(instance)).toBe("a>b b>a c>a d>e e>d");
    expect(populationOf(instance)).toBe("a:2:East* b:1:East c:3:East d:4:West e:5:West*");
    expect(instance.reading().unusedColumns).toEqual(["Age"]);
  });

  test("describes only those whom --where keeps", async () => {
    const instance = await loadWithFlags(file("survey.csv", SURVEY), `${FLAGS} --where Ward=West`);
    expect(populationOf(instance)).toBe("d:4:West e:5:West*");
  });

  test("describes the source of each row, or the end that --id names", async () => {
    const text = "from,to,Worth\na,b,2\nc,a,3\n";
    expect(populationOf(await read(text, { reward: "Worth" }))).toBe("a:2: b:1: c:3:");
    expect(populationOf(await read(text, { reward: "Worth", id: "to" }))).toBe("a:3: b:2: c:1:");
  });

  test("takes --id for an end only", async () => {
    expect(await refusal(read(SURVEY, { id: "Age" }))).toMatch(/--id "Age" is a column of the edges.*--source/);
  });

  test("must agree with itself", async () => {
    const refused = refusal(read("from,to,Worth\na,b,2\na,c,3\nb,c,1\n", { reward: "Worth" }));
    expect(await refused).toMatch(/^input:3: reward "3" of vertex "a" differs/);
  });

  test("gets a warning if one column gives both weights and rewards", async () => {
    const { warnings } = await read("from,to,Value\na,b,2\nb,c,3\n", { reward: "Value" });
    expect(warnings).toEqual([expect.stringMatching(/"Value" gives the weights of the edges too/)]);
  });

  test("may be a matrix", async () => {
    const instance = await read("name,a,b,c,Ward\na,0,1,0,East\nb,1,0,1,West\nc,0,1,0,East\n", { group: "Ward" });
    expect([graphOf(instance), populationOf(instance)]).toEqual(["a-b b-c", "a:1:East b:1:West c:1:East"]);
  });
});

describe("attributes", () => {
  const nodes = [
    { id: "a", reward: 2.5, group: "East", active: true },
    { id: "b", group: "West", active: false },
    { id: "c", reward: "1/3", group: null },
  ];
  const edges = [
    { source: "a", target: "b" },
    { source: "b", target: "c" },
  ];
  const threshold = "majority";

  test.each([undefined, 1, 2])("do not count in version %s, unless an option names them", (formatVersion) => {
    const data = { formatVersion, nodes, edges };
    expect(populationOf(createInstance(data, { threshold }))).toBe(PLAIN);
    expect(populationOf(createInstance(data, { threshold, ...OWN_NAMES }))).toBe(EXPECTED);
  });

  test("count in version 3", () => {
    expect(populationOf(createInstance({ formatVersion: 3, nodes, edges }, { threshold }))).toBe(EXPECTED);
  });

  test("count in a graphology graph where an option names them", () => {
    const graph = new UndirectedGraph();
    for (const { id, ...attributes } of nodes) graph.addNode(id, attributes);
    expect(populationOf(fromGraphology(graph, { threshold }))).toBe(PLAIN);
    expect(populationOf(fromGraphology(graph, { threshold, ...OWN_NAMES }))).toBe(EXPECTED);
  });

  test.each([
    [{ reward: -1 }, /nodes\[0\]: reward "-1" is negative/],
    [{ active: "soon" }, /nodes\[0\]: active "soon" is neither/],
    [{ group: ["x", "y"] }, /nodes\[0\]: group is a list/],
  ])("refuse %j", (fields, message) => {
    expect(() =>
      createInstance({ formatVersion: 3, nodes: [{ id: "a", ...fields }], edges: [] }, { threshold }),
    ).toThrow(message);
  });

  const gml = (second) =>
    `graph [\n node [ id 1 code "a" ]\n node [ id 2 code "${second}" ]\n node [ id 3 ]\n edge [ source 1 target 2 ]\n]`;

  test("give the ids with --id, by which a table of vertices then goes", async () => {
    const instance = await withNodes("id,Worth\nb,4\n", { id: "code", reward: "Worth" }, gml("b"));
    expect([graphOf(instance), populationOf(instance)]).toEqual(["a-b 3", "3:1: a:1: b:4:"]);
    expect(await refusal(read(gml("a"), { id: "code" }))).toMatch(/^input:3: with --id, two vertices have the id "a"/);
  });

  test("may hold the ids that the edges of JSON name", () => {
    const data = { nodes: ["a", "b", "c"].map((uid) => ({ uid })), edges };
    expect(edgesOf(createInstance(data, { threshold, id: "uid" }))).toBe("a-b:1 b-c:1");
  });
});

describe("writing", () => {
  // Never edit this file: it stands for those that users have kept.
  const frozen = fileURLToPath(new URL("../fixtures/instance-v3.json", import.meta.url));
  const jsonAt = (path) => JSON.parse(readFileSync(path, "utf8"));

  test("version 3 keeps its meaning, and is written as it was", async () => {
    const instance = await readInstance(frozen);
    expect(populationOf(instance)).toBe("a:1/3:North* b:0:007 c:5/2:");
    writeInstance(instance, file("again.json"));
    expect(jsonAt(file("again.json"))).toEqual(jsonAt(frozen));
  });

  test("an instance that needs no version 3 keeps version 1", async () => {
    const text = '{"formatVersion":3,"nodes":[{"id":"a","threshold":1,"active":false}],"edges":[]}';
    writeInstance(await parseInstance(text), file("plain.json"));
    expect(jsonAt(file("plain.json")).formatVersion).toBe(1);
  });

  function randomPopulation(random) {
    const pick = (list) => list[random.below(list.length)];
    const nodes = ["a", "b", "c", "d"].map((id, v) => ({
      id,
      threshold: 1,
      reward: pick([0, 2, "1/3", "0.1", "9007199254740993"]),
      group: pick(["=1+1", '<&">', "a,b", " padded ", "007", "NA", "Zoë", "two\nlines", ...(v > 0 ? [undefined] : [])]),
      active: v === 3 || random.next() < 0.3,
    }));
    const edges = ["b", "c"].map((target) => ({ source: "a", target }));
    return createInstance({ formatVersion: 3, directed: random.next() < 0.5, nodes, edges });
  }

  test.each(["json", "csv", "graphml", "gexf"])("%s reads back", (extension) =>
    forSeeds(30, async (random) => {
      const instance = randomPopulation(random);
      writeInstance(instance, file(`trip.${extension}`));
      const back = await readInstance(file(`trip.${extension}`), extension === "json" ? {} : OWN_NAMES);
      expect([populationOf(back), meaningOf(back)]).toEqual([populationOf(instance), meaningOf(instance)]);
      expect(back.reading().unusedColumns).toBeUndefined();
    }),
  );

  test("a graphology graph reads back, also from its JSON", () =>
    forSeeds(20, async (random) => {
      const instance = randomPopulation(random);
      const graph = toGraphology(instance);
      const copies = [fromGraphology(graph), await parseInstance(JSON.stringify(graph))];
      expect(copies.map(populationOf)).toEqual([populationOf(instance), populationOf(instance)]);
    }));

  test.each(["csv", "graphml"])(
    "convert names the flags that read %s back, and so does reading it",
    async (extension) => {
      const path = file(`converted.${extension}`);
      const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
      await runCommand(["convert", frozen, "--output", path, "--quiet"]);
      const said = write.mock.calls.join();
      write.mockRestore();
      expect(said).toContain("give --reward reward --group group --active active");
      expect((await readInstance(path)).notes.join()).toMatch(
        /give --reward reward.*give --group group.*give --active active/,
      );
    },
  );
});
