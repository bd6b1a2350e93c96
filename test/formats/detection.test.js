import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseInstance, readInstance } from "../../src/formats/index.js";
import { edgesOf, read, refusal, SAMPLES, scratchFolder } from "./support.js";

const { folder, file } = scratchFolder();
const PATH = "1-2:2 2-3:3";
const majority = { threshold: "majority" };

describe.each(Object.entries(SAMPLES))("%s", (name, content) => {
  test("is read by name, by content, gzipped, and under a wrong name", async () => {
    const instance = await readInstance(file(name, content), majority);
    expect([edgesOf(instance), instance.notes]).toEqual([PATH, []]);
    expect(edgesOf(await read(content))).toBe(PATH);
    expect(edgesOf(await readInstance(file(`${name}.gz`, gzipSync(content)), majority))).toBe(PATH);
    expect(edgesOf(await readInstance(file("network.txt", content), majority))).toBe(PATH);
  });

  if (typeof content === "string")
    test.each([
      ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
      ["bare CR", (text) => text.replaceAll("\n", "\r")],
      ["blank lines around it", (text) => `\n\n${text}\n\n`],
      ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
      ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
      ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
      ["UTF-16 without a mark", (text) => Buffer.from(text, "utf16le")],
    ])("is the same with %s", async (_, saved) => {
      expect(edgesOf(await read(saved(content)))).toBe(PATH);
    });

  test("loses its weights with unweighted, and refuses a weight that it lacks", async () => {
    expect(edgesOf(await read(content, { unweighted: true }))).toBe("1-2:1 2-3:1");
    expect(await refusal(read(content, { weight: "strength" }))).toMatch(/--weight "strength" names no column/);
  });
});

test("a mix of UTF-8 and Windows-1252 is refused, since one name would become two", async () => {
  const bytes = Buffer.concat([Buffer.from("a,José\n"), Buffer.from("José,b\n", "latin1")]);
  expect(await refusal(read(bytes))).toMatch(/line 2 has a byte that is not; .*UTF-8/);
});

test("Windows-1252 is decoded, with a note", async () => {
  const instance = await read(Buffer.from("Zo\xeb,\x80uro\x92s\n", "latin1"));
  expect(instance.ids).toEqual(["Zoë", "€uro’s"]);
  expect(instance.notes).toEqual([expect.stringContaining("Windows-1252")]);
});

test("XML is decoded as it declares", async () => {
  const xml = '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="\xb3"/></graph></graphml>';
  expect((await read(Buffer.from(xml, "latin1"))).ids).toEqual(["ł"]);
});

test("format overrides detection", async () => {
  const triangle = "3 3\n2 3\n1 3\n1 2\n";
  expect((await read(triangle)).notes).toEqual([expect.stringMatching(/METIS.*--format edgelist/)]);
  expect((await read(triangle, { format: "metis" })).notes).toEqual([]);
  expect((await read(triangle, { format: "edgelist" })).reading().format).toBe("edgelist");
  expect(edgesOf(await read("a,1 b,2\n", { format: "edgelist" }))).toBe("a,1-b,2:1");
});

test.each([
  ["graph,node\nnode,edge\n", "edge-node:1 graph-node:1"],
  ["p q 1\nq e 2\n", "e-q:2 p-q:1"],
  ["c d\ne 1\n", "1-e:1 c-d:1"],
  ["<a> <b>\n", "<a>-<b>:1"],
  ["[a],{b}\n", "[a]-{b}:1"],
  ["*a,b\n", "*a-b:1"],
  ["3 2\n1 2\n2 3\n1 3\n", "1-2:1 1-3:1 2-3:1"],
])("%j is an edge list, whatever it resembles", async (text, edges) => {
  expect(edgesOf(await read(text))).toBe(edges);
});

test.each([
  ["", /input: it is empty/],
  [" \n", /it is empty/],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13]), /binary data/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0]), /save it as \.xlsx/],
  [gzipSync("1 2\n".repeat(100)).subarray(0, 20), /gzip data is truncated/],
  ["<!DOCTYPE html><html><body>Not found</body></html>", /"<html>", not <graphml>/],
  ["1 -> 2\n2 -> 3\n", /input:1: remove the "->"/],
  ["e 1 2\ne 2 3\ne 3 4\n", /input:1: .* before the header "p edge/],
  ["word", /no row has two cells/],
])("refuses %j", async (content, message) => {
  expect(await refusal(read(content))).toMatch(message);
});

test("a path that cannot be read is named, with the reason", async () => {
  expect(await refusal(readInstance(file("absent.csv")))).toMatch(/cannot read .*absent\.csv: there is no such file/);
  expect(await refusal(readInstance(folder))).toMatch(/it is a folder/);
  expect(await refusal(read("a b", { nodes: file("none.csv") }))).toMatch(/none\.csv: there is no such file/);
  expect(await refusal(readInstance(file("g.lgl", "# a\nb 1\n")))).toMatch(/g\.lgl: this format cannot be read/);
  expect(await refusal(readInstance(file("g.json", "a,b\n")))).toMatch(/g\.json:1: invalid JSON/);
});

test.each([
  [{ format: "tlp" }, /format "tlp" is not one of json, csv/],
  [{ directed: true, undirected: true }, /not both/],
  [{ unweighted: true, weight: "w" }, /not both/],
  [{ parallel: "mean" }, /not one of sum, max, first, error/],
  [{ threshold: "half" }, /not one of majority, strict-majority/],
  [{ threshold: "fraction:-1" }, /negative/],
  [{ threshold: 2 }, /option threshold takes one string/],
  [{ directed: "no" }, /option directed takes one boolean/],
])("refuses the options %j", async (options, message) => {
  expect(await refusal(parseInstance("a b", options))).toMatch(message);
});
