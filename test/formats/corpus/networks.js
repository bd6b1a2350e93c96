// Small seeded networks, with the kinds of id and the orders of rows that real tables have.

export const pick = (random, list) => list[random.below(list.length)];
export const between = (random, least, most) => least + random.below(most - least + 1);
export const range = (count, item = (i) => i) => Array.from({ length: count }, (_, i) => item(i));

const GIVEN = `Amara Boris Chen Dalia Emeka Farah Goran Hana Idris Jorge Keiko Lars Mina Nuno Olga Priya Quinn Rosa Sami
  Tariq Uma Viktor Wanda Ximena Yusuf Zelda Anton Bianca Carlos Dmitri Elif Femi Greta Hugo Ines Jamal Kira Liam Maya
  Nils`.split(/\s+/);
const FAMILY = "Okoye Berg Silva Tanaka Novak Haddad Meyer Rossi Kumar Dubois Lund".split(" ");

export const ID_STYLES = {
  fromOne: (_, count) => range(count, (i) => `${i + 1}`),
  fromZero: (_, count) => range(count, String),
  large: (random, count) => range(count, (i) => `${1200 + 17 * i + random.below(17)}`),
  given: (random, count) => random.shuffle([...GIVEN]).slice(0, count),
  lower: (random, count) => ID_STYLES.given(random, count).map((name) => name.toLowerCase()),
  codes: (_, count) => range(count, (i) => `P${`${i + 1}`.padStart(3, "0")}`),
  full: (random, count) => ID_STYLES.given(random, count).map((name) => `${name} ${pick(random, FAMILY)}`),
};
export const NUMBERS = ["fromOne", "fromZero", "large"];
export const WORDS = ["given", "lower", "codes"];

/** Each vertex has an edge. An edge is `[u, v, weight]`, and no pair occurs twice in either direction. */
export function network(random, { styles = [...NUMBERS, ...WORDS], size = someSize(random), ids, dense } = {}) {
  const names = ids ?? ID_STYLES[pick(random, styles)](random, size);
  const count = names.length;
  const pairs = new Map();
  const add = (u, v) => u !== v && pairs.set(Math.min(u, v) * count + Math.max(u, v), [u, v]);
  const order = random.shuffle(range(count));
  for (let i = 1; i < count; i++) add(order[i], order[random.below(i)]);
  const extra = Math.round(count * (dense ? 1 : pick(random, [0, 0.4, 1, 2])));
  for (let i = 0; i < extra; i++) add(random.below(count), random.below(count));
  const isSorted = random.next() < 0.6;
  const listed = isSorted
    ? [...pairs.keys()].sort((a, b) => a - b).map((key) => [Math.floor(key / count), key % count])
    : random.shuffle([...pairs.values()]);
  const heaviest = pick(random, [3, 5, 9, 40]);
  return { ids: names, edges: listed.map(([u, v]) => [names[u], names[v], between(random, 1, heaviest)]) };
}

function someSize(random) {
  return pick(random, [between(random, 6, 9), between(random, 10, 18), between(random, 19, 36)]);
}

export const unweighted = ({ ids, edges }) => ({ ids, edges: edges.map(([u, v]) => [u, v, 1]) });

/** A network as text that does not depend on any order. An edge of weight 0 is no edge. */
export function canonical({ ids = [], edges, directed }) {
  const ends = (u, v) => (directed || u < v ? `${u}\t${v}` : `${v}\t${u}`);
  const ties = edges.filter(([, , weight]) => Number(weight) > 0).map(([u, v, w]) => `${ends(u, v)}\t${Number(w)}`);
  const vertices = new Set([...ids, ...edges.flatMap((edge) => edge.slice(0, 2))]);
  return [Boolean(directed), ...[...vertices].sort(), ...[...new Set(ties)].sort()].join("\n");
}
