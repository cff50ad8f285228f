import { describe, expect, test } from 'vitest';
import { textureMatrix } from '../../../gfx/core/material/texture-matrix.ts';
import { inEngineFormat } from '../../../gfx/core/mesh/engine-formats.ts';
import { countVertices } from '../../../gfx/core/mesh/geometry.ts';
import { tangentFrames } from '../../../gfx/core/mesh/tangents.ts';
import { findMaterial } from '../../../gfx/core/port/lookup.ts';
import { readManifest } from '../../../gfx/core/port/manifest.ts';
import { distanceKey } from '../../../gfx/core/scene/draw-order.ts';
import { IDENTITY } from '../../../gfx/core/scene/matrix.ts';
import { checkTransform } from '../../../gfx/core/scene/view.ts';
import { CompiledShader } from '../../../gfx/core/shader/program.ts';
import { approximationsOf, emulatedPart, samplerBlock } from '../../../gfx/core/state/sampler-state.ts';
import { StateBlock } from '../../../gfx/core/state/state-block.ts';
import { backgroundAt, parseBackground } from '../../../gfx/viewer/background.ts';
import { standInTexture, standInValue } from '../../../gfx/viewer/stand-ins.ts';
import { engineOf } from '../../../shadergen/engine/engines.ts';
import { compiled } from '../../shadergen/compiling.ts';
import { pixel, vertex } from '../../shadergen/language/tables.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const upTo = (length, start = 0) => Array.from({ length }, (_, i) => start + i);

describe('a constant buffer', () => {
  async function bufferOf(request) {
    const { reflection } = await compiled({ ...request, targets: [] });
    return new CompiledShader('P', [], reflection).createConstantBuffer();
  }

  // A column starts every four words, and so does an element.
  test.each([
    ['float2x3 u', 'u._11', 'setMatrix', upTo(16, 1), 'floats', [1, 5, 0, 0, 2, 6, 0, 0, 3, 7, 0, 0]],
    ['row_major float2x3 u', 'u._11', 'setMatrix', upTo(16, 1), 'floats', [1, 2, 0, 0, 5, 6, 0, 0, 9, 10, 0, 0]],
    [
      'float3x2 u[2]',
      'u[0]._11',
      'setMatrix',
      upTo(32, 1),
      'floats',
      [1, 5, 9, 0, 2, 6, 10, 0, 17, 21, 25, 0, 18, 22, 26, 0],
    ],
    ['float u[2]', 'u[0]', 'setVector', [7, 8], 'floats', [7, 0, 0, 0, 8, 0, 0, 0]],
    ['int2 u', 'u.x', 'setVector', [-7, 8], 'words', [-7, 8, 0, 0]],
    ['bool3 u', 'u.x', 'setVector', [0.5, 0, -2], 'words', [1, 0, 1, 0]],
    ['bool u = true', 'u', 'setBool', false, 'words', [0, 0, 0, 0]],
  ])('lays out %s', async (uniform, code, setter, value, view, expected) => {
    const buffer = await bufferOf({ pixel: pixel(`return ${code};`, `${uniform};`) });
    buffer[setter]('u', value);
    expect([...buffer[view]]).toEqual(expected);
  });

  test('refuses too many numbers, and a bad one at either end', async () => {
    const buffer = await bufferOf({ pixel: pixel('return u.x;', 'float2 u;') });
    expect(() => buffer.setVector('u', [1, 2, 3])).toThrow('takes 2 numbers, not 3');
    expect(() => buffer.setVector('u', [1 / 0, 2])).toThrow('cannot take Infinity');
  });

  test('tells apart two uniforms of one name by their identifiers, and lets an unused sampler be set', async () => {
    const buffer = await bufferOf({
      vertex: vertex('uniform float u', 'p *= u;'),
      pixel: pixel('return u.x * tex2D(map, t.xy);', 'float2 u; sampler map, Idle;'),
    });
    buffer.setFloat('$U', 1);
    buffer.setVector('$u_1', [2, 3]);
    buffer.setTexture('$iDLE', '$fog');
    buffer.setTexture('map', '$BackBuff');
    expect([[...buffer.floats], buffer.textures.size, buffer.readsBackBuffer]).toEqual([[1, 0, 2, 3], 1, true]);
    expect(() => buffer.setFloat('u_2', 1)).toThrow("the nearest is '$u_1'");
  });
});

describe('a state block', () => {
  test.each([
    [{ frontFace: 'ccw' }, 'frontFace'],
    [{ depthCompare: 'lessEqual' }, 'depthCompare'],
    [{ blend: { color: {}, alpha: { operation: 'mul' } } }, 'a blend operation'],
    [{ blend: { color: { dstFactor: 'constant' }, alpha: {} } }, 'a blend factor'],
    [{ alphaTest: { compare: 'more', ref: 1 } }, 'alphaTest.compare'],
    [{ stencil: { compare: 'more' } }, 'stencil.compare'],
    [{ stencil: { failOp: 'incr' } }, 'a stencil operation'],
    [{ stencil: { depthFailOp: 'incr' } }, 'a stencil operation'],
  ])('refuses %j', (description, field) => {
    expect(() => StateBlock.of(description)).toThrow(`${field} cannot be`);
  });

  test("has GFXStateBlockData's defaults for all that is left out or undefined", () => {
    const copy = { operation: 'add', srcFactor: 'one', dstFactor: 'zero' };
    const masks = { readMask: 2 ** 32 - 1, writeMask: 2 ** 32 - 1 };
    expect(StateBlock.of({ blend: { color: {}, alpha: {} }, stencil: {}, depthWrite: undefined }).state).toEqual({
      blend: { color: copy, alpha: copy },
      stencil: { compare: 'never', failOp: 'keep', depthFailOp: 'keep', passOp: 'keep', ref: 0, ...masks },
      alphaTest: null,
      writeMask: 15,
      cullMode: 'back',
      frontFace: 'cw',
      depthWrite: true,
      depthCompare: 'less-equal',
      depthBias: 0,
      depthBiasSlopeScale: 0,
    });
  });
});

describe('a sampler state', () => {
  test.each([{ addressModeW: 'wrap' }, { minFilter: 'none' }, { magFilter: 'point' }, { mipmapFilter: 'point' }])(
    'refuses %j',
    (state) => expect(() => samplerBlock(state)).toThrow('cannot be'),
  );

  // WebGPU takes anisotropy only with three linear filters, and Direct3D 9 up to 16.
  test.each([
    [{ maxAnisotropy: 0 }, 1],
    [{ maxAnisotropy: 8 }, 8],
    [{ maxAnisotropy: 17 }, 16],
    ...['magFilter', 'minFilter', 'mipmapFilter'].map((filter) => [{ maxAnisotropy: 8, [filter]: 'nearest' }, 1]),
  ])('%j has an anisotropy of %i', (state, expected) => {
    expect(samplerBlock(state).supported.maxAnisotropy).toBe(expected);
  });

  test.each([
    [{ addressModeU: 'clamp-to-edge', minFilter: 'nearest' }, undefined],
    [{ addressModeW: 'mirror-once', minFilter: 'nearest' }, { addressModeW: 'mirror-once' }],
    [
      { addressModeV: 'border', minFilter: 'nearest' },
      { addressModeV: 'border', minFilter: 'nearest' },
    ],
  ])('%j leaves %j to the shader', (state, expected) => {
    expect(emulatedPart(samplerBlock(state).state)).toEqual(expected);
  });

  test('is approximated only on the axes that the texture has', () => {
    const { state } = samplerBlock({
      addressModeU: 'border',
      addressModeV: 'border',
      addressModeW: 'border',
      minFilter: 'nearest',
    });
    expect(['cube', '2d', '3d'].map((dimension) => approximationsOf(state, { dimension }).length)).toEqual([0, 2, 3]);
  });
});

describe('a mesh', () => {
  const points = (count, rest) => ({
    positions: upTo(3 * count),
    normals: upTo(3 * count, 10),
    uvs: upTo(2 * count, 20),
    indices: [0, 0, count - 1],
    ...rest,
  });

  test.each([
    [{ normals: upTo(7) }, '2 vertices need 6 normals, not 7'],
    [{ lightmapUvs: [0] }, 'need 4 lightmapUvs'],
    [{ colors: upTo(6) }, 'need 8 colors'],
    [{ positions: upTo(7) }, 'need 6 positions'],
    [{ indices: [0, 1] }, 'whole triangles'],
    [{ indices: [-1, 0, 1] }, 'index 0 is -1'],
  ])('refuses %j', (change, message) => {
    expect(() => countVertices(points(2, change))).toThrow(message);
  });

  test.each(['tgea1.8', 't3d'])("in %s has each vertex's own light map point and colour", (dialect) => {
    const mesh = inEngineFormat(points(2, { lightmapUvs: upTo(4, 30), colors: upTo(8, 40) }), engineOf(dialect));
    const second = (semantic, count) => {
      const start = (mesh.format.stride + mesh.format.attributes.find((one) => one.semantic === semantic).offset) / 4;
      return [...mesh.vertices.subarray(start, start + count)];
    };
    expect([...second('TEXCOORD1', 2), ...second('COLOR0', 4)]).toEqual([32, 33, 44, 45, 46, 47]);
  });

  test('keeps an index past 16 bits', () => {
    expect(inEngineFormat(points(0x10001), engineOf('t3d')).indices[2]).toBe(0x10000);
  });

  test('sums the tangents of the triangles round a vertex, passing over one without texture', () => {
    const [shared] = tangentFrames({
      positions: [0, 0, 0, 3, 0, 0, 0, 1, 0, 0, 4, 0, -1, 0, 0],
      normals: Array(5).fill([0, 0, 1]).flat(),
      uvs: [0, 0, 1, 0, 0, 1, 1, 0, 0, 1],
      indices: [0, 1, 2, 0, 3, 4, 0, 1, 3],
    });
    expect(shared.tangent).toEqual(near([0.6, 0.8, 0]));
  });
});

test.each([12, 13, 14])('a translation in element %i looks transposed, whatever its sign', (element) => {
  expect(() => checkTransform(IDENTITY.with(element, -0.01), 'it')).toThrow('transposed');
  expect(() => checkTransform(IDENTITY.with(element, 1e-6), 'it')).not.toThrow();
  expect(() => checkTransform([...IDENTITY, 0], 'it')).toThrow('16 numbers');
});

test('objects within one step of distance share a key', () => {
  const keyAt = (steps) => distanceKey([Math.sqrt(steps / 2500), 0, 0], { min: [0, 0, 0], max: [0, 0, 0] });
  expect([1.1, 1.9, 2.1].map(keyAt)).toEqual([1, 1, 2]);
});

test.each([
  ['triangle', [0, 0.2, 0.3, 0.7, 0.8, -0.2], [0, 0.8, 0.8, -0.8, -0.8, -0.8]],
  ['square', [0, 0.01, 0.5, 0.51, 1], [1, 0, 0, 1, 1]],
])('a %s wave at its turns', (waveType, times, expected) => {
  const scrolling = { flags: 1 | 4, scrollDir: [1, 0], waveType, waveFreq: 1, waveAmp: 1 };
  expect(times.map((time) => textureMatrix(scrolling, time, engineOf('t3d'))[3])).toEqual(near(expected));
});

test("a material's own name wins over another's mapTo", () => {
  const manifest = { materials: [{ name: 'Moss' }, { name: 'Rock' }], mappings: { rock: 'Moss', stone: 'rock' } };
  expect(['rock', 'STONE'].map((name) => findMaterial(manifest, name).name)).toEqual(['Rock', 'Rock']);
  expect(() => findMaterial(manifest, 'constructor')).toThrow("no material 'constructor'");
});

test.each(['materials', 'shaders', 'programs'])('a port.json without its %s is refused', async (field) => {
  const text = JSON.stringify({ formatVersion: 1, materials: [], shaders: {}, programs: {}, [field]: null });
  await expect(readManifest(() => Buffer.from(text))).rejects.toThrow('lacks its');
});

describe('the stand-ins of docs/render.md', () => {
  test.each([
    ['colourScale tint', [0.35, 0.55, 0.65]],
    ['timeScale phase', [9, 9, 9]],
    ['lightVec inLightDir', [0.48, 0.6, -0.64]],
    ['eyePos camPos', [0, -3, 2]],
    ['sizeBias', [256, 256, 256]],
    ['fadeDist range', [100, 100, 100]],
    ['scaleOffset bias morph', [0, 0, 0]],
    ['scale', [1, 1, 1]],
    ['distortion', [0.5, 0.5, 0.5]],
    ['color', [1, 1, 1], 'int'],
    ['scale', [0, 0, 0], 'bool'],
  ])('%s is %j', (names, value, scalar = 'float') => {
    for (const name of names.split(' '))
      expect(standInValue({ name, scalar, columns: 3, elements: 2 }, 9)).toEqual([...value, ...value]);
  });

  test.each([
    ['bumpMask normalMap', 'ripples'],
    ['fogMap', '$fog'],
    ['prepass lightMask', 'white'],
    ['lightMap', 'half'],
    ['opacityMap', 'quarter'],
    ['base', 'grid'],
    ['bump', '$cubemap', 'cube'],
    ['bump', '$dynamiclight', '3d'],
  ])('%s is %s', (names, texture, dimension = '2d') => {
    for (const name of names.split(' ')) expect(standInTexture({ name, dimension })).toBe(texture);
  });
});

test('a background is a name or a colour, in squares of a tenth of the shorter side', () => {
  expect(['#1A2b3c', 'f80', 'GRAY'].map((text) => parseBackground(text)[3].join())).toEqual([
    '26,43,60',
    '255,136,0',
    '128,128,128',
  ]);
  expect(() => parseBackground('#1234')).toThrow('a background is');
  const at = (x, y) => backgroundAt('abcd', x, y, 100, 30);
  expect([at(2, 2), at(3, 2), at(2, 3), at(3, 3), at(6, 6)].join('')).toBe('abcda');
});
