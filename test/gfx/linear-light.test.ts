import { describe, expect, it, vi } from 'vitest';
import { StateBlock } from '../../gfx/index.ts';
import { parseBackground } from '../../gfx/viewer/background.ts';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import { Viewer } from '../../gfx/viewer/viewer.ts';
import {
  createTarget,
  customMaterial,
  expectNear,
  FLAT_CAMERA,
  loadTestPort,
  portOf,
  rectangle,
  validated,
} from './support.ts';

// The engine's gamma pass: a bilinear look-up in a ramp of 256 texels, then the power.
const shown = (light) => 255 * Math.min(1, Math.max(0, (light * 256 - 0.5) / 255)) ** (1 / 2.2);
const lightOf = (byte) => ((byte / 255) ** 2.2 * 255 + 0.5) / 256;

const blended = (name, color, source, destination) =>
  customMaterial(name, {
    color,
    before: `new GFXStateBlockData(${name}State) {
      blendDefined = true; blendEnable = true; blendSrc = ${source}; blendDest = ${destination};
    };`,
    fields: `stateBlock = ${name}State;`,
  });

const FILES = {
  ...customMaterial('Solid', { color: 'float4(0.25, 0.0052, 2, 1)' }),
  ...customMaterial('Told', {
    uniforms: 'uniform float hostEncodesGamma;',
    color: 'float4(hostEncodesGamma, 0, 0, 1)',
  }),
  ...customMaterial('Halving', {
    uniforms: 'sampler2D frame : register(s0);',
    color: 'float4(tex2D(frame, uv.xy).rgb / 2, 1)',
    fields: 'sampler["frame"] = "$backbuff"; translucent = true; translucentBlendOp = None;',
  }),
  ...customMaterial('Lamp', { color: 'float4(0.2, 0.2, 0.2, 1)', fields: 'glow[0] = true;' }),
  ...blended('Adding', 'float4(0.2, 0.2, 0.2, 0)', 'GFXBlendOne', 'GFXBlendOne'),
};

async function load(lighting = 'advanced', engineVersion = '3.9') {
  const test = await loadTestPort(FILES, { dialect: 't3d' });
  const ported = await portOf(FILES, { dialect: 't3d' });
  const manifest = { ...test.port.manifest, engineVersion, lighting };
  const linear = test.gfx.createPort(manifest, (path) => ported.read(path));
  const object = async (name, from = linear, mesh = test.mesh) => ({ mesh, material: await from.material(name) });
  return { ...test, linear, object, left: linear.mesh(rectangle(-1, 0)) };
}

const SOLID = [shown(0.25), shown(0.0052), 255, 255];

describe('linear light', () => {
  it('ends with the gamma pass, from floats under Advanced Lighting and from bytes under Basic', async () => {
    const [advanced, basic] = [await load('advanced'), await load('basic')];
    expectNear(await advanced.draw({ objects: [await advanced.object('Solid')] }), SOLID);
    // 15 is the darkest tone but black in the engine's own pictures.
    expectNear(await basic.draw({ objects: [await basic.object('Solid')] }), [shown(64 / 255), 15, 255, 255]);
  });

  it('is shown by the sRGB curve after 3.10, and blends with the clear colour by its inverse', async () => {
    const srgb = (light) => 255 * (1.055 * light ** (1 / 2.4) - 0.055);
    const { draw, object } = await load('basic', '3.10+');
    expectNear(await draw({ objects: [await object('Solid')] }), [srgb(0.25), srgb(0.0052), 255, 255]);
    const added = await draw({ objects: [await object('Adding')], clear: [0, srgb(0.1) / 255, srgb(0.5) / 255] });
    expectNear(added, [srgb(0.2), srgb(0.3), srgb(0.7), 255]);
  });

  it.each(['advanced', 'basic'])('keeps the clear colour where nothing is drawn (%s)', async (lighting) => {
    const { draw, object, linear, left } = await load(lighting);
    const objects = [await object('Solid', linear, left)];
    expect((await draw({ objects, clear: [3 / 255, 20 / 255, 0.4, 0.2] }, 2))[1]).toEqual([3, 20, 102, 51]);
  });

  it('blends with the clear colour, or with what the target held, as light', async () => {
    const { gfx, object, linear, left } = await load();
    const objects = [await object('Adding', linear, left)];
    const target = createTarget(gfx.device, 2, 1, 'bgra8unorm');
    const clear = [0.2, 0.4, 0.6];
    const expected = [[51, 102, 153].map((byte) => shown(lightOf(byte) + 0.2)), 255, 51, 102, 153, 255];
    for (const frames of [[{ clear, objects }], [{ clear }, { clear: null, objects }]]) {
      await validated(gfx.device, () => frames.map((frame) => gfx.render({ target, camera: FLAT_CAMERA, ...frame })));
      expectNear([...(await readPixels(gfx.device, target))], expected);
    }
  });

  it('gives $backbuff the light, also above 1', async () => {
    const { draw, object } = await load();
    const objects = [await object('Solid'), { ...(await object('Halving')), bin: 'refract' }];
    expectNear(await draw({ objects }), [shown(0.125), shown(0.0026), 255, 255]);
  });

  it('adds glow before the gamma pass', async () => {
    const { draw, object } = await load();
    // The weights of each of the two blurs add up to 1.3.
    const [pixel] = await draw({ objects: [await object('Lamp')] });
    expectNear(pixel.slice(0, 3), Array(3).fill(shown(0.2 + 0.2 * 1.3 ** 2)));
  });

  it('blends each material of a mixed frame in its own space', async () => {
    const { draw, object, port } = await load();
    const objects = [
      await object('Solid'),
      { ...(await object('Halving', port)), bin: 'refract' },
      { ...(await object('Adding')), bin: 'water' },
    ];
    expectNear(await draw({ objects }), [SOLID.slice(0, 3).map((byte) => shown(lightOf(byte / 2) + 0.2)), 255]);
  });

  it('tells a shader whether the host encodes', async () => {
    const { draw, object, port } = await load();
    expectNear(await draw({ objects: [await object('Told')] }), [255, 0, 0, 255]);
    expectNear(await draw({ objects: [await object('Told', port)] }), [0, 0, 0, 255]);
  });

  it("encodes what a delegate draws with a linear port's program", async () => {
    const { draw, linear, mesh } = await load();
    const constants = (await linear.shader('SolidShader')).createConstantBuffer();
    const render = (context) => {
      constants.setMatrix('$modelview', context.worldToClip);
      context.setStateBlock(StateBlock.of({}));
      context.setConstantBuffer(constants);
      context.draw(mesh);
    };
    expectNear(await draw({ delegates: [{ bin: 'sky', render }] }), SOLID);
  });

  it("lends a pass of the target's format, which outlasts a linear material drawn in between", async () => {
    const { gfx, draw, object, linear, left } = await load();
    const module = gfx.device.createShaderModule({
      code: `@vertex fn v(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
          return vec4f(f32(i & 1u) * 4 - 1, f32(i >> 1u) * 4 - 1, 0, 1);
        }
        @fragment fn f() -> @location(0) vec4f { return vec4f(0, 0.2, 0, 1); }`,
    });
    const pipeline = gfx.device.createRenderPipeline({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format: 'rgba8unorm', writeMask: GPUColorWrite.GREEN }] },
      depthStencil: { format: 'depth24plus-stencil8', depthWriteEnabled: false, depthCompare: 'always' },
    });
    const told = await object('Told', linear, left);
    const render = (context) => {
      const { pass } = context;
      context.drawObject(told);
      pass.setPipeline(pipeline);
      pass.draw(3);
    };
    const pixels = await draw({ objects: [await object('Solid')], delegates: [{ bin: 'water', render }] }, 2);
    expectNear(pixels, [0, 51, 0, 255, shown(0.25), 51, 255, 255]);
  });

  it("leaves the viewer's backdrop as it is", async () => {
    const { gfx, object, linear, left } = await load('basic');
    const [viewer, target] = [await Viewer.open(gfx), createTarget(gfx.device, 8, 8)];
    const objects = [await object('Solid', linear, left)];
    await validated(gfx.device, () => viewer.drawObjects(target, objects, { background: parseBackground('#051e80') }));
    expect([...(await readPixels(gfx.device, target)).subarray(0, 4)]).toEqual([5, 30, 128, 255]);
  });

  it('says so when it must read a target that cannot be read', async () => {
    const { gfx, object, diagnostics } = await load();
    const usage = GPUTextureUsage.RENDER_ATTACHMENT;
    const target = gfx.device.createTexture({ size: [1, 1], format: 'rgba8unorm', usage });
    const frame = { target, camera: FLAT_CAMERA, objects: [await object('Solid')] };
    await validated(gfx.device, () => gfx.render(frame));
    expect(diagnostics).toEqual([]);
    await validated(gfx.device, () => gfx.render({ ...frame, clear: null }));
    expect(diagnostics.map(({ rule }) => rule)).toEqual(['unreadable-target']);
  });

  it('makes no GPU object after the first frame', async () => {
    const { gfx, object, port } = await load();
    const objects = [await object('Solid', port), await object('Halving'), await object('Halving', port)];
    const frame = { target: createTarget(gfx.device, 2, 2), camera: FLAT_CAMERA, objects };
    gfx.render(frame);
    const makers = ['Texture', 'Buffer', 'BindGroup', 'RenderPipeline', 'ShaderModule', 'Sampler'];
    const spies = makers.map((name) => vi.spyOn(gfx.device, `create${name}`));
    gfx.render(frame);
    expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
    vi.restoreAllMocks();
  });
});
