import type { OutputConfiguration } from 'commander';
import { isClosedPipe } from './command.ts';

// An import of node:fs would load all of its streams and promises.
const { fstatSync, writeSync } = process.getBuiltinModule('node:fs');
const STDOUT = 1;
const PIPED_WIDTH = 80;

function writeDirectly(text: string): void {
  try {
    writeSync(STDOUT, text);
  } catch (error) {
    if (!isClosedPipe(error)) throw error;
  }
}

function writeErr(text: string): void {
  process.stderr.once('error', () => {}).write(text);
}

/** Into a pipe, help is written directly: setting `process.stdout` up takes longer than all the rest of `--help`. */
export function helpOutput(): OutputConfiguration {
  if (fstatSync(STDOUT).isCharacterDevice()) return { writeErr };
  return {
    writeErr,
    writeOut: writeDirectly,
    getOutHelpWidth: () => PIPED_WIDTH,
    getOutHasColors: () => false,
  };
}
