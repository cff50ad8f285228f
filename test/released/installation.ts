// A built retorque, used as a user's project would use it. The recorder passes a release, and the tests today's code.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundleCli, bundleLibrary, PROJECT_ROOT } from '../../tools/bundle.ts';
import { builtPackage } from '../support/built-package.ts';
import { scratchFolder } from '../support/scratch.ts';

export const VERSIONS = join(PROJECT_ROOT, 'test/released/versions');
const TSC = join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');

export const foldersIn = (folder: string): string[] => readdirSync(folder).sort();

export function copyOf(folder: string, keep: (path: string) => boolean = () => true): string {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true, filter: keep });
  return copy;
}

/** A game as it is shipped with a pack. */
export function withoutShaders(game: string): string {
  return copyOf(game, (path) => !/\.(?:hlsl|h)$/.test(path));
}

export class Installation {
  /** A folder that has the package in its `node_modules`. */
  readonly project = scratchFolder({ 'package.json': '{ "type": "module" }' });
  readonly cli: string;
  /** Node's own loader, which follows `exports`. */
  readonly require = createRequire(join(this.project, 'package.json'));

  constructor(readonly root: string) {
    mkdirSync(join(this.project, 'node_modules'));
    symlinkSync(root, join(this.project, 'node_modules/retorque'), 'junction');
    this.cli = join(root, this.require('retorque/package.json').bin.retorque);
  }

  run(args: string[], cwd = this.project) {
    return spawnSync(process.execPath, [this.cli, ...args], { cwd, encoding: 'utf8' });
  }

  /** What a strict compiler says against files in `project`. It writes their JavaScript beside them. */
  compile(...files: string[]): string {
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023'];
    const tsc = spawnSync(process.execPath, [TSC, ...flags, ...files], { cwd: this.project, encoding: 'utf8' });
    return tsc.status === 0 ? '' : `tsc failed:\n${tsc.stdout}${tsc.stderr}`;
  }
}

async function bundleAll(dist: string): Promise<void> {
  await Promise.all([bundleCli(dist), bundleLibrary(dist)]);
  const flags = ['--project', 'tools/tsconfig.types.json', '--noCheck', '--outDir', join(dist, 'types')];
  execFileSync(process.execPath, [TSC, ...flags], { cwd: PROJECT_ROOT, stdio: 'inherit' });
  cpSync(join(PROJECT_ROOT, 'schemas'), join(dist, '../schemas'), { recursive: true });
}

export async function installToday(): Promise<Installation> {
  return new Installation(await builtPackage(bundleAll));
}
