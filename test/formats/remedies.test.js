// Each refusal or warning that names flags is followed: the flags are cut from it and given to the command's parser.
import { expect, test } from "vitest";
import { AmbiguityError, readInstance } from "../../src/formats/index.js";
import { loadWithFlags } from "./command.js";
import { graphOf, refusal, scratchFolder, workbook, zip } from "./support.js";

const { file } = scratchFolder();
const majority = { threshold: "majority" };

const withFlags = (path, flags) => loadWithFlags(path, flags).then(graphOf);
const LONG_LIST = Array.from({ length: 1001 }, () => "1 2\n").join("");

/** The flags that a message offers, without those in brackets, which confirm the reading that was kept. */
const offeredBy = (message) => [...message.matchAll(/, give (--[^;]*)/g)].map((match) => match[1]);

// The first graph is the one that is read, and that the flags in brackets give without a warning.
test.each([
  ["a header or an edge", "ann,bob\ncy,di\ndi,ed\n", /column names or an edge/, ["ann-bob cy-di di-ed", "cy-di di-ed"]],
  ["pandas' header or an edge", "0,1,2\n1,2,2\n1,3,1\n", /column names/, ["0-1:2 1-2:2 1-3", "1-2:2 1-3"]],
  [
    "a job or a header",
    "Teacher,Cook\nClerk,Nurse\nNurse,Vet\n",
    /column names/,
    ["Clerk-Nurse Cook-Teacher Nurse-Vet", "Clerk-Nurse Nurse-Vet"],
  ],
  ["an edge or counts", "4 3\n1 2\n2 3\n1 4\n", /numbers of vertices/, ["1-2 1-4 2-3 3-4", "1-2 1-4 2-3"]],
  ["counts or an edge", "4 3\n1 2\n2 3\n1 3\n", /numbers of vertices/, ["1-2 1-3 2-3 4", "1-2 1-3 2-3 3-4"]],
  ["years or weights", "a b 1999 2\nb c 2004 3\n", /times or weights/, ["a-b:1999 b-c:2004", "a-b b-c", "a-b:2 b-c:3"]],
  [
    "a third person",
    "person,likes,user\nal,bo,cy\nbo,cy,al\n",
    /more than two/,
    ["al-bo bo-cy", "al-bo al-cy bo-cy", "al-bo al-cy"],
  ],
  ["respondents or row numbers", "id,friend1,friend2\n1,2,3\n2,3,4\n", /more than two/, ["1-2 1-3 2-3 2-4", "2-3 3-4"]],
  ["edges or a matrix", "1 2 3\n2 3 1\n3 1 1\n", /may be a matrix/, ["1-2:3 1-3 2-3", "1-2:2 1-3:3 2-3"]],
  ["two modes or people", "pupil,school\nal,x1\nbo,x1\ncy,x2\n", /table of people/, ["al-x1 bo-x1 cy-x2"]],
  ["NA among initials", "from,to\nJK,NA\nXY,JK\n", /"NA" may be a vertex/, ["JK-NA JK-XY", "JK-XY"]],
  ["null among words", "a,null,2\nnull,b,3\n", /"null" may be a vertex/, ["a-null:2 b-null:3", "a b"]],
  ["a survey's code", "from,to\n1,2\n3,-9\n", /"-9" may be a vertex/, ["-9-3 1-2", "1-2 3"]],
  ["a hashtag or a comment", "a b\n#c b\n", /may start a comment/, ["a-b", "#c-b a-b"]],
  ["a row struck out", "a,b\n#b,c\n", /may start a comment/, ["#b-c a-b", "a-b"]],
  ["an unknown direction", "from,to,direction\na,b,sideways\n", /the direction "sideways"/, ["a-b", "a>b"]],
  ["Gephi in another language", "Source,Target,Type,Id,Label\na,b,Beint,0,\n", /"Beint"/, ["a-b", "a>b"]],
  ["ties among a few pairs", "from,to,friend\na,b,1\nb,c,0\n", /which of the listed pairs/, ["a-b b-c", "a-b b-c:0"]],
  [
    "two sheets",
    workbook({
      Advice: [
        ["from", "to"],
        ["a", "b"],
      ],
      Dislike: [
        ["from", "to"],
        ["b", "c"],
      ],
    }),
    /several sheets/,
    ["a-b", "b-c"],
  ],
])("%s is read with a warning", async (_, content, cause, graphs) => {
  const path = file("network", content);
  const instance = await readInstance(path, majority);
  expect([graphOf(instance), instance.warnings]).toEqual([graphs[0], [expect.stringMatching(cause)]]);
  const [warning] = instance.warnings;
  const chosen = [/; it is read as .*? \((--.*?)\)/.exec(warning)[1], ...offeredBy(warning)];
  const instances = await Promise.all(chosen.map((flags) => loadWithFlags(path, flags)));
  expect(instances.map(graphOf)).toEqual(graphs);
  expect(instances.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test.each([
  ["counts before the ends", "7 a b\n3 b c\n", /whether column 1 holds weights/, ["a-b b-c", "a-b:7 b-c:3"]],
  ["times or the weights after them", "a b 1407470400 2\n", /times or weights/, ["a-b", "a-b:2"]],
  ["neighbours or a lost weight", "1 2 3\n2 4\n", /more neighbours/, ["1-2 2-4", "1-2 1-3 2-4"]],
  [
    "two series",
    "name,kin1,kin2,aid1,aid2\nal,bo,cy,cy,\nbo,al,,cy,al\ncy,,,,\n",
    /more than two/,
    ["al-bo al-cy", "al-bo al-cy bo-cy"],
  ],
  ["two questions", "Name,Aid [a],Aid [b],Kin [a],Kin [b]\na,0,1,0,0\nb,1,0,0,0\n", /2 questions/, ["a-b", "a b"]],
  [
    "two columns of ties among all pairs",
    "i,j,kin,aid\na,b,1,0\na,c,0,0\na,d,0,1\nb,c,1,0\nb,d,0,0\nc,d,0,1\n",
    /which of the listed pairs/,
    ["a-b a-c:0 a-d:0 b-c b-d:0 c-d:0", "a-b:0 a-c:0 a-d b-c:0 b-d:0 c-d"],
  ],
  ["a table of people", "id,name,age\n1,Al,30\n2,Bo,41\n", /table of people/, ["1-Al 2-Bo"]],
  ["a late third cell", `${LONG_LIST}2 3 4\n`, /:1002: the row has a third cell/, ["1-2 2-3 2-4", "1-2 2-3"]],
  ["a lone vertex", "a b\nc\n", /has no target/, ["a-b c"]],
  [
    "SIF under another name",
    "a pp b c\nb pp c\n",
    /a kind of tie/,
    ["a-b a-c b-c", "a-b a-c a-pp b-c b-pp", "a-b b-c"],
  ],
  ["a survey's code", "id,alter1,alter2\n1,2,-9\n2,3,1\n3,,\n", /"-9" may be a vertex/, ["-9-1 1-2 2-3", "1-2 2-3"]],
  [
    "an unknown type",
    "from,to,type\na,b,Directed\nb,c,Directd\n",
    /:3: the direction "Directd"/,
    ["a>b b>c", "a-b b-c"],
  ],
  ["two relations", "dl n=2 nm=2\nmatrix labels:\nx,y\ndata:\n0 1 1 0\n0 0 4 0\n", /2 matrices/, ["1-2", "2>1:4"]],
  ["two networks", zip({ "old one.csv": "a,b\n", "new.csv": "b,c\n" }), /2 files/, ["a-b", "b-c"]],
])("%s is refused", async (_, content, cause, graphs) => {
  const path = file("network", content);
  const error = await readInstance(path, majority).then(graphOf, (thrown) => thrown);
  expect(error).toBeInstanceOf(AmbiguityError);
  expect(error.message).toMatch(cause);
  const flags = offeredBy(error.message);
  expect([flags.length, error.readings.length]).toEqual([graphs.length, graphs.length]);
  for (const [i, graph] of graphs.entries()) {
    const byOptions = () => readInstance(path, { ...majority, ...error.readings[i].options }).then(graphOf);
    expect([await withFlags(path, flags[i]), await byOptions()]).toEqual([graph, graph]);
  }
});

test("a doubtful reading that ends in an error offers its rival too", async () => {
  const path = file("network", "1 2 4\n2 1 3\n3 2 4\n4 1 3\n");
  expect(await refusal(withFlags(path, ""))).toMatch(/differs from the weight back.*, give --format adjlist$/);
  expect(await withFlags(path, "--format adjlist")).toBe("1-2 1-4 2-3 3-4");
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
  ["a b kin\na c kin\n", "", "--unweighted", "a-b a-c"],
  ["from,to,weight,n\na,b,high,3\n", "", "--weight n", "a-b:3"],
  [",a,b,c\na,,x,NA\nb,2,,0\nc,NA,0,\n", "", "--unweighted", "a-b c"],
  ["*Vertices 3\n*Edges\n1 2 x\n2 3 4\n", "", "--unweighted", "1-2 2-3"],
  ["%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1 4\n3 2\n", "", "--unweighted", "1-2 2-3"],
  ["date,team,score\n2024-01-02,a,1\n", "", "--source date --target team", "2024-01-02-a"],
  ["Name,Meet [a],Meet [b],Meet [c]\na,,Often,Never\nb,Often,,Never\nc,Never,Never,\n", "", "--unweighted", "a-b c"],
])("%j with %j names %s", async (content, given, remedy, graph) => {
  const path = file("network", content);
  expect(await refusal(withFlags(path, given))).toContain(remedy.split(" ")[0]);
  expect(await withFlags(path, remedy)).toBe(graph);
});
