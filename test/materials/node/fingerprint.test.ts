import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fingerprintSources } from '../../../materials/node/fingerprint.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { LAYERS, PROJECT_ROOT } from '../../support/sources.ts';

const NOT_SOURCE = ['node_modules', 'dist', 'test', 'tools', 'coverage', 'out'];

const sourceFolders = readdirSync(PROJECT_ROOT, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.') && !NOT_SOURCE.includes(entry.name))
  .map(({ name }) => name)
  .filter((name) => readdirSync(PROJECT_ROOT + name, { recursive: true }).some((path) => /\.tsx?$/.test(path)));

test('the import rules know every source folder', () => {
  expect(sourceFolders.toSorted()).toEqual(LAYERS.toSorted());
});

test.each(sourceFolders)('a change of code or of a template in %s changes the fingerprint', (folder) => {
  const root = scratchFolder();
  for (const name of sourceFolders) mkdirSync(join(root, name, 'inner'), { recursive: true });
  writeFileSync(join(root, 'package.json'), '{}');
  const seen = new Set([fingerprintSources(root)]);
  for (const [name, text] of [
    ['a.ts', '1'],
    ['a.ts', '2'],
    ['a.hbs', '1'],
  ]) {
    writeFileSync(join(root, folder, 'inner', name), text);
    seen.add(fingerprintSources(root));
  }
  expect(seen.size).toBe(4);
});
