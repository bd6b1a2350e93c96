import { InputError, quote } from "../../util/errors.js";

/** Reads and checks options, and remembers which were read, so that none is silently ignored. */
export class OptionReader {
  readonly #unread: Map<string, unknown>;

  /** Only the keys in `names` are options. */
  constructor(options: object, names: readonly string[]) {
    this.#unread = new Map(
      Object.entries(options).filter(([name, value]) => value !== undefined && names.includes(name)),
    );
  }

  take(name: string, fallback: unknown): unknown {
    const value = this.#unread.get(name) ?? fallback;
    this.#unread.delete(name);
    return value;
  }

  whole(name: string, least: number, fallback: number, most = Infinity): number {
    const value = this.take(name, fallback);
    if (typeof value === "number" && Number.isSafeInteger(value) && value >= least && value <= most) return value;
    const range = least === -Infinity ? "" : ` from ${least} ${most === Infinity ? "up" : `to ${most}`}`;
    throw new InputError(`${flag(name)} ${quote(String(value))} is not a whole number${range}`);
  }

  probability(name: string, fallback: number): number {
    const value = this.take(name, fallback);
    if (typeof value === "number" && value >= 0 && value <= 1) return value;
    throw new InputError(`${flag(name)} ${quote(String(value))} is not a number from 0 to 1`);
  }

  refuseUnread(family: string): void {
    const [name] = this.#unread.keys();
    if (name !== undefined) throw new InputError(`${family} takes no option ${flag(name)}; leave it out`);
  }
}

function flag(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
