import { neighbourhoods } from "../../instance/neighbourhoods.js";
import type { FastNetwork } from "../../instance/scaling.js";
import type { Random } from "../../util/random.js";

const PARAMETERS = {
  /** A pass moves each vertex this many times, and then merges blocks. */
  passes: 4,
  sweeps: 3,
  /** Scores are raised at random by up to this share, so that each partition is new. */
  noise: 0.05,
} as const;

/** Splits the vertices into blocks of at most `maxSize` that depend on each other much and on the rest little. */
export function partition(network: FastNetwork, maxSize: number, random: Random): number[][] {
  const { size, threshold } = network;
  const { start, vertex, received, given } = neighbourhoods(network);
  const tie = new Float64Array(vertex.length);
  for (let v = 0; v < size; v++) {
    for (let a = start[v]; a < start[v + 1]; a++) {
      const [taken, lent] = [received[a] / (threshold[v] || 1), given[a] / (threshold[vertex[a]] || 1)];
      tie[a] = network.directed ? Math.min(1, taken) + Math.min(1, lent) : received[a];
    }
  }
  const blockOf = new Int32Array(size).map((_, v) => v);
  const blocks = Array.from(blockOf, (v) => [v]);
  const pull = new Float64Array(size);

  /**
   * The block with the highest score that has room for `members`, which may be their own. `score` gets the members'
   * ties to a block.
   */
  const bestHost = (members: readonly number[], score: (ties: number, block: number) => number): number => {
    const near: number[] = [];
    for (const v of members) {
      for (let a = start[v]; a < start[v + 1]; a++) {
        if (pull[blockOf[vertex[a]]] === 0) near.push(blockOf[vertex[a]]);
        pull[blockOf[vertex[a]]] += tie[a];
      }
    }
    const home = blockOf[members[0]];
    let [host, best] = [home, members.length < blocks[home].length ? score(pull[home], home) : 0];
    for (const block of near) {
      const value = score(pull[block], block) * (1 + PARAMETERS.noise * random.next());
      if (block !== home && blocks[block].length + members.length <= maxSize && value > best)
        [host, best] = [block, value];
    }
    for (const block of near) pull[block] = 0;
    return host;
  };
  const move = (members: readonly number[], host: number): void => {
    const home = blockOf[members[0]];
    if (host === home) return;
    for (const v of members) blockOf[v] = host;
    blocks[host].push(...members);
    blocks[home] = blocks[home].filter((v) => blockOf[v] === home);
  };

  const order = random.shuffle(blockOf.slice());
  for (let pass = 0; pass < PARAMETERS.passes; pass++) {
    for (let sweep = 0; sweep < PARAMETERS.sweeps; sweep++)
      for (const v of order)
        move(
          [v],
          bestHost([v], (ties) => ties),
        );
    for (const block of order) {
      const members = blocks[block];
      if (members.length > 0)
        move(
          members,
          bestHost(members, (ties, host) => ties / blocks[host].length),
        );
    }
  }
  return blocks.filter((members) => members.length > 0);
}
