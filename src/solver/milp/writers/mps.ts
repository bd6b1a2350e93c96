import type { CascadeModel } from "../cascade-model.js";
import { nameOf } from "./names.js";

/** The model in free MPS format. The word FREE tells CBC so; `glpsol` needs `--freemps`. */
export function writeMps({ columns, rows }: CascadeModel, title: string): string {
  const names = columns.map(({ meaning }) => nameOf(meaning));
  const entries = columns.map(({ cost }, j) => [`    ${names[j]} loss ${cost}`]);
  for (const [i, row] of rows.entries()) {
    for (let k = 0; k < row.columns.length; k++)
      entries[row.columns[k]].push(`    ${names[row.columns[k]]} r${i} ${row.values[k]}`);
  }
  const entriesOf = (integer: boolean): string[] => entries.filter((_, j) => columns[j].integer === integer).flat();
  return [
    `* ${title}`,
    "NAME targetset FREE",
    "ROWS",
    " N loss",
    ...rows.map((row, i) => ` ${row.equality ? "E" : "G"} r${i}`),
    "COLUMNS",
    "    first 'MARKER' 'INTORG'",
    ...entriesOf(true),
    "    last 'MARKER' 'INTEND'",
    ...entriesOf(false),
    "RHS",
    ...rows.flatMap((row, i) => (row.bound === 0 ? [] : [`    rhs r${i} ${row.bound}`])),
    "BOUNDS",
    ...columns.flatMap(({ lower, upper }, j) => {
      if (lower === upper) return [` FX range ${names[j]} ${lower}`];
      return [...(lower === 0 ? [] : [` LO range ${names[j]} ${lower}`]), ` UP range ${names[j]} ${upper}`];
    }),
    "ENDATA\n",
  ].join("\n");
}
