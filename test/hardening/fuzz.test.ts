// Damaged inputs, taken through a whole port. The fuzz tests of single parsers stand beside those parsers' other tests.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { formatDiagnostics } from '../../cli/report/diagnostics.ts';
import { CannotRunError } from '../../materials/cannot-run.ts';
import { openLocatedGame } from '../../materials/node/open-game.ts';
import { packGame } from '../../materials/node/pack-game.ts';
import { port } from '../../materials/port/port.ts';
import { renderReport } from '../../materials/port/report/report.ts';
import { seal } from '../../shadergen/cache/envelope.ts';
import { PACK_FORMAT } from '../../shadergen/cache/pack.ts';
import { sha256 } from '../../shadergen/node/cache-store.ts';
import { damagedJson, damagedText, fuzz } from '../support/fuzz.ts';
import { SAMPLE_FILES } from '../support/sample.ts';
import { scratchFolder } from '../support/scratch.ts';
import { pixelShader, smallGameWith } from '../support/small-game.ts';

function expectReadable(diagnostics) {
  const report = formatDiagnostics(diagnostics, { colors: picocolors.createColors(false), verbose: true });
  expect(report).not.toMatch(/fault in retorque|\[object |[^\P{Cc}\n]/u);
}

/** Gives whether a port came of it; if not, the refusal was a deliberate one. */
async function portsSoundly(files, options = {}) {
  try {
    const location = { root: '', diagnostics: [] };
    const settings = { targets: ['wgsl'], ...options };
    const { game, portOptions } = openLocatedGame(location, new MemoryFileSystem(files), settings);
    const result = await port(game, portOptions);
    expectReadable(result.diagnostics);
    expect(renderReport(result)).toContain('</html>');
    for (const path of result.paths) {
      expect(path).toMatch(/^\w[\w.-]*(\/\w[\w.-]*)*$/);
      expect(result.read(path)).toBeInstanceOf(Uint8Array);
    }
    return true;
  } catch (error) {
    if (!(error instanceof CannotRunError)) throw error;
    expectReadable(error.diagnostics);
    return false;
  }
}

const CONFIG = {
  dialect: 'tgea1.8',
  variants: ['shape', 'interior-nofog'],
  defines: { GAIN: 0.5, MODE: 'fast' },
  variables: { $pref: 'on' },
  deviceLevel: 2,
  blendOps: { Screen: { color: { operation: 'add', srcFactor: 'one', dstFactor: 'one-minus-src' } } },
  features: {
    rim: {
      template: 'rim.hbs',
      field: 'rim',
      before: 'fog',
      constants: ['accumTime'],
      parameters: { rimColor: [1, 0.5, 0, 1] },
      samplers: { rimMap: 'sampler2D' },
      varyings: { edge: 'float' },
      layerOp: 'Add',
    },
  },
  lint: { rules: { 'bad-value': 'off' }, exclude: ['old/**'] },
};
const TEMPLATE = `{{! A rim of light. }}
{{#if vertex}}
OUT.edge = IN.normal.z * accumTime;
{{/if}}
{{#if pixel}}
{{add}} rimColor * IN.edge{{#unless has.bump}} * tex2D(rimMap, IN.texCoord){{else}} * 2{{/unless}};
{{/if}}
`;
const EXTENDED = {
  'main.cs':
    'new Material(A) { baseTex[0] = "a"; rim = 1; rimMap = "a"; translucent = 1; translucentBlendOp = Screen; };',
  'a.png': '',
  'rim.hbs': TEMPLATE,
  'retorque.config.json': JSON.stringify(CONFIG, null, 1),
};

test("fuzz: the sample game's scripts", async () => {
  const paths = Object.keys(SAMPLE_FILES).filter((path) => path.endsWith('.cs'));
  const textOf = (path) => String(SAMPLE_FILES[path]);
  const damaged = fc.oneof(...paths.map((path) => damagedText([textOf(path)]).map((text) => ({ [path]: text }))));
  const dialect = fc.constantFrom(undefined, 'tgea1.7', 't3d');
  const property = fc.asyncProperty(damaged, dialect, (change, chosen) =>
    portsSoundly({ ...SAMPLE_FILES, ...change }, { dialect: chosen }),
  );
  await fuzz(40, property);
});

test('fuzz: a config', async () => {
  const config = fc.oneof(
    damagedText([EXTENDED['retorque.config.json']], ['/*', '//', '\\', '\\u', 'main', 'color', 'float4']),
    damagedJson(CONFIG, ['constructor', 'main', 'rim', 't3d', 'main.cs']).map((value) => JSON.stringify(value)),
  );
  const outcomes = new Set();
  const property = fc.asyncProperty(config, async (text) => {
    outcomes.add(await portsSoundly({ ...EXTENDED, 'retorque.config.json': text }));
  });
  await fuzz(300, property);
  expect(outcomes.size).toBe(2);
});

test('fuzz: a feature template', async () => {
  const template = damagedText([TEMPLATE], ['{{', '}}', '{{>', '{{*', '{{^', '~', '@root', '../', '\\', 'lookup', '(']);
  await fuzz(
    100,
    fc.asyncProperty(template, (text) => portsSoundly({ ...EXTENDED, 'rim.hbs': text })),
  );
});

test('fuzz: a pack with a right checksum', async () => {
  const game = smallGameWith('', { 'shaders/lavaP.hlsl': `#define A 1\n#define A 2\nfloat a = 1;${pixelShader('a')}` });
  const shipped = Object.fromEntries(Object.entries(game).filter(([path]) => !/\.(h|hlsl)$/.test(path)));
  const forceLoadCsf = join(scratchFolder(), 'shaders.pack');
  await packGame(scratchFolder(game), forceLoadCsf, { targets: ['glsl120', 'spirv'] });
  const sound = JSON.parse(readFileSync(forceLoadCsf, 'utf8').split('\n')[1]);
  const outcomes = new Set();
  const property = fc.asyncProperty(damagedJson(sound, ['data', 'data/rock.png/x', 'toString']), async (pack) => {
    writeFileSync(forceLoadCsf, seal(PACK_FORMAT, pack, sha256));
    outcomes.add(await portsSoundly(shipped, { forceLoadCsf, targets: undefined }));
  });
  await fuzz(300, property);
  expect(outcomes.size).toBe(2);
});
