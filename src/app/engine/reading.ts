import type { Draft } from "../../formats/building/draft.js";
import { settle } from "../../formats/building/settle.js";
import type { NamedFile } from "../../formats/bytes.js";
import { type Leniency, type ReadOptions, readDraft } from "../../formats/read.js";
import type { Instance } from "../../instance/instance.js";
import { shortText } from "../../report/text/numbers.js";
import { readingPhrases } from "../../report/text/reading.js";
import { networkText } from "../../report/text/wording.js";
import { largest, min } from "../../util/integers.js";
import { toFraction } from "../../util/rational.js";
import type { Overview, ReadJob, Reply, Upload } from "../messages.js";
import { pageText } from "../wording.js";
import { menusOf } from "./tables.js";

const SHOWN_EDGES = 4;

export function asFile({ name, bytes }: Upload): NamedFile {
  return { name, size: bytes.length, arrayBuffer: async () => bytes.slice().buffer };
}

/**
 * Replies with the menus, even if the files are refused, and with the overview. A file that has no threshold at all gets
 * majority thresholds, and the overview says so.
 */
export async function readNetwork(job: ReadJob, reply: (reply: Reply) => void): Promise<Instance> {
  const { file, nodes, options } = job;
  const read = (more: ReadOptions, leniency?: Leniency): Promise<Draft> =>
    readDraft(() => file.bytes, file.name, { ...options, ...more, nodes: nodes && asFile(nodes) }, leniency);
  let draft: Draft | undefined;
  try {
    const thresholdsOptional = (options.threshold ?? options.defaultThreshold) === undefined;
    draft = await read({}, { thresholdsOptional });
    const isBare = thresholdsOptional && !draft.thresholds.some(Boolean);
    if (thresholdsOptional && draft.thresholds.includes(undefined))
      draft = await read(isBare ? { threshold: "majority" } : {});
    const instance = settle(draft);
    reply({ kind: "overview", overview: overviewOf(instance, isBare ? "majority, since the file has none: " : "") });
    return instance;
  } finally {
    reply({ kind: "menus", menus: await menusOf(job, draft) });
  }
}

function overviewOf(instance: Instance, rule: string): Overview {
  const edges: string[][] = [];
  for (const { source, target, weight } of instance.edges()) {
    if (edges.push([source, target, shortText(weight)]) === SHOWN_EDGES) break;
  }
  const facts = [
    ["network", networkText(instance.summary())],
    ["read as", readingPhrases(instance.reading()).join(", ")],
    ["thresholds", `${rule}${thresholdRange(instance)}`],
  ] as const;
  const notes = instance.notes.filter((note) => !instance.warnings.includes(note));
  return { facts, warnings: instance.warnings.map(pageText), notes: notes.map(pageText), edges };
}

function thresholdRange({ network: { threshold }, scale }: Instance): string {
  const most = largest(threshold);
  const [from, to] = [Array.from(threshold).reduce(min, most), most].map((own) => shortText(toFraction(own, scale)));
  return from === to ? `each is ${from}` : `from ${from} to ${to}`;
}
