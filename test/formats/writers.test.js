import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { describe, expect, test, vi } from "vitest";
import { convertCommand } from "../../src/cli/convert.js";
import { createParser } from "../../src/cli/parser.js";
import { readClaim } from "../../src/formats/claim.js";
import { createInstance, parseInstance, readInstance, writeInstance } from "../../src/formats/index.js";
import { writeWhole } from "../../src/formats/output.js";
import { csvText, terminalText } from "../../src/formats/text.js";
import { checkWritable } from "../../src/platform/files.js";
import { forSeeds } from "../support/cases.js";
import { edgesOf, meaningOf, randomInstance, refusal, scratchFolder, thresholdsOf } from "./support.js";

const { folder, file } = scratchFolder();
const EXTENSIONS = ["json", "csv", "graphml", "gexf"];

test.each(EXTENSIONS)("%s reads back as it was written", (extension) =>
  forSeeds(120, async (random) => {
    // A table states its direction row by row, so it needs an edge to keep it.
    const instance = randomInstance(random, { minEdges: extension === "csv" ? 1 : 0 });
    const path = file(`trip.${extension}`);
    writeInstance(instance, path);
    const back = await readInstance(path);
    expect(meaningOf(back)).toEqual(meaningOf(instance));
    expect(back.notes.filter((note) => !note.startsWith("ids are text"))).toEqual([]);
    if (extension !== "csv") expect(back.ids).toEqual(instance.ids);
  }),
);

describe("instance JSON as stored data", () => {
  // Never edit this file: it stands for those that users have kept.
  const frozen = fileURLToPath(new URL("../fixtures/instance-v1.json", import.meta.url));

  test("version 1 keeps its meaning", async () => {
    expect(meaningOf(await readInstance(frozen))).toEqual({
      directed: true,
      vertices: [
        ["007", "1/3", "5/2", "Zoë"],
        ["7", "1/10", "1", undefined],
        ["__proto__", "0", "9007199254740993", undefined],
      ],
      edges: "007>7:1/100000000 7>007:22/7",
    });
  });

  test("what is written is still version 1", async () => {
    writeInstance(await readInstance(frozen), file("again.json"));
    expect(JSON.parse(readFileSync(file("again.json"), "utf8"))).toEqual(JSON.parse(readFileSync(frozen, "utf8")));
  });

  test("a later version is refused before anything in it is read", async () => {
    expect(await refusal(parseInstance('{"formatVersion":4,"arcs":{}}'))).toMatch(
      /format version 4, .* up to 3; upgrade/,
    );
  });
});

describe("ids stay text", () => {
  test("in a spreadsheet", () => {
    const cells = ["=1+1", "+1", "-x", "@a", "\t=1", " =1", "'=1", "-1", "it's"];
    expect(parse(csvText([cells]))).toEqual([["'=1+1", "'+1", "'-x", "'@a", "'\t=1", "' =1", "''=1", "-1", "it's"]]);
  });

  test("in a terminal", () => {
    expect(terminalText("\x1b[2Ja\nb\u202e\x9b Zoë 😀")).toBe("\\u001b[2Ja\\nb\\u202e\\u009b Zoë 😀");
  });

  test.each(["graphml", "gexf", "csv"])("or %s refuses them, and leaves the old file", async (extension) => {
    const instance = createInstance({ edges: [["a", "b\0"]] }, { threshold: "majority" });
    const path = file(`kept.${extension}`, "old");
    expect(() => writeInstance(instance, path)).toThrow(/"b\\u0000" holds a character .* write JSON/);
    expect(readFileSync(path, "utf8")).toBe("old");
    writeInstance(instance, file("kept.json"));
    expect((await readInstance(file("kept.json"))).ids).toEqual(["a", "b\0"]);
  });
});

describe("files are written whole or not at all", () => {
  test("a failure half way leaves the old file and no other", () => {
    const path = file("half.txt", "old");
    const before = readdirSync(folder);
    function* failing() {
      yield "x".repeat(200_000);
      throw new Error("failed");
    }
    expect(() => writeWhole(path, failing())).toThrow("failed");
    checkWritable(file("new.txt"));
    expect([readFileSync(path, "utf8"), readdirSync(folder)]).toEqual(["old", before]);
  });

  test.skipIf(process.platform === "win32")("a link stays a link, and permissions stay", () => {
    chmodSync(file("private.txt", "old"), 0o600);
    symlinkSync(file("private.txt"), file("link.txt"));
    writeWhole(file("link.txt"), ["n", "ew"]);
    expect(lstatSync(file("link.txt")).isSymbolicLink()).toBe(true);
    expect([readFileSync(file("private.txt"), "utf8"), statSync(file("private.txt")).mode & 0o777]).toEqual([
      "new",
      0o600,
    ]);
  });

  test("an unwritable path is named, with the reason", () => {
    expect(() => checkWritable(file("no/out.json"))).toThrow(/cannot write .*out\.json: its folder does not exist/);
    expect(() => checkWritable(folder)).toThrow(/it is a folder/);
    expect(() => checkWritable(`${file("plain", "")}/out.json`)).toThrow(/cannot write/);
    expect(() => writeInstance(createInstance({ edges: [] }), file("out.gml"))).toThrow(/must end in \.json or \.csv/);
  });
});

describe("convert", () => {
  async function convert(...args) {
    const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    try {
      await createParser(["convert", ...args])
        .command(convertCommand)
        .parseAsync();
      return write.mock.calls.join("");
    } finally {
      write.mockRestore();
    }
  }

  test.each(EXTENSIONS)("to %s invents no thresholds, and keeps those there are", async (extension) => {
    const [edges, output] = [file("in.txt", "a b 0.5\nb b 1\n"), file(`out.${extension}`)];
    const printed = await convert(
      edges,
      "--nodes",
      file("some.csv", "id,threshold\na,2\nb,\nz,1\n"),
      "--output",
      output,
    );
    expect(printed.match(/dropped 1 self-loop/g)).toHaveLength(1);
    expect(printed).toMatch(/3 vertices, 1 edge; no threshold for 1 vertex/);
    expect(await refusal(readInstance(output))).toMatch(/vertex "b" has no threshold;/);
    const completed = await readInstance(output, { nodes: file("rest.csv", "b,3\n") });
    expect([edgesOf(completed), thresholdsOf(completed)]).toEqual(["a-b:1/2", "a=2 b=3 z=1"]);

    expect(await convert(edges, "--threshold", "unanimous", "--output", output, "--quiet")).toBe("");
    expect(thresholdsOf(await readInstance(output))).toBe("a=1/2 b=1/2");
  });

  test("checks the output before it reads", async () => {
    await expect(convert(file("absent.csv"), "--output", file("no/out.json"))).rejects.toThrow(/cannot write/);
  });
});

describe("readClaim", () => {
  test("keeps numbers exact, and the conditions", async () => {
    const json = `{"formatVersion":1,"objective":0.10000000000000000001,"incentives":[{"id":7,"amount":1e-30}],
      "conditions":{"maxRounds":2,"budget":"1/3","forbid":[8]}}`;
    expect(await readClaim(file("result.json", json))).toEqual({
      objective: "0.10000000000000000001",
      incentives: [{ id: "7", amount: "1e-30" }],
      conditions: { maxRounds: 2, budget: "1/3", forbid: ["8"] },
    });
  });

  test.each([
    ['{"formatVersion":4,"seeds":[]}', /bad\.json: it has format version 4/],
    ['{"status":"infeasible"}', /holds no solution/],
    ['{"seeds":[],"incentives":[]}', /either a "seeds" list or/],
    ['{"seeds":"a"}', /"seeds" must be a list/],
    ['{"incentives":[{"id":"a"}]}', /incentives\[0\]\.amount is missing/],
    ['{"seeds":[', /bad\.json:1: the JSON ends too early/],
  ])("refuses %s", async (json, message) => {
    await expect(readClaim(file("bad.json", json))).rejects.toThrow(message);
  });
});
