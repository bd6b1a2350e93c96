import { InputError, quote } from "../../util/errors.js";
import { quotedList } from "./names.js";

/** How many values of a column are kept for the error that lists them. */
const REMEMBERED_VALUES = 100;

/** The conditions of `--where`. A reader that has rows, layers or relations asks `keeps` about each. */
export class Selection {
  /** The columns or attributes that the conditions name, each once. */
  readonly columns: string[] = [];
  readonly #wanted: Set<string>[] = [];
  readonly #seen: Set<string>[] = [];
  #keptAny = false;

  constructor(conditions: readonly string[]) {
    for (const condition of conditions) {
      const [, column, value] = /^\s*([^=]*[^=\s])\s*==?(.*)$/s.exec(condition) ?? [];
      if (column === undefined) throw new InputError(`--where takes COLUMN=VALUE, not ${quote(condition)}`);
      if (!this.columns.includes(column)) {
        this.columns.push(column);
        this.#wanted.push(new Set());
        this.#seen.push(new Set());
      }
      this.#wanted[this.columns.indexOf(column)].add(value.trim());
    }
  }

  get isActive(): boolean {
    return this.columns.length > 0;
  }

  /** Whether a value meets the condition on the `i`th of `columns`. */
  allows(i: number, value: string): boolean {
    return this.#wanted[i].has(value);
  }

  /** Whether an edge stays. `values` has its value for each of `columns`, or undefined for a column that it lacks. */
  keeps(values: readonly (string | undefined)[]): boolean {
    let isKept = true;
    for (const [i, value] of values.entries()) {
      const isAllowed = value !== undefined && this.allows(i, value);
      if (value !== undefined && (isAllowed || this.#seen[i].size < REMEMBERED_VALUES)) this.#seen[i].add(value);
      isKept &&= isAllowed;
    }
    this.#keptAny ||= isKept;
    return isKept;
  }

  /** Refuses a condition that no edge meets, since it is most likely misspelt. Call it after the last edge. */
  check(): void {
    for (const [i, column] of this.columns.entries()) {
      const seen = this.#seen[i];
      if (seen.size === 0)
        throw new InputError(`--where ${quote(column)} names no column or attribute of the edges; leave it out`);
      const absent = [...this.#wanted[i]].find((value) => !seen.has(value));
      if (absent !== undefined)
        throw new InputError(`--where: no edge has ${quote(absent)} in ${quote(column)}; there is ${quotedList(seen)}`);
    }
    if (this.isActive && !this.#keptAny) throw new InputError("no edge meets all the conditions of --where; drop one");
  }
}
