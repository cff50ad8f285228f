import type { Diagnostic } from '../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../cannot-run.ts';
import { engineChoiceOf } from '../game/engine-choice.ts';
import type { Game } from '../game/game.ts';
import { port } from '../port/port.ts';
import { renderReport } from '../port/report/report.ts';
import type { PortResult } from '../port/result.ts';
import { summarize } from '../port/summary.ts';
import type { OpenedGame } from './open-game.ts';
import { definitionNames, REPORT_NAME, readEarlierPort } from './output/earlier-port.ts';
import { type FolderUpdate, updateFolder } from './output/update.ts';
import { passingFaults } from './passing-faults.ts';
import type { FolderPort, PortToFolderOptions } from './port-to-folder.ts';

export interface WrittenPort {
  readonly result: FolderPort;
  /** Those of `result` that come from the game alone. */
  readonly portDiagnostics: readonly Diagnostic[];
  readonly digests: ReadonlyMap<string, string>;
}

const NO_UPDATE: FolderUpdate = { written: [], removed: [], unchanged: 0, diagnostics: [], digests: new Map() };

function withReport(ported: PortResult, game: Game): PortResult {
  const report = new TextEncoder().encode(renderReport(ported, game));
  return {
    ...ported,
    paths: [...ported.paths, REPORT_NAME],
    read: (path) => (path === REPORT_NAME ? report : ported.read(path)),
  };
}

/** After a fault that may pass, the rest is written only if the earlier port loses nothing by it. */
function checkLosesNothing({ manifest, paths, diagnostics }: PortResult, output: string): void {
  const faults = passingFaults(diagnostics);
  const earlier = faults.length > 0 ? readEarlierPort(output) : undefined;
  if (!earlier) return;
  const [names, files] = [new Set(definitionNames(manifest)), new Set(paths)];
  const lost = earlier.names.find((name) => !names.has(name)) ?? earlier.paths.find((path) => !files.has(path));
  if (lost === undefined) return;
  throw new CannotRunError(`the port in ${output} is left as it was, because this run would lose ${lost}`, {
    hint: 'Run the command again. If the fault stays, port to a new folder to get all the rest.',
    diagnostics: faults,
  });
}

/** Ports an opened game in full and brings the output folder up to date. */
export async function writePort(
  { game, portOptions, compiler, diagnostics }: OpenedGame,
  output: string,
  { validate, onProgress }: PortToFolderOptions,
): Promise<WrittenPort> {
  const before = { ...compiler.counts };
  const ported = await port(game, { ...portOptions, onProgress });
  // A wrong path must not replace a good port with an empty one.
  const isNoGame = game.scripts.length === 0;
  if (!isNoGame) checkLosesNothing(ported, output);
  const { written, removed, unchanged, digests, ...update } = isNoGame
    ? NO_UPDATE
    : await updateFolder(withReport(ported, game), output);
  const validator = validate ? await import('./validate.ts') : undefined;
  const validation = await validator?.validateOutput(Object.values(ported.manifest.programs), ported.read);
  const result: FolderPort = {
    ...summarize(ported),
    ...engineChoiceOf(game),
    encoding: game.files.encoding,
    diagnostics: [...diagnostics, ...ported.diagnostics, ...update.diagnostics, ...(validation?.diagnostics ?? [])],
    validation: validation?.report,
    cache: { hits: compiler.counts.hits - before.hits, misses: compiler.counts.misses - before.misses },
    files: { written, removed, unchanged },
  };
  return { result, portDiagnostics: ported.diagnostics, digests };
}
