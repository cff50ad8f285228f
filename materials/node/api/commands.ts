/** The work of each command. Its code is loaded when it is called, so that no command pays for another's. */

export type { LintedPaths } from '../lint/lint-paths.ts';
export type { FolderPort, PortToFolderOptions } from '../port-to-folder.ts';
export type { Size } from '../render/picture.ts';
export type { RenderedGame } from '../render/render-game.ts';
export type { ProgramPaths, TranslatedProgram } from '../translate-files.ts';
export type { ValidationReport } from '../validate.ts';

function onDemand<Args extends unknown[], Result>(
  load: () => Promise<(...args: Args) => Result>,
): (...args: Args) => Promise<Awaited<Result>> {
  return async (...args): Promise<Awaited<Result>> => await (await load())(...args);
}

export const packGame = onDemand(async () => (await import('../pack-game.ts')).packGame);
export const inspectPath = onDemand(async () => (await import('../inspect-path.ts')).inspectPath);
export const lintPaths = onDemand(async () => (await import('../lint/lint-paths.ts')).lintPaths);
export const settleFixes = onDemand(async () => (await import('../lint/settle-fixes.ts')).settleFixes);
export const writeChanges = onDemand(async () => (await import('../lint/write-changes.ts')).writeChanges);
export const watchPort = onDemand(async () => (await import('../watch.ts')).watchPort);
export const portToFolder = onDemand(async () => (await import('../port-to-folder.ts')).portToFolder);
export const renderGame = onDemand(async () => (await import('../render/render-game.ts')).renderGame);
export const translateFiles = onDemand(async () => (await import('../translate-files.ts')).translateFiles);
export { readEngineFields } from '../engine-fields.ts';
