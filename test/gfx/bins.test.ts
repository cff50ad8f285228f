import { describe, expect, it } from 'vitest';
import { lookAt, shape } from '../../gfx/index.ts';
import { customMaterial, expectNear, FLAT_CAMERA, loadTestPort, moved, rectangle, solid, unlit } from './support.ts';

const GLASS = 'translucent = true;';
const FILES = {
  'data/materials.cs':
    unlit('Red', 'red') +
    unlit('Green', 'green') +
    unlit('RedGlass', 'halfRed', GLASS) +
    unlit('BlueGlass', 'halfBlue', GLASS) +
    unlit('Lamp', 'dim', 'glow[0] = true;') +
    unlit('CoveredLamp', 'dim', 'glow[0] = true; baseTex[1] = "green"; emissive[1] = true;') +
    unlit('Layers', 'red', 'baseTex[1] = "halfBlue"; emissive[1] = true;'),
  'data/red.png': solid(200, 0, 0, 255),
  'data/green.png': solid(0, 200, 0, 255),
  'data/dim.png': solid(40, 20, 0, 255),
  'data/halfRed.png': solid(200, 0, 0, 128),
  'data/halfBlue.png': solid(0, 0, 200, 128),
};
const rgb = (pixel) => pixel.slice(0, 3);

describe('render bins', () => {
  it('call delegates in the engine’s order, whatever order they come in', async () => {
    const { draw } = await loadTestPort(FILES);
    const order = 'sky interior opaque object shadow decal refract water foliage particle translucent'.split(' ');
    const called = [];
    await draw({ delegates: order.toSorted().map((bin) => ({ bin, render: () => called.push(bin) })) });
    expect(called).toEqual(order);
    await expect(draw({ delegates: [{ bin: 'skye', render() {} }] })).rejects.toThrow("the nearest is 'sky'");
  });

  it('draw translucent objects last, from far to near, by the nearest point of their boxes', async () => {
    const { port, draw } = await loadTestPort(FILES);
    const [green, red, blue] = await Promise.all(['Green', 'RedGlass', 'BlueGlass'].map((name) => port.material(name)));
    const camera = { transform: lookAt([0, 0, 10], [0, 0, 0]) };
    const mesh = port.mesh(shape('plane'));
    // Its origin is far off to the side, but it passes right under the camera.
    const wide = [50, 0, 0, 45, 0, 1, 0, 0, 0, 0, 1, 2, 0, 0, 0, 1];
    const objects = [
      { mesh, material: red, transform: wide },
      { mesh, material: blue, transform: moved(0, 0, 1) },
      { mesh, material: green },
    ];
    expectNear(rgb((await draw({ camera, objects }))[0]), [100, 50, 50]);
    expectNear(rgb((await draw({ camera, objects: objects.toReversed() }))[0]), [100, 50, 50]);

    const render = (context) => context.drawObject(objects[1]);
    const among = async (z) =>
      rgb(
        (
          await draw({
            camera,
            objects: [objects[0]],
            delegates: [{ bin: 'translucent', position: [0, 0, z], render }],
          })
        )[0],
      );
    expectNear(
      [await among(1), await among(3)],
      [
        [100, 0, 50],
        [50, 0, 100],
      ],
    );
  });

  it('run every pass of a material', async () => {
    const { pixelOf } = await loadTestPort(FILES);
    expectNear(rgb(await pixelOf('Layers')), [100, 0, 100]);
  });

  it('blend a fading TGEA object over what is behind it', async () => {
    const { port, draw, mesh } = await loadTestPort(FILES);
    const objects = [
      { mesh, material: await port.material('Red'), visibility: 0.25 },
      { mesh, material: await port.material('Green'), transform: moved(0, 0, 0.25) },
    ];
    expectNear(rgb((await draw({ objects }))[0]), [50, 150, 0]);
  });

  it('cull the other winding in a mirror', async () => {
    const { pixelOf } = await loadTestPort(FILES);
    const transform = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const reds = [await pixelOf('Red', {}, { transform }), await pixelOf('Red', { mirrored: true }, { transform })];
    expect(reds.map(([red]) => red)).toEqual([0, 200]);
  });

  it('let a delegate make WebGPU calls, which do not leak into later draws', async () => {
    const { port, mesh, draw } = await loadTestPort(FILES);
    const red = await port.material('Red');
    const render = (context) => {
      context.pass.setScissorRect(0, 0, 1, 1);
      context.drawObject({ mesh, material: red });
    };
    const objects = [{ mesh, material: await port.material('BlueGlass') }];
    expectNear((await draw({ objects, delegates: [{ bin: 'sky', render }] }, 2)).map(rgb), [
      [100, 0, 100],
      [0, 0, 100],
    ]);
  });

  it('refuse a draw context that outlives its delegate', async () => {
    const { mesh, draw } = await loadTestPort(FILES);
    const kept = [];
    await draw({ delegates: [{ bin: 'sky', render: (context) => kept.push(context) }] });
    expect(() => kept[0].draw(mesh)).toThrow('after its delegate returned');
  });
});

describe('refraction', () => {
  const files = {
    ...FILES,
    ...customMaterial('Flip', {
      uniforms: 'sampler2D behind : register(S0);',
      color: 'tex2D(behind, float2(1 - uv.x, uv.y))',
      fields: 'texture[0] = "$backbuff"; refract = true;',
    }),
  };

  it('reads this frame’s opaque objects through $backbuff, and not the translucent ones', async () => {
    const { port, draw } = await loadTestPort(files);
    const objects = [
      { mesh: port.mesh(rectangle(-1, 0, 0.1)), material: await port.material('BlueGlass') },
      { mesh: port.mesh(rectangle(-1, 1, 0.2)), material: await port.material('Flip') },
      { mesh: port.mesh(rectangle(-1, 0)), material: await port.material('Red') },
      { mesh: port.mesh(rectangle(0, 1)), material: await port.material('Green') },
    ];
    expectNear((await draw({ objects }, 2)).map(rgb), [
      [0, 100, 100],
      [200, 0, 0],
    ]);
    expectNear(
      (await draw({ objects: objects.slice(1, 3) }, 4)).map(([red]) => red),
      [0, 0, 200, 200],
    );
  });

  it('says what a target lacks for it', async () => {
    const { gfx, port, mesh } = await loadTestPort(files);
    const target = gfx.device.createTexture({
      size: [1, 1],
      format: 'rgba8unorm',
      usage: GPUTextureUsage.RENDER_ATTACHMENT,
    });
    const objects = [{ mesh, material: await port.material('Flip') }];
    expect(() => gfx.render({ target, camera: FLAT_CAMERA, objects })).toThrow(/'Flip' reads \$backbuff.*COPY_SRC/);
  });
});

describe('glow', () => {
  it.each([
    ['tgea1.7', 1.3 ** 4],
    ['t3d', 1.3 ** 2],
  ])('in %s adds the picture again, times the gain of its blurs', async (dialect, gain) => {
    const { pixelOf } = await loadTestPort(FILES, { dialect });
    // Each blur rounds to a byte.
    expectNear(rgb(await pixelOf('Lamp')), [40 * (1 + gain), 20 * (1 + gain), 0], 2);
  });

  it.each([
    ['tgea1.8', 8],
    ['t3d', 10],
  ])('in %s spreads evenly for a few texels', async (dialect, reach) => {
    const { port, draw } = await loadTestPort(FILES, { dialect });
    const objects = [{ mesh: port.mesh(rectangle(-0.25, 0.25)), material: await port.material('Lamp') }];
    const reds = (await draw({ objects }, 256, 2)).slice(0, 256).map(([red]) => red);
    expectNear(reds, reds.toReversed(), 2);
    expect(reds[94]).toBeGreaterThan(10);
    expect(reds.slice(0, 96 - reach)).toEqual(Array(96 - reach).fill(0));
  });

  it('is hidden by what stands before it, and is absent from a mirror', async () => {
    const { port, mesh, draw, pixelOf } = await loadTestPort(FILES);
    const objects = [
      { mesh, material: await port.material('Lamp') },
      { mesh, material: await port.material('Green'), transform: moved(0, 0, -0.1) },
    ];
    expect(rgb((await draw({ objects }))[0])).toEqual([0, 200, 0]);
    const transform = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    expect(rgb(await pixelOf('Lamp', { mirrored: true }, { transform }))).toEqual([40, 20, 0]);
  });

  it('shines through a later stage in TGEA, but not in Torque 3D', async () => {
    const redIn = async (dialect) => (await (await loadTestPort(FILES, { dialect })).pixelOf('CoveredLamp'))[0];
    expectNear([await redIn('tgea1.8'), await redIn('t3d')], [40 * 1.3 ** 4, 0], 2);
  });
});

describe('special textures', () => {
  const reader = (special, sampler = 'sampler2D', read = 'tex2D(map, uv.xy)') =>
    customMaterial('Reader', {
      uniforms: `${sampler} map : register(S0);`,
      color: read,
      fields: `texture[0] = "${special}";`,
    });
  const grey = (gfx, value) => gfx.createTexture({ width: 1, height: 1, data: new Uint8Array(4).fill(value) });

  it.each([
    ['$lightmap', [255, 255, 255, 255]],
    ['$normmap', [128, 128, 255, 255]],
    ['$miscbuff', [128, 128, 255, 255]],
    ['$fog', [0, 0, 0, 0]],
    ['$dynamicCubemap', [72, 122, 200, 255], 'samplerCUBE', 'texCUBE(map, float3(0, 0, 1))'],
    ['$dynamiclightmask', [255, 255, 255, 255], 'samplerCUBE', 'texCUBE(map, float3(1, 0, 0))'],
    ['$dynamiclight', [252, 252, 252, 255], 'sampler3D', 'tex3D(map, 0.5)'],
    ['$dynamiclight', [0, 0, 0, 255], 'sampler3D', 'tex3D(map, float3(1, 1, 0.5))'],
  ])('%s is %j by default', async (special, expected, ...shader) => {
    expectNear(await (await loadTestPort(reader(special, ...shader))).pixelOf('Reader'), expected);
  });

  it('can be replaced for the game, then for one object, and put back', async () => {
    const { gfx, port, pixelOf } = await loadTestPort(reader('$lightmap'));
    const material = await port.material('Reader');
    const red = async (object) => (await pixelOf(material, {}, object))[0];
    expect(await red()).toBe(255);
    const dusk = grey(gfx, 90);
    gfx.setSpecialTexture('$LightMap', dusk);
    dusk.dispose();
    expect([await red(), await red({ textures: { $lightmap: grey(gfx, 30) } }), await red()]).toEqual([90, 30, 90]);
    gfx.setSpecialTexture('$lightmap', null);
    expect(await red()).toBe(255);
    expect(() => gfx.setSpecialTexture('$litemap', null)).toThrow("the nearest is '$lightmap'");
  });

  it('a named target has no default', async () => {
    const files = customMaterial('Reader', {
      uniforms: 'sampler2D map;',
      color: 'tex2D(map, uv.xy)',
      fields: 'sampler["map"] = "#prepass";',
    });
    const { gfx, pixelOf } = await loadTestPort(files, { dialect: 't3d' });
    await expect(pixelOf('Reader')).rejects.toThrow("reads '#prepass', which was never set");
    gfx.setSpecialTexture('#prepass', grey(gfx, 7));
    expect(await pixelOf('Reader')).toEqual([7, 7, 7, 7]);
  });

  it.each([
    ['tgea1.7', (distance) => 1 - (1 - (distance - 20) / 80) ** 2],
    ['tgea1.8', (distance) => 1 - (1 - (distance - 20) / 80) ** 2],
    ['t3d', (distance) => 1 - Math.exp(-0.02 * (distance - 20))],
  ])('fog in %s follows the scene from frame to frame', async (dialect, share) => {
    const { port, draw } = await loadTestPort(FILES, { dialect });
    const objects = [{ mesh: port.mesh(shape('plane')), material: await port.material('Red') }];
    const seenFrom = async (distance, fog) =>
      rgb(
        (
          await draw({ objects, fog, camera: { transform: lookAt([0, 0, distance], [0, 0, 0]), fieldOfView: 0.01 } })
        )[0],
      );
    const fog = { color: [0, 0, 1], start: 20, end: 100, density: 0.02 };
    expectNear(await seenFrom(50, null), [200, 0, 0]);
    expectNear(await seenFrom(50, fog), [200 * (1 - share(50)), 0, 255 * share(50)], 2);
    expectNear(await seenFrom(80, { ...fog, color: [0, 1, 0] }), [200 * (1 - share(80)), 255 * share(80), 0], 2);
    expectNear(await seenFrom(10, fog), [200, 0, 0]);
  });
});
