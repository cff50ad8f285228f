import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { loadConfig } from '../../../materials/config/config.ts';
import { CONFIG_SCHEMA } from '../../../materials/config/settings.ts';
import published from '../../../schemas/config.schema.json' with { type: 'json' };

const load = (config, others = {}) =>
  loadConfig(new GameFiles(new MemoryFileSystem({ 'retorque.config.json': config, ...others })));
const matchesSchema = new Ajv().compile(published);

const FULL = {
  $schema: './node_modules/retorque/schemas/config.schema.json',
  dialect: 'tgea1.8',
  targets: ['wgsl', 'glsl120'],
  variants: ['interior', 'shape-nofog-notint'],
  defines: { TAPS: 4, LABEL: 'café' },
  variables: { '$pref::Water::quality': 2 },
  deviceLevel: 2,
  blendOps: { Screen: { color: { srcFactor: 'one', dstFactor: 'one-minus-src' } } },
  features: { tint: { template: 'Features\\Tint.hbs', parameters: { tintColor: [1, 1, 1] } } },
};
const TEMPLATE = { 'features/tint.hbs': 'text of the template' };

test('reads every setting, and the templates that it names', () => {
  expect(load(JSON.stringify(FULL), TEMPLATE)).toEqual({
    diagnostics: [],
    config: {
      dialect: 'tgea1.8',
      targets: ['wgsl', 'glsl120'],
      variants: ['interior', 'shape-nofog-notint'],
      defines: { TAPS: '4', LABEL: 'café' },
      variables: { '$pref::Water::quality': '2' },
      deviceLevel: 2,
      blendOps: FULL.blendOps,
      features: {
        tint: { template: 'text of the template', path: 'features/tint.hbs', parameters: { tintColor: [1, 1, 1] } },
      },
    },
  });
  expect(matchesSchema(FULL)).toBe(true);
});

test('the published schema is up to date (npm run schemas)', () => {
  expect(published).toEqual(CONFIG_SCHEMA);
});

test('no config, or an empty one, sets nothing', () => {
  expect(loadConfig(new GameFiles(new MemoryFileSystem()))).toEqual({ config: {}, diagnostics: [] });
  expect(load('\r\n')).toEqual({ config: {}, diagnostics: [] });
});

describe('a config means the same however it was saved', () => {
  const text = '{\n// a comment\n"defines": { "LABEL": "café", },\n}\n';
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['CRLF and Ctrl-Z', `${text.replaceAll('\n', '\r\n')}\x1a`],
    ['CR', text.replaceAll('\n', '\r')],
  ])('%s', (_, contents) => {
    expect(load(contents)).toEqual({ config: { defines: { LABEL: 'café' } }, diagnostics: [] });
  });
});

test('settings and their words may be in any letter case', () => {
  expect(load('{ "Targets": ["WGSL"] }').config).toEqual({ targets: ['wgsl'] });
});

test('a number keeps its spelling, and __proto__ is a name like any other', () => {
  const { defines } = load('{ "defines": { "__proto__": 2.0 } }').config;
  expect(Object.entries(defines)).toEqual([['__proto__', '2.0']]);
});

test('min and max blend with factors of one, as WebGPU demands', () => {
  const { blendOps } = load('{ "blendOps": { "Lighten": { "color": { "operation": "max" } } } }').config;
  expect(blendOps.Lighten.color).toEqual({ operation: 'max', srcFactor: 'one', dstFactor: 'one' });
});

describe('a fault is reported where it stands', () => {
  // The fault starts after the bar. The last item says whether the schema can see it too.
  test.each([
    ['{ |"target": ["wgsl"] }', /no setting "target"/, true],
    ['{ "targets": ["wgsl", |"dx12"] }', /targets\[1\] must be one of/, true],
    ['{ "targets": |"wgsl" }', /must be a list/, true],
    ['{ "targets": |[] }', /at least 1/, true],
    ['{ "defines": { |"A B": "1" } }', /cannot be a name/, true],
    ['{ "defines": { "A": |"1\\n#include <x>" } }', /one line/, true],
    ['{ "deviceLevel": |7 }', /from 0 to 3/, true],
    ['{ "blendOps": { "X": |{} } }', /needs "color"/, true],
    ['|[]', /must be an object/, true],
    ['{ "dialect": "t3d", |"DIALECT": "t3d" }', /given twice/, false],
    ['{ "variants": [|"cloud"] }', /is no variant/, false],
    ['{ "blendOps": { "X": { "color": |{ "operation": "min", "srcFactor": "src" } } } }', /no factors/, false],
    ['{ "features": { "x": { "template": |"../secret.txt" } } }', /outside the game/, false],
    ['{ "features": { "x": { "template": |"C:\\\\secret.txt" } } }', /outside the game/, false],
    ['{ "features": { "x": { "template": |"x.hbs" } } }', /does not exist/, false],
    ['{ "dialect": "t3d" |"targets": [] }', /not valid JSON/, false],
    ['{ |“dialect”: "t3d" }', /not valid JSON.*straight double quotes/, false],
    ['{ "deviceLevel": 1,|4 }', /not valid JSON.*decimal point/, false],
  ])('%s', (marked, expected, schemaSeesIt) => {
    const text = marked.replace('|', '');
    const { config, diagnostics } = load(`\r\n${text}`);
    expect(config).toEqual({});
    expect(diagnostics).toMatchObject([
      { rule: 'config', severity: 'error', file: 'retorque.config.json', line: 2, column: marked.indexOf('|') + 1 },
    ]);
    expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(expected);
    if (schemaSeesIt) expect(matchesSchema(JSON.parse(text))).toBe(false);
  });
});

test('endless nesting and a cut-off file are refused', () => {
  expect(load('['.repeat(200_000)).diagnostics[0].message).toMatch(/nested too deeply/);
  expect(load('{ "dialect": ').diagnostics[0].message).toMatch(/not valid JSON/);
});
