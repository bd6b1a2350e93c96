import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { generate, readInstance, solve, verifyCertificate } from "../../dist/index.js";
import { scratch, targetset } from "../cli/command.js";

const files = scratch();
const KARATE = "examples/karate.json";
const json = async (...args) => {
  const { code, stdout, stderr } = await targetset(...args, "--json");
  return { code, stderr, ...JSON.parse(stdout) };
};

describe("a certificate of karate", () => {
  const [proof, result] = [files.path("proof.jsonl.gz"), files.path("result.json")];
  let text;
  beforeAll(async () => {
    await targetset("solve", KARATE, "--problem", "otvw", "--certificate", proof, "--output", result);
    await solve(await readInstance(KARATE), {
      problem: "otvw",
      certificate: (pieces) => (text = [...pieces].join("")),
    });
  });

  test("shows the result to be optimal, and a dearer solution not", async () => {
    expect(JSON.parse(files.read("result.json"))).toMatchObject({ objective: "12", certifiedBound: "12", notes: [] });
    const expected = { code: 0, valid: true, certifiedBound: "12", problem: "otvw" };
    expect(await json("verify", KARATE, "--solution", result, "--certificate", proof)).toMatchObject({
      ...expected,
      optimal: true,
    });
    expect(await json("verify", KARATE, "--certificate", proof)).toMatchObject({ ...expected, optimal: false });
    const dearer = await json("verify", KARATE, "--incentives", "0=8,33=9,4=2,2=5", "--certificate", proof);
    expect(dearer).toMatchObject({ ...expected, optimal: false });
    const { stdout } = await targetset("verify", KARATE, "--solution", result, "--certificate", proof);
    expect(stdout).toMatch(
      /^The certificate holds: no solution costs less than 12\.\nThe solution holds, and is optimal\./,
    );
  });

  test("the headline names the conditions that the bound rests on", async () => {
    const own = files.path("required.jsonl");
    await targetset("solve", KARATE, "--require", "9,11,12,14", "--certificate", own);
    expect((await targetset("verify", KARATE, "--certificate", own)).stdout).toMatch(
      /^The certificate holds under its conditions \(4 required\): no solution costs less than \d/,
    );
  });

  test("a solution that fails is not optimal, though it costs as much as the bound", async () => {
    const check = await json("verify", KARATE, "--incentives", "11=12", "--certificate", proof);
    expect(check).toMatchObject({ code: 1, valid: false, optimal: false, objective: "12", certifiedBound: "12" });
  });

  test("holds with the line ends and blank lines of an editor", async () => {
    const edited = `${text.replaceAll("\n", "\r\n")}\r\n \n`;
    expect(await verifyCertificate(await readInstance(KARATE), [edited])).toMatchObject({ valid: true });
  });

  test("holds for the same network in another file", async () => {
    const data = JSON.parse(readFileSync(KARATE, "utf8"));
    const reordered = files.write("reordered.json", { ...data, nodes: data.nodes.toReversed() });
    expect(await json("verify", reordered, "--certificate", proof)).toMatchObject({ code: 0, certifiedBound: "12" });
  });

  test.each([
    [["examples/incentives.json"], "a network of 34 vertices"],
    [[KARATE, "--threshold", "constant:2"], "other edges, weights, thresholds"],
    [[KARATE, "--seeds", "0,4,33"], "the problem otvw"],
    [[KARATE, "--coverage", "0.5"], "a coverage of 34"],
    [[KARATE, "--budget", "3"], "another budget"],
    [[KARATE, "--margin", "0.1"], "another margin"],
    [[KARATE, "--forbid", "0"], "other required or forbidden"],
  ])("is foreign to %j", async (args, reason) => {
    const { code, violations, certifiedBound } = await json("verify", ...args, "--certificate", proof);
    expect([code, certifiedBound, violations.at(-1)]).toEqual([
      1,
      undefined,
      expect.stringMatching(`step 1 .*${reason}`),
    ]);
  });

  test("is refused when it is cut off, damaged, or past a limit", async () => {
    const instance = await readInstance(KARATE);
    const reasonOf = async (...pieces) => (await verifyCertificate(instance, pieces)).violations.join();
    const lines = text.split(/(?<=\n)/);
    expect(await reasonOf(text.replaceAll("\n", "\r\n"))).toBe("");
    expect(await reasonOf(...lines.slice(0, -1))).toContain(`step ${lines.length}: the certificate is cut off`);
    expect(await reasonOf(text.slice(0, -4))).toContain(`step ${lines.length} (step): the line is damaged`);
    expect(await reasonOf(text, lines.at(-1))).toContain("after the end");
    expect(await reasonOf()).toContain("step 1: the certificate is cut off");
    expect(await reasonOf(text.replace(/"version":\d/, '"version":3'))).toContain("not of version 1 or 2");
    expect(await reasonOf(files.read("result.json"))).toContain("step 1 (header)");
    expect(await reasonOf(gzipSync(text).subarray(0, -3))).toContain("gzip data is damaged");
    expect(await reasonOf(gzipSync(Buffer.alloc(70e6, "[")))).toContain("67,108,864 characters in a line");
    writeFileSync(files.path("cut.jsonl"), lines.slice(0, 3).join(""));
    expect((await targetset("verify", KARATE, "--certificate", files.path("cut.jsonl"))).code).toBe(1);
    expect((await targetset("verify", KARATE, "--certificate", files.path("none.jsonl"))).code).toBe(2);
  });
});

test.each(["--coverage 0.5", "--budget 1", "--forbid 33 --require 1", "--margin 0.25"])(
  "%s is certified, and the certificate records it",
  async (flags) => {
    const [proof, result] = ["jsonl", "json"].map((extension) => files.path(`${flags}.${extension}`));
    const solved = await json("solve", KARATE, ...flags.split(" "), "--certificate", proof, "--output", result);
    expect(solved.certifiedBound).toBe(solved.objective);
    expect(await json("verify", KARATE, "--solution", result, "--certificate", proof)).toMatchObject({
      code: 0,
      optimal: true,
    });
    expect((await json("verify", KARATE, "--certificate", proof)).conditions).toEqual(solved.conditions);
  },
);

test.each([
  ["--max-rounds 1", /note: .*a limit on the rounds/],
  ["--formulation forts", /note: .*formulation forts/],
])("%s cannot certify, and a note says so", async (flags, note) => {
  const proof = files.path(`${flags}.jsonl`);
  const solved = await json("solve", KARATE, ...flags.split(" "), "--certificate", proof);
  expect(solved).toMatchObject({
    code: 0,
    status: "optimal",
    certifiedBound: "0",
    stderr: expect.stringMatching(note),
  });
  expect(await json("verify", KARATE, "--certificate", proof)).toMatchObject({ code: 0, certifiedBound: "0" });
});

test("a solve that is aborted writes what it has, whole", async () => {
  const instance = generate("random", { vertices: 400, probability: 0.015, threshold: "majority" });
  const [controller, certificate] = [new AbortController(), files.path("early.jsonl")];
  const onProgress = ({ bound }) => bound.gt(5) && setTimeout(() => controller.abort(), 300);
  const result = await solve(instance, { certificate, signal: controller.signal, onProgress });
  const check = await verifyCertificate(instance, certificate, { solution: result });
  expect([result.stopReason, check.valid, check.optimal]).toEqual(["interrupted", true, false]);
  expect(check.certifiedBound.toFraction()).toBe(result.certifiedBound.toFraction());
  expect(check.certifiedBound.gt(0) && check.certifiedBound.lte(result.bound)).toBe(true);
  expect(readdirSync(files.folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test.each([
  [[KARATE, "--certificate", "proof.txt"], "must end in .jsonl or .gz"],
  [[KARATE, KARATE, "--certificate", "proof.jsonl"], "for one network"],
  [[KARATE, "--certificate", "missing/proof.jsonl"], "cannot write"],
])("solve %j is refused", async (args, message) => {
  const { code, stderr } = await targetset("solve", ...args);
  expect([code, stderr, existsSync("proof.jsonl")]).toEqual([2, expect.stringContaining(message), false]);
});

test("the stored certificate of version 1 still holds", async () => {
  const check = await verifyCertificate(await readInstance(KARATE), "test/fixtures/certificate-v1.jsonl");
  expect(check.certifiedBound.toFraction()).toBe("3");
});
