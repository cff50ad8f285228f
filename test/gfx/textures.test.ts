import { describe, expect, it, vi } from 'vitest';
import { decodeImage } from '../../assets/image/decode.ts';
import { openDawn } from '../../gfx/node/dawn.ts';
import { CUBE, dds, le, RECORDED_NAMES, recorded, VOLUME } from '../assets/image/files.ts';
import { testDevice } from '../support/gpu.ts';
import { createTarget, customMaterial, expectNear, FLAT_CAMERA, loadTestPort, png, solid, unlit } from './support.ts';

const reading = (file, color, sampler = 'sampler2D') => ({
  ...customMaterial('Reader', { uniforms: `${sampler} map : register(S0);`, color, fields: 'texture[0] = "image";' }),
  'data/image.png': file,
});
const atLevel = (level) => `tex2Dlod(map, float4(0.5, 0.5, 0, ${level}))`;
const dxt1 = (color) => [...le(2, color, color), 0, 0, 0, 0];
const [RED, GREEN, BLUE] = [0xf800, 0x07e0, 0x001f];
const MAGENTA = [255, 0, 255, 255];

async function deviceWithoutCompression() {
  const { gpu, close } = await openDawn();
  close();
  return (await gpu.requestAdapter()).requestDevice();
}

describe('texture files', () => {
  it('keep their stored values: alpha is not multiplied in', async () => {
    const { pixelOf } = await loadTestPort(reading(solid(200, 100, 50, 3), 'tex2D(map, uv.xy)'));
    expect(await pixelOf('Reader')).toEqual([200, 100, 50, 3]);
  });

  it('of every format are drawn as they decode, whatever their names say', async () => {
    const oneOfEach = new Map(RECORDED_NAMES.map((name) => [name.slice(-3), name]));
    expect([...oneOfEach.keys()]).toEqual(expect.arrayContaining(['png', 'jpg', 'jng', 'dds', 'tga', 'bmp', 'gif']));
    for (const name of oneOfEach.values()) {
      const { width, height, data } = (await decodeImage(recorded(name))).faces[0][0];
      const { port, mesh, draw } = await loadTestPort(reading(recorded(name), 'tex2Dlod(map, float4(uv.xy, 0, 0))'));
      expectNear(
        await draw({ objects: [{ mesh, material: await port.material('Reader') }] }, width, height),
        [...data],
        2,
      );
    }
  });

  it('get mip maps that average colour and alpha apart', async () => {
    const image = png(4, 2, [[200, 0, 0, 0], [0, 0, 0, 255], ...Array(5).fill([0, 80, 0, 255]), [0, 0, 160, 255]]);
    const { pixelOf } = await loadTestPort(reading(image, atLevel(2)));
    expectNear(await pixelOf('Reader'), [25, 50, 20, 223]);
  });

  it.each([
    [
      'PNG',
      png(3, 1, [
        [255, 0, 0, 255],
        [0, 255, 0, 255],
        [255, 0, 0, 255],
      ]),
    ],
    ['DDS', dds({ width: 12, height: 4, fourCC: 'DXT1', levels: 2 }, ...[RED, GREEN, RED, BLUE, BLUE].map(dxt1))],
  ])('have one level if a side is no power of two: %s', async (_, file) => {
    const { pixelOf } = await loadTestPort(reading(file, atLevel(1)));
    expect(await pixelOf('Reader')).toEqual([0, 255, 0, 255]);
  });

  const stripes = png(
    4,
    4,
    Array.from({ length: 16 }, (_, i) => [i % 4 === 0 ? 200 : 0, 0, 0, 255]),
  );
  it.each([
    ['3.6', 'no mip levels', stripes, [0, 0, 0, 255]],
    ['3.7', 'mip levels', stripes, [50, 0, 0, 255]],
    [
      '3.7',
      'the levels of DDS faces',
      dds({ fourCC: 'DXT1', levels: 3 }, ...[RED, GREEN, BLUE].map(dxt1)),
      [0, 0, 255, 255],
    ],
  ])('give a cube map of Torque 3D %s %s', async (engineVersion, _, face, expected) => {
    const faces = [0, 1, 2, 3, 4, 5].map((i) => `cubeFace[${i}] = "./face";`).join(' ');
    const files = customMaterial('Reader', {
      uniforms: 'samplerCUBE map;',
      color: 'texCUBElod(map, float4(1, 0, 0, 2))',
      before: `new CubemapData(Sky) { ${faces} };`,
      fields: 'cubemap = Sky; sampler["map"] = "$cubemap";',
    });
    const { pixelOf } = await loadTestPort({ ...files, 'data/face.png': face }, { dialect: 't3d', engineVersion });
    expectNear(await pixelOf('Reader'), expected);
  });

  it.each([
    ['takes its blocks', testDevice, 'bc1-rgba-unorm'],
    ['lacks compression', deviceWithoutCompression, 'rgba8unorm'],
  ])('in DDS bring their own levels and faces, when the device %s', async (_, open, format) => {
    const device = await open();
    const created = vi.spyOn(device, 'createTexture');
    const levels = dds({ fourCC: 'DXT1', levels: 3 }, dxt1(RED), dxt1(GREEN), dxt1(BLUE));
    const three = `float4(${atLevel(0)}.r, ${atLevel(1)}.g, ${atLevel(2)}.b, ${atLevel(1)}.r)`;
    expect(await (await loadTestPort(reading(levels, three), { device })).pixelOf('Reader')).toEqual([
      255, 255, 255, 0,
    ]);
    expect(created.mock.calls[0][0]).toMatchObject({ format, mipLevelCount: 3 });
    created.mockRestore();

    const cube = dds({ fourCC: 'DXT1', caps2: CUBE }, ...[0, 0, 0, GREEN, 0, 0].map(dxt1));
    const { pixelOf } = await loadTestPort(reading(cube, 'texCUBE(map, float3(0, -1, 0))', 'samplerCUBE'), { device });
    expect(await pixelOf('Reader')).toEqual([0, 255, 0, 255]);
  });

  it('in DDS may be volumes', async () => {
    const volume = dds(
      { width: 1, height: 1, depth: 2, caps2: VOLUME, flags: 0x20000, bits: 8, masks: [255, 0, 0, 0] },
      [10, 90],
    );
    const { pixelOf } = await loadTestPort(reading(volume, 'tex3D(map, 0.75)', 'sampler3D'));
    expect(await pixelOf('Reader')).toEqual([90, 90, 90, 255]);
  });
});

describe('a placeholder is drawn, and reported once,', () => {
  const corner = 'tex2D(map, float2(1.0 / 16, 1.0 / 16))';

  it.each([
    ['an empty file', reading(new Uint8Array(), corner), 'broken-texture', /image\.png.*empty/],
    ['a cut-off file', reading(solid(1, 2, 3, 4).slice(0, 40), corner), 'broken-texture', /image\.png.*PNG/],
    [
      'a flat image in a cube sampler',
      reading(solid(1, 2, 3, 4), 'texCUBE(map, float3(0.25, 0.75, 1))', 'samplerCUBE'),
      'texture-shape',
      /cube sampler/,
    ],
  ])('for %s', async (_, files, rule, message) => {
    const { pixelOf, diagnostics } = await loadTestPort(files);
    expect([await pixelOf('Reader'), await pixelOf('Reader')]).toEqual([MAGENTA, MAGENTA]);
    expect(diagnostics).toEqual([{ rule, severity: 'warning', message: expect.stringMatching(message) }]);
  });

  it('for a texture that the game never had', async () => {
    const { 'data/image.png': _, ...files } = reading(null, corner);
    const { pixelOf, diagnostics } = await loadTestPort(files, { allowErrors: true });
    expect(await pixelOf('Reader')).toEqual(MAGENTA);
    expect(diagnostics).toMatchObject([{ rule: 'missing-texture', message: expect.stringContaining('image') }]);
  });

  it('for a file or a cube face that has gone from the port', async () => {
    const { port, diagnostics } = await loadTestPort(reading(solid(0, 0, 0, 0), corner));
    const { path } = port.manifest.materials[0].passes[0].textures[0];
    expect((await port.texture('gone.png')).dimension).toBe('2d');
    expect((await port.texture([path, path, 'lost.png', path, path, path])).dimension).toBe('cube');
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('gone.png'),
      expect.stringContaining("face 'lost.png'"),
    ]);
  });
});

it('cube faces of other sizes than the first are cut or padded, with a warning', async () => {
  const faces = ['two', 'one', 'three', 'two', 'two', 'two'].map((name, i) => `cubeFace[${i}] = "./${name}";`);
  const ramp = (side) =>
    png(
      side,
      side,
      Array.from({ length: side * side }, (_, i) => [10 + 10 * i, 0, 0, 255]),
    );
  const read = (...direction) => `texCUBE(map, float3(${direction})).r`;
  const { pixelOf, diagnostics } = await loadTestPort({
    ...customMaterial('Mirror', {
      uniforms: 'samplerCUBE map : register(S0);',
      color: `float4(${read(-1, 0.5, -0.5)}, ${read(-1, -0.5, 0.5)}, ${read(0.5, 1, 0.5)}, 1)`,
      before: `new CubemapData(Uneven) { ${faces.join(' ')} };`,
      fields: 'texture[0] = "$cubemap"; cubemap = Uneven;',
    }),
    'data/one.png': ramp(1),
    'data/two.png': ramp(2),
    'data/three.png': ramp(3),
  });
  expect(await pixelOf('Mirror')).toEqual([10, 0, 50, 255]);
  expect(diagnostics.map(({ rule }) => rule)).toEqual(['cube-face-size', 'cube-face-size']);
});

it('a CubemapData that no material uses is found by its name', async () => {
  const faces = [0, 1, 2, 3, 4, 5].map((i) => `cubeFace[${i}] = "./sky";`).join(' ');
  const { port, diagnostics } = await loadTestPort({
    'data/m.cs': `new CubemapData(Sky) { ${faces} }; new CubemapData(Live) { dynamic = true; };`,
    'data/sky.png': solid(9, 8, 7, 255),
  });
  expect([(await port.cubemap('sky')).dimension, diagnostics]).toEqual(['cube', []]);
  await expect(port.cubemap('Live')).rejects.toThrow('is dynamic');
  await expect(port.cubemap('Skye')).rejects.toThrow('Sky');
});

describe('handles', () => {
  const files = { 'data/m.cs': unlit('A', 'shared') + unlit('B', 'shared'), 'data/shared.png': solid(9, 8, 7, 255) };

  it('share one texture, which is freed with the last and read again when next wanted', async () => {
    const { gfx, port, reads, pixelOf } = await loadTestPort(files);
    const created = vi.spyOn(gfx.device, 'createTexture');
    const [a, b] = await Promise.all([port.material('A'), port.material('B')]);
    const { path } = port.manifest.materials[0].passes[0].textures[0];
    const handle = await port.texture(path);
    expect(created).toHaveBeenCalledTimes(1);
    const destroy = vi.spyOn(created.mock.results[0].value, 'destroy');
    created.mockRestore();

    const clone = handle.clone();
    for (const owner of [a, a, handle, handle, clone]) owner.dispose();
    expect(await pixelOf(b)).toEqual([9, 8, 7, 255]);
    expect(destroy).not.toHaveBeenCalled();
    b.dispose();
    expect(destroy).toHaveBeenCalledTimes(1);
    expect(await pixelOf('A')).toEqual([9, 8, 7, 255]);
    expect(reads.filter((read) => read === path)).toHaveLength(2);
  });

  it('cannot be drawn with once disposed of, nor can a material or a mesh', async () => {
    const { gfx, port, mesh, pixelOf } = await loadTestPort(files);
    const material = await port.material('A');
    const texture = gfx.createTexture({ width: 1, height: 1, data: new Uint8Array(4) });
    material.setTexture('$diffuseMap', texture);
    await pixelOf(material);
    texture.dispose();
    await expect(pixelOf(material)).rejects.toThrow("texture '1×1 pixels' was disposed of");
    material.dispose();
    await expect(pixelOf(material)).rejects.toThrow("material 'A' was disposed of");
    mesh.dispose();
    await expect(pixelOf('B')).rejects.toThrow("a mesh drawn with material 'B' was disposed of");
  });

  it('may wrap a texture that the game has drawn into', async () => {
    const { gfx, port, pixelOf } = await loadTestPort(files);
    const target = createTarget(gfx.device, 2, 2);
    gfx.render({ target, camera: FLAT_CAMERA, clear: [0.2, 0.4, 0.6] });
    const material = await port.material('A');
    gfx.createTexture(target).dispose();
    material.setTexture('$diffuseMap', gfx.createTexture(target));
    expect(await pixelOf(material)).toEqual([51, 102, 153, 255]);
  });
});
