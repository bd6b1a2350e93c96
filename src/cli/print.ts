import { terminalText } from "../formats/text.js";
import { InputError } from "../util/errors.js";
import { EXIT, recordExit } from "./exit.js";

/** Writes a line to standard error. */
export function tell(kind: "note" | "warning" | "error", message: string): void {
  process.stderr.write(`${kind}: ${terminalText(message)}\n`);
}

/** Prints an error and records its exit code. Only bugs get a stack trace. */
export function reportError(error: unknown): void {
  recordExit(error instanceof InputError ? EXIT.badInput : EXIT.bug);
  if (error instanceof InputError) tell("error", error.message);
  else process.stderr.write(`internal error, which is a bug in targetset: ${(error as Error)?.stack ?? error}\n`);
}

/** Lets a reader such as `head` leave early: the command goes on, and still writes its files. */
export function tolerateClosedPipes(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") reportError(new InputError(`cannot write to standard output: ${error.message}`));
  });
  // Nowhere is left to report a failure of standard error.
  process.stderr.on("error", () => {});
}

/** Writes to standard output, and tells whether anyone is still reading. */
export function print(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}
