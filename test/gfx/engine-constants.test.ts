import { describe, expect, it } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { FRAME_FEEDERS, OBJECT_FEEDERS } from '../../gfx/core/material/feeders.ts';
import { textureMatrix } from '../../gfx/core/material/texture-matrix.ts';
import { lookAt } from '../../gfx/index.ts';
import { ENGINE_CONSTANTS } from '../../shadergen/engine/constants.ts';
import { engineOf } from '../../shadergen/engine/engines.ts';
import { createTarget, customMaterial, expectNear, loadTestPort, png, unlit, validated } from './support.ts';

// Expected values are worked out with a column-major library that the runtime does not use.
const rows = (matrix) => [...mat4d.transpose(matrix)];
const product = (...matrices) => matrices.reduce((a, b) => mat4d.multiply(a, b));
const EYE = [3, -7, 2];
const OBJECT = product(
  mat4d.translation([1, 2, 3]),
  mat4d.rotationZ(0.7),
  mat4d.rotationX(-0.4),
  mat4d.scaling([2, 2, 2]),
);
const TO_OBJECT = mat4d.inverse(OBJECT);
const GL_VIEW = mat4d.lookAt(EYE, [1, 2, 3], [0, 0, 1]);
const VIEW = product(mat4d.rotationX(Math.PI / 2), GL_VIEW);
const VIEW_PROJECTION = product(mat4d.perspective(0.9, 4, 0.5, 200), GL_VIEW);
const QUARTER_TURN = mat4d.rotationZ(-Math.PI / 2);

const SPOT = { color: [0.1, 0.2, 0.3], position: [4, 5, 6], direction: [2, 0, 0], range: 5, cone: [0.4, 1] };
const LAMP = { color: [0.4, 0.5, 0.6, 0.7], position: [-1, -2, -3], range: 2 };
const SUN = { color: [0.9, 0.8, 0.7], direction: [0, 0, -3] };
const SCENE = {
  camera: { transform: lookAt(EYE, [1, 2, 3]), fieldOfView: 0.9, near: 0.5, far: 200 },
  time: 12.5,
  lights: [SPOT, LAMP, SUN, { color: [0, 0, 1], position: [7, 8, 9] }],
  ambient: [0.15, 0.25, 0.35],
  fog: { color: [0.3, 0.6, 0.9], start: 20, end: 150, density: 0.01, height: 400, tableHeights: [10, 110] },
};

const EXPECTED = {
  modelview: rows(product(VIEW_PROJECTION, OBJECT)),
  texMat: rows(mat4d.identity()),
  objTrans: rows(OBJECT),
  cubeTrans: [0, 4, 8].flatMap((row) => rows(OBJECT).slice(row, row + 3)),
  cubeEyePos: [2, -9, -1],
  eyePos: [...vec3d.transformMat4(EYE, TO_OBJECT)],
  eyePosWorld: EYE,
  accumTime: [12.5],
  visibility: [0.75],
  ambient: [0.15, 0.25, 0.35, 1],
  fogData: [10, 0.01, 150],
  inLightVec: [...vec3d.normalize(vec3d.transformMat4Upper3x3([1, 0, 0], TO_OBJECT))],
  inLightColor: [0.1, 0.2, 0.3, 1],
  lightColor: [0.1, 0.2, 0.3, 1],
  lightPos: [...vec3d.transformMat4(SPOT.position, TO_OBJECT), 0.1],
  lightingMatrix: rows(mat4d.inverse(QUARTER_TURN)),
  lightingMatrixTransposed: rows(mat4d.inverse(QUARTER_TURN)),
  lightColorSec: LAMP.color,
  lightPosSec: [...vec3d.transformMat4(LAMP.position, TO_OBJECT), 0.25],
  lightingMatrixSec: rows(mat4d.identity()),
  lightingMatrixSecTransposed: rows(mat4d.identity()),
  fogDensityData: [0.01, 20, 1 / 400],
  fogColor: [0.3, 0.6, 0.9, 1],
  inLightPos: [4, -1, 3, 7, 5, -2, -7, 8, 6, -3, 10002, 9],
  inLightColors: [0.1, 0.2, 0.3, 1, 0.4, 0.5, 0.6, 0.7, 0.9, 0.8, 0.7, 1, 0, 0, 1, 1],
  inLightInvRadiusSq: [1 / 25, 1 / 4, 0, 1 / 100],
  inLightSpotDir: [1, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1],
  inLightSpotAngle: [Math.cos(0.5), -1, -1, -1],
  inLightSpotFalloff: [1 / (Math.cos(0.2) - Math.cos(0.5)), ...Array(3).fill(Math.fround(1e30))],
  worldToObj: rows(TO_OBJECT),
  worldToCamera: rows(VIEW),
  worldViewOnly: rows(product(VIEW, OBJECT)),
  viewToObj: rows(mat4d.inverse(product(VIEW, OBJECT))),
  viewProj: rows(VIEW_PROJECTION),
  eyeMat: rows(mat4d.inverse(VIEW)),
  vEye: [...vec3d.scale(vec3d.normalize([-2, 9, 1]), 1 / 200)],
  oneOverFarplane: Array(4).fill(1 / 200),
  hostEncodesGamma: [0],
  drawsGlow: [0],
  targetSize: [4, 1],
  oneOverTargetSize: [0.25, 1],
  rtParams: [0, 0, 1, 1],
};

async function readFloats(device, texture) {
  const buffer = device.createBuffer({ size: 64, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  const commands = device.createCommandEncoder();
  commands.copyTextureToBuffer({ texture }, { buffer }, [4, 1]);
  device.queue.submit([commands.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  return [...new Float32Array(buffer.getMappedRange())];
}

/** A shader that puts the uniform's rows, or its elements, on the four pixels of the target. */
function probe({ type, t3d, tgea18, registers }) {
  const [, width = '1', height, length] = /^float(\d)?(?:x(\d))?(?:\[(\d)\])?$/.exec(type);
  const count = Number(length ?? height ?? 1);
  const name = (t3d ?? tgea18 ?? 'byRegister').replace('rtParams', 'rtParams0');
  const register = t3d || tgea18 ? '' : `: register(C${Object.values(registers)[0]})`;
  const row = (i) => `float4(${name}${count > 1 ? `[${i}]` : ''}${', 0'.repeat(4 - width)}) * (pixel == ${i})`;
  const vertex = `uniform ${type.replace(/\[.*/, '')} ${name}${length ? `[${length}]` : ''} ${register};
    void main(float4 position : POSITION, float pixel : TEXCOORD0, out float4 clip : POSITION, out float4 uv : TEXCOORD0) {
      clip = position;
      uv = ${Array.from({ length: count }, (_, i) => row(i)).join(' + ')};
    }`;
  return { vertex, count, width: Number(width), dialect: t3d ? 't3d' : tgea18 ? 'tgea1.8' : 'tgea1.7' };
}

const ONE_TRIANGLE_A_PIXEL = {
  format: {
    stride: 12,
    attributes: [
      { semantic: 'POSITION', format: 'float32x2', offset: 0 },
      { semantic: 'TEXCOORD', format: 'float32', offset: 8 },
    ],
  },
  vertices: new Float32Array([0, 1, 2, 3].flatMap((i) => [i / 2 - 1, -1, i, i / 2 - 0.75, 2, i, i / 2 - 0.5, -1, i])),
};

describe('engine constants', () => {
  const fed = ENGINE_CONSTANTS.filter(({ source }) => source === 'scene');

  it('each has one feeder', () => {
    expect([...FRAME_FEEDERS.keys(), ...OBJECT_FEEDERS.keys()].sort()).toEqual(fed.map(({ id }) => id).sort());
  });

  it.each(fed)('$id reaches the shader', async (constant) => {
    const { vertex, count, width, dialect } = probe(constant);
    const { gfx, port } = await loadTestPort(customMaterial('Probe', { vertex, color: 'uv' }), { dialect });
    const mesh = gfx.createMesh(ONE_TRIANGLE_A_PIXEL);
    const object = { mesh, material: await port.material('Probe'), transform: rows(OBJECT) };
    // A fading TGEA object would be blended, which a float target does not allow.
    if (dialect === 't3d') object.visibility = 0.75;
    const target = createTarget(gfx.device, 4, 1, 'rgba32float');
    await validated(gfx.device, () => gfx.render({ ...SCENE, target, objects: [object] }));
    const floats = (await readFloats(gfx.device, target)).filter((_, i) => i % 4 < width && i < 4 * count);
    const expected = EXPECTED[constant.id];
    const relative = (values) => values.map((value, i) => value / Math.max(1, Math.abs(expected[i])));
    expectNear(relative(floats), relative(expected), 1e-5);
  });

  it('a game’s value replaces the engine’s, in that instance alone', async () => {
    const { port, pixelOf } = await loadTestPort(
      customMaterial('Clock', { uniforms: 'float accumTime;', color: 'accumTime' }),
    );
    const [stopped, running] = [await port.material('Clock'), await port.material('Clock')];
    stopped.set('$accumTime', 0.2);
    const reds = [];
    for (const time of [0.4, 0.6])
      for (const clock of [stopped, running]) reds.push((await pixelOf(clock, { time }))[0]);
    expect(reds).toEqual([51, 102, 51, 153]);
  });

  it('light a shape by the scene’s sun, or by the object’s own', async () => {
    const files = {
      'data/m.cs': 'new Material(Chalk) { baseTex[0] = "white"; };',
      'data/white.png': png(1, 1, [200, 200, 200, 255]),
    };
    for (const dialect of ['tgea1.7', 'tgea1.8', 't3d']) {
      const { pixelOf } = await loadTestPort(files, { dialect });
      const scene = { lights: [{ color: [1, 0.5, 0], direction: [0, 4, 3] }], ambient: [0.1, 0.1, 0.1] };
      expectNear((await pixelOf('Chalk', scene)).slice(0, 3), [140, 80, 20]);
      const lights = [{ color: [0, 0, 0.5], direction: [0, 0, 1] }];
      expectNear((await pixelOf('Chalk', scene, { lights })).slice(0, 3), [20, 20, 120]);
    }
  });
});

describe('texture animation', () => {
  const STILL = {
    scrollDir: [2, 1],
    scrollSpeed: 0.5,
    rotPivotOffset: [-0.5, -0.25],
    rotSpeed: Math.PI / 2,
    waveType: 'sin',
    waveFreq: 0.25,
    waveAmp: 0.25,
    sequenceFramePerSec: 2.5,
    sequenceSegmentSize: 0.125,
  };
  const [SCROLL, ROTATE, WAVE, SCALE, SEQUENCE] = [1, 2, 4, 8, 16];

  // Where (1, 1) has gone after one second.
  it.each([
    ['scroll', { flags: SCROLL }, [2, 1.5]],
    ['scroll in a sine wave', { flags: SCROLL | WAVE }, [1.5, 1.25]],
    ['a triangle wave, falling', { flags: SCROLL | WAVE, waveType: 'triangle', waveFreq: 0.625 }, [0.75, 0.875]],
    ['a triangle wave, rising', { flags: SCROLL | WAVE, waveType: 'triangle', waveFreq: 1.875 }, [0.75, 0.875]],
    ['a square wave, low', { flags: SCROLL | WAVE, waveType: 'square', waveFreq: 0.5 }, [1, 1]],
    ['a square wave, high', { flags: SCROLL | WAVE, waveType: 'square', waveFreq: 0.75 }, [1.5, 1.25]],
    ['rotate, which discards scroll', { flags: ROTATE | SCROLL }, [1.25, 0]],
    ['rotate in a wave', { flags: ROTATE | WAVE, waveAmp: 0.5 }, [0, -0.25]],
    ['scale in a wave', { flags: SCALE | WAVE | SCROLL, waveAmp: -3 }, [2, 2]],
    ['scale and rotate, which discards the pivot', { flags: SCALE | WAVE | ROTATE }, [0.625, 0.375]],
    ['scale alone', { flags: SCALE }, [1, 1]],
    ['wave alone', { flags: WAVE }, [1, 1]],
    ['sequence', { flags: SEQUENCE | SCALE }, [1.25, 1]],
    ['sequence with scale in Torque 3D', { flags: SEQUENCE | SCALE, dialect: 't3d' }, [0.375, 1]],
  ])('%s', (_, { dialect = 'tgea1.8', ...fields }, expected) => {
    const m = textureMatrix({ ...STILL, ...fields }, 1, engineOf(dialect));
    expectNear([m[0] + m[1] + m[3], m[4] + m[5] + m[7]], expected, 1e-12);
  });

  it('moves what is drawn', async () => {
    const { port, mesh, draw } = await loadTestPort({
      'data/m.cs': unlit('Belt', 'steps', 'animFlags[0] = 1; scrollDir[0] = "1 0"; scrollSpeed[0] = 0.25;'),
      'data/steps.png': png(
        4,
        1,
        [10, 20, 30, 40].map((red) => [red, 0, 0, 255]),
      ),
    });
    const objects = [{ mesh, material: await port.material('Belt') }];
    const redsAt = async (time) => (await draw({ objects, time }, 4)).map(([red]) => red);
    expect([await redsAt(0), await redsAt(3)]).toEqual([
      [10, 20, 30, 40],
      [40, 10, 20, 30],
    ]);
  });
});
