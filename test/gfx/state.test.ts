import { describe, expect, it } from 'vitest';
import { StateBlock } from '../../gfx/index.ts';
import { customMaterial, expectNear, loadTestPort, png, rectangle, solid, unlit } from './support.ts';

describe('state blocks', () => {
  it('are shared between equal descriptions, however they are written', () => {
    const add = { srcFactor: 'one', dstFactor: 'one' };
    const first = StateBlock.of({ depthWrite: false, blend: { color: add, alpha: add } });
    const spelt = { dstFactor: 'one', operation: 'add' };
    expect(StateBlock.of({ blend: { alpha: spelt, color: spelt }, cullMode: 'back', depthWrite: false })).toBe(first);
    expect(first.with({ blend: null, depthWrite: true })).toBe(StateBlock.of());
    expect(first.hash).not.toBe(StateBlock.of().hash);
  });

  it('cannot be changed, through themselves or through their description', () => {
    const description = { stencil: { compare: 'equal', ref: 3 } };
    const block = StateBlock.of(description);
    description.stencil.ref = 4;
    expect(block.state.stencil.ref).toBe(3);
    expect(() => Object.assign(block.state.stencil, { ref: 5 })).toThrow(TypeError);
    expect(() => Object.assign(block.state, { depthWrite: false })).toThrow(TypeError);
  });

  it.each([
    [{ depthWrites: false }, "no field 'depthWrites'; the nearest is 'depthWrite'"],
    [{ cullMode: 'ccw' }, "cullMode cannot be 'ccw'"],
    [{ blend: { color: { srcFactor: 'alpha' }, alpha: {} } }, "a blend factor cannot be 'alpha'"],
    [{ alphaTest: { compare: 'greater', ref: 0.5 } }, 'whole number'],
    [{ stencil: { passOp: 'incr' } }, "a stencil operation cannot be 'incr'"],
  ])('refuse %j', (description, message) => {
    expect(() => StateBlock.of(description)).toThrow(message);
  });

  it('a depth bias lets a decal win over the surface that it lies in', async () => {
    const { port, mesh, draw } = await loadTestPort(
      customMaterial('Tint', { uniforms: 'float4 tint;', color: 'tint' }),
    );
    const constants = (await port.shader('TintShader')).createConstantBuffer();
    const decalWith = async (depthBias) => {
      const render = (context) => {
        constants.setMatrix('$modelview', context.worldToClip);
        context.setConstantBuffer(constants);
        for (const [red, bias] of [0, depthBias].entries()) {
          constants.setVector('$tint', [red, 0, 0, 1]);
          context.setStateBlock(StateBlock.of({ depthCompare: 'less', depthBias: bias }));
          context.draw(mesh);
        }
      };
      return (await draw({ delegates: [{ bin: 'decal', render }] }))[0][0];
    };
    expect([await decalWith(0), await decalWith(-16), await decalWith(16)]).toEqual([0, 255, 0]);
  });
});

describe('the alpha test of a state block and that of its program', () => {
  const files = {
    'data/materials.cs': unlit('Leaf', 'leaf', 'translucent = true; alphaRef = 100;') + unlit('Rock', 'leaf'),
    'data/leaf.png': solid(255, 255, 255, 128),
  };
  const withTest = (port, name, alphaTest) => {
    const entry = port.manifest.materials.find((material) => material.name === name);
    return port.material({
      ...entry,
      passes: entry.passes.map((pass) => ({ ...pass, state: { ...pass.state, alphaTest } })),
    });
  };

  it('share the reference, which is the state block’s', async () => {
    const { port, pixelOf } = await loadTestPort(files);
    expect((await pixelOf('Leaf'))[0]).toBe(128);
    expect((await pixelOf(await withTest(port, 'Leaf', { compare: 'greater-equal', ref: 129 })))[0]).toBe(0);
    const leaf = await port.material('Leaf');
    expect(() => leaf.set('$alphaTestValue', 0.9)).toThrow("comes from the state block's alphaTest.ref");
  });

  it.each([
    ['Leaf', null, /has no alpha test, but .* with alpha test 'greater-equal'/],
    ['Leaf', { compare: 'less', ref: 1 }, /has alpha test 'less', but .* with alpha test 'greater-equal'/],
    ['Rock', { compare: 'greater', ref: 1 }, /has alpha test 'greater', but .* with no alpha test/],
  ])('cannot disagree: %s with %j', async (name, alphaTest, message) => {
    const { port, pixelOf } = await loadTestPort(files);
    await expect(pixelOf(await withTest(port, name, alphaTest))).rejects.toThrow(message);
  });
});

describe('sampler states', () => {
  const files = {
    ...customMaterial('Map', {
      uniforms: 'sampler2D map; float2 span;',
      color: 'tex2D(map, uv.xy * span)',
      fields: 'texture[0] = "steps";',
    }),
    'data/steps.png': png(
      4,
      1,
      [0, 40, 120, 240].map((red) => [red, 0, 0, 255]),
    ),
  };
  async function sample(state, span) {
    const loaded = await loadTestPort(files);
    const material = await loaded.port.material('Map');
    material.setTexture(
      'map',
      await loaded.port.texture(loaded.port.manifest.materials[0].passes[0].textures[0].path),
      state,
    );
    material.set('span', [span, 0]);
    const objects = [{ mesh: loaded.port.mesh(rectangle()), material }];
    await loaded.draw({ objects });
    return { red: (await loaded.draw({ objects }))[0][0], messages: loaded.diagnostics.map(({ message }) => message) };
  }

  it.each([
    ['the smallest level when far away', {}, 1.125, 100],
    ['the top level without a mip filter', { mipmapFilter: 'none' }, 1.375, 150],
    ['the minifying filter without a mip filter', { mipmapFilter: 'none', minFilter: 'nearest' }, 1.125, 120],
    ['between texels when near', {}, 0.1875, 240 / 8],
    ['one texel with a point filter', { magFilter: 'nearest' }, 0.1875, 0],
  ])('read %s', async (_, state, span, red) => {
    expectNear((await sample(state, span)).red, red);
  });

  it.each([
    [{ addressModeU: 'border' }, "addressModeU 'border' is drawn as 'clamp-to-edge'"],
    [{ addressModeV: 'mirror-once' }, "addressModeV 'mirror-once' is drawn as 'mirror-repeat'"],
    [{ lodBias: -1.5 }, 'lodBias -1.5 is drawn as 0'],
    [{ maxAnisotropy: 4, magFilter: 'nearest' }, 'maxAnisotropy 4'],
  ])('report %j once, by name', async (state, text) => {
    const { messages } = await sample(state, 1);
    expect(messages).toEqual([expect.stringContaining(`'$map' of material 'Map': ${text}`)]);
  });

  it('take any anisotropy with linear filters', async () => {
    expect((await sample({ maxAnisotropy: 64 }, 1)).messages).toEqual([]);
  });
});
