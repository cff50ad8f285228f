/** Levels of brackets, blocks and operators around any one token. */
export const MAX_NESTING = 400;

/** Scalars in one variable: sixteen times all the constant registers of shader model 3. */
export const MAX_COMPONENTS = 16384;

/** Functions in one chain of calls, and structs or arrays within one another. */
export const MAX_DEPTH = 64;

/** Errors reported for one shader before the compiler gives up. */
export const MAX_ERRORS = 20;

/** Statements and declarations in one shader with its includes. */
export const MAX_STATEMENTS = 10_000;

/** Scalars in all the structs and arrays that one shader declares or casts to, each of which may be spelled out. */
export const MAX_TOTAL_COMPONENTS = 200_000;

/** Early exits that only some pixels take, in a shader that takes derivatives after them. Each nests what follows. */
export const MAX_PARTIAL_EXITS = 100;

/** Characters in a name, as in WebGL. */
export const MAX_NAME_LENGTH = 1024;
