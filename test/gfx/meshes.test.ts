import { describe, expect, it } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { inEngineFormat } from '../../gfx/core/mesh/engine-formats.ts';
import { vec3At } from '../../gfx/core/mesh/geometry.ts';
import { SHAPES } from '../../gfx/core/mesh/shapes.ts';
import { tangentFrames } from '../../gfx/core/mesh/tangents.ts';
import { shape } from '../../gfx/index.ts';
import { engineOf } from '../../shadergen/engine/engines.ts';
import { customMaterial, expectNear, loadTestPort, rectangle } from './support.ts';

describe.each(SHAPES)('the %s', (name) => {
  const geometry = shape(name);
  const { positions, normals, uvs, indices } = geometry;
  const frames = tangentFrames(geometry);
  const triangles = Array.from({ length: indices.length / 3 }, (_, i) => indices.slice(3 * i, 3 * i + 3));
  const edge = (from, to) => vec3d.subtract(vec3At(positions, to), vec3At(positions, from));
  const areaOf = ([a, b, c]) => vec3d.scale(vec3d.cross(edge(a, c), edge(a, b)), 0.5);

  it('is clockwise from outside, and has its formula’s area', () => {
    for (const triangle of triangles)
      expect(vec3d.dot(areaOf(triangle), vec3At(normals, triangle[0]))).toBeGreaterThan(-1e-12);
    const area = triangles.reduce((sum, triangle) => sum + vec3d.length(areaOf(triangle)), 0);
    const exact = { plane: 4, cube: 24, sphere: 4 * Math.PI, torus: 4 * Math.PI ** 2 * 0.7 * 0.3 }[name];
    expectNear(area / exact, 1, 0.01);
  });

  it('has unit tangents along +u and binormals along +v, square to the normals', () => {
    for (const [vertex, { tangent, binormal }] of frames.entries()) {
      const normal = vec3At(normals, vertex);
      const measures = [
        ...[tangent, binormal, normal].map((v) => vec3d.length(v)),
        vec3d.dot(tangent, normal),
        vec3d.dot(binormal, tangent),
      ];
      expectNear(measures, [1, 1, 1, 0, 0], 1e-9);
    }
    for (const [a, b, c] of triangles.filter((triangle) => vec3d.length(areaOf(triangle)) > 1e-9)) {
      for (const [from, to] of [
        [a, b],
        [b, c],
        [c, a],
      ]) {
        const [du, dv] = [0, 1].map((i) => uvs[2 * to + i] - uvs[2 * from + i]);
        if (du !== 0 && dv !== 0) continue;
        const axis = du ? frames[from].tangent : frames[from].binormal;
        expect(vec3d.dot(vec3d.normalize(edge(from, to)), axis) * Math.sign(du + dv)).toBeGreaterThan(0.98);
      }
    }
  });
});

describe('vertex formats', () => {
  it.each([
    ['tgea1.7', 76, 'POSITION0 NORMAL0 TEXCOORD0 TEXCOORD1 TEXCOORD2 TEXCOORD3 TEXCOORD4'],
    ['tgea1.8', 64, 'POSITION0 NORMAL0 TEXCOORD0 TEXCOORD1 TEXCOORD2 TEXCOORD3'],
    ['t3d', 48, 'POSITION0 TEXCOORD3 NORMAL0 TANGENT0 TEXCOORD0'],
  ])('of %s are the engine’s', (dialect, stride, semantics) => {
    const { format } = inEngineFormat(rectangle(), engineOf(dialect));
    expect([format.stride, format.attributes.map(({ semantic }) => semantic).join(' ')]).toEqual([stride, semantics]);
  });

  const showing = (semantic) =>
    customMaterial('Show', {
      vertex: `void main(float4 p : POSITION, float4 v : ${semantic}, out float4 clip : POSITION, out float4 uv : TEXCOORD0) {
        clip = p; uv = v;
      }`,
      color: 'uv * 0.4 + 0.4',
    });
  const shown = (pixel) => pixel.map((value) => (value - 102) / 102);
  const MIRRORED = { ...rectangle(), uvs: [1, 0, 0, 0, 0, 1, 1, 1] };

  it.each([
    ['tgea1.7', 'TEXCOORD2', rectangle(), [1, 0, 0, 1]],
    ['tgea1.7', 'TEXCOORD3', MIRRORED, [0, -1, 0, 1]],
    ['tgea1.7', 'TEXCOORD4', rectangle(), [0, 0, -1, 1]],
    ['t3d', 'TANGENT', MIRRORED, [-1, 0, 0, 1]],
    ['t3d', 'TEXCOORD3', rectangle(), [1, 0, 0, 1]],
    ['t3d', 'TEXCOORD3', MIRRORED, [-1, 0, 0, 1]],
    ['t3d', 'COLOR', { ...rectangle(), colors: Array(4).fill([0, 0.5, 1, 0]).flat() }, [0, 0.5, 1, 0]],
    ['t3d', 'COLOR', rectangle(), [1, 1, 1, 1]],
    ['t3d', 'TEXCOORD6', rectangle(), [0, 0, 0, 1]],
  ])('feed %s %s, or a default (%#)', async (dialect, semantic, geometry, expected) => {
    const { port, pixelOf } = await loadTestPort(showing(semantic), { dialect });
    expectNear(shown(await pixelOf('Show', {}, { mesh: port.mesh(geometry) })), expected, 0.01);
  });

  it('may be a game’s own, in its own buffers', async () => {
    const { gfx, pixelOf } = await loadTestPort(showing('COLOR'));
    const buffer = (data, usage) => {
      const made = gfx.device.createBuffer({ size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
      gfx.device.queue.writeBuffer(made, 0, data);
      return made;
    };
    const corners = [
      [-127, 127],
      [127, 127],
      [-127, -127],
      [127, -127],
    ];
    const mesh = gfx.createMesh({
      format: {
        stride: 8,
        attributes: [
          { semantic: 'position', format: 'snorm8x2', offset: 0 },
          { semantic: 'color', format: 'unorm8x4', offset: 4 },
        ],
      },
      vertices: buffer(
        new Int8Array(corners.flatMap((corner) => [...corner, 0, 0, -1, 0, -1, 0])),
        GPUBufferUsage.VERTEX,
      ),
      indices: { buffer: buffer(new Uint16Array([0, 1, 2, 3]), GPUBufferUsage.INDEX), format: 'uint16' },
      topology: 'triangle-strip',
    });
    expectNear(shown(await pixelOf('Show', {}, { mesh })), [1, 0, 1, 0], 0.01);
  });

  it('are checked', async () => {
    const { gfx, port } = await loadTestPort(showing('COLOR'));
    expect(() => port.mesh({ ...rectangle(), uvs: [0, 0] })).toThrow('4 vertices need 8 uvs, not 2');
    expect(() => port.mesh({ ...rectangle(), indices: [0, 1, 4] })).toThrow('index 2 is 4, but there are 4 vertices');
    const own = (semantic, format, count) =>
      gfx.createMesh({
        format: { stride: 8, attributes: [{ semantic, format, offset: 0 }] },
        vertices: new Float32Array(6),
        count,
      });
    expect(() => own('NORMAL', 'float32x2')).toThrow('no POSITION');
    expect(() => own('POSITION', 'sint32x2')).toThrow('read vertices as floats');
    expect(() => own('POSITION', 'float32x2', 6)).toThrow('has 3 vertices, but its count is 6');
  });
});
