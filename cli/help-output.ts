import type { OutputConfiguration } from 'commander';

// An import of node:fs would load all of its streams and promises.
const { fstatSync, writeSync } = process.getBuiltinModule('node:fs');
const STDOUT = 1;
const PIPED_WIDTH = 80;

/** Into a pipe, help is written directly: setting `process.stdout` up takes longer than all the rest of `--help`. */
export function helpOutput(): OutputConfiguration {
  if (fstatSync(STDOUT).isCharacterDevice()) return {};
  return {
    writeOut: (text) => writeSync(STDOUT, text),
    getOutHelpWidth: () => PIPED_WIDTH,
    getOutHasColors: () => false,
  };
}
