import { describe, expect, it, vi } from 'vitest';
import { openDawn } from '../../gfx/node/dawn.ts';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import {
  createTarget,
  customMaterial,
  expectNear,
  FLAT_CAMERA,
  loadTestPort,
  moved,
  rectangle,
  solid,
  unlit,
  validated,
} from './support.ts';

/** Uses each kind of thing that the runtime keeps on the GPU. */
const FILES = {
  'data/m.cs': unlit('Lamp', 'dim', 'glow[0] = true;') + unlit('Glass', 'glass', 'translucent = true;'),
  'data/dim.png': solid(40, 20, 0, 255),
  'data/glass.png': solid(0, 0, 200, 100),
  ...customMaterial('Lens', {
    uniforms: 'sampler2D behind : register(S0); sampler2D light : register(S1);',
    color: 'tex2D(behind, uv.xy).gbra * tex2D(light, uv.xy)',
    fields: 'texture[0] = "$backbuff"; texture[1] = "$lightmap"; refract = true;',
  }),
};

async function busyFrame({ gfx, port, mesh }) {
  const pixels = { width: 1, height: 1, data: new Uint8Array([250, 200, 150, 255]) };
  gfx.setSpecialTexture('$lightmap', gfx.createTexture(pixels));
  const objects = [
    { mesh, material: await port.material('Lamp') },
    { mesh: port.mesh(rectangle(0, 1, 0.3)), material: await port.material('Lens') },
    { mesh, material: await port.material('Glass'), transform: moved(0, 0, -0.4) },
  ];
  return { objects, fog: { color: [0, 1, 0], start: 0, end: 10 } };
}

describe('a device', () => {
  it('is asked to create nothing after the first frame, while time, fog and places change', async () => {
    const { device } = await openDawn();
    const loaded = await loadTestPort(FILES, { device });
    const { objects, fog } = await busyFrame(loaded);
    const target = createTarget(device, 8, 8);
    const kinds = ['RenderPipeline', 'Sampler', 'BindGroup', 'BindGroupLayout', 'Buffer', 'Texture'];
    const spies = kinds.map((kind) => vi.spyOn(device, `create${kind}`));
    const countsInFrame = (time) => {
      for (const spy of spies) spy.mockClear();
      objects[2].transform = moved(time / 10, 0, -0.4);
      loaded.gfx.render({ target, camera: FLAT_CAMERA, objects, time, fog: { ...fog, end: 10 + time } });
      return spies.map((spy) => spy.mock.calls.length);
    };
    expect(countsInFrame(0)).not.toContain(0);
    expect([countsInFrame(1), countsInFrame(2)].flat()).toEqual(Array(12).fill(0));
  });

  // A canvas is often bgra8unorm, while the glow buffer is always rgba8unorm. Each of four blurs gains 1.3.
  it.each([
    ['a plain', '', [40, 20, 0]],
    ['a glowing', 'glow[0] = true;', [40, 20, 0].map((lamp) => lamp * (1 + 1.3 ** 4))],
  ])('draws %s material into targets of two formats', async (_, fields, expected) => {
    const files = { 'data/m.cs': unlit('Lamp', 'dim', fields), 'data/dim.png': solid(40, 20, 0, 255) };
    const { gfx, port, mesh } = await loadTestPort(files);
    const objects = [{ mesh, material: await port.material('Lamp') }];
    for (const format of ['rgba8unorm', 'bgra8unorm']) {
      const target = createTarget(gfx.device, 1, 1, format);
      await validated(gfx.device, () => gfx.render({ target, camera: FLAT_CAMERA, objects }));
      expectNear([...(await readPixels(gfx.device, target))].slice(0, 3), expected, 2);
      target.destroy();
    }
  });

  it('that is lost is reported, and a new one draws the same picture', async () => {
    const lost = await openDawn();
    const onDeviceLost = vi.fn();
    const loaded = await loadTestPort(FILES, { device: lost.device, onDeviceLost });
    const frame = await busyFrame(loaded);
    const borrowed = loaded.gfx.createTexture(createTarget(lost.device, 1, 1));
    const before = await loaded.draw(frame, 4);
    expect(before[0]).not.toEqual(before[3]);

    lost.close();
    await vi.waitFor(() => expect(onDeviceLost).toHaveBeenCalledOnce());
    expect(loaded.diagnostics).toMatchObject([{ rule: 'device-lost', severity: 'error' }]);
    expect(() => loaded.gfx.render({ ...frame, camera: FLAT_CAMERA })).toThrow(/device was lost.*call restore/);

    await loaded.gfx.restore((await openDawn()).device);
    expect(await loaded.draw(frame, 4)).toEqual(before);
    frame.objects[0].material.setTexture('$diffuseMap', borrowed);
    await expect(loaded.draw(frame)).rejects.toThrow('belongs to the lost device');
  });

  it('gets back every buffer and texture on dispose', async () => {
    const { device } = await openDawn();
    const target = createTarget(device, 8, 8);
    const alive = new Set();
    for (const method of ['createBuffer', 'createTexture']) {
      const create = device[method].bind(device);
      device[method] = (descriptor) => {
        const made = create(descriptor);
        const destroy = made.destroy.bind(made);
        made.destroy = () => alive.delete(made) && destroy();
        alive.add(made);
        return made;
      };
    }
    const loaded = await loadTestPort(FILES, { device });
    const frame = { ...(await busyFrame(loaded)), target, camera: FLAT_CAMERA };
    loaded.gfx.render(frame);
    expect(alive.size).toBeGreaterThan(10);
    loaded.gfx.dispose();
    expect(alive.size).toBe(0);
    expect(() => loaded.gfx.render(frame)).toThrow('disposed of');
    expect(() => loaded.port.mesh(rectangle())).toThrow('disposed of');
    await expect(loaded.port.material('Glass')).rejects.toThrow('disposed of');
    expect(alive.size).toBe(0);
  });
});
