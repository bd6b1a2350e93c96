import { InputError } from "../../util/errors.js";

/** The place of an error that concerns the input as a whole. */
export const NOWHERE = 0;

/** Errors that name their place already, and pass through an outer cursor unchanged. */
const LOCATED = new WeakSet<InputError>();

/** Where a reader is in its input. Errors are thrown without a position, and `run` puts it in front of them. */
export class Cursor {
  /** A line, or whatever else `locate` understands. */
  place = NOWHERE;
  /** The start of a message about a place, such as `edges.csv:14`. */
  locate: (place: number) => string;

  /** `name` changes once an archive is opened, to that of the file in it. */
  constructor(public name: string) {
    this.locate = (line) => `${this.name}:${line}`;
  }

  /** Runs one step of reading. */
  run<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      throw this.#located(error);
    } finally {
      this.place = NOWHERE;
    }
  }

  async runAsync<Result>(step: () => Promise<Result>): Promise<Result> {
    try {
      return await step();
    } catch (error) {
      throw this.#located(error);
    } finally {
      this.place = NOWHERE;
    }
  }

  /** An error about another place than the current one. */
  errorAt(place: number, message: string): InputError {
    this.place = place;
    return new InputError(message);
  }

  #located(error: unknown): unknown {
    if (!(error instanceof InputError) || LOCATED.has(error)) return error;
    const where = this.place === NOWHERE ? this.name : this.locate(this.place);
    const SameKind = error.constructor as typeof InputError;
    const located = where === "" ? error : Object.assign(new SameKind(`${where}: ${error.message}`), error);
    LOCATED.add(located);
    return located;
  }
}
