import { describe, expect, test } from "vitest";
import { parseInstance } from "../../src/formats/index.js";
import { graphOf, read, refusal, scratchFolder, thresholdsOf, workbook } from "./support.js";

const { file } = scratchFolder();
/** A triangle with a tail. */
const KITE = "al-bo al-cy bo-cy cy-di";
const HEAVY_KITE = "al-bo:2 al-cy:3 bo-cy:4 cy-di:5";
const ARCS = "al>bo al>cy bo>cy cy>di";
const NUMBERED = "1-2 1-3 2-3 3-4";

const NAMES = [
  ["al", "bo"],
  ["al", "cy"],
  ["bo", "cy"],
  ["cy", "di"],
];
const NUMBERS = [
  [1, 2],
  [1, 3],
  [2, 3],
  [3, 4],
];

/** A header, and a row for each edge with `$s`, `$t`, the weight `$w`, and the row's number `$0` or `$1`. */
function table(header, row, edges = NAMES) {
  const line = ([s, t], i) => row.replace(/\$(.)/g, (_, key) => ({ s, t, w: i + 2, 0: i, 1: i + 1 })[key]);
  return `${[header, ...edges.map(line)].filter(Boolean).join("\n")}\n`;
}

/** Each case is a name, a file, its graph, and perhaps options. */
function reads(cases) {
  test.each(cases)("%s", async (...[, content, graph, options]) => {
    expect(graphOf(await read(content, options))).toBe(graph);
  });
}

describe("columns", () =>
  reads([
    ["pandas, with an index and no names", table(",0,1", "$0,$s,$t", NUMBERS), NUMBERED],
    ["the same with weights", table(",0,1,2", "$0,$s,$t,$w", NUMBERS), "1-2:2 1-3:3 2-3:4 3-4:5"],
    ["pandas, saved twice", table(",Unnamed: 0,a,b", "$0,$0,$s,$t", NUMBERS), NUMBERED],
    ["pandas, without index or names", "0,1\n11,12\n12,13\n", "11-12 12-13"],
    ["pandas, after reset_index", table("index,chef,lehrling", "$0,$s,$t", NUMBERS), NUMBERED],
    ["pandas, grouped", table(",,weight\n,,sum\nsource,target,", "$s,$t,$w"), HEAVY_KITE],
    ["R, read and saved again", table('"","X","p","q"', '"$1",$1,$s,$t', NUMBERS), NUMBERED],
    ["R, with default names", table('"","V1","V2"', '"$1",$s,$t', NUMBERS), NUMBERED],
    ["R, a header one cell short", table("from\tto", "$1\t$s\t$t", NUMBERS), NUMBERED],
    ["the same after a filter", table('"p";"q";"weight"', '"$w0";"$s";"$t";$w'), HEAVY_KITE],
    ["the same with own names", table("chef lehrling", "$1 $s $t"), KITE],
    ["R's table of counts", table("Var1,Var2,Freq", "$s,$t,$w"), HEAVY_KITE],
    ["pandas, stacked", table(",,0", "$s,$t,$w"), HEAVY_KITE],
    ["the same after reset_index", table("level_0,level_1,0", "$s,$t,$w"), HEAVY_KITE],
    ["pandas, with the sources as its index", table(",friend", "$s,$t"), KITE],
    ["Spark", table("_c0,_c1", "$s,$t"), KITE],
    ["an id before own names", table("id,coach,trainee,weight", "$1,$s,$t,$w"), HEAVY_KITE],
    ["an id of text", table("ID,coach,trainee", "E$1,$s,$t"), KITE],
    ["an id before counterparts", table("id,mentor,mentee", "$1,$s,$t", NUMBERS), NUMBERED],
    ["a date first", table("sent,writer,reader", "2024-03-0$1 10:00,$s,$t"), KITE],
    ["a year first", table("year,p,q", "2020,$s,$t", NUMBERS), NUMBERED],
    ["a date between", table("Caller,Date,Callee", "$s,$1/3/2024,$t"), KITE],
    ["a kind of tie between", table("", "$s knows $t"), KITE],
    ["an index without a header", table("", "$0,$s,$t,$w"), HEAVY_KITE],
    ["a date without a header", table("", "$s,$t,2024-03-0$1"), KITE],
    ["from and to as dates", table("p,q,from,to", "$s,$t,2020-01-0$1,2021-01-01"), KITE],
    ["a source of the data", table("source,from,to", "survey,$s,$t"), KITE],
    ["ids beside names", table("source_id,source_name,target_name,target_id", "$s,x,y,$t"), KITE],
    ["a manager's id", "id,name,manager_id\n1,Al,\n2,Bo,1\n3,Cy,1\n4,Di,3\n", "1-2 1-3 3-4"],
    ["own names in a pair", table("Species A,Species B", "$s,$t"), KITE],
    ["own names for people", table("person,friend", "$s,$t"), KITE],
    ["own names unlike the ids", table("Chef,Lehrling", "$s,$t"), KITE],
    ["names in German", table("Gewicht;Ziel;Quelle", "$w,0;$t;$s"), HEAVY_KITE],
    ["Neo4j's import", table(":TYPE,:END_ID(P),weight:float,:START_ID(P)", "DIRECTED,$t,$w,$s"), HEAVY_KITE],
    ["Neo4j's query", table("a.name,b.name,r.weight", "$s,$t,$w"), HEAVY_KITE],
    ["a unit in the name", table("from,to,Weight (hours)", "$s,$t,$w"), HEAVY_KITE],
    ["a strength in words", table("from,to,strength", "$s,$t,high"), KITE],
    ["Cytoscape's names", table("SUID,interaction,name,weight", "7$0,is near,$s (is near) $t,$w"), HEAVY_KITE],
    ["captions above", table(",,Looks,Other\nVertex 1,Vertex 2,Width,Edge Weight", "$s,$t,1.5,$w"), HEAVY_KITE],
    ["captions above own names", table("People,,Tie\nGiver,Taker,Weight", "$s,$t,$w"), HEAVY_KITE],
    ["types below", table("source,target,weight\nstring,string,int", "$s,$t,$w"), HEAVY_KITE],
    ["units below", table("from,to,weight\n,,hours", "$s,$t,$w"), HEAVY_KITE],
    ["questions below", table("Q1,Q2\nWhat is your name?,Whom do you ask?", "$s,$t"), KITE],
    ["chosen by name", table("x,y,z", "k,$t,$s"), ARCS, { source: "Z", target: "y", directed: true }],
    ["chosen by number", table("", "9 $t $s $w"), HEAVY_KITE, { source: 3, target: 2 }],
    ["chosen by pandas' names", table("0,1", "$s,$t", NUMBERS), NUMBERED, { source: "0", target: "1" }],
    ["only the target chosen", table("from,to,cc", "$s,x,$t"), KITE, { target: "cc" }],
    ["a weight by number under a header", table("from,to,n", "$s,$t,$w"), HEAVY_KITE, { weight: "3" }],
    ["two modes stay as they are", "user,item,rating\n1,7,7\n2,8,1\n", "1-7 2-8"],
    ["a path with weights stays", "1 2 3\n2 3 4\n3 4 2\n4 5 1\n", "1-2:3 2-3:4 3-4:2 4-5"],
    ["a network of words stays", "from,to\nname,label\nlabel,tag\n", "label-name label-tag"],
    ["a matching stays", "ann,bob\ncyd,dee\neve,fay\n", "ann-bob cyd-dee eve-fay"],
  ]));

describe("the plain reading, where no rival has evidence of its own", () => {
  const options = { directed: true, parallel: "first" };
  test.each([
    [
      "a log with loops and repeats",
      "3,5,8\n1,1,4\n2,4,9\n3,5,6\n1,1,7\n2,4,5\n2,5,7\n3,4,9\n",
      "2>4:9 2>5:7 3>4:9 3>5:8 1",
      "--source 2 --target 3",
    ],
    ["two rows whose numbers match by chance", "1,2,3,7,0.5\n3,4,2,7,1.5\n", "1>2:3 3>4:2", "--source 2 --target 3"],
    ["two short rows of whole numbers", "1,2,3,40\n3,4,2,50\n", "1>2:3 3>4:2", "--format edge-index"],
    ["two rows of six numbers", "1,3,3,28,24,27\n2,3,2,38,20,4\n", "1>3:3 2>3:2", "--format edge-index"],
    ["a sorted log with a loop", "1,2,1\n1,1,7\n1,3,9\n1,3,1\n", "1>2 1>3:9", "--source 2 --target 3"],
    ["a short square", "0,1,2,5\n0,1,2,2\n1,2,1,3\n1,2,3,2\n", "0>1:2 1>2", "--format matrix"],
    [
      "two kinds of vertex with small weights",
      "1,tea,2\n2,tea,3\n3,jam,1\n3,tea,4\n",
      "1>tea:2 2>tea:3 3>jam 3>tea:4",
      "--source 1 --target 3",
    ],
  ])("%s stays, and a warning names the rival", async (_, text, graph, flags) => {
    const instance = await read(text, options);
    expect(graphOf(instance)).toBe(graph);
    expect(instance.warnings.join()).toMatch(new RegExp(`it is read as edges from column 1 to column 2.*${flags}`));
  });

  reads([
    ["a log that no reading fits well", `${"1,1,70\n2,3,80\n".repeat(4)}2,4,90\n`, "2>3:80 2>4:90 1", options],
    ["a few weights that rise", "al,bo,3\ncy,bo,3\nal,bo,5\nal,bo,6\n", "al>bo:3 cy>bo:3", options],
    ["two ends beside attributes", "region,market,age\nal,525,23\nbo,500,29\n", "al>525 bo>500", options],
    ["ids like decimals", "team,rival,note\n1.1,1.2,ok\n1.3,1.4,late\n", "1.1>1.2 1.3>1.4", options],
    ["a first edge of numbered addresses", "u0@x,u1@x\nu2@x,u3@x\n", "u0@x>u1@x u2@x>u3@x", options],
    ["a first edge that no counts could be", "2,3\n1,2\n1,2\n1,2\n", "1>2 2>3", options],
    ["a first remark that is empty", "al,bo,2,\nbo,cy,3,late\n", "al>bo:2 bo>cy:3", options],
    [
      "but not where the second column holds layers",
      "5,1,3,1,20\n2,1,4,1,30\n1,1,3,1,40\n1,1,4,1,50\n3,1,2,1,60\n4,1,5,1,70\n",
      "1-3:40 1-4:50 2-3:60 2-4:30 3-5:20 4-5:70",
    ],
  ]);
});

describe("a column with the name of a place and a new value in each row", () =>
  reads([
    ["is a target", "name,group\nal,bo\ncy,di\n", "al-bo cy-di"],
    ["is a source", "school,rival,age1\nash,elm,30\noak,yew,40\n", "ash-elm oak-yew"],
  ]));

describe("gaps", () =>
  reads([
    ...["NA", "NaN", "NULL", "None", "<NA>", "N/A", "\\N", "-", "nobody", ""].map((gap) => [
      `"${gap}" as a target`,
      `from,to,weight\nal,bo,2\ncy,${gap},${gap}\ndi,${gap},\n`,
      "al-bo:2 cy di",
    ]),
    ["as a source", "from,to\nal,bo\nNA,cy\nal,di\n,ed\n", "al-bo al-di cy ed"],
    ["in a first row", "5,\n1,2\n", "1-2 5"],
    ["among floats", "1 2.0\n3 nan\n2 1.0\n", "1-2 3"],
    ["Namibia", "from,to\nZA,NA\nNA,BW\n", "BW-NA NA-ZA"],
    ["R's gap among countries", '"from","to"\n"ZA","BW"\n"LS",NA\n', "BW-ZA LS"],
    ["NA in quotes", 'from,to\nal,"NA"\n', "NA-al"],
    ["names like gaps", "from,to\nal,Nan\nbo,Na\nNull,al\n", "Na-bo Nan-al Null-al"],
    ["a code for padding", "id,alter1,alter2,alter3\n1,2,0,0\n2,3,1,0\n4,0,0,0\n", "1-2 2-3 4"],
    ["words of one's own", "from,to\nal,NA\nbo,k.A.\n", "NA-al bo", { missing: "k.A." }],
  ]));

describe("several neighbours", () =>
  reads([
    ["in columns", "ego,alter1,alter2\n1,2,3\n2,3,\n3,4,NA\n5,,\n", `${NUMBERED} 5`],
    [
      "with a time and an age",
      "Timestamp,Age,Your name,First choice,Second choice\n1/2/2024 9:00,9,al,bo,cy\n1/2/2024 9:01,8,cy,bo,di\n",
      KITE,
    ],
    ["with a weight each", "name,friend1,weight1,friend2,weight2\nal,bo,2,cy,3\ncy,bo,4,di,5\n", HEAVY_KITE],
    ["before the respondent", "Friend 2,Friend 1,Name\ncy,bo,al\ndi,bo,cy\n", KITE],
    ["under one name", "from,to,to.1\nal,bo,cy\ncy,bo,di\n", KITE],
    [
      "from Qualtrics",
      'ResponseId,Q1,Q2_1,Q2_2\nResponse ID,Name,Ask - 1,Ask - 2\n"{""ImportId"":""_recordId""}",x,y,z\nR_1,al,bo,cy\nR_2,cy,bo,di\n',
      KITE,
    ],
    ["from SurveyMonkey", "Your name,Whom do you ask?,\nOpen-Ended Response,1,2\nal,bo,cy\ncy,bo,di\n", KITE],
    ["under one cell of the header", "name,friends\nal,bo,cy\nbo,cy\ncy,di\n", KITE],
    ["chosen", "x,y,z\nal,bo,cy\ncy,bo,di\n", KITE, { source: "x", target: ["y", 3] }],
    ["stated, under a header", "who,x,y\n1,2,3\n3,2,4\n", NUMBERED, { format: "adjlist" }],
    ["in one cell", 'Name,Friends\nal,"bo, cy"\nbo,cy\ncy,di\n', KITE],
    ["in one cell, as Kumu has them", "From,To\nal,bo|cy\ncy,bo|di\n", KITE],
    ["in a list of Python", "node,nbrs\nal,\"['bo', 'cy']\"\ncy,\"['bo', 'di']\"\ned,[]\n", `${KITE} ed`],
    ["but not a name with a comma", 'from,to\nRome,"Rome, Ohio"\n', "Rome-Rome, Ohio"],
    ["without a header", "al;bo;cy\nbo;cy\ncy;di\n", KITE],
    ["as numbers", "0\n1 2 3\n2 3\n3 4\n4\n", `${NUMBERED} 0`],
    ["both ways", "1 2 3\n2 1 3\n3 1 2 4\n4 3\n", NUMBERED],
    ["after colons", "al: bo, cy\nbo: [cy]\ncy: di\ned:\n", `${KITE} ed`],
    ["by NetworkX", "#-c\n# GMT Tue Feb  6 10:00:00 2024\n# \n1 2 3\n2 3 4\n", "1-2 1-3 2-3 2-4"],
  ]));

describe("a first line of counts", () =>
  reads([
    ["from 1", table("5 4", "$s $t", NUMBERS), `${NUMBERED} 5`],
    ["from 0, with weights", "4 2\n0 1 5\n1 2 6\n", "0-1:5 1-2:6 3"],
    ["on two lines", table("5\n4", "$s,$t", NUMBERS), `${NUMBERED} 5`],
    ["of Matrix Market", table("4 4 4", "$s $t", NUMBERS), NUMBERED],
    ["of edges listed both ways", "4 3\n1 2\n2 1\n2 3\n3 2\n1 3\n3 1\n", "1-2 1-3 2-3 4"],
    ["above names", table("4 4", "$s $t"), KITE],
    ["that does not match", table("5 3", "$s $t", NUMBERS), `${NUMBERED} 3-5`],
    ["that is said to be an edge", table("5 4", "$s $t", NUMBERS), `${NUMBERED} 4-5`, { header: false }],
  ]));

describe("matrices", () =>
  reads([
    ["V1", '"","V1","V2","V3"\n"1",0,2,0\n"2",2,0,1\n"3",0,1,0\n', "1-2:2 2-3"],
    ["V1 above names", '"V1" "V2" "V3"\n"al" 0 2 0\n"bo" 2 0 1\n"cy" 0 1 0\n', "al-bo:2 bo-cy"],
    ["X11", '"","X7","X30","X12"\n"7",0,2,0\n"30",2,0,1\n"12",0,1,0\n', "12-30 30-7:2"],
    [
      "dotted names",
      "name,St..Ives,X2nd.Ave,c\nSt. Ives,0,1,0\n2nd Ave,1,0,1\nc,0,1,0\n",
      "2nd Ave-St. Ives 2nd Ave-c",
    ],
    ["no row names", "V1,V2,V3,V4\n0,1,0,0\n1,0,1,0\n0,1,0,0\n0,0,0,0\n", "V1-V2 V2-V3 V4"],
    ["row numbers", ",a,b,c\n0,0,2,0\n1,2,0,1\n2,0,1,0\n", "a-b:2 b-c"],
    ["row numbers and ids", '"","X","X7","X8","X9"\n"1",7,0,2,0\n"2",8,2,0,1\n"3",9,0,1,0\n', "7-8:2 8-9"],
    ["pandas' numbers", ",0,1,2\n0,0.0,2.0,0.0\n1,2.0,0.0,1.0\n2,0.0,1.0,0.0\n", "0-1:2 1-2"],
    ["NA in one half", ",a,b,c\na,NA,2,0\nb,NA,NA,1\nc,NA,NA,NA\n", "a-b b-c", { unweighted: true }],
    ["TRUE and FALSE", ",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,FALSE\nc,FALSE,FALSE,FALSE\n", "a-b c"],
    ["totals", ",a,b,c,Total\na,0,2,0,2\nb,2,0,1,3\nc,0,1,0,1\nTotal,2,3,1,6\n", "a-b:2 b-c"],
    ["a firm named Total", ",a,b,Total\na,0,2,5\nb,2,0,0\nTotal,5,0,0\n", "Total-a:5 a-b:2"],
  ]));

describe("other shapes", () =>
  reads([
    ["12.0 for 12", table("from,to", "$s.0,$t", NUMBERS), NUMBERED],
    ["12,0 for 12", table("from;to", "$s;$t,0", NUMBERS), NUMBERED],
    ["1.0 in both columns", "1.0 2.0\n", "1.0-2.0"],
    ["versions", "from,to\n1,1.0\n2,1.1\n", "1-1.0 1.1-2"],
    ["hashtags", "# tags\n#a #b 2\nal #a 3\n", "#a-#b:2 #a-al:3"],
    ["hashtags of NetworkX", "#a al {}\n#b al {'weight': 2}\n", "#a-al #b-al:2"],
    ["an edge struck out", "1 2\n#2 3\n3 4\n", "1-2 3-4"],
    ["a vertex in the first row", "id,source,target\nc,,\n,a,b\n", "a-b c"],
    ["commas under KONECT's comment", "% asym posweighted\n% 2 3 3\n1,2,5\n2,3,1\n", "1>2:5 2>3"],
    ["a size in a comment", "%%MatrixMarket matrix coordinate real symmetric\n% 4 4 2\n2 1 5\n3 2 1\n", "1-2:5 2-3 4"],
    ["totals", `${table("from,to,weight", "$s,$t,$w")}Grand Total,,14\n`, HEAVY_KITE],
    ["totals without a word", `${table("from,to,weight", "$s,$t,$w")},,14\n`, HEAVY_KITE],
    ["totals between spaces", `${table("", "$s $t $w")}Total 14\n`, HEAVY_KITE],
    ["totals under numbers", `${table("p,q,weight", "$s,$t,1", NUMBERS)}Sum,-,4\n`, NUMBERED],
    ["subtotals", "from,to,weight\nal,bo,2\nal Total,,2\nbo,cy,1\n", "al-bo:2 bo-cy"],
    ["a last edge of a firm named Total", "from,to,weight\nBP,Eni,2\nTotal,BP,2\n", "BP-Eni:2 BP-Total:2"],
    ...["Orienté", "Gerichtet", "Dirigida", "Ориентированное", "有向"].map((word) => [
      `the type ${word}`,
      table("Source,Target,Type", `$s,$t,${word}`),
      ARCS,
    ]),
    ["the type Non orienté", "Source,Target,Type\na,b,Non orienté\nb,c,Orienté\n", "a>b b>a b>c"],
    ["Kumu's directions", "From,To,Type,Direction\na,b,kin,mutual\nb,c,work,directed\n", "a>b b>a b>c"],
    ["arrows", "von,nach,Richtung\na,b,->\nb,c,<-\n", "a>b c>b"],
    ["a column that asks for mutual ties", "from,to,mutual\na,b,1\nb,c,0\n", "a>b b>a b>c"],
    ["is_directed", table("from,to,is_directed", "$s,$t,True"), ARCS],
    ["directions under any name", table("from,to,mode", "$s,$t,directed"), ARCS],
    ["directions without a header", table("", "$s,$t,Directed"), ARCS],
  ]));

describe("vertices and edges in one table", () => {
  test.each([
    ["Neo4j's export", "_id,_labels,threshold,_start,_end,_type\na,:P,1,,,\nb,:P,2,,,\nc,:P,3,,,\n,,,a,b,KNOWS\n"],
    ["a column for the kind", "kind,id,source,target,threshold\nnode,a,,,1\nnode,b,,,2\nnode,c,,,3\nedge,e1,a,b,\n"],
    ["rows without a target", "source,target,threshold\na,b,\na,,1\nb,,2\nc,,3\n"],
    ["respondents", "name,threshold,friend1,friend2\na,1,b,\nb,2,a,\nc,3,,\n"],
    ["vertices above", "Nodes\nid,threshold\na,1\nb,2\nc,3\n\nEdges\nsource,target\na,b\n"],
    ["vertices below", "source,target\na,b\n\nid,threshold\na,1\nb,2\nc,3\n"],
  ])("%s", async (_, text) => {
    const instance = await parseInstance(text);
    expect([graphOf(instance), thresholdsOf(instance)]).toEqual(["a-b c", "a=1 b=2 c=3"]);
  });
});

describe("node tables", () => {
  const withNodes = (nodes, edges = "a b\n") => parseInstance(edges, { nodes: file("nodes.csv", nodes) });

  test.each([
    ["id,threshold,cost\na,1,5\nb,2,5\nTotal,3,10\n", "a=1 b=2"],
    ["id;threshold\na;0,5\nb;2\n;2,5\n", "a=1/2 b=2"],
    ["id,threshold\na,1\nb,2\nTotal,7\n", "a=1 b=2 Total=7"],
    ["id,threshold\na,1\nb,2\nc,3\n", "a=1 b=2 c=3"],
    ["key:ID,threshold:int,:LABEL\na,1,P\nb,2,P\n", "a=1 b=2"],
    ["id,name,threshold\n7,a,1\n8,b,2\n", "a=1 b=2"],
  ])("%j gives %s", async (nodes, thresholds) => {
    expect(thresholdsOf(await withNodes(nodes))).toBe(thresholds);
  });

  test("totals are skipped with a note, in a long table too, unless an edge names them", async () => {
    const rows = Array.from({ length: 1500 }, (_, v) => `${v},2\n`).join("");
    const { ids, notes } = await withNodes(`id,threshold\n${rows}Total,3000\n`, "0 1\n");
    expect([ids.length, notes[0]]).toEqual([1500, "skipped line 1502 of the node table, which holds its totals"]);
    expect(thresholdsOf(await withNodes("id,threshold\na,1\nTotal,1\n", "a Total\n"))).toBe("a=1 Total=1");
  });

  test("12 is the graph's 12.0", async () => {
    expect(thresholdsOf(await withNodes("id,threshold\n1,3\n2,4\n", "1.0 2.0\n"))).toBe("1.0=3 2.0=4");
  });
});

describe("workbooks", () => {
  const unsaved = { xml: "><f>A1*2</f><v/>" };
  const error = { xml: ' t="e"><f>1/0</f><v>#DIV/0!</v>' };
  const edges = (...cells) => [["from", "to", "weight", "directed", "remark"], cells];
  const plain = edges("a", "b", 1);

  reads([
    [
      "NodeXL",
      workbook({
        Edges: [
          [null, null, "Looks"],
          ["Vertex 1", "Vertex 2", "Width"],
          ["a", "b", 3],
        ],
        Vertices: [[null, "Looks", "More"], ["Vertex", "Color", "Size"], ["c"]],
        "Overall Metrics": [["Graph Type", "Directed"]],
      }),
      "a>b c",
    ],
    [
      "Kumu",
      workbook({
        Elements: [
          ["Label", "Type"],
          ["c", "Person"],
        ],
        Connections: [
          ["From", "To", "Strength"],
          ["a", "b", 3],
        ],
      }),
      "a-b:3 c",
    ],
    ["a chosen sheet", workbook({ Edges: plain, Later: edges("c", "d", 1) }), "c-d", { member: "Later" }],
    ["stored values", workbook({ Edges: edges("a", "b", { xml: "><f>1+1</f><v>2</v>" }, "no", error) }), "a-b:2"],
  ]);

  test.each([
    [{ Edges: edges("a", unsaved, 1) }, /row 2: the end in cell B2 is a formula with no stored value/],
    [{ Edges: edges(error, "b", 1) }, /end "#DIV\/0!" in cell A2 is the error of a formula/],
    [{ Edges: edges("a", "b", { xml: '><f t="shared" si="0"/>' }) }, /the weight in cell C2 is a formula/],
    [{ Edges: edges("a", "b", 1, unsaved) }, /the direction in cell D2/],
    [
      {
        Edges: [
          [null, "a", "b"],
          ["a", 0, unsaved],
          ["b", 1, 0],
        ],
      },
      /the weight in cell C2/,
    ],
    ...["cost", "label", "offers"].map((name) => [
      {
        Edges: plain,
        Nodes: [
          ["id", name],
          ["a", unsaved],
        ],
      },
      new RegExp(`sheet "Nodes", row 2: the ${name} in cell B2 is a formula with no stored value`),
    ]),
  ])("refuse a formula without a good value: form %#", async (sheets, message) => {
    expect(await refusal(read(workbook(sheets)))).toMatch(message);
  });
});

test.each([
  ["from,to\na,#REF!\n", {}, /^input:2: end "#REF!" is the error of a formula/],
  ["from,to\na,b\n,c\nb,c\n", {}, /^input:3: the row "c" has no source/],
  ["from,to\na,b\nSource: our own survey,\n", {}, /^input:3: .* has no target/],
  ["name,friend1,friend2\na,b,c\nAsked in May of 2024,,\n", {}, /^input:3: .* has no target/],
  ["from,to,weight\na,b,2\nMean,,2\n", {}, /^input:3: .* has no target/],
  ["id,threshold\na,1\nb,2\n", {}, /a table of people, which belongs in --nodes/],
  ["name,height,gender\nal,1.8,m\nbo,1.65,f\n", {}, /a table of people/],
  ["date,score,name\n2024-01-02,1,a\n", {}, /do not hold a source and a target/],
  ["from,to\na,b\n", { source: "form" }, /--source "form" names no column; there is "from", "to"/],
  ["a b\n", { target: 3 }, /--target "3" names no column; there is no header, so give a number from 1 to 2/],
  ["a b\n", { source: 1, target: 1 }, /the same column twice/],
  ["p edge 2 1\ne 1 2\n", { source: 1 }, /choose columns of a table, and this is dimacs/],
])("%j with %j is refused", async (text, options, message) => {
  expect(await refusal(read(text, options))).toMatch(message);
});
