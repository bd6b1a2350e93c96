// Declarations that several commands share.
import { PROBLEM_NAMES, type ProblemName, problemNamed } from "../instance/problem-names.js";
import type { Problem } from "../instance/task.js";

/** A flag that takes one value, kept as text. */
export const TEXT = { type: "string", requiresArg: true } as const;
/** A flag that may be repeated. */
export const TEXTS = { ...TEXT, array: true } as const;

export const FILE = { type: "string", describe: "The network; - is standard input" } as const;
export const PROBLEM = {
  ...TEXT,
  choices: PROBLEM_NAMES,
  // The parser's own checks refuse any other value, and a repeated flag.
  coerce: (name: ProblemName) => (PROBLEM_NAMES.includes(name) ? problemNamed(name) : name) as Problem,
  describe: "Choose seeds (tssw) or incentives (otvw)",
} as const;
export const MAX_ROUNDS = { ...TEXT, describe: "Only vertices active after this round count" } as const;
export const JSON_FLAG = { type: "boolean", describe: "Print JSON instead of a summary" } as const;
export const BOM = {
  type: "boolean",
  describe: "Start CSV with a byte-order mark, so that Excel shows accents",
} as const;
export const QUIET = { type: "boolean", describe: "Print no notes" } as const;
