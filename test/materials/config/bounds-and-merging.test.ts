import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { readConfig } from '../../../materials/config/config.ts';
import { lintSettings, mergeOptions } from '../../../materials/config/merge.ts';

function faultOf(config) {
  const text = typeof config === 'object' && !Buffer.isBuffer(config) ? JSON.stringify(config) : config;
  try {
    readConfig(new MemoryFileSystem({ 'retorque.config.json': text, t: '' }));
    return '';
  } catch ({ diagnostics }) {
    return diagnostics.map(({ message, hint = '' }) => `${message} ${hint}`).join('\n');
  }
}

const tinted = (length) => ({ features: { f: { template: 't', parameters: { p: Array(length).fill(-1) } } } });
const features = (length) => ({
  features: Object.fromEntries(Array.from({ length }, (_, i) => [`f${i}`, { template: 't' }])),
});
const blend = (color, alpha) => ({ blendOps: { X: { color, alpha } } });

test.each([
  { deviceLevel: 0 },
  { deviceLevel: 3 },
  tinted(1),
  tinted(4),
  features(200),
  { variants: Array(64).fill('shape') },
  { ...features(1), variants: ['shape-nof0'] },
  { constants: [] },
  { dialect: 't3d', engineVersion: '3.10', encoding: 'cp932' },
  blend({ operation: 'min', srcFactor: 'one', dstFactor: 'one' }),
  `{}${' '.repeat(2 ** 20 - 2)}`,
])('a config at the bounds is taken: %#', (config) => {
  expect(faultOf(config)).toBe('');
});

test.each([
  [/from 0 to 3/, { deviceLevel: -0.1 }],
  [/from 0 to 3/, { deviceLevel: 3.1 }],
  [/must be a number/, { deviceLevel: '2' }],
  [/features.f.parameters.p must list at least 1/, tinted(0)],
  [/at most 4/, tinted(5)],
  [/limit of 200 features/, features(201)],
  [/limit of 64 variants/, { variants: Array(65).fill('shape') }],
  [/limit of 1048576 characters/, `{}${' '.repeat(2 ** 20 - 1)}`],
  [/needs "template"/, { features: { f: {} } }],
  [/constants\[0\] must be a string/, { constants: [1] }],
  [/cannot be a name/, { variables: { pref: 1 } }],
  [/number or a string/, { defines: { A: true } }],
  [/no encoding "morse"/, { encoding: 'morse' }],
  [/3\.10/, { dialect: 'tgea1.7', engineVersion: '3.10' }],
  [/no factors/, blend({ operation: 'max', dstFactor: 'zero' })],
  [/no factors/, blend({}, { operation: 'min', srcFactor: 'zero' })],
  [/no setting "lint.x" The settings here are rules, exclude, fields\./, { lint: { x: 1 } }],
  [/--encoding/, Buffer.from('{ "encoding": "latin1", "constants": ["\x95\\x"] }', 'latin1')],
  [/forward slashes/, '{ "constants": ["é\\x"] }'],
  [/forward slashes/, Buffer.from('{ "constants": ["\xe9", "a\\x"] }', 'latin1')],
  [/^(?!.*decimal).*not valid JSON/, '{ "a": "b",4 }'],
])('a config is refused with %s', (message, config) => {
  expect(faultOf(config)).toMatch(message);
});

test.each([
  [{ defines: { A: '1', B: '1' } }, { defines: { B: '2' } }, { defines: { A: '1', B: '2' } }],
  [{ targets: ['wgsl', 'msl'] }, { targets: ['glsl'] }, { targets: ['glsl'] }],
  [{ deviceLevel: 2 }, { deviceLevel: 0, cache: false }, { deviceLevel: 0 }],
  [
    { deviceLevel: 2, only: ['a'] },
    { deviceLevel: null, only: undefined },
    { deviceLevel: 2, only: ['a'] },
  ],
  [{ dialect: 'tgea1.7' }, { engineVersion: '3.10' }, { engineVersion: '3.10' }],
  [{ engineVersion: '3.10' }, { dialect: 'tgea1.7' }, { dialect: 'tgea1.7' }],
  [{ dialect: 't3d' }, { engineVersion: '3.10' }, { dialect: 't3d', engineVersion: '3.10' }],
  [{}, { dialect: 'tgea1.7', engineVersion: '3.10' }, { dialect: 'tgea1.7', engineVersion: '3.10' }],
])('%j under %j is %j', (config, given, merged) => {
  expect(mergeOptions(config, given)).toStrictEqual(merged);
});

test("lint takes the config's own settings, and the caller's options over the rest", () => {
  const config = { dialect: 't3d', targets: ['msl'], constants: ['c'], lint: { exclude: ['e'] } };
  expect(lintSettings(config, { dialect: 'tgea1.8', scripts: ['a.cs'] })).toEqual({
    dialect: 'tgea1.8',
    constants: ['c'],
    exclude: ['e'],
    files: ['a.cs'],
  });
});
