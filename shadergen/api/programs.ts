/** Engines, targets and the shape of a compiled program, without the compiler. */

export type { Dialect } from '../engine/dialect.ts';
export { DIALECTS, LIGHTINGS } from '../engine/dialect.ts';
export type { Engine } from '../engine/engines.ts';
export { versionFault } from '../engine/versions.ts';
export type { CompiledProgram, OutputFile, ProgramRequest, Target } from '../program.ts';
export { TARGETS } from '../program.ts';
export type { ConstantReflection, Reflection, Stage } from '../reflection.ts';
