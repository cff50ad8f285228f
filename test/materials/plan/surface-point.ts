/** One point of a surface with everything around it known, so that a test can work its colour out by formula. */
import { Scene, VERTEX_COUNT } from '../../conformance/scene.ts';

export const add = (...vectors) => vectors[0].map((_, i) => vectors.reduce((sum, vector) => sum + vector[i], 0));
export const mul = (...factors) =>
  factors.find(Array.isArray).map((_, i) => factors.reduce((product, f) => product * (Array.isArray(f) ? f[i] : f), 1));
export const sub = (a, b) => add(a, mul(b, -1));
export const dot = (a, b) => mul(a, b).reduce((sum, x) => sum + x);
export const length = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => mul(a, 1 / length(a));
export const sat = (x) => Math.min(Math.max(x, 0), 1);
export const mix = (a, b, t) => add(mul(a, 1 - t), mul(b, t));
export const rgb = (color) => color.slice(0, 3);
export const reflect = (way, normal) => sub(way, mul(normal, 2 * dot(way, normal)));
export const apply = (rows, vector) => rows.map((row) => dot(vector, row));
export const transposed = (rows) => rows.map((_, i) => rows.map((row) => row[i]));
const affine = (rows, shift) => [...rows.flatMap((row, i) => [...row, shift[i]]), 0, 0, 0, 1];

export const POSITION = [0.5, -0.25, 1];
export const UV = [0.3, 0.2];
export const UV2 = [0.7, 0.55];
export const VERTEX_COLOR = [0.9, 0.5, 0.25, 0.75];
export const [TANGENT, BINORMAL, NORMAL] = [
  [1, 0, 0],
  [0, 0.8, -0.6],
  [0, 0.6, 0.8],
];
export const HANDEDNESS = -1;

/** The object is turned about Z, and moved. */
export const TURN = [
  [0.6, -0.8, 0],
  [0.8, 0.6, 0],
  [0, 0, 1],
];
export const ORIGIN = [3, -2, 1];
export const toWorld = (point) => add(apply(TURN, point), ORIGIN);
export const EYE = [1.5, 1, 6];
export const TO_SUN = unit([-0.3, 0.5, 0.7]);

/** Torque 3D's lights, in the world: a sun, a lamp, a spot whose edge falls on the point, and none. */
export const LIGHTS = [
  { position: mul(apply(TURN, TO_SUN), 1e4), color: [0.5, 0.4, 0.3, 1], range: Infinity },
  { position: toWorld([0, 1, 3]), color: [0.1, 0.3, 0.2, 0.5], range: 4 },
  { position: toWorld([1, 0, 4]), color: [0.3, 0, 0.4, 1], range: 9, way: [0, 0, -1], outer: 0.95, inner: 0.999 },
  { position: [0, 0, 0], color: [0, 0, 0, 0], range: Infinity },
];
const byAxis = (vectors) => [0, 1, 2].flatMap((axis) => vectors.map((vector) => vector[axis]));

export const VOLUME_TURN = [
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 0],
];

/** By the id of the engine constant. */
export const SCENE = {
  // Blows a speck around the point up to fill the picture, so that what varies by vertex is as good as constant.
  modelview: affine(
    [
      [500, 0, 0],
      [0, 500, 0],
      [0, 0, 0],
    ],
    [-500 * POSITION[0], -500 * POSITION[1], 0.5],
  ),
  texMat: affine(
    [
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, 1],
    ],
    [0.15, 0.7, 0],
  ),
  objTrans: affine(TURN, ORIGIN),
  worldToObj: affine(transposed(TURN), mul(apply(transposed(TURN), ORIGIN), -1)),
  worldToCamera: affine(VOLUME_TURN, [0, 0, 0]),
  hostEncodesGamma: [1],
  drawsGlow: [0],
  cubeTrans: TURN.flat(),
  cubeEyePos: apply(TURN, EYE),
  eyePos: EYE,
  eyePosWorld: toWorld(EYE),
  visibility: [1],
  accumTime: [2],
  ambient: [0.1, 0.2, 0.15, 0.25],
  inLightVec: mul(TO_SUN, -1),
  inLightColor: [0.8, 0.7, 0.6, 0.5],
  lightColor: [0.9, 0.6, 0.8, 0.7],
  lightColorSec: [0.2, 0.5, 0.4, 0.3],
  lightPos: [0, 1, 2, 0.2],
  lightPosSec: [1.5, 0.5, 2.5, 0.1],
  lightingMatrix: affine(VOLUME_TURN, [0, 0, 0]),
  lightingMatrixSec: affine(VOLUME_TURN, [0, 0, 0]),
  lightingMatrixTransposed: affine(transposed(VOLUME_TURN), [0, 0, 0]),
  lightingMatrixSecTransposed: affine(transposed(VOLUME_TURN), [0, 0, 0]),
  fogData: [-1, 0.2, 12],
  fogDensityData: [0.2, 1, 0.1],
  fogColor: [0.3, 0.6, 0.9, 1],
  inLightPos: byAxis(LIGHTS.map(({ position }) => position)),
  inLightColors: LIGHTS.flatMap(({ color }) => color),
  inLightInvRadiusSq: LIGHTS.map(({ range }) => range ** -2),
  inLightSpotDir: byAxis(LIGHTS.map(({ way = [0, 0, 0] }) => way)),
  inLightSpotAngle: LIGHTS.map(({ outer = -1 }) => outer),
  inLightSpotFalloff: LIGHTS.map(({ outer, inner }) => (inner ? 1 / (inner - outer) : 1e6)),
};

/** Each image is linear in its coordinates, so filtering gives the function's own value away from the edges. */
export const IMAGES = {
  'art/base.png': ([u, v]) => [0.9 - 0.5 * u, 0.3 + 0.6 * v, 0.5, 0.6],
  'art/second.png': ([u, v]) => [0.2 + 0.5 * v, 0.8, 0.9 * u, 0.4],
  'art/ramp.png': ([u, v]) => [u, v, 0.7, 0.9],
  'art/bump.png': () => [0.4, 0.65, 0.9, 0.8],
  'art/bump.dds': () => [0, 0.65, 0, 0.4],
  'art/depth.png': ([u, v]) => [0.5, 0.5, 1, 0.2 + u + 0.5 * v],
  'art/slopes.png': ([u, v]) => [u, 1 - v, 1, 1],
  $lightmap: ([u, v]) => [u, 0.9, v, 0.8],
  $normmap: ([u]) => [0.6 * u, 0.7, 0.9, 1],
  $fog: ([u, v]) => [0.2, v, 0.9, 1 - u],
  $dynamiclight: ([u, v, w]) => [u, v, w, 0.5],
};

/** What a cube map holds toward +Z, the only face that is not black. Its `v` runs against the world's Y. */
const upperFace = ([u, v]) => [u, v, 0.3, 0.5];
export const sky = ([x, y, z]) => upperFace([0.5 + x / z / 2, 0.5 - y / z / 2]);

const SIDE = 16;
const SPECK = [
  [-1, -1],
  [3, -1],
  [-1, 3],
].map(([x, y]) => [POSITION[0] + x / 500, POSITION[1] + y / 500, POSITION[2]]);

/** Feeds a pass: the material's values from the pass, the rest from above. */
export class SurfacePoint extends Scene {
  constructor(
    private readonly pass,
    private readonly reflection,
    private readonly dialect,
    private readonly overrides = {},
  ) {
    super(1, 32);
  }

  override constant(name) {
    const { identifier, engine } = this.reflection.constants.find((constant) => constant.name === name);
    return this.pass.constants[identifier] ?? this.overrides[engine] ?? SCENE[engine];
  }

  override attribute(semantic) {
    const tangents =
      this.dialect === 't3d'
        ? { TANGENT0: TANGENT, TEXCOORD3: [HANDEDNESS] }
        : { TEXCOORD2: TANGENT, TEXCOORD3: BINORMAL };
    const value = {
      NORMAL0: NORMAL,
      TEXCOORD0: UV,
      TEXCOORD1: UV2,
      COLOR0: VERTEX_COLOR,
      ...tangents,
      ...this.overrides,
    }[semantic];
    return Array.from({ length: VERTEX_COUNT }, (_, i) =>
      [0, 0, 0, 1].map((fill, k) => (semantic === 'POSITION0' ? SPECK[i % 3] : value)[k] ?? fill),
    );
  }

  override texture({ name: sampler }, kind) {
    const { path, name } = this.pass.textures.find((texture) => texture.sampler === sampler);
    const layers = { '2d': 1, cube: 6, '3d': SIDE }[kind];
    const texels = Array.from({ length: SIDE * SIDE * layers }, (_, i) => {
      const [x, y, layer] = [i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)];
      const place = [x, y, layer].map((at) => (at + 0.5) / SIDE);
      if (kind === 'cube') return layer === 4 ? upperFace(place) : [0, 0, 0, 0];
      return IMAGES[path ?? name](place);
    });
    return { size: SIDE, levels: [Float32Array.from(texels.flat())] };
  }
}
