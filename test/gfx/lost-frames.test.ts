import { describe, expect, it, onTestFinished } from 'vitest';
import { GfxError } from '../../gfx/index.ts';
import { openDawn } from '../../gfx/node/dawn.ts';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import {
  createTarget,
  customMaterial,
  expectNear,
  FLAT_CAMERA,
  loadTestPort,
  rectangle,
  solid,
  unlit,
} from './support.ts';

const FACES = [0, 1, 2, 3, 4, 5].map((face) => `cubeFace[${face}] = "./green";`).join(' ');
const FILES = {
  'data/m.cs':
    unlit('Good', 'green') + unlit('Bad', 'green') + unlit('Glass', 'green', 'translucent = true; glow[0] = true;'),
  'data/green.png': solid(0, 100, 0, 255),
  ...customMaterial('Sky', {
    uniforms: 'samplerCUBE sky : register(S0);',
    color: 'texCUBE(sky, float3(uv.xy, 1))',
    before: `new CubemapData(Faces) { ${FACES} };`,
    fields: 'texture[0] = "$cubemap"; cubemap = Faces;',
  }),
};
const GREEN = [0, 100, 0, 255];

/** On a device with no optional feature. */
async function load(featureLevel = 'core') {
  const { gpu, close } = await openDawn();
  close();
  const device = await (await gpu.requestAdapter({ featureLevel })).requestDevice();
  onTestFinished(() => device.destroy());
  const loaded = await loadTestPort(FILES, { device });
  const { gfx, port, mesh } = loaded;
  const [good, bad] = [await port.material('Good'), await port.material('Bad')];
  const texture = (descriptor) =>
    device.createTexture({ size: [4, 4], format: 'rgba8unorm', usage: GPUTextureUsage.TEXTURE_BINDING, ...descriptor });
  const render = (target, object = {}) =>
    gfx.render({
      target,
      camera: FLAT_CAMERA,
      objects: [
        { mesh, material: good },
        { mesh: port.mesh(rectangle(0, 1)), material: bad, ...object },
      ],
    });
  return { ...loaded, device, bad, texture, render, target: createTarget(device, 1, 1) };
}

const format = (stride, offset = 0) => ({
  stride,
  attributes: [{ semantic: 'POSITION', format: 'float32x3', offset }],
});

describe('what WebGPU would refuse throws', () => {
  it('when the target is also a texture, even of a material that was drawn elsewhere before', async () => {
    const { gfx, device, bad, render, target } = await load();
    bad.setTexture('$diffuseMap', gfx.createTexture(target));
    render(createTarget(device, 1, 1));
    expect(() => render(target)).toThrow(/'\$diffuseMap' of material 'Bad' reads the target/);
  });

  it('for formats that cannot be filtered, drawn into or blended, and a stride that is not aligned', async () => {
    const { gfx, port, device, texture, render } = await load();
    for (const format of ['r32float', 'depth24plus', 'rgba8uint']) {
      expect(() => gfx.createTexture(texture({ format }))).toThrow(`is ${format}, but`);
    }
    expect(() => render(createTarget(device, 1, 1, 'rgba8uint'))).toThrow(GfxError);
    const material = await port.material('Glass');
    expect(() => render(createTarget(device, 1, 1, 'rgba32float'), { material })).toThrow(/material 'Glass' blends/);
    expect(() => gfx.createMesh({ vertices: new Uint8Array(42), format: format(14) })).toThrow(/stride is 14/);
  });
});

describe("any other error of WebGPU's is reported with the material", () => {
  const leftOut = [
    { rule: 'webgpu-error', severity: 'error', message: expect.stringMatching(/^material 'Bad' is left out/) },
  ];

  it('and later frames are drawn without a refused pipeline', async () => {
    const { gfx, device, diagnostics, render, target } = await load();
    const mesh = gfx.createMesh({ vertices: new Float32Array(9), format: format(12, 4) });
    render(target, { mesh });
    await readPixels(device, target);
    render(target, { mesh });
    expectNear([...(await readPixels(device, target))], GREEN);
    expect(diagnostics).toEqual(leftOut);
  });

  it('and without a refused texture', async () => {
    const { gfx, device, diagnostics, bad, texture, render, target } = await load();
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.RENDER_ATTACHMENT;
    bad.setTexture('$diffuseMap', gfx.createTexture(texture({ sampleCount: 4, usage })));
    render(target);
    await readPixels(device, target);
    render(target);
    expectNear([...(await readPixels(device, target))], GREEN);
    expect(diagnostics).toEqual(leftOut);
  });

  it('also when it shows only as the frame is submitted', async () => {
    const { gfx, device, diagnostics, bad, texture, render, target } = await load();
    const gone = texture({ label: 'gone' });
    bad.setTexture('$diffuseMap', gfx.createTexture(gone));
    gone.destroy();
    render(target);
    await readPixels(device, target);
    expect(diagnostics).toMatchObject([
      { rule: 'webgpu-error', message: expect.stringMatching(/material 'Bad'.*gone/) },
    ]);
  });
});

it('a device in compatibility mode draws cube maps and glow', async () => {
  const { device, pixelOf, diagnostics } = await load('compatibility');
  expect(device.features.has('core-features-and-limits')).toBe(false);
  expectNear(await pixelOf('Sky'), GREEN);
  expect((await pixelOf('Glass'))[1]).toBeGreaterThanOrEqual(100);
  expect(diagnostics).toEqual([]);
});
