import { DoubleList, IntList } from "../../../util/lists.js";
import { SetTable } from "../set-table.js";
import { type Dendrogram, dendrogramOf } from "./layout.js";
import { Moves } from "./moves.js";
import { Remainder } from "./remainder.js";
import type { Terrain } from "./terrain.js";

export enum Kind {
  /** Nothing is known of the set but its members. */
  Unseen,
  /**
   * Some members activate at no cost, or the set is not connected. The node's edges lead to the components of what is
   * left.
   */
  Sum,
  /** A connected remainder, whose moves are not listed yet. */
  Connected,
  /** A connected remainder, whose edges are its moves. */
  Expanded,
}

/** Expansions as they pass between threads. Each is its piece size, its number of moves, its set, and the moves' sets. */
export interface Expansions {
  readonly words: Int32Array;
  readonly prices: Float64Array;
}

/**
 * The AND/OR graph of the hub search. A node is a set of vertices that are left to pay for when all others are active,
 * with a lower bound on what they cost. Nodes are made once, and each is worked out only as far as the search asks.
 */
export class RemainderGraph {
  readonly table: SetTable;
  readonly remainder: Remainder;
  readonly moves: Moves;
  /** For each node, its lower bound. `solved` is 1 once the bound is the optimum. */
  readonly bound = new DoubleList();
  readonly solved = new IntList();
  readonly kind = new IntList();
  /** By node: its edges, from `first` up to `end`, and the largest piece that its expansion allowed. */
  readonly first = new IntList();
  readonly end = new IntList();
  readonly pieceSize = new IntList();
  /** By connected node: its members on either side of a weak cut, the smaller side first; −1 for a lone vertex. */
  readonly halves = new IntList();
  /** For each edge, the node that it leads to, and its price. */
  readonly target = new IntList();
  readonly price = new DoubleList();
  private readonly dendrogram: Dendrogram;
  private readonly set: Int32Array;
  private readonly unvisited: Int32Array;

  constructor(readonly terrain: Terrain) {
    this.table = new SetTable(terrain.width);
    this.remainder = new Remainder(terrain);
    this.moves = new Moves(terrain, this.remainder);
    this.dendrogram = dendrogramOf(terrain);
    this.set = new Int32Array(terrain.width);
    this.unvisited = new Int32Array(terrain.width);
  }

  get bytes(): number {
    const { bound, solved, kind, first, end, pieceSize, halves, target, price } = this;
    const lists = [bound, solved, kind, first, end, pieceSize, halves, target, price];
    return lists.reduce((total, { values }) => total + values.byteLength, this.table.bytes + this.moves.preludes.bytes);
  }

  /** The node of the set at `sets[at]`. */
  nodeAt(sets: Int32Array, at: number): number {
    const node = this.table.intern(sets, at);
    this.remainder.steps += 12;
    if (node < this.bound.length) return node;
    this.bound.push(0);
    this.solved.push(0);
    this.kind.push(Kind.Unseen);
    this.first.push(0);
    this.end.push(0);
    this.pieceSize.push(0);
    this.halves.push(-1);
    this.halves.push(-1);
    return node;
  }

  nodeOf(members: Iterable<number>): number {
    return this.nodeAt(this.terrain.setOf(members), 0);
  }

  load(node: number): void {
    this.remainder.load(this.table.sets, node * this.terrain.width);
  }

  /** Turns an unseen node into a sum, with its largest component last, or into a connected node with a first bound. */
  classify(node: number): void {
    const { remainder, unvisited, set, target } = this;
    this.load(node);
    unvisited.set(remainder.words);
    const first = target.length;
    for (let w = 0, largest = 0; w < unvisited.length; w++) {
      while (unvisited[w] !== 0) {
        const size = remainder.takeComponent(32 * w + 31 - Math.clz32(unvisited[w]), unvisited, set, 0);
        if (size === remainder.size) {
          this.kind.values[node] = Kind.Connected;
          this.bound.values[node] = remainder.cheapestPrice();
          if (size > 1) this.halve(node);
          return;
        }
        const part = this.nodeAt(set, 0);
        this.addEdge(part, 0);
        if (size < largest) {
          target.values[target.length - 1] = target.values[target.length - 2];
          target.values[target.length - 2] = part;
        } else largest = size;
      }
    }
    this.setEdges(node, Kind.Sum, first);
  }

  /** Lists the moves of a connected node. */
  expand(node: number, maxPiece: number): void {
    const { moves } = this;
    this.load(node);
    this.pieceSize.values[node] = moves.listWithin(maxPiece);
    this.addMoves(node, moves.rest.values, moves.cost.view());
  }

  /** Packs the expansions of `nodes` for another thread. */
  pack(nodes: readonly number[]): Expansions {
    const [words, prices] = [new IntList(), new DoubleList()];
    const addSet = (node: number): void => {
      for (let w = 0; w < this.set.length; w++) words.push(this.table.sets[node * this.set.length + w]);
    };
    for (const node of nodes) {
      const [first, end] = [this.first.values[node], this.end.values[node]];
      words.push(this.pieceSize.values[node]);
      words.push(end - first);
      addSet(node);
      for (let e = first; e < end; e++) {
        addSet(this.target.values[e]);
        prices.push(this.price.values[e]);
      }
    }
    return { words: words.view().slice(), prices: prices.view().slice() };
  }

  unpack({ words, prices }: Expansions): void {
    const { width } = this.terrain;
    for (let at = 0, priceAt = 0; at < words.length; ) {
      const count = words[at + 1];
      const node = this.nodeAt(words, at + 2);
      if (this.kind.values[node] === Kind.Unseen) this.classify(node);
      if (this.kind.values[node] === Kind.Connected) {
        this.pieceSize.values[node] = words[at];
        this.addMoves(node, words.subarray(at + 2 + width), prices.subarray(priceAt, priceAt + count));
      }
      at += 2 + width * (1 + count);
      priceAt += count;
    }
  }

  private addMoves(node: number, sets: Int32Array, prices: Float64Array): void {
    const first = this.target.length;
    for (let move = 0; move < prices.length; move++)
      this.addEdge(this.nodeAt(sets, move * this.set.length), prices[move]);
    this.setEdges(node, Kind.Expanded, first);
  }

  private addEdge(child: number, price: number): void {
    this.target.push(child);
    this.price.push(price);
  }

  private setEdges(node: number, kind: Kind, first: number): void {
    this.kind.values[node] = kind;
    this.first.values[node] = first;
    this.end.values[node] = this.target.length;
  }

  /** Cuts the loaded node where the dendrogram first parts its members. */
  private halve(node: number): void {
    const { sets, left, right } = this.dendrogram;
    const { words, size } = this.remainder;
    const { set } = this;
    let count = 0;
    for (let at = left.length - 1; count === 0 || count === size; at = count === 0 ? right[at] : left[at]) {
      count = 0;
      for (let w = 0; w < set.length; w++) {
        set[w] = words[w] & sets[left[at] * set.length + w];
        for (let bits = set[w]; bits !== 0; bits &= bits - 1) count++;
      }
    }
    const inside = this.nodeAt(set, 0);
    for (let w = 0; w < set.length; w++) set[w] ^= words[w];
    const outside = this.nodeAt(set, 0);
    this.halves.values[2 * node] = 2 * count < size ? inside : outside;
    this.halves.values[2 * node + 1] = 2 * count < size ? outside : inside;
  }
}
