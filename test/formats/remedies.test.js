// Each refusal that names flags is followed: the flags are cut from its message and given to the command's parser.
import { expect, test } from "vitest";
import { AmbiguityError, readInstance } from "../../src/formats/index.js";
import { loadWithFlags } from "./command.js";
import { graphOf, refusal, scratchFolder, zip } from "./support.js";

const { file } = scratchFolder();
const majority = { threshold: "majority" };

const withFlags = (path, flags) => loadWithFlags(path, flags).then(graphOf);
const LONG_LIST = Array.from({ length: 1001 }, () => "1 2\n").join("");

test.each([
  ["a header or an edge", "ann,bob\ncy,di\ndi,ed\n", /column names or an edge/, ["cy-di di-ed", "ann-bob cy-di di-ed"]],
  ["pandas' header or an edge", "0,1,2\n1,2,1\n2,3,5\n", /column names/, ["1-2 2-3:5", "0-1:2 1-2 2-3:5"]],
  ["times or weights", "a b 1407470400\n", /looks like a time/, ["a-b", "a-b:1407470400"]],
  [
    "years or weights",
    "a b 1999 2\nb c 2004 3\n",
    /looks like a time/,
    ["a-b b-c", "a-b:2 b-c:3", "a-b:1999 b-c:2004"],
  ],
  ["counts before the ends", "7 a b\n3 b c\n", /whether column 1 holds weights/, ["a-b b-c", "a-b:7 b-c:3"]],
  ["times first", "40 7 8 A\n40 8 9 B\n", /more than two columns/, ["7-8 8-9", "40-7:8 40-8:9"]],
  ["an index of numbers", "0,0,1\n1,0,2\n2,1,2\n3,2,3\n", /more than two/, ["0-1 0-2 1-2 2-3", "0-1:2 1-2:2 2-3:3"]],
  ["a group first", "team,p,q\nred,a,b\ntan,b,c\n", /more than two/, ["a-b b-c", "a-red b-tan"]],
  ["a third person", "name,likes,admires\nal,bo,cy\nbo,cy,al\n", /more than two/, ["al-bo bo-cy", "al-bo al-cy bo-cy"]],
  ["respondents or row numbers", "id,friend1,friend2\n1,2,3\n2,3,4\n", /more than two/, ["1-2 1-3 2-3 2-4", "2-3 3-4"]],
  [
    "years called from and to",
    "p,q,from,to\na,b,1991,1993\nb,c,1992,1993\n",
    /more than two/,
    ["a-b b-c", "1991-1993 1992-1993"],
  ],
  ["neighbours or a lost weight", "1 2 3\n2 4\n", /more neighbours/, ["1-2 1-3 2-4", "1-2 2-4"]],
  [
    "neighbours or weights",
    "1 2 4\n2 1 3\n3 2 4\n4 1 3\n",
    /more neighbours/,
    ["1-2 1-4 2-3 3-4", /differs from the weight back/],
  ],
  ["neighbours over two rows", "1 2 3 4\n1 5\n", /more neighbours/, ["1-2 1-3 1-4 1-5", "1-2 1-5"]],
  ["neighbours or labels", "a,b,x\nb,c,y\n", /more neighbours/, ["a-b a-x b-c b-y", "a-b b-c"]],
  ["a late third cell", `${LONG_LIST}2 3 4\n`, /:1002: the row has a third cell/, ["1-2 2-3 2-4", "1-2 2-3"]],
  ["a lone vertex", "a b\nc\n", /has no target/, ["a-b c"]],
  ["SIF under another name", "a pp b c\nb pp c\n", /a kind of tie/, ["a-b a-c b-c", "a-b a-c a-pp b-c b-pp"]],
  ["a bare matrix", "0 1 2\n1 0 2\n2 2 0\n", /looks like a matrix/, ["1-2 1-3:2 2-3:2", "0-1:2 2"]],
  [
    "a square with row numbers",
    ",0,1,2\n0,5,6,1\n1,6,7,2\n2,7,8,3\n",
    /may be a matrix/,
    [/--directed/, "5-6 6-7:2 7-8:3"],
  ],
  ["NA among initials", "from,to\nJK,NA\nXY,JK\n", /"NA" may be a vertex/, ["JK-XY", "JK-NA JK-XY"]],
  ["null among words", "a,null,2\nnull,b,3\n", /"null" may be a vertex/, ["a b", "a-null:2 b-null:3"]],
  ["a survey's code", "from,to\n1,2\n3,-9\n", /"-9" may be a vertex/, ["1-2 3", "-9-3 1-2"]],
  ["a hashtag or a comment", "a b\n#c b\n", /may start a comment/, ["a-b", "#c-b a-b"]],
  ["a row struck out", "a,b\n#b,c\n", /may start a comment/, ["a-b", "#b-c a-b"]],
  ["an unknown direction", "from,to,direction\na,b,sideways\n", /:2: the direction "sideways"/, ["a>b", "a-b"]],
  [
    "an unknown type",
    "from,to,type\na,b,Directed\nb,c,Directd\n",
    /:3: the direction "Directd"/,
    ["a>b b>c", "a-b b-c"],
  ],
  ["two relations", "dl n=2 nm=2\nmatrix labels:\nx,y\ndata:\n0 1 1 0\n0 0 4 0\n", /2 matrices/, ["1-2", "2>1:4"]],
  ["two networks", zip({ "old one.csv": "a,b\n", "new.csv": "b,c\n" }), /2 files/, ["a-b", "b-c"]],
])("%s", async (_, content, cause, graphs) => {
  const path = file("network", content);
  const error = await readInstance(path, majority).then(graphOf, (thrown) => thrown);
  expect(error).toBeInstanceOf(AmbiguityError);
  expect(error.message).toMatch(cause);
  const flags = [...error.message.matchAll(/, give (--[^;]*)/g)].map((match) => match[1]);
  expect([flags.length, error.readings.length]).toEqual([graphs.length, graphs.length]);
  for (const [i, graph] of graphs.entries()) {
    const byOptions = () => readInstance(path, { ...majority, ...error.readings[i].options }).then(graphOf);
    for (const reading of [() => withFlags(path, flags[i]), byOptions]) {
      // Where a second question is open, the flags lead to that one.
      if (graph instanceof RegExp) await expect(reading()).rejects.toThrow(graph);
      else expect(await reading()).toBe(graph);
    }
  }
});

test("unequal weights back and forth have a reading for each flag", async () => {
  const path = file("network", "a b 1\nb a 2\n");
  const { readings } = await readInstance(path, majority).catch((error) => error);
  const graphs = await Promise.all(readings.map(({ options }) => readInstance(path, { ...majority, ...options })));
  expect(graphs.map(graphOf)).toEqual(["a>b b>a:2", "a-b:3", "a-b:2", "a-b"]);
});

test.each([
  ["a b 1\nb a 2\n", "", "--directed", "a>b b>a:2"],
  [",a,b\na,0,1\nb,2,0\n", "", "--parallel sum", "a-b:3"],
  ["a b\na b\n", "--parallel error", "--parallel sum", "a-b:2"],
  ["a b -1\nb c 2\n", "", "--unweighted", "a-b b-c"],
  ["a b 1\nb c\n", "", "--unweighted", "a-b b-c"],
  ["a,b,kin\na,c,kin\n", "", "--unweighted", "a-b a-c"],
  ["from,to,weight,n\na,b,high,3\n", "", "--weight n", "a-b:3"],
  [",a,b,c\na,,x,NA\nb,x,,0\nc,NA,0,\n", "", "--unweighted", "a-b c"],
  ["*Vertices 3\n*Edges\n1 2 x\n2 3 4\n", "", "--unweighted", "1-2 2-3"],
  ["%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1 4\n3 2\n", "", "--unweighted", "1-2 2-3"],
  ["date,team,score\n2024-01-02,a,1\n", "", "--source date --target team", "2024-01-02-a"],
  ["1 2 3\n2 4\n", "--unweighted", "--format adjlist", "1-2 1-3 2-4"],
])("%j with %j names %s", async (content, given, remedy, graph) => {
  const path = file("network", content);
  expect(await refusal(withFlags(path, given))).toContain(remedy.split(" ")[0]);
  expect(await withFlags(path, remedy)).toBe(graph);
});
