/** In AssemblyScript, a whole number of 32 bits. In TypeScript it may be as large as a double holds exactly. */
type i32 = number;
