import type { CascadeModel } from "../cascade-model.js";
import { nameOf } from "./names.js";

/** Some readers limit a line to 255 characters. */
const TERMS_PER_LINE = 6;

/** The model in CPLEX LP format. */
export function writeLp({ columns, rows }: CascadeModel, title: string): string {
  const names = columns.map(({ meaning }) => nameOf(meaning));
  const expression = (indices: Iterable<number>, valueAt: (k: number) => number): string => {
    const terms = Array.from(indices, (j, k) => `${valueAt(k) < 0 ? "-" : "+"} ${Math.abs(valueAt(k))} ${names[j]}`);
    return wrapped(terms.length > 0 ? terms : [`0 ${names[0]}`]);
  };
  const integers = names.filter((_, j) => columns[j].integer);
  return [
    `\\ ${title}`,
    "Minimize",
    // Every column is listed, since some readers drop one that is in no row.
    ` loss: ${expression(columns.keys(), (j) => columns[j].cost)}`,
    "Subject To",
    ...rows.map(
      (row, i) => ` r${i}: ${expression(row.columns, (k) => row.values[k])} ${row.equality ? "=" : ">="} ${row.bound}`,
    ),
    "Bounds",
    ...columns.map(({ lower, upper }, j) =>
      lower === upper ? ` ${names[j]} = ${lower}` : ` ${lower} <= ${names[j]} <= ${upper}`,
    ),
    ...(integers.length > 0 ? ["Generals", ` ${wrapped(integers)}`] : []),
    "End\n",
  ].join("\n");
}

function wrapped(items: readonly string[]): string {
  return items.map((item, k) => (k === 0 ? item : (k % TERMS_PER_LINE === 0 ? "\n   " : " ") + item)).join("");
}
