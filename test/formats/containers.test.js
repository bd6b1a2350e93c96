import { spawnSync } from "node:child_process";
import { linkSync, mkdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { parseInstance, readInstance } from "../../src/formats/index.js";
import { gunzip } from "../../src/platform/browser/bytes.js";
import { graphOf, read, refusal, SAMPLES, scratchFolder, tar, thresholdsOf, workbook, zip } from "./support.js";

const { folder, file } = scratchFolder();
const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");
const replaced = (bytes, from, to) => Buffer.from(latin1(bytes).replaceAll(from, to), "latin1");
const choices = (content) => read(content).catch(({ readings }) => readings.map(({ options }) => options.member));

/** A zip archive with a 16-bit field of its first directory entry set to a value. */
function withField(archive, offset, value) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt16LE(value, bytes.indexOf("PK\x01\x02", 0, "latin1") + offset);
  return bytes;
}

describe("zip", () => {
  const stored = zipSync({ "e.csv": Buffer.from("ann,bob\n") }, { level: 0 });

  test.each([
    ["a changed byte", replaced(stored, "bob", "rob"), /damaged \("e.csv" does not match its checksum/],
    ["a workbook with a wrong checksum", withField(SAMPLES["path.xlsx"], 16, 1), /does not match its checksum/],
    ["data longer than stated", withField(zip({ "e.csv": "a,b\n".repeat(99) }), 24, 8), /longer than stated/],
    ["encryption", withField(stored, 8, 1), /"e.csv" is encrypted; unpack the archive with its password/],
    ["LZMA", withField(stored, 10, 14), /a method other than Deflate; unpack/],
  ])("refuses %s", async (_, content, message) => {
    expect(await refusal(read(content))).toMatch(message);
  });

  test("a backslash separates folders, also in --member", async () => {
    const archive = zip({ "study\\readme.txt": "See below", "study\\w1.txt": "a b\n", "study\\w2.txt": "b c\n" });
    expect(await choices(archive)).toEqual(["study/w1.txt", "study/w2.txt"]);
    expect(graphOf(await read(archive, { member: "study\\w2.txt" }))).toBe("b-c");
  });

  test("a name without the flag for UTF-8 is UTF-8 or else code page 437", async () => {
    const archive = zip({ "Malm__.csv": "a,b\n", "K_ln.csv": "b,c\n" });
    const renamed = replaced(replaced(archive, "Malm__", "Malm\xc3\xb6"), "K_ln", "K\x94ln");
    expect(await choices(renamed)).toEqual(["Malmö.csv", "Köln.csv"]);
    expect(graphOf(await read(renamed, { member: "Malmo\u0308.csv" }))).toBe("a-b");
  });

  test.skipIf(spawnSync("zip", ["-v"]).error)("Zip64 is read", async () => {
    spawnSync("zip", ["-fz", "-j", file("large.zip"), file("e.csv", "a,b\n".repeat(50))]);
    expect(graphOf(await readInstance(file("large.zip"), { threshold: "majority" }))).toBe("a-b");
  });
});

describe("tar", () => {
  const [first, second] = [1, 2].map((wave) => `étude ${wave}/${"long name ".repeat(9)}x`);
  for (const [wave, path] of [first, second].entries()) {
    mkdirSync(file(path), { recursive: true });
    file(`${path}/edges.csv`, `a,b,${wave + 2}\n`);
  }
  file(`${first}/nodes.csv`, "id,threshold\na,1\nb,2\n");
  const packed = (format, ...paths) => spawnSync("tar", ["-c", `--format=${format}`, "-C", folder, ...paths]).stdout;
  const isMissing = spawnSync("tar", ["--version"]).error;

  test.skipIf(isMissing).each(["pax", "ustar", "gnu"])("long paths in the %s format are whole", async (format) => {
    expect(thresholdsOf(await parseInstance(packed(format, first)))).toBe("a=1 b=2");
    expect(await choices(packed(format, first, second))).toEqual([`${first}/edges.csv`, `${second}/edges.csv`]);
  });

  test.skipIf(isMissing)("a hard link has the content of its target", async () => {
    linkSync(file("README", "id,threshold\na,3\nb,4\n"), file("nodes.csv"));
    const archive = packed("pax", "README", "nodes.csv", `${second}/edges.csv`);
    expect(thresholdsOf(await parseInstance(archive))).toBe("a=3 b=4");
  });

  test("a header that does not match its checksum is refused", async () => {
    const archive = tar({ "edges.csv": "a,b\n", "nodes.csv": "id,cost\na,2\n" });
    expect(await refusal(read(replaced(archive, "nodes.csv", "nodes.png")))).toMatch(
      /tar data is truncated or damaged/,
    );
  });
});

describe("gzip in a browser", () => {
  const parts = ["a,b\n", "", Array.from({ length: 30_000 }, (_, i) => `${i},${i * i}\n`).join(""), "c,d\n"];
  const members = parts.map((part) => gzipSync(part));
  const whole = Buffer.concat(members);

  test("has every member", async () => expect(latin1(await gunzip(whole))).toBe(parts.join("")));

  test.each([members[0].length - 8, whole.length - 8])(
    "is refused with a wrong checksum at byte %i",
    async (offset) => {
      const damaged = Buffer.from(whole);
      damaged[offset] ^= 1;
      await expect(gunzip(damaged)).rejects.toMatchObject({ code: "Z_DATA_ERROR" });
    },
  );

  test("is refused if it ends within a member", async () => {
    const two = Buffer.concat([members[0], members[3]]);
    for (let length = 1; length < two.length; length++) {
      if (length !== members[0].length) await expect(gunzip(two.subarray(0, length)), `${length}`).rejects.toThrow();
    }
  });
});

describe("workbooks", () => {
  /** A workbook whose XML has been through `edit`. */
  const edited = (sheets, edit) =>
    zip(
      Object.fromEntries(Object.entries(unzipSync(workbook(sheets))).map(([name, xml]) => [name, edit(latin1(xml))])),
    );
  const hiding = (pattern, sheets) =>
    edited(sheets, (xml) =>
      xml.replace(/<sheet name="([^"]*)"/g, (tag, name) => (pattern.test(name) ? `${tag} state="veryHidden"` : tag)),
    );
  const edges = (...ends) => [["source", "target"], ends];
  const nodes = (threshold) => [
    ["id", "threshold"],
    ["a", threshold],
    ["b", threshold],
  ];

  test("a visible sheet comes before a hidden one, unless --member names the hidden one", async () => {
    const book = hiding(/Edges|Nodes/, {
      Edges: edges("x", "y"),
      Nodes: nodes(9),
      Now: edges("a", "b"),
      Who: nodes(1),
    });
    expect(thresholdsOf(await parseInstance(book))).toBe("a=1 b=1");
    expect(thresholdsOf(await parseInstance("a b", { nodes: file("book.xlsx", book) }))).toBe("a=1 b=1");
    expect(graphOf(await read(book, { member: "Edges" }))).toContain("x-y");
  });

  test("a hidden sheet of vertices is read only for thresholds that nothing else gives", async () => {
    const book = hiding(/Nodes/, { Edges: edges("a", "b"), Nodes: [...nodes(2), ["gone", 1]] });
    expect(graphOf(await read(book))).toBe("a-b");
    const instance = await parseInstance(book);
    expect(thresholdsOf(instance)).toBe("a=2 b=2 gone=1");
    expect(instance.notes).toContain('read the hidden sheet "Nodes"');
  });

  test("a sheet that holds only a chart is passed over", async () => {
    const book = edited({ Chart: [], Ties: edges("a", "b") }, (xml) => xml.replace('/worksheet"', '/chartsheet"'));
    expect(graphOf(await read(book))).toBe("a-b");
  });

  test("a cell or a row without an address follows the previous one", async () => {
    const filler = Array.from({ length: 26 }, (_, i) => `note ${i}`);
    const cells = (row) => row.map((text) => ({ xml: ` t="inlineStr"><is><t>${text}</t></is>`, address: "" }));
    const rows = [cells([...filler, "source", "target"]), [null, { raw: 0, address: "Z2" }, ...cells(["a", "b"])]];
    const book = edited({ Ties: rows }, (xml) => xml.replace(/ r="\d*"/g, ""));
    expect(graphOf(await read(book))).toBe("a-b");
  });
});

describe("a format that is not read", () => {
  const bytes = (text) => Buffer.from(text, "latin1");

  test.each([
    ["data", bytes("PAR1\x15\x04\x15\x20\0PAR1"), /Parquet file; export it as CSV/],
    ["data", bytes("ARROW1\0\0\xff\xff"), /Feather file; export it as CSV/],
    ["data", gzipSync(bytes("RDX3\nX\n\0\0\0\x03")), /R data; .*write\.csv/],
    ["data", gzipSync(bytes("X\n\0\0\0\x03\0\x04\x03\x01")), /R data/],
    ["data", bytes("A\n3\n262913\n197888\n5\nUTF-8\n"), /R data/],
    ["net.rda", bytes("BZh91AY&SY\x01\x02"), /R data/],
    ["net.RData", bytes("\xfd7zXZ\0\0\x01\x69\x22\xde\x36\x02\0\x21\x01\x16\0\0\0"), /R data/],
    ["net.csv.bz2", bytes("BZh51AY&SY\x01\x02"), /bzip2; unpack/],
    ["data", bytes("MATLAB 7.3 MAT-file, Platform: GLNXA64"), /MATLAB file; .*writematrix/],
    ["old.mat", bytes("\0\0\0\0\x02\0\0\0\x02\0\0\0"), /MATLAB file/],
    ["data", bytes("<stata_dta><header><release>118</release>"), /Stata file; .*export delimited/],
    ["old.dta", bytes("\x72\x02\x01\0\x02\0\x09\0\0\0"), /Stata file/],
    ["data", bytes("$FL2@(#) IBM SPSS STATISTICS"), /SPSS file/],
    ["data", bytes("%PDF-1.4\n1 0 obj\n2 0 obj\n"), /PDF document; export/],
  ])("%s, case %#, is named with the way to export it", async (name, content, message) => {
    expect(await refusal(readInstance(file(name, content)))).toMatch(message);
    expect(await refusal(read("a b", { nodes: file(name) }))).toMatch(message);
  });

  test.each([
    ["genes.txt", "PAR1 RDX2\n", "PAR1-RDX2"],
    ["text.mat", "a b\n", "a-b"],
    ["wide.dta", Buffer.from("a b\n", "utf16le"), "a-b"],
  ])("is not seen in the text of %s", async (name, content, graph) => {
    expect(graphOf(await readInstance(file(name, content), { threshold: "majority" }))).toBe(graph);
  });
});
