/** Levels of brackets, blocks and operators around any one token. */
export const MAX_NESTING = 400;

/** Scalars in one variable: sixteen times all the constant registers of shader model 3. */
export const MAX_COMPONENTS = 16384;

/** Functions in one chain of calls, and structs or arrays within one another. */
export const MAX_DEPTH = 64;

/** Errors reported for one shader before the compiler gives up. */
export const MAX_ERRORS = 20;
