import type { VertexRole } from "../../instance/instance.js";
import { type InputError, quote } from "../../util/errors.js";
import { likelyName } from "../../util/option-names.js";
import { type Cursor, NOWHERE } from "./cursor.js";
import { plainName } from "./names.js";

/** The column or attribute that an option names for each role: a name, or a column's number from 1. */
export type NamedColumns = Readonly<Partial<Record<VertexRole, string>>>;

const REMEMBERED_NAMES = 1000;
const LISTED_NAMES = 30;

/** The start of a message about the option that names a role's column. */
export function flagOf(role: VertexRole, choice: string): string {
  return role === "threshold" ? `--threshold ${quote(`column:${choice}`)}` : `--${role} ${quote(choice)}`;
}

/** Records which columns and attributes could describe the vertices, and which of them were used. */
export class VertexLedger {
  /** The column of each role. A later table replaces an earlier table's column. */
  readonly columns: Partial<Record<VertexRole, string | number>> = {};
  /** Whether `reward`, `group` and `active` count without an option, as in instance JSON of version 3. */
  definesPopulation = false;
  /**
   * The roles that a plain column of a table of edges has filled, each with its first bad cell. The option may have
   * meant a column of the same name in a table of vertices, so the fault counts only if no such table follows.
   */
  readonly provisional = new Map<VertexRole, { place: number; message: string } | undefined>();
  readonly #offered = new Set<string>();
  readonly #used = new Set<string>();

  constructor(readonly named: NamedColumns) {}

  offer(name: string): void {
    if (name !== "" && this.#offered.size < REMEMBERED_NAMES) this.#offered.add(name);
  }

  /** Records that a column was used: for a role, or for labels, offers or a selection. */
  use(name: string | number, role?: VertexRole): void {
    if (role) this.columns[role] = name;
    if (this.#used.size < REMEMBERED_NAMES) this.#used.add(String(name));
  }

  /** Whether an option names this column. */
  isNamed(name: string): boolean {
    return Object.values(this.named).some((choice) => plainName(choice) === plainName(name));
  }

  unused(): string[] {
    return [...this.#offered].filter((name) => !this.#used.has(name));
  }

  /** Refuses an option that names no column, and a bad cell of a provisional column. Call it after the last table. */
  check(cursor: Cursor): void {
    for (const role of Object.keys(this.named) as VertexRole[]) {
      if (this.columns[role] === undefined) throw this.unknown(role, cursor);
    }
    for (const fault of this.provisional.values()) if (fault) throw cursor.errorAt(fault.place, fault.message);
  }

  /** The error for an option that names none of `names`. */
  unknown(role: VertexRole, cursor: Cursor, place = NOWHERE, names = [...this.#offered]): InputError {
    const choice = this.named[role] ?? "";
    if (role === "id" && names.includes(choice)) {
      const remedy = "if it holds the source of each edge, give it as --source instead";
      return cursor.errorAt(
        place,
        `${flagOf(role, choice)} is a column of the edges, and not of their ends; ${remedy}`,
      );
    }
    const likely = likelyName(choice, names);
    const more = names.length > LISTED_NAMES ? ` and ${names.length - LISTED_NAMES} more` : "";
    const parts = [
      `${flagOf(role, choice)} names no column or attribute of the vertices${likely ? ` (did you mean ${quote(likely)}?)` : ""}`,
      names.length === 0
        ? "the input names none, so give a table with a header as --nodes"
        : `there is ${names.slice(0, LISTED_NAMES).map(quote).join(", ")}${more}`,
    ];
    return cursor.errorAt(place, parts.join("; "));
  }
}
