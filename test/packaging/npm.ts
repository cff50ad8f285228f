import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../tools/bundle.ts';

/** Runs the npm that started this script, on the given Node. */
export function npmOn(node: string, cwd: string, ...args: string[]): string {
  return execFileSync(node, [process.env.npm_execpath, ...args, '--loglevel=error'], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

export const npm = (cwd: string, ...args: string[]): string => npmOn(process.execPath, cwd, ...args);

/** The tarball of a package from the registry, or by default of this project, in a new folder under `scratch`. */
export function pack(scratch: string, spec = '.'): string {
  const folder = mkdtempSync(join(scratch, 'tarball-'));
  npm(PROJECT_ROOT, 'pack', spec, '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}
