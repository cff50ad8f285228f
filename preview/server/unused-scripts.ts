import { MemoryFileSystem } from '../../assets/api.ts';
import type { Game, GameOptions } from '../../materials/api/games.ts';
import { inspectGame, isScriptPath, openGameFiles } from '../../materials/api/games.ts';
import type { SnapshotFile } from '../snapshot.ts';

/** Each trial loads the game. Whatever is undecided after these is kept. */
const MAX_TRIALS = 60;

/** All that a picture depends on, and the errors that the page must still show. The order of creation is free. */
function summaryOf(game: Game): string {
  const definitions = inspectGame(game).definitions.map(({ reach: _, ...definition }) => JSON.stringify(definition));
  const mappings = [...game.mappings].map(([texture, { name }]) => `${texture} ${name}`);
  const errors = game.diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ file, message }) => file + message);
  return [...definitions, ...mappings, ...errors].sort().join('\n');
}

/**
 * Empties the scripts that make no difference to any definition: a site is made to be handed on, and a game's logic
 * and the passwords in its preferences are no part of its materials. They are found by trial, in ever smaller groups.
 */
export function withoutUnusedScripts(files: readonly SnapshotFile[], options: GameOptions): SnapshotFile[] {
  const without = (unused: ReadonlySet<string>): SnapshotFile[] =>
    files.map((file) => (unused.has(file.path) ? { path: file.path, text: '' } : file));
  const load = (unused: ReadonlySet<string>): Game => {
    const texts = new Map(without(unused).map(({ path, text = '' }) => [path, text]));
    return openGameFiles(new MemoryFileSystem(texts), options, { config: {} }).game;
  };

  let unused = new Set<string>();
  const whole = load(unused);
  const summary = summaryOf(whole);
  const declaring = new Set(whole.definitions.map(({ declaration }) => declaration.script));
  const candidates = files.filter(({ path, text }) => text && isScriptPath(path) && !declaring.has(path));
  const groups = [candidates.map(({ path }) => path)];
  for (let trial = 0; trial < Math.min(groups.length, MAX_TRIALS); trial++) {
    const group = groups[trial]!;
    const fewer = new Set([...unused, ...group]);
    if (summaryOf(load(fewer)) === summary) unused = fewer;
    else if (group.length > 1) groups.push(group.slice(0, group.length >> 1), group.slice(group.length >> 1));
  }
  return without(unused);
}
