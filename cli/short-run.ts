import { setFlagsFromString } from 'node:v8';

/**
 * A command is over in about a second. V8 spends as long again optimising code that will hardly run after that, and on
 * a small machine those threads slow the main one. So optimise only what is really hot. Later V8 releases have other
 * flags, and complain of these.
 */
export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=1000000');
  setFlagsFromString('--wasm-tiering-budget=100000000');
}
