import { expect, test } from 'vitest';
import { formatDefinition, formatOverview } from '../../cli/report/inspection.ts';
import { colorsFor } from '../../cli/report/terminal.ts';
import { inspectDefinition, inspectGame } from '../../materials/inspect/inspect.ts';
import { load } from '../support/scripts.ts';
import { tinyImage } from '../support/tiny-image.ts';

const colors = colorsFor({}, {});
const game = load(
  {
    'a.cs': `new Material(Top) { diffuseMap[0] = "x"; glow[0] = true; own = 3; };
      new Material(Middle : Top) { mapTo = m; };
      new Material(Low : Middle) { mapTo = ""; diffuseMap[0] = ""; normalMap[0] = "gone"; cubemap = Nowhere; animFlags[0] = 3; };
      new ShaderData(S) { DXVertexShaderFile = "v.hlsl"; DXPixelShaderFile = "p.hlsl"; pixVersion = 2; };
      new GFXStateBlockData(B) { separateAlphaBlendDefined = true; separateAlphaBlendEnable = true;
        stencilDefined = true; stencilEnable = true; stencilRef = 4; cullMode = GFXCullCW; };
      new CustomMaterial(Own) { shader = S; stateBlock = B; translucent = true; tint = "1 2"; sampler["back"] = "#frame"; };
      function f() { new CubemapData(Late); }
      if (engine()) new CubemapData(Maybe);
      if (0) new Material(Never);
      new PostEffect(Blur);`,
    'x.png': tinyImage(),
    'v.hlsl': 'float4 main(float4 at : POSITION) : POSITION { return at; }',
    'p.hlsl': `float2 tint : register(C0); float gain : register(C1) = 5; sampler2D back : register(S1), bare : register(S2);
      float4 main() : COLOR { return tex2D(back, tint) * tex2D(bare, gain); }`,
  },
  { engineVersion: '3.8', lighting: 'basic' },
);
const linesOf = (text) => text.split('\n').map((line) => line.trim().replace(/ +/g, ' '));
const shown = async (name, verbose = false, options = {}) =>
  linesOf(formatDefinition(await inspectDefinition(game, name, { targets: ['glsl'], ...options }), colors, verbose));

test.each([
  [
    'Top',
    `Material Top|Declared at a.cs:1.|Status: ported, in the opaque bin.|mapTo x from the base texture at a.cs:1|Pass 1 of 1
    own 3 dynamic field, set at a.cs:1|blend off|alpha test off|depth less-equal, written|cull back|glow on`,
  ],
  [
    'Low',
    `Material Low : Middle|glow[0] true inherited from Top at a.cs:1|diffuseMap[0] none set at a.cs:3|animation flags 3
    normalMap[0] gone (missing) set at a.cs:3|cubemap Nowhere (missing) set at a.cs:3`,
  ],
  [
    'Own',
    `shader S set at a.cs:7|sampler["back"] #frame set at a.cs:7|depth less-equal, not written|stencil never 4
    blend add(src-alpha, one-minus-src-alpha); alpha add(one, zero)|tint float2 pixel register 0 = 1 2
    gain float pixel register 1 default 5|back sampler2D unit 1 #frame|bare sampler2D unit 2 (missing)|at float4 POSITION0`,
  ],
  ['S', 'Program S|tint float2 pixel register 0 not set by the engine'],
  ['B', 'cullMode GFXCullCW set at a.cs:6|The other fields have their defaults; --verbose lists them.'],
  ['Late', 'Declared at a.cs:8, in a function that nothing calls.'],
  ['Maybe', 'Declared at a.cs:9, under a condition that only the game can decide.'],
])('inspect shows %s', async (name, lines) => {
  expect(await shown(name)).toEqual(expect.arrayContaining(lines.split(/\||\n +/)));
});

test('defaults are shown on request, and later variants by name', async () => {
  expect(await shown('B')).not.toContain('zEnable true default');
  expect(await shown('B', true)).toContain('zEnable true default');
  expect((await shown('B', true)).join()).not.toContain('The other fields');
  expect(await shown('Top', false, { variants: ['shape', 'interior'] })).toContain('Pass 1 of 1 (interior)');
});

test('the overview lists by class, and gives skipped declarations on request', () => {
  const [brief, full] = [false, true].map((verbose) => linesOf(formatOverview(inspectGame(game), colors, verbose)));
  expect(brief.filter((line) => /\(\d\)$/.test(line)).join()).toBe(
    'CubemapData (2),CustomMaterial (1),GFXStateBlockData (1),Material (3),ShaderData (1),Not ported (1)',
  );
  expect(brief).toEqual(expect.arrayContaining(['Top maps x a.cs:1', 'Own a.cs:7', 'Blur PostEffect a.cs:11']));
  expect([brief, full].map((lines) => lines.filter((line) => /skipped/i.test(line)))).toEqual([
    ['1 declaration skipped; --verbose says why.'],
    ['Skipped (1)'],
  ]);
});

test.each([
  ['blur', { message: 'Blur (a.cs:11) is a PostEffect, which is not ported' }],
  ['W', { hint: 'Did you mean Low, Own?' }],
  ['zzz', { hint: 'Leave the name out to list them all.' }],
])('%s cannot be shown', async (name, error) => {
  await expect(inspectDefinition(game, name)).rejects.toMatchObject(error);
});
