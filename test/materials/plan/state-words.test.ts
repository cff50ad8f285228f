// Each of the engine's state labels, beside the word that the WebGPU specification has for Direct3D 9's meaning.
import { describe, expect, test } from 'vitest';
import { notesOf, planScript } from './planning.ts';

async function planBlock(block, sampler = '') {
  const plan = await planScript(`new ShaderData(S); new GFXSamplerStateData(Sampler) { ${sampler} };
    new GFXStateBlockData(B) { samplersDefined = true; samplerStates[0] = Sampler; ${block} };
    new CustomMaterial(M) { shader = S; stateBlock = B; };`);
  return { state: plan.passes[0].state, sampler: plan.passes[0].samplerStates[0], notes: notesOf(plan) };
}

const pairs = (text) => text.split(/,\s+/).map((pair) => pair.split(' '));
const BLENDS = 'blendDefined = true; blendEnable = true;';
const STENCILS = 'stencilDefined = true; stencilEnable = true;';

test.each(
  pairs(`Zero zero, One one, SrcColor src, InvSrcColor one-minus-src, SrcAlpha src-alpha, InvSrcAlpha one-minus-src-alpha,
    DestAlpha dst-alpha, InvDestAlpha one-minus-dst-alpha, DestColor dst, InvDestColor one-minus-dst,
    SrcAlphaSat src-alpha-saturated`),
)('GFXBlend%s is %s', async (label, word) => {
  const { state } = await planBlock(`${BLENDS} blendSrc = GFXBlend${label}; blendDest = GFXBlendSrcColor;`);
  expect(state.blend.color).toEqual({ srcFactor: word, dstFactor: 'src', operation: 'add' });
});

test.each(pairs('Add add, Subtract subtract, RevSubtract reverse-subtract, Min min, Max max'))(
  'GFXBlendOp%s is %s',
  async (label, word) => {
    const separate = `separateAlphaBlendDefined = true; separateAlphaBlendEnable = true; separateAlphaBlendOp = GFXBlendOp${label};`;
    expect((await planBlock(`${BLENDS} blendOp = GFXBlendOp${label};`)).state.blend.color.operation).toBe(word);
    expect((await planBlock(BLENDS + separate)).state.blend).toMatchObject({
      color: { operation: 'add' },
      alpha: { operation: word },
    });
  },
);

test.each(
  pairs(`Never never, Less less, Equal equal, LessEqual less-equal, Greater greater, NotEqual not-equal,
    GreaterEqual greater-equal, Always always`),
)('GFXCmp%s is %s', async (label, word) => {
  const { state } = await planBlock(
    `zDefined = true; zFunc = GFXCmp${label}; ${STENCILS} stencilFunc = GFXCmp${label};`,
  );
  expect([state.depthCompare, state.stencil.compare]).toEqual([word, word]);
});

test.each(
  pairs(`Keep keep, Zero zero, Replace replace, IncrSat increment-clamp, DecrSat decrement-clamp, Invert invert,
    Incr increment-wrap, Decr decrement-wrap`),
)('GFXStencilOp%s is %s', async (label, word) => {
  for (const [field, key] of pairs('stencilFailOp failOp, stencilZFailOp depthFailOp, stencilPassOp passOp')) {
    const { state } = await planBlock(`${STENCILS} ${field} = GFXStencilOp${label};`);
    expect(state.stencil).toMatchObject({ failOp: 'keep', depthFailOp: 'keep', passOp: 'keep', [key]: word });
  }
});

test.each(pairs('Red 14, Green 13, Blue 11, Alpha 7'))('without colorWrite%s the mask is %s', async (channel, mask) => {
  expect((await planBlock(`colorWriteDefined = true; colorWrite${channel} = false;`)).state.writeMask).toBe(+mask);
});

test.each([
  ['zDefined = true; zWriteEnable = false;', { depthWrite: false, depthCompare: 'less-equal' }],
  ['zDefined = true; zBias = 5;', { depthBias: 2 ** 24 }],
  ['zDefined = true; zBias = -5;', { depthBias: -(2 ** 24) }],
  ['cullDefined = true; cullMode = GFXCullNone;', { cullMode: 'none' }],
  ['stencilDefined = true;', { stencil: null }],
  [
    `${BLENDS} separateAlphaBlendDefined = true; separateAlphaBlendSrc = GFXBlendZero;`,
    { blend: { alpha: { srcFactor: 'one' } } },
  ],
  [
    `${BLENDS} separateAlphaBlendEnable = true; separateAlphaBlendSrc = GFXBlendZero;`,
    { blend: { alpha: { srcFactor: 'one' } } },
  ],
])('%s gives %j', async (fields, state) => {
  expect((await planBlock(fields)).state).toMatchObject(state);
});

describe('a sampler state', () => {
  test.each(pairs('Wrap repeat, Mirror mirror-repeat, Clamp clamp-to-edge, Border border, MirrorOnce mirror-once'))(
    'GFXAddress%s is %s, on its own axis',
    async (label, word) => {
      const wrapping = { addressModeU: 'repeat', addressModeV: 'repeat', addressModeW: 'repeat' };
      for (const axis of Object.keys(wrapping))
        expect((await planBlock('', `${axis} = GFXAddress${label};`)).sampler).toMatchObject({
          ...wrapping,
          [axis]: word,
        });
    },
  );

  const ANISOTROPIC = 'minFilter = GFXTextureFilterAnisotropic;';

  test.each([
    ['minFilter = GFXTextureFilterNone;', { minFilter: 'nearest', magFilter: 'linear' }, /^$/],
    ['mipFilter = GFXTextureFilterPoint;', { mipmapFilter: 'nearest' }, /^$/],
    ['magFilter = GFXTextureFilterGaussianQuad;', { magFilter: 'linear' }, /quad filter/],
    ['magFilter = GFXTextureFilterPyramidalQuad;', { magFilter: 'linear' }, /quad filter/],
    ['maxAnisotropy = 4;', { maxAnisotropy: 1 }, /^$/],
    [`${ANISOTROPIC} maxAnisotropy = 2;`, { maxAnisotropy: 2 }, /^$/],
    [`${ANISOTROPIC} maxAnisotropy = 32;`, { maxAnisotropy: 16 }, /^$/],
    [`${ANISOTROPIC} maxAnisotropy = 4; mipFilter = GFXTextureFilterPoint;`, { maxAnisotropy: 1 }, /not anisotropic/],
    [`${ANISOTROPIC} maxAnisotropy = 1; mipFilter = GFXTextureFilterPoint;`, { maxAnisotropy: 1 }, /^$/],
  ])('%s gives %j', async (fields, state, note) => {
    expect(await planBlock('', fields)).toMatchObject({ sampler: state, notes: expect.stringMatching(note) });
  });
});
