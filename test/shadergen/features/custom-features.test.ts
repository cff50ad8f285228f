import { expect, test } from 'vitest';
import { engineOf } from '../../../shadergen/engine/engines.ts';
import { generatorFor } from '../../../shadergen/features/generator.ts';

const generatorWith = (feature, name = 'own') =>
  generatorFor(engineOf('tgea1.8'), { [name]: { template: '', ...feature } });
const inPixel = (code) => `{{#if pixel}}${code}{{/if}}`;

test.each(
  [
    [{ template: ' '.repeat(65_536) }],
    [{ template: inPixel('').repeat(200) }],
    [{ parameters: { a: [1], b: [1, 2, 3, 4] } }],
    [{}, 'x'.repeat(64)],
    [{ template: inPixel('').repeat(201) }, 'own', 'over the limit'],
    [{ template: inPixel('{{#if t3d}}{{else if t3d}}{{/if}}').repeat(67) }, 'own', 'over the limit'],
    [{ parameters: { a: [1, 2, 3, 4, 5] } }, 'own', 'one to four numbers'],
    [{ parameters: { a: [1, 1 / 0] } }, 'own', 'one to four numbers'],
    [{ samplers: { a: 'float' } }, 'own', 'must give sampler a'],
    [{ varyings: { '1a': 'float' } }, 'own', 'no identifier'],
    [{ layerOp: 'Screen' }, 'own', 'a layerOp other than'],
    [{}, 'x'.repeat(65), 'up to 64 letters'],
    [{}, 'atlas', 'name of a modifier'],
    [{}, 'parallax', 'replaces "parallax"'],
    [{ template: '{{#unless pixel}}x{{/unless}}' }, 'own', 'no section'],
    [{ template: inPixel('{{else}}x') }, 'own', 'no section'],
    [{ template: '{{add}}' }, 'own', 'no section'],
    [{ template: inPixel('{{add a=1}}') }, 'own', 'can print only'],
    [{ template: inPixel('{{add 1}}') }, 'own', 'can print only'],
    [{ template: '{{#if pixel t3d}}{{/if}}' }, 'own', 'the only blocks'],
    [{ template: '{{#if pixel includeZero=true}}{{/if}}' }, 'own', 'the only blocks'],
    [{ template: '{{#each pixel}}{{/each}}' }, 'own', 'the only blocks'],
  ].map(([feature, name, fault]) => ({ feature, name, fault })),
)('a feature has the fault $fault (%#)', async ({ feature, name, fault }) => {
  const { diagnostics } = await generatorWith(feature, name);
  expect(diagnostics.map(({ message }) => message)).toEqual(fault ? [expect.stringContaining(fault)] : []);
});

test('a fault in a template has its column', async () => {
  const { diagnostics } = await generatorWith({ template: `\r\n\r${inPixel('{{sum}}')}` });
  expect(diagnostics).toMatchObject([{ file: 'features.own.template', line: 3, column: 14 }]);
});

test.each([
  [{}, 'visibility', 'own'],
  [{ before: 'base', field: 'shiny' }, 'base', 'shiny'],
])('%j stands before %s, and is turned on by the field %s', async (feature, next, field) => {
  const { features } = await generatorWith(feature);
  expect(features[features.findIndex(({ name }) => name === next) - 1]).toMatchObject({ name: 'own', field });
});

test('a feature gets a declaration for what its code names, in the stage that names it', async () => {
  const generator = await generatorWith({
    template: `{{#if vertex}}OUT.shade = gain;{{/if}}${inPixel('{{add}} tint.idle * IN.shade; // spare')}`,
    parameters: { gain: [1], tint: [1, 2, 3], idle: [1], spare: [1] },
    samplers: { unread: 'sampler2D' },
    varyings: { unsent: 'float2', shade: 'float' },
  });
  const { vertex, pixel } = generator.generate(new Set(['own']));
  const uniforms = ({ text }) => text.match(/(?<=^uniform )\w+ \w+/gm);
  expect([uniforms(vertex), uniforms(pixel)]).toEqual([['float4x4 modelview', 'float gain'], ['float3 tint']]);
  expect(pixel.text).toMatch(/float shade : TEXCOORD0;[\s\S]*float4 color = tint/);
  expect(generator.generate(new Set(['own', 'base'])).pixel.text).toContain('color += tint');
});
