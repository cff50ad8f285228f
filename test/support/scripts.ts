import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { loadGame } from '../../materials/game/load-game.ts';

/** Loads a game from its files, or from the text of its one script, `mod/data/materials.cs`. */
export function load(files, options = {}) {
  const tree = typeof files === 'string' ? { 'mod/data/materials.cs': files } : files;
  return loadGame(new MemoryFileSystem(tree), options);
}

/** The text that `expression` gives a dynamic field after `setup` has run; undefined if it cannot be known. */
export function evaluated(expression, setup = '', options = {}) {
  const game = load(`${setup}\nnew Material(Probe) { result = ${expression}; };`, options);
  const errors = game.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors[0].message);
  return game.find('Probe').assignments[0].text;
}

export const namesOf = (game) => game.definitions.map(({ name }) => name);

/** Each diagnostic as `line rule`. */
export const findings = (game) => game.diagnostics.map(({ line, rule }) => `${line} ${rule}`);

export const textOf = ({ file, start, end }) => file.text.slice(start, end);
