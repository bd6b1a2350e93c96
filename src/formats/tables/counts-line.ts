// A first line with the numbers of vertices and edges, as in programming contests and many benchmark files.
import { checkLimit, LIMITS } from "../../instance/limits.js";
import type { Row, Table } from "./table.js";

export interface CountsLine {
  readonly line: number;
  readonly vertices: number;
  /** The first id, if the vertices are numbered so that the count tells the ids of the isolated ones. */
  readonly base?: number;
}

/** How many empty lines and comments a long file with counts may have. */
const SPARE_LINES = 100;

/** `N M`, Matrix Market's `N N M`, or `N` and `M` on two lines, where the rows below match. */
export function countsLine(table: Table): CountsLine | undefined {
  const [first, second] = table.head;
  const rows = first?.cells.length === 1 && second?.cells.length === 1 ? [first, second] : table.head.slice(0, 1);
  const cells = rows.flatMap((row) => row.cells);
  const isCounts = cells.length === 2 || (cells.length === 3 && cells[0] === cells[1]);
  if (!isCounts || !cells.every((cell) => /^[1-9]\d{0,8}$/.test(cell))) return undefined;
  const [vertices, edges] = [Number(cells[0]), Number(cells.at(-1))];
  const { line } = rows.at(-1) as Row;
  // This spares a long list of edges a second pass.
  const isNear = (count: number): boolean =>
    count <= table.source.lines && count >= table.source.lines - line - SPARE_LINES;
  if (edges < 2) return undefined;
  if (!table.complete && ![1, 2].some((times) => isNear(times * edges))) return undefined;

  // A file may list each edge in both directions, and then each vertex is a source as often as a target.
  const surplus = new Map<string, number>();
  let found = 0;
  const exceeds = table.some(line + 1, ([source, target = source]) => {
    surplus.set(source, (surplus.get(source) ?? 0) + 1).set(target, (surplus.get(target) ?? 0) - 1);
    return ++found > 2 * edges || surplus.size > vertices;
  });
  const isDoubled = found === 2 * edges && edges > 2 && [...surplus.values()].every((count) => count === 0);
  if (exceeds || (found !== edges && !isDoubled)) return undefined;
  const ids = new Set(surplus.keys());
  const base = ids.has("0") ? 0 : 1;
  const numbered = [...ids].filter((id) => /^(?:0|[1-9]\d*)$/.test(id));
  if (numbered.length === ids.size && numbered.every((id) => Number(id) < base + vertices)) {
    checkLimit(vertices, LIMITS.vertices, "vertices");
    return { line, vertices, base };
  }
  const isApart = ids.size === vertices && !cells.some((cell) => ids.has(cell));
  return isApart || numbered.length === 0 ? { line, vertices } : undefined;
}
