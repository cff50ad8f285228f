// Draws that differ in one part of a cache's key, so that a key without that part gives the wrong pixels.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { StateBlock } from '../../gfx/index.ts';
import {
  createTarget,
  customMaterial,
  FLAT_CAMERA,
  loadTestPort,
  moved,
  png,
  portOf,
  rectangle,
  solid,
  unlit,
  validated,
} from './support.ts';

const FILES = {
  ...customMaterial('Tint', { uniforms: 'float red;', color: 'red / 255' }),
  ...customMaterial('Map', {
    uniforms: 'sampler2D map;',
    color: 'tex2D(map, float2(1.25, 0.5))',
    fields: 'texture[0] = "two";',
  }),
  'data/two.png': png(2, 1, [10, 0, 0, 255, 20, 0, 0, 255]),
};

const reds = (pixels) => pixels.map(([red]) => red);

function spyOn(owner, method) {
  const spy = vi.spyOn(owner, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

/** `paint` draws layers of `[red, state, mesh]` in one delegate, and gives the reds of two pixels. */
async function openTint() {
  const loaded = await loadTestPort(FILES);
  const constants = (await loaded.port.shader('TintShader')).createConstantBuffer();
  constants.setMatrix('modelview', moved(0, 0, 0));
  const paint = async (...layers) => {
    const render = (context) => {
      context.setConstantBuffer(constants);
      for (const [red, state = {}, mesh = loaded.mesh] of layers) {
        constants.setFloat('red', red);
        context.setStateBlock(StateBlock.of(state));
        context.draw(mesh);
      }
    };
    return reds(await loaded.draw({ delegates: [{ bin: 'object', render }] }, 2));
  };
  return { ...loaded, paint };
}

describe('a pipeline', () => {
  const [LEFT, RIGHT] = [-1, 0].map((x) =>
    [
      [x, 1],
      [x + 1, 1],
      [x, -1],
      [x + 1, 1],
      [x + 1, -1],
      [x, -1],
    ].map(([a, b]) => [a * 1.01, b * 3]),
  );
  const meshOf = (gfx, vertices, { stride = 8, offset = 0, ...rest } = {}) =>
    gfx.createMesh({
      format: { stride, attributes: [{ semantic: 'POSITION', format: 'float32x2', offset }] },
      vertices: new Float32Array(vertices.flat()),
      ...rest,
    });

  it("follows each mesh's stride, offsets, topology and indices within one pass", async () => {
    const { gfx, paint } = await openTint();
    const first = meshOf(
      gfx,
      LEFT.map((corner) => [...corner, 9, 9]),
      { stride: 16 },
    );
    const strip = [
      [0, 1],
      [0, -1],
      [0, 1],
      [0, 1],
      [0, 1],
      [3, 1],
      [0, -3],
    ].map((corner) => [...corner, 9, 9]);
    for (const second of [
      meshOf(gfx, RIGHT),
      meshOf(
        gfx,
        RIGHT.map((corner) => [9, 9, ...corner]),
        { stride: 16, offset: 8 },
      ),
      meshOf(gfx, strip, { stride: 16, topology: 'triangle-strip' }),
      meshOf(gfx, RIGHT, { indices: Uint32Array.of(0, 1, 2, 3, 4, 5) }),
      meshOf(
        gfx,
        [
          [0, 1],
          [3, 1],
          [0, -3],
        ],
        { indices: Uint16Array.of(9, 0, 1, 2).subarray(1) },
      ),
      meshOf(gfx, [...RIGHT, ...LEFT], { count: 6 }),
    ]) {
      expect(await paint([1, {}, first], [2, {}, second])).toEqual([1, 2]);
    }
  });

  it('has the masks, the failing operations and the back faces of a stencil state', async () => {
    const { paint, port } = await openTint();
    const back = port.mesh({ ...rectangle(), indices: [0, 2, 1, 0, 3, 2] });
    const write = (stencil, state = {}, mesh = undefined) => [
      1,
      { ...state, stencil: { compare: 'always', ref: 7, ...stencil } },
      mesh,
    ];
    const passes = async (layer, ref, readMask = 255) =>
      (await paint(layer, [2, { stencil: { compare: 'equal', ref, readMask } }]))[0] === 2;
    expect([
      await passes(write({ passOp: 'replace', writeMask: 5 }), 5),
      await passes(write({ passOp: 'replace' }), 3, 3),
      await passes(write({ passOp: 'replace' }), 3),
      await passes(write({ compare: 'never', failOp: 'replace' }), 7),
      await passes(write({ depthFailOp: 'replace' }, { depthCompare: 'never' }), 7),
      await passes(write({ passOp: 'replace' }, { cullMode: 'none' }, back), 7),
    ]).toEqual([true, true, false, true, true, true]);
  });

  it('biases depth by the slope', async () => {
    const { paint, port } = await openTint();
    const slope = port.mesh({ ...rectangle(), positions: [-1, 1, 0.4, 1, 1, 0.6, 1, -1, 0.6, -1, -1, 0.4] });
    const over = (depthBiasSlopeScale) =>
      paint([1, {}, slope], [2, { depthCompare: 'less', depthBiasSlopeScale }, slope]);
    expect([await over(-1), await over(1)].flat()).toEqual([2, 2, 1, 1]);
  });
});

it('each frame starts with clear depth and stencil, and clears its colour unless told not to', async () => {
  const { gfx, paint, port, draw } = await openTint();
  await paint([1, { stencil: { compare: 'always', passOp: 'invert' } }, port.mesh(rectangle(-1, 1, 0.1))]);
  expect(await paint([2, { stencil: { compare: 'equal' } }, port.mesh(rectangle(-1, 1, 0.99))])).toEqual([2, 2]);
  expect([await draw({}), await draw({ clear: [0.2, 0.4, 0.6, 0] })].flat()).toEqual([
    [0, 0, 0, 255],
    [51, 102, 153, 0],
  ]);
  const target = createTarget(gfx.device, 1, 1);
  gfx.render({ target, camera: FLAT_CAMERA, clear: [0.2, 0, 0] });
  gfx.render({ target, camera: FLAT_CAMERA, clear: null });
  const material = await port.material('Map');
  material.setTexture('map', gfx.createTexture(target));
  expect(reds(await draw({ objects: [{ mesh: port.mesh(rectangle()), material }] }))).toEqual([51]);
});

describe('a bind group', () => {
  it('tells sampler states apart, and a new texture keeps the state before it', async () => {
    const { port, pixelOf } = await loadTestPort(FILES);
    const [material, texture] = [await port.material('Map'), await port.texture('textures/data/two.png')];
    const drawn = [];
    for (const state of [{ addressModeU: 'repeat' }, { addressModeU: 'clamp-to-edge' }, undefined, {}]) {
      material.setTexture('map', texture, state);
      drawn.push(await pixelOf(material));
    }
    expect(reds(drawn)).toEqual([10, 20, 20, 10]);
  });

  it('tells apart programs whose one sampler differs in its unit, its stage or its shape', async () => {
    const reader = (name, uniforms, color, more) =>
      customMaterial(name, { uniforms, color, fields: 'sampler["map"] = "$lightmap";', ...more });
    const { port, pixelOf } = await loadTestPort(
      {
        ...reader('A', 'sampler2D map : register(s0);', 'tex2D(map, 0)'),
        ...reader('B', 'sampler2D map : register(s1);', 'tex2D(map, 0)'),
        ...reader('C', 'samplerCUBE map : register(s0);', 'texCUBE(map, 1)'),
        ...reader('D', '', 'uv', {
          vertex: `sampler2D map; void main(inout float4 p : POSITION, out float4 uv : TEXCOORD0) { uv = tex2Dlod(map, 0); }`,
        }),
      },
      { dialect: 't3d', allowErrors: true },
    );
    for (const name of 'ABCD') {
      const material = await port.material(name);
      material.setTexture('map', '$lightmap');
      expect(await pixelOf(material), name).toEqual([255, 255, 255, 255]);
    }
  });
});

it.each([
  // At a distance of 25.
  [{ start: 0 }, { start: 20 }, 1 - (1 - 5 / 80) ** 2],
  [{ end: 100 }, { end: 50 }, 1 - (1 - 25 / 50) ** 2],
])('the fog table follows a change from %j to %j alone', async (before, after, share) => {
  const files = customMaterial('Fog', {
    uniforms: 'sampler2D fog : register(S0); float u;',
    color: 'tex2D(fog, float2(u, 0.5))',
    fields: 'texture[0] = "$blackfog";',
  });
  const { port, pixelOf } = await loadTestPort(files);
  const material = await port.material('Fog');
  const fogOf = (change) => ({ color: [1, 1, 1], start: 0, end: 100, ...change });
  material.set('u', 1 - 25 / fogOf(after).end);
  await pixelOf(material, { fog: fogOf(before) });
  expect(await pixelOf(material, { fog: fogOf(after) })).toEqual([0, 0, 0, expect.closeTo(255 * share, -0.6)]);
});

it('the buffers of the four most recent sizes of target are kept', async () => {
  const { gfx } = await loadTestPort(FILES);
  const targets = ['1 1', '2 1', '1 2', '2 2', '3 3'].map((size) =>
    createTarget(gfx.device, ...size.split(' ').map(Number)),
  );
  const created = spyOn(gfx.device, 'createTexture');
  const made = [];
  for (const i of [0, 1, 2, 3, 0, 4, 0, 1]) {
    created.mockClear();
    await validated(gfx.device, () => gfx.render({ target: targets[i], camera: FLAT_CAMERA }));
    made.push(created.mock.calls.length);
  }
  expect(made).toEqual([1, 1, 1, 1, 0, 1, 0, 1]);
});

describe('a port', () => {
  it('reads a program once, but again after a failure', async () => {
    const { gfx } = await loadTestPort(FILES);
    const ported = await portOf(FILES);
    const read = vi.fn(ported.read);
    const port = await gfx.loadPort(read);
    read.mockClear().mockRejectedValueOnce(new Error('offline'));
    await expect(port.shader('TintShader')).rejects.toThrow('offline');
    expect(await port.shader('TintShader')).toBe(await port.shader('TintShader'));
    expect(read).toHaveBeenCalledTimes(2);
  });

  it('keeps the meaning of its own programs when more are added', async () => {
    const { port } = await loadTestPort(FILES);
    const { programs, shaders } = port.manifest;
    port.addPrograms({ [shaders.TintShader]: programs[shaders.MapShader], new: programs[shaders.MapShader] });
    expect(port.manifest.programs).toEqual({ ...programs, new: programs[shaders.MapShader] });
  });

  it('tells textures apart by every face', async () => {
    const { port, diagnostics } = await loadTestPort({
      'data/m.cs': unlit('M', 'one'),
      'data/one.png': solid(1, 2, 3, 4),
    });
    const five = Array(5).fill('textures/data/one.png');
    const [whole, broken] = [await port.texture([...five, five[0]]), await port.texture([...five, 'gone.png'])];
    expect([whole.width, broken.width > 1, diagnostics.length]).toEqual([1, true, 1]);
    await port.texture(five);
    expect(diagnostics[1].message).toContain('6 faces, not 5');
  });

  it('frees its textures when it is disposed of', async () => {
    const { port, pixelOf } = await loadTestPort(FILES);
    const material = await port.material('Map');
    await pixelOf(material);
    port.dispose();
    await expect(pixelOf(material)).rejects.toThrow('was disposed of');
  });
});

describe('handles', () => {
  const grey = (gfx) => gfx.createTexture({ width: 2, height: 1, data: new Uint8Array(8) });

  it('a replaced special texture is freed, and a handle that is disposed of is refused while its clone lives', async () => {
    const { gfx, port, pixelOf } = await loadTestPort(FILES);
    const material = await port.material('Map');
    const created = spyOn(gfx.device, 'createTexture');
    const handle = grey(gfx);
    const destroy = spyOn(created.mock.results[0].value, 'destroy');
    gfx.setSpecialTexture('$lightmap', handle);
    material.setTexture('map', handle);
    await pixelOf(material);
    handle.dispose();
    await expect(pixelOf(material)).rejects.toThrow('was disposed of');
    expect([handle.width, handle.height, destroy.mock.calls.length]).toEqual([2, 1, 0]);
    gfx.setSpecialTexture('$lightmap', null);
    expect(destroy).toHaveBeenCalledOnce();
  });

  it('of another Gfx are refused', async () => {
    const [{ port, pixelOf }, other] = [await loadTestPort(FILES), await loadTestPort(FILES)];
    await expect(pixelOf('Map', {}, { mesh: other.mesh })).rejects.toThrow('belongs to another Gfx');
    const material = await port.material('Map');
    await pixelOf(material);
    await expect(other.pixelOf(material)).rejects.toThrow('belongs to another Gfx');
  });

  it("of the game's own making are checked, and so are its targets", async () => {
    const { gfx, draw, pixelOf, port } = await loadTestPort(FILES);
    const { TEXTURE_BINDING, RENDER_ATTACHMENT } = GPUTextureUsage;
    const own = (size, more) =>
      gfx.device.createTexture({ size, format: 'rgba8unorm', usage: TEXTURE_BINDING | RENDER_ATTACHMENT, ...more });
    const ofPixels = (width, height, length = width * height * 4) =>
      gfx.createTexture({ width, height, data: new Uint8Array(length) });
    const side = gfx.device.limits.maxTextureDimension2D;
    const into = (target) => gfx.render({ target, camera: FLAT_CAMERA });
    const cube = gfx.createTexture(own([1, 1, 6]));
    const volume = gfx.createTexture(own([1, 1, 6], { dimension: '3d' }));
    expect([cube.dimension, volume.dimension, ofPixels(side, 1).width]).toEqual(['cube', '3d', side]);
    for (const [call, message] of [
      [() => ofPixels(1, side + 1), 'sides run from 1'],
      [() => ofPixels(0, 1), 'sides run from 1'],
      [() => ofPixels(1.5, 2), 'sides run from 1'],
      [() => ofPixels(1, 1, 5), 'take 4 bytes, not 5'],
      [() => gfx.createTexture(own([1, 1, 2])), '2 layers'],
      [() => gfx.createTexture(own([1, 1], { usage: RENDER_ATTACHMENT })), 'TEXTURE_BINDING'],
      [() => into(own([1, 1], { usage: TEXTURE_BINDING })), 'RENDER_ATTACHMENT'],
      [() => into(own([1, 1, 2])), 'one sample and one layer'],
      [() => into(own([1, 1], { sampleCount: 4 })), 'one sample and one layer'],
      [() => into(own([1, 1], { format: 'rgba8unorm-srgb' })), "drop '-srgb'"],
    ]) {
      expect(call).toThrow(message);
    }
    await expect(draw({ delegates: [{ bin: 'sky', render: () => into(own([1, 1])) }] })).rejects.toThrow(
      'from a delegate',
    );
    const material = await port.material('Map');
    material.setTexture('map', cube);
    await expect(pixelOf(material)).rejects.toThrow('takes a 2d texture');
  });

  it('a program needs both stages, and at most 16384 bytes of constants', async () => {
    const { gfx, port } = await loadTestPort(FILES);
    const { sources, reflection } = await port.shader('TintShader');
    const create = (change) =>
      gfx.createProgram({ name: 'P', wgsl: sources[0], reflection: { ...reflection, ...change } });
    await expect(create({ entryPoints: { vertex: 'v', pixel: null } })).rejects.toThrow('no pixel shader');
    await expect(create({ entryPoints: { vertex: null, pixel: 'p' } })).rejects.toThrow('no vertex shader');
    await expect(create({ constantBufferSize: 16_400 })).rejects.toThrow('the limit is 16384');
    await expect(create({ constantBufferSize: 16_384 })).resolves.toBeDefined();
  });
});

it('in a bin, delegates follow objects; among translucent ones, by distance, then by material, and unplaced ones last', async () => {
  const { port, draw } = await loadTestPort(FILES);
  const calls = [];
  const mesh = port.mesh({ ...rectangle(), positions: Array(12).fill(0) });
  const objects = [];
  for (const [name, bin, z] of [
    ['a', 'sky', 0],
    ['d', 'translucent', 1],
    ['e', 'translucent', 1],
    ['c', 'translucent', 2],
  ]) {
    const material = await port.material('Map');
    spyOn(material.passes[0], 'feed').mockImplementation(() => calls.push(name));
    objects.unshift({ mesh, material, bin, transform: moved(0, 0, z) });
  }
  const delegates = [
    ['h', 'translucent'],
    ['g', 'translucent', [0, 0, 0]],
    ['f', 'translucent', [0, 0, 1]],
    ['b', 'sky'],
  ].map(([name, bin, position]) => ({ bin, position, render: () => calls.push(name) }));
  await draw({ objects, delegates });
  expect(calls.join('')).toBe('abcdefgh');
});
