import type { BuiltIn } from './built-in.ts';
import { CODE_FUNCTIONS } from './code.ts';
import { FILE_FUNCTIONS } from './files.ts';
import { MATH_FUNCTIONS } from './math.ts';
import { OBJECT_FUNCTIONS } from './objects.ts';
import { TEXT_FUNCTIONS } from './text.ts';

/** By lower-case name. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  [TEXT_FUNCTIONS, MATH_FUNCTIONS, FILE_FUNCTIONS, CODE_FUNCTIONS, OBJECT_FUNCTIONS]
    .flatMap((functions) => Object.entries(functions))
    .map(([name, builtIn]) => [name.toLowerCase(), builtIn]),
);
