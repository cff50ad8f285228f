import { describe, expect, test } from 'vitest';
import { blending, compilePass, notesOf, planScript, rulesOf } from './planning.ts';

const VERTEX =
  'float4 main(float4 p : POSITION, uniform float4x4 modelview : register(C0)) : POSITION { return mul(modelview, p); }';
const shaderData = (name, fields = '') =>
  `new ShaderData(${name}) { DXVertexShaderFile = "v.hlsl"; DXPixelShaderFile = "p.hlsl"; ${fields} };`;

function planCustom(
  fields,
  { before = '', shader = '', pixel = 'float4 main() : COLOR { return 1; }', ...options } = {},
) {
  const script = `${shaderData('S', shader)} ${shaderData('Other')} ${before} new CustomMaterial(M) { shader = S; ${fields} };`;
  return planScript(script, { ...options, files: { 'v.hlsl': VERTEX, 'p.hlsl': pixel } });
}

async function portCustom(fields, options) {
  const { passes, game } = await planCustom(fields, options);
  return compilePass(passes[0], game);
}

const shadersOf = ({ passes }) => passes.map(({ program }) => program.shader?.name ?? program.name);
const TWO_SAMPLERS = 'sampler2D near : register(S0); samplerCUBE far : register(S3); sampler2D bare : register(S4);';
const READS_ALL = 'float4 main() : COLOR { return tex2D(near, 0) + texCUBE(far, 1) + tex2D(bare, 0); }';

describe('textures', () => {
  test('TGEA gives texture[i] to unit i', async () => {
    const fields = 'texture[0] = "$backbuff"; texture[1] = "base"; texture[3] = "$cubemap"; cubemap = Sky;';
    const result = await portCustom(fields, { pixel: TWO_SAMPLERS + READS_ALL });
    expect(result.pass.textures).toMatchObject([
      { sampler: 'near', unit: 0, kind: 'special', name: '$backbuff' },
      { sampler: 'far', unit: 3, kind: 'cube', faces: ['px', 'nx', 'py', 'ny', 'pz', 'nz'].map((f) => `art/${f}.png`) },
      { sampler: 'bare', unit: 4, kind: 'missing', name: '' },
    ]);
    expect(notesOf(result)).toMatch(/ignored: texture\[1\].*\napproximated: Sampler bare/);
  });

  test('Torque 3D gives sampler["name"] to that name, in any case', async () => {
    const fields = 'sampler["BARE"] = "base"; sampler["far"] = "$dynamicCubemap"; sampler["near"] = "#prepass";';
    const { pass } = await portCustom(fields, { dialect: 't3d', pixel: TWO_SAMPLERS + READS_ALL });
    expect(pass.textures.map(({ name, path }) => name ?? path)).toEqual([
      '#prepass',
      '$dynamiccubemap',
      'art/base.png',
    ]);
  });

  test.each(['samplerNames', 'OGLSamplerNames'])('%s places a sampler that has no register', async (field) => {
    const pixel = 'sampler2D map; float4 main() : COLOR { return tex2D(map, 0); }';
    const { pass } = await portCustom('texture[2] = "base";', { pixel, shader: `${field}[2] = "$map";` });
    expect(pass.textures).toMatchObject([{ sampler: 'map', unit: 2, path: 'art/base.png' }]);
  });
});

describe('constants', () => {
  test('TGEA 1.7 gives material values by register, under any name', async () => {
    const pixel =
      'float4 main(uniform float3 tint : register(C0), uniform float gloss : register(C1)) : COLOR { return float4(tint, gloss); }';
    const fields = 'specular[0] = "0.5 0.25 1"; specularPower[0] = 12; translucent = true; alphaRef = 51;';
    const { pass } = await portCustom(fields, { dialect: 'tgea1.7', pixel });
    expect(pass.constants).toEqual({ tint: [0.5, 0.25, 1], gloss: [12], alphaTestValue: [0.2] });
  });

  test('dynamic fields set the uniforms that the engine does not feed', async () => {
    const pixel = `float2 drift; float2x2 turn; float3 tint; float unset, accumTime;
      float4 main() : COLOR { return float4(mul(turn, drift), tint.x, unset + accumTime); }`;
    const fields = 'Drift = "1 -2"; turn = "1 2 3 4"; tint = "1, 1, 1"; accumTime = 3;';
    const result = await portCustom(fields, { dialect: 't3d', pixel });
    expect(result.pass.constants).toEqual({ drift: [1, -2], turn: [1, 3, 2, 4] });
    expect(rulesOf(result)).toEqual(['bad-value']);
    expect(notesOf(result)).toMatch(/Uniform unset is zero/);
    expect(notesOf(result)).toMatch(/accumTime does not set its uniform/);
  });
});

test.each([
  ['1 2 3', []],
  ['1.0 2.0 3.0f', []],
  ['1 2 3 4', ['bad-value']],
])('a float3 takes its first three numbers from "%s"', async (text, rules) => {
  const pixel = 'float3 tint; float4 main() : COLOR { return float4(tint, 1); }';
  const result = await portCustom(`tint = "${text}";`, { dialect: 't3d', pixel });
  expect([result.pass.constants, rulesOf(result)]).toEqual([{ tint: [1, 2, 3] }, rules]);
});

describe('fallbacks', () => {
  const before = 'new CustomMaterial(Low) { shader = Other; version = 2.0; };';

  test('the first that the device can run is drawn', async () => {
    const fields = 'version = 3.0; fallback = Low;';
    expect(shadersOf(await planCustom(fields, { before }))).toEqual(['S']);
    expect(shadersOf(await planCustom(fields, { before, deviceLevel: 2 }))).toEqual(['Other']);
    const none = await planCustom(fields, { before, deviceLevel: 1.4 });
    expect(none.passes).toEqual([]);
    expect(notesOf(none)).toMatch(/Nothing is drawn: Low needs shader model 2 and has no fallback/);
  });

  test('Torque 3D falls back from version 0, to a plain Material too', async () => {
    const plain = 'new Material(Plain) { diffuseMap[0] = "base"; };';
    const plan = await planCustom('version = 0; fallback = Plain;', { before: plain, dialect: 't3d' });
    expect(shadersOf(plan)).toEqual(['base-lighting-fog']);
  });

  test('a cycle is an error', async () => {
    const script = `new CustomMaterial(A) { version = 4; }; new CustomMaterial(M) { version = 4; fallback = A; };
      A.fallback = M;`;
    const plan = await planScript(script);
    expect(plan.diagnostics).toMatchObject([{ rule: 'fallback-cycle', severity: 'error', line: 3 }]);
    expect(plan.diagnostics[0].message).toContain('M -> A -> M');
  });
});

describe('passes', () => {
  const before =
    'new CustomMaterial(Extra) { shader = Other; blendOp = Mul; }; new CustomMaterial(Glint) { shader = Other; };';
  const dialect = 'tgea1.7';

  test('pass[] follows the own shader, each with its blendOp, up to a gap', async () => {
    const plan = await planCustom('pass[0] = Extra; pass[1] = Glint; pass[3] = Extra;', { before, dialect });
    expect(plan.passes.map(({ state }) => state.blend)).toEqual([
      null,
      blending('dst', 'zero'),
      blending('one', 'one'),
    ]);
    expect(notesOf(plan)).toMatch(/pass\[3\] is not drawn/);
  });

  test('blendOp, even at its default, overrides translucentBlendOp in TGEA 1.7', async () => {
    const fields = 'translucent = true; translucentBlendOp = Mul;';
    const overridden = await planCustom(fields, { dialect });
    expect(overridden.passes[0].state.blend).toEqual(blending('one', 'one'));
    expect(rulesOf(overridden)).toEqual(['blend-op-override']);
    expect(rulesOf(await planCustom('translucent = true; blendOp = AddAlpha;', { dialect }))).toEqual([]);
    expect((await planCustom(fields)).passes[0].state.blend).toEqual(blending('dst', 'zero'));
  });

  test.each(['None', 'Screen'])('translucentBlendOp = %s turns blending off, whatever blendOp is', async (label) => {
    const plan = await planCustom(`translucent = true; translucentBlendOp = ${label};`, { dialect });
    expect(plan).toMatchObject({ bin: 'translucent', passes: [{ state: { blend: null } }] });
  });

  test('a material with nothing of its own to draw still has its light passes', async () => {
    const fields = 'version = 0; dynamicLightingMaterial = Glint;';
    expect(shadersOf(await planCustom(fields, { before, variant: 'shape-light1' }))).toEqual(['Other']);
  });

  test('refract chooses the bin', async () => {
    expect((await planCustom('refract = true;', { dialect })).bin).toBe('refract');
  });

  test('a light variant draws dynamicLightingMaterial', async () => {
    const plan = await planCustom('dynamicLightingMaterial = Glint;', { before, variant: 'shape-light1' });
    expect(plan.passes).toMatchObject([
      { material: { name: 'Glint' }, state: { blend: blending('src-alpha', 'one') } },
    ]);
  });
});

describe('state blocks', () => {
  const own = 'translucent = true; alphaRef = 7; doubleSided = true; stateBlock = B;';
  const withBlock = (fields) => planCustom(own, { before: `new GFXStateBlockData(B) { ${fields} };` });

  test.each([
    ['blendDefined = true;', { blend: null }],
    [
      'blendDefined = true; blendEnable = true; blendSrc = GFXBlendInvDestColor; blendOp = GFXBlendOpRevSubtract;',
      { blend: blending('one-minus-dst', 'zero', 'reverse-subtract') },
    ],
    ['blendDefined = true; blendEnable = true; blendOp = GFXBlendOpMax;', { blend: blending('one', 'one', 'max') }],
    [
      'separateAlphaBlendDefined = true; separateAlphaBlendEnable = true;',
      { blend: { ...blending('src-alpha', 'one-minus-src-alpha'), alpha: blending('one', 'zero').alpha } },
    ],
    ['alphaDefined = true;', { alphaTest: null }],
    [
      'alphaDefined = true; alphaTestEnable = true; alphaTestFunc = GFXCmpLess;',
      { alphaTest: { compare: 'less', ref: 0 } },
    ],
    ['colorWriteDefined = true; colorWriteGreen = false;', { writeMask: 0b1101 }],
    ['cullDefined = true;', { cullMode: 'back' }],
    ['cullDefined = true; cullMode = GFXCullCW;', { cullMode: 'front' }],
    [
      'zDefined = true; zBias = -0.00001; zSlopeBias = -1;',
      { depthWrite: true, depthBias: -168, depthBiasSlopeScale: -1 },
    ],
    ['zDefined = true; zEnable = false;', { depthWrite: false, depthCompare: 'always' }],
    [
      'stencilDefined = true; stencilEnable = true; stencilPassOp = GFXStencilOpIncr; stencilRef = 3; stencilMask = 15;',
      {
        stencil: {
          compare: 'never',
          failOp: 'keep',
          depthFailOp: 'keep',
          passOp: 'increment-wrap',
          ref: 3,
          readMask: 15,
          writeMask: 0xffffffff,
        },
      },
    ],
  ])('%s replaces its group and no other', async (fields, changes) => {
    const untouched = (await withBlock('')).passes[0].state;
    expect(untouched).toMatchObject({ alphaTest: { ref: 7 }, cullMode: 'none', depthWrite: false });
    expect((await withBlock(fields)).passes[0].state).toEqual({ ...untouched, ...changes });
  });

  test('a group without its flag does nothing, and a note says so', async () => {
    const plan = await withBlock('cullMode = GFXCullCW;');
    expect(plan.passes[0].state.cullMode).toBe('none');
    expect(notesOf(plan)).toMatch(/cullDefined is not true/);
  });

  test('a sampler state that its program was not compiled for is noted by name', async () => {
    const before = `new GFXSamplerStateData(Framed) { addressModeU = GFXAddressBorder; addressModeV = GFXAddressMirrorOnce;
        mipLODBias = -1; };
      new GFXStateBlockData(B) { samplersDefined = true; samplerStates[4] = Framed; };`;
    expect(notesOf(await portCustom('stateBlock = B;', { before, pixel: TWO_SAMPLERS + READS_ALL }))).toMatch(
      /approximated: .*'s addressModeU 'border'.*\n.*addressModeV 'mirror-once'.*\n.*lodBias -1/,
    );
  });

  test('sampler states go by unit, and unset ones wrap', async () => {
    const before = `new GFXSamplerStateData(Blocky) { addressModeV = GFXAddressMirror; magFilter = GFXTextureFilterPoint;
        mipFilter = GFXTextureFilterNone; mipLODBias = -1; };
      new GFXStateBlockData(B) { samplersDefined = true; samplerStates[4] = Blocky; };`;
    const { pass } = await portCustom('stateBlock = B; texture[0] = "$fog";', {
      before,
      pixel: TWO_SAMPLERS + READS_ALL,
    });
    expect(pass.textures[0].state.addressModeU).toBe('repeat');
    expect(pass.textures[2].state).toMatchObject({
      addressModeV: 'mirror-repeat',
      magFilter: 'nearest',
      minFilter: 'linear',
      mipmapFilter: 'none',
      lodBias: -1,
    });
  });
});
