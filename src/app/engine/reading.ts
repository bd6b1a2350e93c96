import { readBytes } from "../../formats/bytes.js";
import { type ReadOptions, readDraft, readInstance } from "../../formats/read.js";
import type { Instance } from "../../instance/instance.js";
import { shortText } from "../../report/text/numbers.js";
import { readingPhrases } from "../../report/text/reading.js";
import { networkText } from "../../report/text/wording.js";
import { largest, min } from "../../util/integers.js";
import { toFraction } from "../../util/rational.js";
import type { Overview } from "../messages.js";

const SHOWN_EDGES = 4;

/** A file that has no threshold at all gets majority thresholds, and the overview says so. */
export async function readNetwork(
  file: File,
  options: ReadOptions,
): Promise<{ instance: Instance; overview: Overview }> {
  const isBare = options.threshold === undefined && !(await hasThresholds(file, options));
  const instance = await readInstance(file, isBare ? { ...options, threshold: "majority" } : options);
  const rule = isBare ? "majority, since the file has none" : (options.threshold ?? "as given");
  const edges: string[][] = [];
  for (const { source, target, weight } of instance.edges()) {
    if (edges.push([source, target, shortText(weight)]) === SHOWN_EDGES) break;
  }
  const facts = [
    ["network", networkText(instance.summary())],
    ["read as", readingPhrases(instance.reading()).join(", ")],
    ["thresholds", `${rule}: ${thresholdRange(instance)}`],
  ] as const;
  const { warnings } = instance;
  const notes = instance.notes.filter((note) => !warnings.includes(note));
  return { instance, overview: { facts, warnings, notes, edges } };
}

async function hasThresholds(file: File, options: ReadOptions): Promise<boolean> {
  const { thresholds } = await readDraft(() => readBytes(file), file.name, options, { thresholdsOptional: true });
  return thresholds.some((threshold) => threshold !== undefined);
}

function thresholdRange({ network: { threshold }, scale }: Instance): string {
  const most = largest(threshold);
  const [from, to] = [Array.from(threshold).reduce(min, most), most].map((own) => shortText(toFraction(own, scale)));
  return from === to ? `each is ${from}` : `from ${from} to ${to}`;
}
