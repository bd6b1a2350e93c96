// Tables that are put together at random: any form of network, however small, under any names, beside any columns.
// Unlike the shapes in shapes.js, none is made to show which reading is meant, so they try the released readings.
import { between, network, pick, range } from "./networks.js";

const END_NAMES =
  `source,target from,to i,j u,v a,b node1,node2 person,friend ego,alter sender,receiver origin,destination
  name,contact user,item id,parent student,course gene1,gene2 city,neighbor author,paper x,y id1,id2 country,partner
  employee,manager Name,Group term,related class,superclass team,opponent home,away school,feeder title,cited
  role,reports_to tail,head word,next id,group region,market site1,site2 day1,day2 V1,V2`.split(/\s+/);
const SECOND_MODES = [
  range(6, (i) => `k${i}`),
  range(9, (i) => `${i + 1}`),
  range(30, (i) => `${500 + i}`),
  ["red", "tan", "blue"],
];

const log = (r, { ids, edges }) => range(2 * edges.length, () => (r.below(12) ? pick(r, edges) : [ids[0], ids[0]]));

/** Each form gives the pairs of a table's rows, from a network. */
const FORMS = {
  "a network": (_, { edges }) => edges,
  "two modes": (r, { ids }) => {
    const others = pick(r, SECOND_MODES);
    const some = () => r.shuffle([...others]).slice(0, between(r, 1, pick(r, [1, 3])));
    return ids.flatMap((u) => some().map((v) => [u, v]));
  },
  "a log": log,
  "a sorted log": (r, drawn) => log(r, drawn).sort(([u], [v]) => drawn.ids.indexOf(u) - drawn.ids.indexOf(v)),
  "a matching": (_, { ids }) => range(ids.length >> 1, (i) => [ids[2 * i], ids[2 * i + 1]]),
  "a complete graph": (r, { ids }) => {
    const [few, hasLoops] = [ids.slice(0, 6), r.below(2)];
    return few.flatMap((u) => few.filter((v) => v !== u || hasLoops).map((v) => [u, v]));
  },
};

/** The columns that may follow the ends, beside the weight. */
const REMARKS = {
  year: (r) => 2000 + r.below(20),
  count: (r) => between(r, 1, 9),
  kind: (r) => pick(r, ["aa", "bb"]),
  note: (r) => pick(r, ["", "ok", "see log", "late"]),
  rating: (r) => between(r, 1, 5),
  dist: (r) => (99 * r.next()).toFixed(2),
  code: (r) => between(r, 1, 30),
  when: (r) => `2020-01-1${r.below(9)}`,
  by: (r, ids) => pick(r, ids),
  age1: (r) => between(r, 20, 28),
  age2: (r) => between(r, 20, 28),
  room: (r) => pick(r, ["R1", "R2", "R3"]),
  age: (r) => between(r, 20, 59),
  gender: (r) => pick(r, ["m", "f"]),
};

/** Ids that look like years, decimals, times of Unix, ticks or numbered names. */
const ODD_IDS = [
  (i) => `${1960 + i}`,
  (i) => `${1 + (i >> 2)}.${1 + (i % 4)}`,
  (i) => `${1_400_000_000 + 7919 * i}`,
  (i) => `${10 * (i + 1)}`,
  (i) => `u${i}@example.org`,
];

function mixed(r, form, hasHeader, idOf) {
  const size = pick(r, [3, 4, 5, 8, 14, 30]);
  const drawn = network(r, { size, ids: idOf && range(size + 3, idOf) });
  const heaviest = r.below(3) ? pick(r, [1, 3, 9, 30, 500]) : 0;
  // Without a header, a third column is the weight.
  const remarks = r.shuffle(Object.keys(REMARKS)).slice(0, hasHeader || heaviest ? pick(r, [0, 0, 1, 2, 3]) : 0);
  const columns = remarks.toSpliced(hasHeader ? r.below(remarks.length + 1) : 0, 0, ...(heaviest ? ["weight"] : []));
  const cell = (name) => (name === "weight" ? between(r, 1, heaviest) : REMARKS[name](r, drawn.ids));
  const rows = form(r, drawn).map(([u, v]) => [u, v, ...columns.map(cell)]);
  const header = [...pick(r, END_NAMES).split(","), ...columns];
  const edgeOf = ([u, v, ...cells]) => [u, v, cells[columns.indexOf("weight")] ?? 1];
  const firsts = new Map(rows.toReversed().map((row) => [`${row[0]}|${row[1]}`, edgeOf(row)]));
  const edges = [...firsts.values()].filter(([u, v]) => u !== v);
  return {
    truth: { ids: rows.flatMap((row) => row.slice(0, 2)), edges, directed: true },
    rows: hasHeader ? [header, ...rows] : rows,
    options: { directed: true, parallel: "first" },
    separators: [",", ";", "\t"],
  };
}

export const MIXED_SHAPES = Object.fromEntries(
  Object.entries(FORMS).flatMap(([name, form]) => [
    [`${name} under any names`, (r) => mixed(r, form, true)],
    [`${name} beside any columns`, (r) => mixed(r, form, false)],
    [`${name} of odd ids`, (r) => mixed(r, form, r.below(2), pick(r, ODD_IDS))],
  ]),
);
