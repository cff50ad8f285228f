/** `retorque`: loads a game's scripts, ports its materials and translates shaders, in Node or in a browser. */

export type { FileSystem, FolderEntry } from '../assets/files/file-system.ts';
export { MemoryFileSystem } from '../assets/files/memory-file-system.ts';
export type { PortManifest } from '../gfx/core/port/format.ts';
export type { Dialect } from '../shadergen/engine/dialect.ts';
export type { CustomFeature } from '../shadergen/features/declaration.ts';
export type { CompiledProgram, Target } from '../shadergen/program.ts';
export type { Reflection } from '../shadergen/reflection.ts';
export { type Diagnostic, hasErrors } from '../shadergen/source/diagnostic.ts';
export { CannotRunError } from './cannot-run.ts';
export type { Definition } from './classes/definition.ts';
export type { Game, LoadOptions } from './game/game.ts';
export { loadGame } from './game/load-game.ts';
export { lint } from './lint/lint.ts';
export type { LintDiagnostic, LintOptions, LintResult } from './lint/options.ts';
export type { CustomBlendOp } from './plan/plan.ts';
export type { PortOptions } from './port/options.ts';
export { port } from './port/port.ts';
export type { LeftOutOutcome, PortOutcome, PortResult } from './port/result.ts';
export { type ShaderSource, type TranslateOptions, translate } from './port/translate.ts';
