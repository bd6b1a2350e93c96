import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../dist/index.js";
import { ROOT, scratch } from "../cli/command.js";
import { apiBreaks } from "./api-breaks.js";
import { RECORDS, RELEASES, releasedFacts } from "./facts.js";

const files = scratch();

test.each(RELEASES)("the declarations cover those of the release %s", (release) => {
  expect(apiBreaks(join(RECORDS, release, "api.d.ts"), join(ROOT, "dist/index.d.ts"))).toEqual([]);
});

test.each(RELEASES)("every function and class of the release %s is there at run time", (release) => {
  const names = releasedFacts(release, "exports.txt");
  expect(names).toContain("solve");
  expect(Object.keys(library)).toEqual(expect.arrayContaining(names));
});

/** For each export: what it was, what it is, and the break if that is one. */
const CHANGES = [
  ["function a(): void", "function renamed(): void", "a is gone"],
  ["function b(o: { x?: 1; y?: 1 }): void", "function b(o: { x?: 1 }): void", "b(o).y is gone"],
  ["function c(o: { x?: 1 }): void", "function c(o: { x: 1 }): void", "c(o).x was 1 | undefined, and is 1"],
  ["function d(o: { x: 1 }): void", "function d(o: { x: 1; y: 1 }): void", "d(o).y is new and required"],
  ["function e(): { x: 1 }", "function e(): { x?: 1 }", "e().x was 1, and is 1 | undefined"],
  ["function f(): Promise<string[]>", "function f(): Promise<number[]>", "f()[][] was string, and is number"],
  ["function g(x: 1): void", "function g(x: 1, y: 1): void", "g needs more arguments"],
  ['function h(x: "p" | "q"): void', 'function h(x: "p"): void', 'h(x) was "p" | "q", and is "p"'],
  ["function i(): { x: 1 } | { y: 1; z: 1 }", "function i(): { x: 1 } | { y: 1 }", "i().z is gone"],
  ["function l(): 1[] & { x?: 1 }", "function l(): 1[] & { y?: 1 }", "l().x is gone"],
  ['function j(): "p" | "q"', 'function j(): "p" | "q" | "r"'],
  ["function k(o: { x: 1 }): { x: 1 }", "function k(o: { x: 1 | 2; y?: 1 }, more?: 1): { x: 1; y: 1 }"],
];

test("the comparison finds each kind of break, and lets additions through", () => {
  const write = (side) => files.write(`${side}.d.ts`, CHANGES.map((c) => `export declare ${c[side]};\n`).join(""));
  expect(apiBreaks(write(0), write(1))).toEqual(CHANGES.flatMap((change) => change[2] ?? []));
});
