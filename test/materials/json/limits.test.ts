import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JSON_LIMITS } from '../../../materials/json/limits.ts';
import { damagedJson, damagedText, fuzz } from '../../support/fuzz.ts';
import { load, namesOf } from '../../support/scripts.ts';

test.each([
  ['long', () => `{"materials": {"A": {}}}${' '.repeat(JSON_LIMITS.characters)}`, 'script-limit'],
  ['full', () => `{"materials": {"A": {"glow": [${'1,'.repeat(JSON_LIMITS.separators)}1]}}}`, 'script-limit'],
  ['deep', () => `${'['.repeat(50_000)}${']'.repeat(50_000)}`, 'script-syntax'],
])('a file that is too %s costs only itself', (_, text, rule) => {
  const game = load({ 'a.mat.json': text(), 'materials.cs': 'new Material(Kept);' });
  expect([namesOf(game), game.diagnostics]).toMatchObject([
    ['Kept'],
    [{ rule, severity: 'error', file: 'a.mat.json' }],
  ]);
});

test('warnings about the form of a file are cut short', () => {
  const entries = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`M${i}`, 1]));
  const { diagnostics } = load({ 'a.mat.json': JSON.stringify({ materials: entries }) });
  expect(diagnostics.filter(({ rule }) => rule === 'script-foreign')).toHaveLength(JSON_LIMITS.shownWarnings);
});

const SAMPLES = [
  {
    shaders: { S: { vertexShader: './v.hlsl', pixelShader: 'p.hlsl', pixVersion: 2 } },
    cubemaps: { C: ['a', 'a'] },
    materials: {
      A: { baseTex: ['a', null], cubemap: 'C', friction: 1 },
      B: { custom: true, shader: 'S', fallback: 'A', blendOp: 'Add', translucentBlendOp: 'Add', pass: ['B'] },
    },
  },
  {
    A: { name: 'A', class: 'Material', Stages: [{ colorMap: '/levels/x/a', specular: [1, 1, 1] }, {}], cubemap: 'C' },
    C: { class: 'CubemapData', cubeFace: ['a'] },
    T: { class: 'TerrainMaterial', internalName: 'grass', diffuseMap: 'a' },
  },
];

test('fuzz: damaged materials in JSON give definitions or diagnostics within the file', async () => {
  const texts = fc.oneof(
    damagedText(SAMPLES.map((sample) => JSON.stringify(sample, null, 1))),
    ...SAMPLES.map((sample) => damagedJson(sample, ['Material', [[1]], [{}]]).map((value) => JSON.stringify(value))),
  );
  const property = fc.property(texts, (text) => {
    const game = load({ 'a.mat.json': text, 'a.png': '' });
    expect(game.definitions.length + game.unported.length + game.diagnostics.length).toBeGreaterThan(0);
    for (const { line } of game.diagnostics) expect(line).toBeLessThanOrEqual(text.split(/[\r\n]/).length);
    for (const { spans } of game.definitions.flatMap(({ assignments }) => assignments)) {
      expect(spans.exact).toBe(false);
      expect(spans.value.end).toBeLessThanOrEqual(text.length);
    }
  });
  await fuzz(300, property);
});
