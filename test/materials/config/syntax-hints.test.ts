import { expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { loadConfig } from '../../../materials/config/config.ts';

test.each([
  ["{ 'dialect': 1 }", /straight double quotes/],
  ['{ “dialect”: 1 }', /straight double quotes/],
  ['{ "deviceLevel": 1,4 }', /decimal point/],
  ['{ "template": "art\\grass.hbs" }', /forward slashes/],
  ['{ "deviceLevel": 1 4 }', undefined],
  ['{ "deviceLevel": 1,, }', undefined],
])('the config %s gets the hint %s', (text, hint) => {
  const { diagnostics } = loadConfig(new GameFiles(new MemoryFileSystem({ 'retorque.config.json': text })));
  expect(diagnostics.map((found) => found.hint)).toEqual([hint && expect.stringMatching(hint)]);
});
