import { once } from "node:events";
import { mkdirSync, readdirSync, watch } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { saveNetwork } from "../../src/cli/files.js";
import { listingOf } from "../../src/formats/building/listing.js";
import { generate, writeInstance } from "../../src/index.js";
import { finish, scratch, start } from "./command.js";

const files = scratch();
const network = files.path("network.json");
writeInstance(generate("random", { vertices: 4000, degree: 6 }), network);

test.skipIf(process.platform !== "linux").each([
  ["convert", "SIGINT", [network], "out.graphml", []],
  ["export", "SIGTERM", [network], "out.lp", ["out.lp", "out.map.json"]],
  ["generate", "SIGHUP", ["random", "--vertices", "20000"], "out.json", []],
])("%s leaves no temporary file after %s", async (command, signal, args, output, finished) => {
  const folder = files.path(command);
  mkdirSync(folder);
  const child = start(command, ...args, "--output", join(folder, output));
  const watcher = watch(folder);
  // The check that the path can be written makes a temporary file too, but writes nothing to it.
  watcher.on("change", (event) => event === "change" && watcher.close());
  const [{ code }] = await Promise.all([finish(child), once(watcher, "close").then(() => child.kill(signal))]);
  // If the signal comes late, the files are whole.
  const left = readdirSync(folder).sort();
  expect([[], [output], finished]).toContainEqual(left);
  if (left.length === 0) expect(code).toBeGreaterThan(128);
});

test("a network that is too large to read back is written with a warning", async () => {
  const listing = listingOf(generate("path", { vertices: 3 }));
  const written = vi.spyOn(process.stderr, "write").mockImplementation(() => true);
  await saveNetwork(files.path("fits.json"), listing);
  const { length } = files.read("fits.json");
  await saveNetwork(files.path("fits.json"), listing, {}, length);
  await saveNetwork(files.path("large.json"), listing, {}, length - 1);
  const lines = written.mock.calls.flat();
  written.mockRestore();
  expect(lines).toEqual([expect.stringMatching(/^warning: .*large.json has 1 MiB, so targetset cannot read it back/)]);
  expect(files.read("large.json")).toBe(files.read("fits.json"));
});
