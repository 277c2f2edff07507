// Stands in for the guesses about a class, which only the linker reads.

export const hintsOf = (): undefined => undefined;
