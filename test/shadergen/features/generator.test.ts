import { describe, expect, test } from 'vitest';
import { engineOf } from '../../../shadergen/engine/engines.ts';
import { generatorFor } from '../../../shadergen/features/generator.ts';

const withFeature = (feature, name = 'own') =>
  generatorFor(engineOf('tgea1.8'), { [name]: { path: 'own.hbs', template: '', ...feature } });

test('equal sets give the same program, whatever their order or what in them cannot act', async () => {
  const generator = await generatorFor(engineOf('t3d'));
  const program = generator.generate(new Set(['base', 'fog']));
  expect(generator.generate(new Set(['fog', 'detailNormal', 'dxtNormal', 'exposure', 'base']))).toBe(program);
  expect(await generatorFor(engineOf('t3d'))).toBe(generator);
});

test('samplers are numbered in the order of the features, one that goes unread too', async () => {
  const { pixel } = (await generatorFor(engineOf('tgea1.8'))).generate(
    new Set(['fog', 'lightDirectionMap', 'lightmap', 'base']),
  );
  expect(pixel.text.match(/\w+ : register\(s\d\)/g)).toEqual([
    'diffuseMap : register(s0)',
    'lightMap : register(s1)',
    'lightNormMap : register(s2)',
    'fogMap : register(s3)',
  ]);
});

test('a shader declares only what it uses', async () => {
  const { vertex } = (await generatorFor(engineOf('tgea1.7'))).generate(new Set(['base', 'fog']));
  expect(vertex.text.match(/(?<=^uniform \w+ )\w+/gm)).toEqual(['modelview', 'objTrans', 'eyePos', 'fogData']);
  expect(vertex.text).not.toContain('NORMAL');
});

describe("a user's template", () => {
  test.each([
    '{{constructor}}',
    '{{add.constructor.name}}',
    '{{#if has.__proto__}}{{/if}}',
    '{{#if has.bmup}}{{/if}}',
    '{{#if (lookup has "base")}}{{/if}}',
    '{{#if @root}}{{/if}}',
    '{{#if pixel as |x|}}{{/if}}',
    '{{#with has}}{{/with}}',
    '{{#each has}}{{/each}}',
    '{{log "text"}}',
    '{{add 1}}',
    '{{"add"}}',
    '{{> partial}}',
    '{{#*inline "partial"}}{{/inline}}',
    '{{#if pixel}}{{else}}{{this}}{{/if}}',
    '{{{{raw}}}}{{{{/raw}}}}',
    '{{#if pixel}}',
    '{{#if pixel}}{{/unless}}',
  ])('%s is refused at its line, and the feature left out', async (text) => {
    const generator = await withFeature({ template: `{{! first line }}\r\n${text}` });
    expect(generator.diagnostics).toMatchObject([
      { rule: 'feature-template', severity: 'error', file: 'own.hbs', line: 2 },
    ]);
    expect(generator.generate(new Set(['own', 'base'])).features).toEqual(['base']);
  });

  test.each([
    ['long', ' '.repeat(70_000)],
    ['deep', '{{#if pixel}}'.repeat(201) + '{{/if}}'.repeat(201)],
  ])('that is too %s is refused', async (_, template) => {
    expect((await withFeature({ template })).diagnostics[0].message).toContain('over the limit');
  });

  test('whose code stands in no section is refused', async () => {
    const { diagnostics } = await withFeature({ template: '{{! note }}\n{{#if t3d}}\ncolor *= 2;\n{{/if}}' });
    expect(diagnostics).toMatchObject([{ line: 3, message: expect.stringContaining('section') }]);
  });

  test.each([
    [{ constants: ['fogColor'] }, /no constant of tgea1.8/],
    [{ parameters: { ambient: [1] } }, /named like the constant/],
    [{ parameters: { tint: [] } }, /one to four numbers/],
    [{ samplers: { 'a; b': 'sampler2D' } }, /no identifier/],
    [{ varyings: { turn: 'float3x3' } }, /must give varying/],
    [{ before: 'parallax' }, /which tgea1.8 lacks/],
  ])('with the declaration %j is refused', async (declaration, message) => {
    expect((await withFeature(declaration)).diagnostics[0].message).toMatch(message);
  });

  test('may be called constructor', async () => {
    const features = {
      constructor: { template: '' },
      probe: { template: '{{#if pixel}}{{#if has.constructor}}// present{{else}}// absent{{/if}}{{/if}}' },
    };
    const generator = await generatorFor(engineOf('t3d'), features);
    expect(generator.generate(new Set(['probe'])).pixel.text).toContain('// absent');
    expect(generator.generate(new Set(['probe', 'constructor'])).pixel.text).toContain('// present');
  });
});
