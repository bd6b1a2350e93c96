/** A whole number that fits in 32 bits. AssemblyScript has this type, and here it is any number. */
type i32 = number;
