// What both sides of the walk's kernel know about its memory. This file is valid as TypeScript and as AssemblyScript.

/** The time of a vertex that is left out. Every other time is below it. */
export const OUT = 1 << 30;

/** A vector holds this many neighbours. */
export const LANES = 4;

/** A vertex's record is one vector: its time, its deficit, its price for each unit of deficit, and its fixed price. */
export const RECORD_BYTES = 16;

/** A block holds `LANES` neighbours in three vectors: their numbers, the weights that they get, and those that they give. */
export const BLOCK_BYTES = 48;

/** A step of a vertex's price: a deficit, and the fixed price and the price for each unit that are added above it. */
export const STEP_BYTES = 12;

/** Draws from the Gumbel distribution, of which a move reads a run from a random place. One vector more follows them. */
export const NOISE_LENGTH = 2048;

export const NOISE_ADDRESS = 1024;

/** Where the tables of a walk start. The records come first. */
export const FIRST_ADDRESS = NOISE_ADDRESS + 4 * (NOISE_LENGTH + LANES);
