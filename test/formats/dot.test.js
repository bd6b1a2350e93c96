import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { parseInstance } from "../../src/formats/index.js";
import { Random } from "../../src/util/random.js";
import { graphOf, meaningOf, read, refusal } from "./support.js";

test.each([
  ["/* made */ digraph{a->b->c[weight=0.10];007}", "a>b:1/10 b>c:1/10 007"],
  ["graph g { a -- {b c}; subgraph s { edge [weight=2]; c -- d } d -- e:port }", "a-b a-c c-d:2 d-e"],
  ["strict graph { a -- b [weight=2]; b -- a [weight=3]; a -- b }", "a-b:3"],
  ["graph { a -- b [key=0, weight=2]; a -- b [key=1, weight=3]; b -- a [key=0, weight=4] }", "a-b:7"],
  ['digraph { a -> b [pos="1,2 \\\n3,4",\n color=red , weight=2] }', "a>b:2"],
  ['graph {\n"a\\\nb" -- "c" + "d" [color=red][weight=1e-3]\n}', "ab-cd:1/1000"],
  ['graph { "say \\"hi\\"" -- "c:\\\\" [label=<<b>x</b>>] }', 'c:\\\\-say "hi"'],
  ["digraph { a -> b [dir=both]; b -> c }", "a>b b>a b>c"],
  ["digraph { edge [dir=back]; a -> b -> c; c -> d [dir=forward] }", "b>a c>b c>d"],
  ["graph 1st { 2b -- a$ }", "2b-a$"],
  ["graph { a -- b [dir=back] }", "a-b"],
  ['graph { edge [weight=3]; a -- b [weight=""]; b -- c; { edge [weight=""]; c -- d } }', "a-b b-c:3 c-d"],
  ["graph { subgraph s { edge [weight=2] } a -- b; subgraph s { b -- c } { subgraph s { c -- d } } }", "a-b b-c:2 c-d"],
  ["digraph { subgraph s { x } a -> subgraph s\n{ y -> z } }", "a>x a>y a>z y>z"],
  [
    'DiGraph\n{\n# 1 "file"\n rankdir = LR; a /* 1 */ -> // 2\n b, c:p:sw /**/ [weight /**/ = 2; x=y,] };',
    "a>b:2 a>c:2",
  ],
  ["graph { Ελένη -- மீனா -- -1.5 -- 😀 }", "-1.5-மீனா -1.5-😀 Ελένη-மீனா"],
])("reads %j", async (text, graph) => {
  expect(graphOf(await read(text, { format: "dot" }))).toBe(graph);
});

test.each([
  ['graph {\n"a\\\nb" -- c\n d -- \n}', /^input:5: invalid DOT: unexpected "}"/],
  ["graph {\r\r a -- b [weight=-1] }", /^input:3: weight "-1" is negative/],
  ["graph { a -- b } graph { c -- d }", /may hold one graph/],
  ["graph { a -> b }", /a digraph has ->/],
  ["graph { a -- 1.2.3 }", /"1.2.3" is no name or number; put it in double quotes/],
  ["graph { a -- node }", /a keyword needs double quotes/],
  ['graph {\n a -- "b }\n', /^input:2: .* a quote is never closed/],
])("refuses %j", async (text, message) => {
  expect(await refusal(read(text))).toMatch(message);
});

test("a vertex has its attributes, and the defaults in force where it first appears", async () => {
  const text = `graph { node [threshold=1, label="\\N"]; a; node [threshold=2, cost=5]; a -- b; b [label=Bo, cost=3]
    c, d [threshold=4]; d [cost=""] }`;
  expect(meaningOf(await parseInstance(text)).vertices).toEqual([
    ["a", "1", "1", undefined],
    ["b", "2", "3", "Bo"],
    ["c", "4", "5", undefined],
    ["d", "4", "1", undefined],
  ]);
});

function randomGraph(random) {
  const pick = (...choices) => choices[random.below(choices.length)];
  const some = (most, make) => Array.from({ length: 1 + random.below(most) }, make);
  const gap = () => pick(" ", " ", "\n", " /* } */ ", " // {\n");
  const setting = (name) => `[${name}=${pick(2, 3, 5, '""', '"7"')}]`;
  const list = () => some(2, () => pick(..."abcdef", '"a"', "é", "1", '"g h"') + pick("", "", ":p", ":p:n")).join(",");
  const subgraph = (depth) => `${pick("", "subgraph", "subgraph s", "subgraph t")}${gap()}${braces(depth + 1)}`;
  const end = (depth) => (depth < 2 && random.next() < 0.25 ? subgraph(depth) : list());
  const chain = (depth) => [end(depth), ...some(2, () => end(depth))].join(`${gap()}->${gap()}`);
  const statement = (depth) =>
    pick(
      () => `edge ${setting("weight")}`,
      () => `node ${setting("cost")}`,
      () => end(depth) + pick("", setting("cost")),
      () => chain(depth) + gap() + pick("", setting("weight")),
    )();
  const braces = (depth) => `{${some(5 - depth, () => statement(depth) + pick(";", " ")).join(gap())}}`;
  return `${pick("", "strict ")}digraph ${braces(0)}`;
}

const LISTING = `BEG_G { print("graph") } N { print($.name, "|", $.cost) } E { print($.tail.name, ">", $.head.name, "|", $.weight) }`;

test.skipIf(spawnSync("gvpr", ["-V"]).error)(
  "random graphs have the costs and weights that Graphviz finds",
  async () => {
    const random = new Random(1);
    const texts = Array.from({ length: 300 }, () => randomGraph(random));
    const { stdout } = spawnSync("gvpr", ["-q", LISTING], { input: texts.join("\n"), encoding: "utf8" });
    const listings = stdout.split("graph\n").slice(1);
    expect(listings).toHaveLength(texts.length);
    for (const [i, text] of texts.entries()) {
      const expected = {};
      for (const [, name, value] of listings[i].matchAll(/^(.*)\|(.*)$/gm)) {
        if (!/^(.*)>\1$/.test(name)) expected[name] = (expected[name] ?? 0) + Number(value || 1);
      }
      const instance = await read(text, { parallel: "sum" });
      const costs = instance.ids.map((id) => [id, Number(instance.cost(id))]);
      const weights = [...instance.edges()].map(({ source, target, weight }) => [
        `${source}>${target}`,
        Number(weight),
      ]);
      expect(Object.fromEntries([...costs, ...weights]), text).toEqual(expected);
    }
  },
);
