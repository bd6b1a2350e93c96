import { Fraction } from "fraction.js";
import { describe, expect, test } from "vitest";
import { createInstance, parseInstance, readInstance } from "../../src/formats/index.js";
import { readingPhrases } from "../../src/report/text/reading.js";
import { forSeeds } from "../support/cases.js";
import { runCommand } from "./command.js";
import { edgesOf, read, refusal, scratchFolder, thresholdsOf } from "./support.js";

const { file } = scratchFolder();
const EDGES = "source,target,weight\na,b,1\nc,b,2\nb,c,0.5\n";
const withNodes = (nodes, options) =>
  parseInstance(EDGES, { directed: true, nodes: file("nodes.csv", nodes), ...options });

describe("reverse", () => {
  test("turns each arc round before a rule sets the thresholds", async () => {
    const instance = await read(EDGES, { reverse: true, threshold: "unanimous" });
    expect([edgesOf(instance), thresholdsOf(instance)]).toEqual(["b>a:1 b>c:2 c>b:1/2", "a=1 b=1/2 c=2"]);
    expect([instance.input.reverse, instance.reading().reversed]).toEqual([true, true]);
  });

  test("keeps both arcs of an undirected edge among arcs", async () => {
    const instance = await read("source,target,type\na,b,Directed\nb,c,Undirected\n", { reverse: true });
    expect(edgesOf(instance)).toBe("b>a:1 b>c:1 c>b:1");
  });

  test("contradicts --undirected", async () => {
    expect(await refusal(read(EDGES, { reverse: true, undirected: true }))).toMatch(/--reverse turns arcs round/);
  });

  test.each([
    ["Name,Friend 1,Friend 2\na,b,c\nb,a,\n", {}, "both ways"],
    ["Respondent,Adviser\na,b\nb,c\n", { directed: true }, "from each respondent"],
    ["Name,Friend 1,Friend 2\na,b,c\nb,a,\n", { reverse: true }, undefined],
    ["Name,Friend 1,Friend 2\na,b,c\nb,a,\n", { undirected: true }, undefined],
    [EDGES, { directed: true }, undefined],
  ])("is named in a note on nominations: %j with %j", async (text, options, way) => {
    const notes = (await read(text, options)).notes.filter((note) => note.includes("--reverse"));
    expect(notes).toEqual(way ? [expect.stringContaining(`influence runs ${way}`)] : []);
  });
});

describe("normalize", () => {
  test("divides each weight by the sum that comes into its target, after any reversal", () =>
    forSeeds(100, (random) => {
      const ids = ["a", "b", "c", "d", "e"];
      const weights = [0, 1, 3, "0.1", "1/7", "0.30000000000000004", "1e30"];
      const edges = ids
        .flatMap((source, u) => ids.slice(0, u).map((target) => ({ source, target, weight: weights[random.below(7)] })))
        .filter(() => random.next() < 0.7);
      const options = { threshold: "fraction:1/3", ...[{}, { directed: true }, { reverse: true }][random.below(3)] };
      const plain = createInstance({ nodes: ids, edges }, options);
      const turned = ({ source, target, weight }) => ({ source: target, target: source, weight });
      const arcs = [...plain.edges()].flatMap((edge) => (plain.directed ? edge : [edge, turned(edge)]));
      const into = (id) => arcs.reduce((sum, arc) => (arc.target === id ? sum.add(arc.weight) : sum), new Fraction(0));
      const shares = arcs.map((arc) => ({
        ...arc,
        weight: arc.weight.n ? arc.weight.div(into(arc.target)) : arc.weight,
      }));
      const instance = createInstance({ nodes: ids, edges }, { ...options, normalize: true });
      expect(edgesOf(instance)).toBe(edgesOf({ directed: true, edges: () => shares }));
      expect(thresholdsOf(instance)).toBe(ids.map((id) => `${id}=${into(id).n ? "1/3" : 0}`).join(" "));
    }));

  test("leaves the stated thresholds as they are", async () => {
    const instance = await withNodes("id,threshold\na,2\nb,0.4\nc,25%\n", { normalize: true });
    expect([edgesOf(instance), thresholdsOf(instance)]).toEqual(["a>b:1/3 b>c:1 c>b:2/3", "a=2 b=2/5 c=1/4"]);
  });

  const thirds = (weight) =>
    `source,target,weight\n${["a", "b", "c"].map((id) => `${id},d,${weight}\n`).join("")}d,a,1\n`;

  test.each([`${1 / 3}`, "0.333333"])("is named in a warning on weights of %s, and mends them", async (weight) => {
    expect((await read(thirds(weight), { directed: true })).warnings).toEqual([
      expect.stringMatching(/"d".*--normalize/),
    ]);
    const mended = await read(thirds(weight), { directed: true, normalize: true });
    expect([edgesOf(mended), mended.warnings]).toEqual(["a>d:1/3 b>d:1/3 c>d:1/3 d>a:1", []]);
  });

  test.each([thirds("1/3"), thirds("0.3123456789"), `${thirds(1 / 3)}d,b,5\nd,c,7\n`])(
    "is not named for %j",
    async (text) => {
      expect((await read(text, { directed: true })).warnings).toEqual([]);
    },
  );
});

describe("thresholds", () => {
  test("come from the column that is named, and not from the usual column", async () => {
    const instance = await withNodes("id,threshold,Need\na,9,1\nb,9,50%\nc,9,12.5 %\n", { threshold: "column:Need" });
    expect([thresholdsOf(instance), instance.reading().unusedColumns]).toEqual(["a=1 b=3/2 c=1/16", ["threshold"]]);
  });

  test("may be shares in a table without a header, beside the edges, and in an attribute", async () => {
    expect(thresholdsOf(await withNodes("a,10%\nb,100%\nc,1\n"))).toBe("a=0 b=3 c=1");
    const beside = "source,target,weight,source_threshold,target_threshold\na,b,3,50%,2\n";
    expect(thresholdsOf(await parseInstance(beside))).toBe("a=3/2 b=2");
    const nodes = [
      { id: "a", need: "10%", offers: "50%:1" },
      { id: "b", need: 2 },
    ];
    const instance = createInstance({ nodes, edges: [["a", "b", 3]] }, { threshold: "column:need" });
    expect([thresholdsOf(instance), instance.offers("a")[0].amount.toFraction()]).toEqual(["a=3/10 b=2", "3/20"]);
  });

  test("take the default rule only where they are missing", async () => {
    const instance = await withNodes("id,threshold\na,7\nb,\n", { defaultThreshold: "fraction:1/7" });
    expect(thresholdsOf(instance)).toBe("a=7 b=3/7 c=1/14");
    expect(readingPhrases(instance.reading())).toContain("the default threshold for 2 vertices");
  });

  test("of the default rule are written by convert, and missing cells of a named column are not", async () => {
    const [edges, nodes, path] = [file("e.csv", EDGES), file("n.csv", "id,Need\na,7\n"), file("out.json")];
    const args = [
      "convert",
      edges,
      "--directed",
      "--nodes",
      nodes,
      "--threshold",
      "column:Need",
      "--quiet",
      "--output",
      path,
    ];
    await runCommand(args);
    expect(await refusal(readInstance(path))).toMatch(/"b" has no threshold.*--default-threshold/);
    await runCommand([...args, "--default-threshold", "constant:2"]);
    expect(thresholdsOf(await readInstance(path))).toBe("a=7 b=2 c=2");
  });

  test.each([
    ["id,threshold\na,-5%\n", {}, /nodes\.csv:2: threshold "-5" is negative/],
    ["id,threshold\na,%\n", {}, /nodes\.csv:2: threshold "%" is not a number/],
    ["id,threshold\na,50%\na,0.5\n", {}, /nodes\.csv:3: threshold "0.5" of vertex "a" differs/],
    ["id,threshold,cost\na,1,50%\n", {}, /nodes\.csv:2: cost "50%" is not a number/],
    ["id,Need\na,1\n", {}, /--threshold column:NAME/],
    ["id,threshold\na,1\n", { defaultThreshold: "most" }, /threshold rule "most" is not one of/],
  ])("refuse %j with %j", async (nodes, options, message) => {
    expect(await refusal(withNodes(nodes, options))).toMatch(message);
  });
});
