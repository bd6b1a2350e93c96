// The shapes of table in the corpus. Each takes a random stream, and gives `rows` and the `truth` that they stand for.
// `separators` limits what may stand between the cells, and `options` are the flags that the table is read with.
// The record of what the releases read holds a checksum of each shape's tables, so add a shape rather than change one.
import { MIXED_SHAPES } from "./mixed.js";
import { between, ID_STYLES, NUMBERS, network, pick, range, unweighted, WORDS } from "./networks.js";

const DELIMITED = [",", ",", ";", "\t"];
const CITIES = ["Lagos", "Quito", "Perth", "Turin"];
const UNITS = ["sales", "legal", "stores"];
const OWN_NAMES = `person,friend mentor,mentee user_a,user_b i,j u,v node1,node2 hh1,hh2 giver,receiver ego,alter
  caller,callee Character1,Character2 name,knows p,q student,advisor`.split(/\s+/);
const USUAL_NAMES = ["source,target", "from,to", "Source,Target", "src,dst"];
const names = (random, list = [...USUAL_NAMES, ...OWN_NAMES]) => pick(random, list).split(",");

/** A table with a row for each edge. `header` may be null. */
function listed(truth, header, row, more) {
  return { truth, rows: [...(header ? [header] : []), ...truth.edges.map(row)], ...more };
}
const ends = ([u, v]) => [u, v];
const whole = (edge) => edge;

/** The weight between two ids of an undirected network, or 0. */
function weightIn({ edges }) {
  const weights = new Map(edges.flatMap(([u, v, w]) => [`${u}|${v}`, `${v}|${u}`].map((key) => [key, w])));
  return (u, v) => weights.get(`${u}|${v}`) ?? 0;
}

/** A matrix. `head` gives the header from the ids, and `row` a row from an id, its values and its position. */
function matrix(truth, head, row) {
  const weight = weightIn(truth);
  const rows = truth.ids.map((u, i) =>
    row(
      u,
      truth.ids.map((v) => weight(u, v)),
      i,
    ),
  );
  return { truth, rows: head ? [head(truth.ids), ...rows] : rows, separators: head ? DELIMITED : undefined };
}
const maybeWeighted = (random, options) => (random.next() < 0.5 ? whole : unweighted)(network(random, options));

function allPairs(random, [yes, no], groups = 1) {
  const size = between(random, 5, 11);
  const ids = ID_STYLES[pick(random, [...NUMBERS, ...WORDS])](random, size * groups);
  const parts = range(groups, (g) => unweighted(network(random, { ids: ids.slice(g * size, (g + 1) * size) })));
  const keeps = pick(random, [(i, j) => i < j, (i, j) => i !== j, () => true]);
  const rows = parts.flatMap((part, g) => {
    const weight = weightIn(part);
    const row = (u, v) => [...(groups > 1 ? [g + 1] : []), u, v, weight(u, v) ? yes : no];
    return part.ids.flatMap((u, i) => part.ids.flatMap((v, j) => (keeps(i, j) ? [row(u, v)] : [])));
  });
  const header = [...(groups > 1 ? ["village"] : []), ...names(random), pick(random, ["link", "tie", "advice", "y"])];
  return { truth: { ids, edges: parts.flatMap(({ edges }) => edges) }, rows: [header, ...rows] };
}

/** Each respondent names up to `most` others. */
function survey(random, styles, most = between(random, 2, 5)) {
  const { ids } = network(random, { styles });
  const named = ids.map((u, i) =>
    random.shuffle(ids.filter((v) => v !== u)).slice(0, i === 0 ? most : between(random, 0, most)),
  );
  const edges = ids.flatMap((u, i) => named[i].map((v) => [u, v, 1]));
  const gap = pick(random, ["", "NA"]);
  const stem = pick(random, ["friend", "Friend ", "alter", "ST", "nom_", "Advice "]);
  return {
    truth: { ids, edges, directed: true },
    series: range(most, (k) => `${stem}${k + 1}`),
    cells: (i) => range(most, (k) => named[i][k] ?? gap),
    named,
    more: { options: { directed: true }, separators: DELIMITED },
  };
}

/** The edges in turn over a few layers, so that each pair is in one layer. */
const layerOf = (i, truth, layers) => 1 + Math.floor((i * layers) / truth.edges.length);

/** Contacts in the order of time, in which every edge occurs and many recur. */
function contacts(random, truth, step, start = 0) {
  const again = range(truth.edges.length, () => pick(random, truth.edges));
  let time = start;
  return random.shuffle([...truth.edges, ...again]).map(([u, v]) => {
    time += step();
    return [u, v, time];
  });
}

function twoMode(random, left, right) {
  const edges = left.flatMap((u) =>
    random
      .shuffle([...right])
      .slice(0, between(random, 2, 4))
      .map((v) => [u, v, between(random, 1, 5)]),
  );
  return { edges };
}

function withFirstEdge(truth, u, v, weight = 1) {
  const others = truth.edges.filter((edge) => !(edge.slice(0, 2).includes(u) && edge.slice(0, 2).includes(v)));
  return { edges: [[u, v, weight], ...others] };
}

export const SHAPES = {
  "two bare columns": (r) => listed(unweighted(network(r)), null, ends),
  "three bare columns": (r) => listed(network(r), null, whole),
  "decimal weights": (r) => {
    const { edges } = network(r);
    return listed({ edges: edges.map(([u, v, w]) => [u, v, w / 4]) }, null, whole);
  },
  "weights and epochs": (r) => listed(network(r), null, (edge) => [...edge, 1.3e9 + r.below(1e8)]),
  "a few loops": (r) => {
    const table = listed(network(r, { dense: true }), null, whole);
    for (let k = 0; k < 1 + table.rows.length / 25; k++) {
      const u = pick(r, table.truth.ids);
      table.rows.splice(1 + r.below(table.rows.length), 0, [u, u, 1]);
    }
    return table;
  },
  "both directions": (r) => {
    const truth = network(r);
    const rows = truth.edges.flatMap(([u, v, w]) => [
      [u, v, w],
      [v, u, w],
    ]);
    return { truth, rows: rows.sort((a, b) => truth.ids.indexOf(a[0]) - truth.ids.indexOf(b[0])) };
  },
  "sorted by weight": (r) => {
    const { edges } = network(r);
    return listed({ edges: edges.sort((a, b) => a[2] - b[2]) }, null, whole);
  },
  "a tree by parents": (r) => {
    const first = r.below(2);
    const edges = range(between(r, 6, 30), (i) => [`${first + i + 1}`, `${first + r.below(i + 1)}`, between(r, 1, 9)]);
    return listed({ edges }, null, whole);
  },
  "a star": (r) => {
    const [hub, ...rest] = network(r).ids;
    return listed({ edges: rest.map((v) => [hub, v, between(r, 1, 6)]) }, null, whole);
  },
  "a star with attributes": (r) => {
    const [hub, ...rest] = network(r, { styles: WORDS }).ids;
    const truth = { edges: rest.map((v) => [hub, v, between(r, 1, 6)]) };
    return listed(truth, null, (edge) => [...edge, UNITS[0], pick(r, UNITS)]);
  },
  "a header": (r) => listed(unweighted(network(r)), names(r), ends),
  "a header with weights": (r) => listed(network(r), [...names(r), pick(r, ["weight", "Weight", "value"])], whole),
  "names with spaces": (r) =>
    listed(network(r, { styles: ["full"] }), r.below(2) ? [...names(r), "weight"] : null, whole, {
      separators: DELIMITED,
    }),
  "an index before a header's ends": (r) =>
    listed(network(r), [pick(r, ["", "id", "X", "index"]), ...names(r), "weight"], (edge, i) => [i + 1, ...edge], {
      separators: DELIMITED,
    }),
  "an index without a header": (r) => listed(network(r, { dense: true }), null, (edge, i) => [i, ...edge]),
  "pandas' numbers as a header": (r) =>
    r.below(2)
      ? listed(unweighted(network(r)), [0, 1], ends, { separators: [","] })
      : listed(network(r), [0, 1, 2], whole, { separators: [","] }),
  "pandas' numbers and index": (r) =>
    listed(network(r, { dense: true }), ["", 0, 1, 2], (edge, i) => [i, ...edge], { separators: [","] }),
  "R's names as a header": (r) => listed(network(r), ["V1", "V2", "V3"], whole),
  "a first edge like pandas' header": (r) => {
    const truth = withFirstEdge(network(r, { styles: [pick(r, ["fromOne", "fromZero"])] }), "0", "1", 2);
    return listed(truth, null, whole);
  },
  "a first edge apart": (r) => {
    const [u, v, ...ids] = ID_STYLES[pick(r, WORDS)](r, between(r, 8, 20));
    return listed(withFirstEdge(unweighted(network(r, { ids })), u, v), null, ends);
  },
  "a first edge of nouns": (r) => {
    const [u, v] = names(r, ["Manager,Welder", "Head Office,Customer Desk", "Teacher,Nurse", "Buyer,Clerk"]);
    const ids = ["Porter", "Cook", "Driver", "Editor", "Pilot", "Baker", "Judge", "Miner"].slice(r.below(3));
    return listed(withFirstEdge(unweighted(network(r, { ids })), u, v), null, ends, { separators: DELIMITED });
  },
  "a first edge like counts": (r) => {
    const size = between(r, 5, 8);
    const path = r.shuffle(range(size - 2, (i) => `${i + 1}`));
    const order = [`${size - 1}`, ...path, `${size}`];
    const edges = [[`${size}`, `${size - 1}`, 1], ...order.slice(1).map((v, i) => [order[i], v, 1])];
    return listed({ edges }, null, ends);
  },
  "a line of counts": (r) => {
    const truth = unweighted(network(r, { styles: ["fromOne", "fromZero"], size: between(r, 12, 30) }));
    return listed(truth, [truth.ids.length, truth.edges.length], ends);
  },
  "a pair of attributes": (r) => {
    const people = ID_STYLES.given(r, between(r, 9, 20));
    const header = [...names(r, ["coach,trainee", "host,guest", "lender,borrower"]), "weight", "site_a", "site_b"];
    const truth = twoMode(r, people.slice(0, 4), people.slice(4));
    return listed(truth, header, (edge) => [...edge, pick(r, CITIES), pick(r, CITIES)]);
  },
  "origin and destination as attributes": (r) =>
    listed(network(r, { dense: true }), ["person1", "person2", "weight", "origin", "destination"], (edge) => [
      ...edge,
      pick(r, CITIES.slice(0, 2)),
      pick(r, CITIES.slice(r.below(3))),
    ]),
  "origin and destination as ends": (r) =>
    listed(network(r), ["carrier", "origin", "destination", "weight"], (edge) => [pick(r, UNITS), ...edge]),
  "a direction that is none": (r) =>
    listed(unweighted(network(r)), ["source", "target", "direction"], ([u, v]) => [
      u,
      v,
      pick(r, ["east", "west", "north"]),
    ]),
  "numbered measures": (r) =>
    listed(network(r), [...names(r, ["i,j", "u,v", "from,to"]), "weight", "contact1", "contact2"], (edge) => [
      ...edge,
      r.below(4),
      r.below(4),
    ]),
  "a measure named like the target": (r) =>
    listed(network(r), ["from", "to", "weight", "to2"], (edge) => [...edge, between(r, 60, 90)]),
  "a third person": (r) => {
    const truth = unweighted(network(r, { styles: WORDS }));
    return listed(truth, [...names(r), "met_through"], ([u, v]) => [u, v, pick(r, truth.ids)]);
  },
  "a region named NA": (r) =>
    listed(
      network(r, { ids: r.shuffle(["NA", "EMEA", "APAC", "CEE", "SEA", "UKI", "MENA"]) }),
      ["source", "target", "weight"],
      whole,
    ),
  "NA for nobody": (r) => {
    const truth = unweighted(network(r, { styles: ["given", "large", "codes"] }));
    const lone = truth.ids[0].replace(/^./, /^\d/.test(truth.ids[0]) ? "9" : "Z") + (truth.ids[0].at(-1) ?? "");
    const table = listed({ ...truth, ids: [...truth.ids, lone] }, names(r, USUAL_NAMES), ends);
    return { ...table, rows: [...table.rows, [lone, "NA"]] };
  },
  "ids with a space": (r) => {
    const edges = range(between(r, 5, 12), (i) => [`${i + 1}`, `${between(r, 20, 40)} ${between(r, 100, 999)}`, 1]);
    return listed({ edges }, names(r, USUAL_NAMES), ends, { separators: DELIMITED });
  },
  "surnames with a comma": (r) => {
    const staff = ID_STYLES.full(r, 5).map((name) => `${name.split(" ")[1]}, ${name[0]}`);
    const truth = unweighted(twoMode(r, ID_STYLES.given(r, between(r, 4, 9)), [...new Set(staff)]));
    return listed(truth, ["student", pick(r, ["advisors", "contacts"])], ends, { separators: DELIMITED });
  },
  "two modes of numbers": (r) => {
    const left = range(between(r, 4, 9), (i) => `${100 + i * 10}`);
    return listed(twoMode(r, left, ID_STYLES.fromOne(r, between(r, 8, 30))), null, whole);
  },
  "two modes of words": (r) => {
    const truth = twoMode(r, ID_STYLES.given(r, between(r, 5, 12)), ["chess", "choir", "rowing", "drama", "judo"]);
    return listed(truth, r.below(2) ? ["person", "club", "weight"] : null, whole);
  },
  "weights near 2000": (r) => {
    const { edges } = network(r);
    return listed({ edges: edges.map(([u, v]) => [u, v, 1950 + 10 * r.below(8)]) }, null, whole);
  },
  "a column of 0 and 1 beside few pairs": (r) =>
    listed(unweighted(network(r, { size: between(r, 10, 30) })), [...names(r), "same_sex"], ([u, v]) => [
      u,
      v,
      r.below(2),
    ]),
  "all pairs with 0 and 1": (r) => allPairs(r, [1, 0]),
  "all pairs with words": (r) => allPairs(r, names(r, ["yes,no", "TRUE,FALSE", "Y,N", "True,False"])),
  "all pairs of each village": (r) => allPairs(r, [1, 0], 3),
  "a village first": (r) => {
    const truth = unweighted(network(r, { dense: true }));
    const prefix = pick(r, ["", "v"]);
    const header = [pick(r, ["village", "school", "wave", "net"]), ...names(r)];
    return listed(truth, header, ([u, v], i) => [`${prefix}${layerOf(i, truth, 3)}`, u, v]);
  },
  "a layer first": (r) => {
    const truth = network(r, { styles: NUMBERS, dense: true });
    return listed(truth, null, (edge, i) => [layerOf(i, truth, 2), ...edge]);
  },
  "a layer after each end": (r) => {
    const truth = network(r, { styles: NUMBERS, dense: true });
    return listed(truth, null, ([u, v, w], i) => [u, layerOf(i, truth, 2), v, layerOf(i, truth, 2), w]);
  },
  "small times first": (r) => {
    const truth = unweighted(network(r, { styles: NUMBERS, dense: true }));
    return listed(truth, null, ([u, v], i) => [layerOf(i, truth, 5), u, v]);
  },
  "ticks first": (r) => {
    const truth = unweighted(network(r, { styles: NUMBERS }));
    const rows = contacts(r, truth, () => 20 * r.below(3), pick(r, [120, 31220]));
    const classes = r.below(2) ? ["2A", "2B"] : [];
    return { truth, rows: rows.map(([u, v, time]) => [time, u, v, ...classes.map(() => pick(r, classes))]) };
  },
  "seconds last": (r) => {
    const truth = unweighted(network(r));
    return { truth, rows: contacts(r, truth, () => r.below(9000), pick(r, [0, 1.2e9])) };
  },
  "dates first": (r) =>
    listed(unweighted(network(r)), r.below(2) ? ["date", ...names(r)] : null, ([u, v]) => [
      `2023-0${between(r, 1, 9)}-1${r.below(9)}`,
      u,
      v,
    ]),
  "a relation between the ends": (r) =>
    listed(unweighted(network(r)), null, ([u, v]) => [u, pick(r, ["knows", "helps"]), v]),
  "a relation after the ends": (r) =>
    listed(unweighted(network(r)), [...names(r), "relation"], ([u, v]) => [u, v, pick(r, ["kin", "work"])]),
  "R's 1e+05": (r) => {
    const truth = unweighted(network(r, { ids: range(between(r, 6, 12), (i) => `${99997 + i}`), dense: true }));
    const written = (id) => (id === "100000" && r.below(3) ? "1e+05" : id);
    return listed(truth, ["from", "to"], ([u, v]) => [written(u), written(v)]);
  },
  "tuples as ids": (r) => {
    const truth = maybeWeighted(r, { ids: range(between(r, 6, 16), (i) => `(${i >> 2}, ${i & 3})`) });
    const row = truth.edges.every(([, , w]) => w === 1) ? ends : whole;
    return { truth, text: truth.edges.map((edge) => `${row(edge).join(" ")}\n`).join("") };
  },
  "an edge index": (r) => {
    const truth = unweighted(network(r, { styles: ["fromZero"] }));
    const arcs = [...truth.edges, ...(r.below(2) ? truth.edges.map(([u, v]) => [v, u]) : [])];
    return { truth, rows: [0, 1].map((end) => arcs.map((arc) => arc[end])) };
  },
  "an adjacency list": (r) => {
    const { truth, named, more } = survey(r, [...NUMBERS, ...WORDS], between(r, 3, 5));
    return { truth, rows: truth.ids.map((u, i) => [u, ...named[i]]), options: more.options };
  },
  nominations: (r) => {
    const { truth, series, cells, more } = survey(r);
    const header = [pick(r, ["id", "name", "ego", "respondent"]), ...series];
    return { truth, rows: [header, ...truth.ids.map((u, i) => [u, ...cells(i)])], ...more };
  },
  "nominations beside attributes": (r) => {
    const { truth, series, cells, more } = survey(r);
    const header = [pick(r, ["UID", "id", "pupil"]), pick(r, ["SCHID", "class"]), "AGE", ...series, "smokes"];
    const rows = truth.ids.map((u, i) => [u, 1, between(r, 11, 15), ...cells(i), r.below(2)]);
    return { truth, rows: [header, ...rows], ...more };
  },
  "nominations in one cell": (r) => {
    const { truth, named, more } = survey(r, undefined, 3);
    const separator = pick(r, ["; ", ", ", "|"]);
    const rows = truth.ids.map((u, i) => [u, named[i].join(separator)]);
    return { truth, rows: [["name", pick(r, ["friends", "talks_to"])], ...rows], ...more };
  },
  "a manager's id beside attributes": (r) => {
    const people = ID_STYLES.given(r, between(r, 6, 25));
    const managers = people.map((_, i) => (i === 0 ? "" : `${1 + r.below(i)}`));
    const truth = { edges: managers.slice(1).map((v, i) => [`${i + 2}`, v, 1]) };
    const rows = people.map((name, i) => [i + 1, name, between(r, 40, 60), managers[i]]);
    return { truth, rows: [["id", "name", "age", "manager_id"], ...rows], separators: DELIMITED };
  },
  "a labelled matrix": (r) =>
    matrix(
      maybeWeighted(r),
      (ids) => [pick(r, ["", "", "id"]), ...ids],
      (u, values) => [u, ...values],
    ),
  "a bare matrix": (r) => matrix(maybeWeighted(r, { styles: ["fromOne"] }), null, (_, values) => values),
  "a matrix with a header only": (r) => {
    const own = r.below(2) ? { styles: WORDS } : { ids: range(between(r, 5, 20), (i) => `V${i + 1}`) };
    return matrix(maybeWeighted(r, own), whole, (_, values) => values);
  },
  "a matrix from R": (r) =>
    matrix(
      maybeWeighted(r, { styles: ["large", "full"] }),
      (ids) => ["", ...ids.map((id) => id.replace(/^\d/, "X$&").replace(" ", "."))],
      (u, values) => [u, ...values],
    ),
  "a matrix of marks": (r) => {
    const [yes, no] = names(r, ["x,", "X,", "yes,no", "✓,", "TRUE,FALSE"]);
    const row = (u, values) => [u, ...values.map((value) => (value ? yes : no))];
    return matrix(unweighted(network(r)), (ids) => ["", ...ids], row);
  },
  "a matrix with attributes": (r) => {
    const [before, after] = pick(r, [
      [["dept"], []],
      [["dept", "age"], []],
      [[], ["dept"]],
      [["age"], ["dept"]],
    ]);
    const values = (columns) => columns.map((name) => (name === "age" ? between(r, 20, 60) : pick(r, UNITS)));
    const row = (u, cells) => [u, ...values(before), ...cells, ...values(after)];
    return matrix(maybeWeighted(r), (ids) => ["name", ...before, ...ids, ...after], row);
  },
  "a roster survey": (r) => {
    const heading = pick(r, ["Whom do you trust? [#]", "Advice - #", "Q3_#", "Do you work with #?"]);
    const stamped = r.below(2);
    const head = (ids) => [
      ...(stamped ? ["Timestamp"] : []),
      "Your name",
      ...ids.map((id) => heading.replace("#", id)),
    ];
    const row = (u, values, i) => [...(stamped ? [`2024-05-02 10:${10 + i}`] : []), u, ...values];
    return matrix(maybeWeighted(r, { styles: [...WORDS, "full"] }), head, row);
  },
  "a table of people": (r) => {
    const { ids } = network(r);
    const values = {
      age: () => between(r, 40, 70),
      gender: () => pick(r, ["f", "m"]),
      dept: () => pick(r, UNITS),
      tenure: () => between(r, 1, 4),
      city: () => pick(r, CITIES),
    };
    const columns = r.shuffle(Object.keys(values)).slice(0, between(r, 2, 4));
    const rows = ids.map((u) => [u, ...columns.map((name) => values[name]())]);
    return { truth: null, rows: [[pick(r, ["id", "name", "person", "hhid"]), ...columns], ...rows] };
  },
  "a subject before the ends": (r) => {
    const [name, values] = pick(r, [
      ["project", UNITS],
      ["episode", [1, 2, 3, 4]],
      ["topic", CITIES],
      ["ref", range(900, (i) => `R${i}`)],
    ]);
    return listed(unweighted(network(r)), [name, ...names(r, OWN_NAMES)], ([u, v]) => [pick(r, values), u, v]);
  },
  ...MIXED_SHAPES,
};
