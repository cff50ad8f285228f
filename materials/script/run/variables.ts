import { ANIMATION_FLAGS } from '../../classes/material-fields.ts';
import type { Range } from '../syntax/ast.ts';
import type { Machine, Store } from './machine.ts';
import type { ScriptValue } from './values.ts';

/** A stock script defines the flags. The rest is what the engine set on Windows, started without arguments. */
export const PREDEFINED_GLOBALS: Readonly<Record<string, ScriptValue>> = {
  ...Object.fromEntries(Object.entries(ANIMATION_FLAGS).map(([name, bit]) => [`$${name}`, bit])),
  $platform: 'windows',
  '$game::argc': 1,
};

/** The player's saved settings and the engine's own variables: unset here does not mean unset in the game. */
const SET_FROM_OUTSIDE = /^\$(?:pref|gfx|sim|video|shaders|scene)::/;

function storeOf(machine: Machine, key: string): Store {
  return key[0] === '%' ? machine.frame.locals : machine.globals;
}

/** `name` has its `$` or `%`, and `suffix` is its evaluated index. */
export function readVariable(machine: Machine, name: string, suffix: string, range: Range): ScriptValue {
  const key = (name + suffix).toLowerCase();
  const store = machine.givenGlobals.has(key) ? machine.givenGlobals : storeOf(machine, key);
  if (store === machine.globals && !store.has(key)) {
    if (key === '$con::file') return machine.frame.code.file.path;
    if (key === '$con::root') return machine.frame.code.file.path.replace(/\/.*|^[^/]*$/, '');
    machine.host.provideGlobal(name.toLowerCase());
  }
  const value = store.get(key);
  if (value !== undefined) return value;
  if (SET_FROM_OUTSIDE.test(key)) return machine.unknown(name + suffix, range);
  machine.slip = {
    message: `${name}${suffix} has no value here, so it reads as empty`,
    hint: `If the text itself is meant, put it in quotes: "${name}".`,
    span: machine.span(range),
  };
  return '';
}

export function writeVariable(machine: Machine, name: string, value: ScriptValue): void {
  const key = name.toLowerCase();
  const store = storeOf(machine, key);
  // A new variable stays in memory, which is dearer than the time it takes.
  if (!store.has(key)) machine.budget.spend(8);
  machine.write(store, key, value);
}
