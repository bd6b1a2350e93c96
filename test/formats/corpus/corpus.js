// Thousands of seeded tables whose true networks are known, and what a reader makes of each.
import { createHash } from "node:crypto";
import { stringify } from "csv-stringify/sync";
import { canonical, pick, range } from "./networks.js";
import { SHAPES } from "./shapes.js";

export const TABLES_PER_SHAPE = 40;
/** Which tables each release read rightly. `scripts/record-corpus.js` writes it. */
export const RECORD = new URL("../../fixtures/corpus-releases.json", import.meta.url);

const digest = (text) => createHash("sha256").update(text).digest("hex").slice(0, 8);

/**
 * The tables of a shape, each with its `text`, its `options` and its `truth`, which is null if it holds no network.
 * `Random` is the class of seeded numbers, from the source or from the build.
 */
export function tablesOf(shape, Random) {
  return range(TABLES_PER_SHAPE, (i) => {
    const random = new Random(Number.parseInt(digest(`${shape} ${i}`), 16));
    const { truth, rows, text, options, separators = [",", ",", " ", "\t", ";"] } = SHAPES[shape](random);
    return {
      text: text ?? stringify(rows, { delimiter: pick(random, separators) }),
      options: { threshold: "majority", ...options },
      truth: truth && canonical(truth),
    };
  });
}

export const checksumOf = (tables) => digest(JSON.stringify(tables));

/** `right`, `wrong` or `refused`, with the instance or the error. To refuse a table that holds no network is right. */
export async function outcomeOf(parseInstance, { text, options, truth }, more) {
  try {
    const instance = await parseInstance(text, { ...options, ...more });
    const edges = [...instance.edges()].map(({ source, target, weight }) => [source, target, weight.valueOf()]);
    const read = canonical({ ids: instance.ids, edges, directed: instance.directed });
    return { verdict: read === truth ? "right" : "wrong", instance };
  } catch (error) {
    if (!/^(?:Input|Limit)Error$/.test(error.name)) throw error;
    return { verdict: truth === null ? "right" : "refused", error };
  }
}
