import { truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { AmountList, commonDenominator } from "../../src/formats/building/amount-list.js";
import { readInstance } from "../../src/formats/index.js";
import { InputError, LimitError } from "../../src/util/errors.js";
import { Random } from "../../src/util/random.js";
import { forSeeds } from "../support/cases.js";
import { edgesOf, read, refusal, SAMPLES, scratchFolder, tar, workbook, zip } from "./support.js";

const { file } = scratchFolder();
const INSERTS = [...'"[]{}<>,;\t\n\r -.0#%*&\\:\0\xff', "99", "1e999", "__proto__", "null", '""', "[]", "{}"];

function mutated(bytes, random) {
  const [at, from] = [random.below(bytes.length + 1), random.below(bytes.length)];
  const inserted = [
    Buffer.alloc(0),
    Buffer.from(INSERTS[random.below(INSERTS.length)], "latin1"),
    Buffer.from([random.below(256)]),
    bytes.subarray(from, from + random.below(30)),
  ][random.below(4)];
  return Buffer.concat([
    bytes.subarray(0, at),
    inserted,
    bytes.subarray(at + [0, 1, random.below(12)][random.below(3)]),
  ]);
}

/** The instance, or undefined after an error that is fit to show: one line that starts with the file's name. */
async function readOrRefuse(reading, name = "input") {
  try {
    return await reading;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.startsWith(name), error.message).toBe(true);
    expect(error.message).toMatch(/^[^\n\r]{10,600}$/);
    expect(error.message).not.toMatch(/\[object |input:(NaN|undefined)/);
    return undefined;
  }
}

/** Formats and shapes without weights, or with notes. */
const MORE_SAMPLES = {
  "path.sif": "1\tpp\t2\t3\n2\tpd\t3\n4\n",
  "ties.vna":
    '*Node data\nID name\n1 "A a"\n*Node properties\nID x\n2 0\n*Tie data\nfrom to strength\n1 2 2\n2\t3\t0\n',
  "layers.txt": "#TYPE\nmultilayer\n#VERTEX ATTRIBUTES\nu,cost,NUMERIC\n#VERTICES\na,u,2\n#EDGES\na,u,b,v\n",
  "pairs.txt": '["a","b",2]\n["b","c"]\n',
  "path.adjlist": "#save.py\n# GMT Tue Feb  6 10:00:00 2024\n# \n1 2 3\n2 3\n3\n",
  "colons.txt": "a: b, c\nb: [c]\nc:\n",
  "lists.txt": 'dl n=3 nm=1 format=nodelist1\nlabels embedded:\ndata:\na b "c d"\nb a\n',
  "survey.csv": 'When,Name,Friend 1,Friend 2\n2024-01-02,a,b,c\n2024-01-03,b,"a; c",NA\nTotal,,,\n',
  "counts.txt": "4 3\n0 1\n1 2\n#2 3\n2 3\n",
  "r-matrix.csv": '"","X1","a.b","Total"\n"1",0,2,2\n"a b",2,NA,2\n',
  "neighbours.txt": '{"a":{"b":{"weight":2}},"b":["a"]}',
};

describe.each(Object.entries({ ...SAMPLES, ...MORE_SAMPLES }))("%s", (name, content) => {
  const bytes = Buffer.from(content);
  const knowsItsEnd = /\.(json|graphml|gexf|gml|mtx|graph|dimacs|xlsx|dl|gv|cyjs|zip|tar)$/.test(name);

  test("cut short anywhere, it gives a result or a clear error", async () => {
    for (let length = 0; length < bytes.length; length += typeof content !== "string" ? 17 : 1) {
      const path = file(name, bytes.subarray(0, length));
      const instance = await readOrRefuse(readInstance(path, { threshold: "majority" }), path);
      if (instance && knowsItsEnd) expect(edgesOf(instance)).toBe("1-2:2 2-3:3");
    }
  });

  test("mutated, it gives a result or a clear error", () =>
    forSeeds(150, async (random) => {
      let damaged = random.next() < 0.05 ? gzipSync(bytes) : bytes;
      for (let changes = 1 + random.below(3); changes > 0; changes--) damaged = mutated(damaged, random);
      const instance = await readOrRefuse(read(damaged));
      for (const { source, target, weight } of instance?.edges() ?? []) {
        expect(source).not.toBe(target);
        expect(weight.gte(0)).toBe(true);
      }
    }));
});

test("a mutated node table gives a result or a clear error", () =>
  forSeeds(200, async (random) => {
    let damaged = Buffer.from('id,threshold,cost,label\na,1,2,"A, a"\nb,0.5,,B\n');
    for (let changes = 1 + random.below(4); changes > 0; changes--) damaged = mutated(damaged, random);
    const nodes = file("nodes.csv", damaged);
    const instance = await readOrRefuse(read("a b", { nodes }), nodes);
    if (instance) expect(edgesOf(instance)).toBe("a-b:1");
  }));

describe("limits", () => {
  const primes = Array.from({ length: 25_000 }, (_, n) => n).filter(
    (n, _, all) => n > 1 && !all.slice(2, 160).some((d) => d < n && n % d === 0),
  );
  const manyFiles = Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`${i}.csv`, ""]));
  const deep = (open, close) => open.repeat(101) + close.repeat(101);

  test.each([
    ["DIMACS vertices", "p edge 5000001 0\n", /^input:1: more than 5,000,000 vertices/],
    ["Pajek vertices", `*Vertices ${"9".repeat(400)}\n`, /5,000,000 vertices/],
    [
      "Matrix Market entries",
      "%%MatrixMarket matrix coordinate real general\n9 9 20000001\n",
      /^input:2: more than 20,000,000 edges/,
    ],
    ["SNAP edges", "# Nodes: 9 Edges: 1806067135\n1 2\n", /20,000,000 edges/],
    ["digits", `a b 1\nb c ${"1".repeat(20_001)}\n`, /^input:2: .*longer than 20000 digits/],
    ["an exponent", '{"edges":[["a","b",1e999999999]]}', /exponent beyond ±400/],
    ["JSON nesting", `{"a":${deep("[", "]")}}`, /100 levels of nesting/],
    ["XML nesting", `<graphml>${deep("<a>", "</a>")}</graphml>`, /100 levels of nesting/],
    ["GML nesting", `graph [ ${deep("a [ ", "] ")} ]`, /100 levels of nesting/],
    ["DOT nesting", `graph ${deep("{", "}")}`, /100 levels of nesting/],
    ["DOT names", `graph { a=${'""+'.repeat(2_000_000)}"" }`, /2,000,000 names and values/],
    ["DOT attributes", `graph { ${primes.map((p) => `edge [a${p}=1]`).join(" ")} }`, /1,000 different attributes/],
    ["DOT edges", `graph { {${primes.join(" ")}} -- {${primes.join(" ")}} }`, /1,000,000 edges in DOT/],
    ["columns", `from,to${",x".repeat(19_999)}\na,b\n`, /20,000 columns/],
    ["GDF columns", `nodedef>name${",x".repeat(1001)}\na\n`, /1,000 columns/],
    ["a row of GDF", `nodedef>name\n${"',".repeat(500_001)}`, /1,000,000 characters in a row/],
    ["a row of VNA", `*Tie data\nfrom to\n${'" '.repeat(500_001)}`, /1,000,000 characters in a row/],
    ["multinet's layers", `#LAYERS\n${"a,DIRECTED\n".repeat(20_001)}`, /20,000 declarations/],
    ["JSON Lines nesting", `{"a":1}\n{"a":${deep("[", "]")}}`, /100 levels of nesting/],
    ["DL vertices", "dl n=5000001\ndata:\n", /^input:1: more than 5,000,000 vertices/],
    ["the keys of records", JSON.stringify(primes.map((p) => ({ [p]: 1 }))), /1,000 different keys/],
    ["the files of a zip archive", zip(manyFiles), /10,000 files/],
    ["the files of a tar archive", tar(manyFiles), /10,000 files/],
    ["a row's length", `a,${"b".repeat(1_000_001)}`, /1,000,000 characters in a line/],
    [
      "a common denominator",
      primes.map((p) => `a v${p} 1/${p}`).join("\n"),
      /common denominator of more than 9,000 digits.*round/,
    ],
    [
      "a far-off cell",
      workbook({ Edges: [["a", "b"], [{ raw: 1, address: "XFD1048576", row: 1048576 }]] }),
      /100,000,000 cells/,
    ],
  ])("%s", async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(LimitError);
    expect(await refusal(read(content))).toMatch(message);
  });

  test("the size of a file, before it is read", async () => {
    truncateSync(file("huge.csv", ""), 501 * 2 ** 20);
    await expect(readInstance(file("huge.csv"))).rejects.toThrow(/huge\.csv is larger than 500 MiB/);
  });

  test("the size after unzipping, whatever the archive states", async () => {
    const member = gzipSync(Buffer.alloc(2 ** 20, "\n"));
    await expect(read(Buffer.concat(Array(501).fill(member)))).rejects.toThrow(/unzipped, it is larger than 500 MiB/);
    const book = Buffer.from(SAMPLES["path.xlsx"]);
    book.writeUInt32LE(2 ** 30, book.indexOf("PK\x01\x02", 0, "latin1") + 24);
    await expect(read(book)).rejects.toThrow(/zip data is truncated or damaged/);
  });

  test.each(["xl/workbook.xml", "edges.csv"])(
    "the size that a zip states for %s, before it is unzipped",
    async (name) => {
      const random = new Random(1);
      const noise = Uint8Array.from({ length: 2 ** 20 }, () => random.below(256));
      const book = Buffer.from(zipSync({ [name]: noise }, { level: 1 }));
      book.writeUInt32LE(2 ** 29, book.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
      await expect(read(book)).rejects.toThrow(/unzipped, it is larger than 500 MiB/);
    },
  );

  test("a million values leave room for the denominators up to 5,000, and not up to 6,000", () => {
    const list = new AmountList();
    const extend = (last) => {
      for (let degree = 1n; degree <= last; degree++) list.push({ numerator: 1n, denominator: degree });
    };
    while (list.length < 1_000_000) list.push(undefined);
    extend(5000n);
    expect(commonDenominator([list], "weights") % 4999n).toBe(0n);
    extend(6000n);
    expect(() => commonDenominator([list], "weights")).toThrow(/more than 2,472 digits, .* for 1,011,000 values/);
  });
});
