import type { SceneConstantId } from '../../../shadergen/engine/constants.ts';
import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { TextureAnimation } from '../port/format.ts';
import { dot, IDENTITY, lookAt, type Matrix, multiply, transformInto, transpose, type Vec3 } from '../scene/matrix.ts';
import type { Color, Light } from '../scene/scene.ts';
import type { View } from '../scene/view.ts';
import type { FeedState } from './feed-state.ts';
import { textureMatrix } from './texture-matrix.ts';

/** What feeders need of a pass. */
export interface FedPass {
  readonly animation: TextureAnimation | null;
  readonly engine: Engine;
  /** False for an interior. */
  readonly isOnShape: boolean;
}

/** A feeder gives a 4×4 matrix or vectors of four, which last only until the next feeder is called. */
export type FrameFeeder = (view: View, pass: FedPass) => ArrayLike<number>;
export type ObjectFeeder = (state: FeedState, pass: FedPass) => ArrayLike<number>;

const DEFAULT_RANGE = 10;
const DOWN: Vec3 = [0, 0, -1];
const NO_LIGHT: Light = { color: [0, 0, 0, 0] };
/** Torque 3D's shaders know only point lights, so there a sun is one that is this far away and does not fade. */
const SUN_DISTANCE = 1e4;
/** Large enough to make a cone's edge sharp, small enough that no product with it overflows. */
const NO_FALLOFF = 1e30;

const vector = new Float64Array(4);
const matrix = new Float64Array(16);

function vec4(x: number, y = 0, z = 0, w = 0): Float64Array {
  vector[0] = x;
  vector[1] = y;
  vector[2] = z;
  vector[3] = w;
  return vector;
}

function rgba(color: Color): Float64Array {
  return vec4(color[0], color[1], color[2], color[3] ?? 1);
}

function directionOf({ direction = DOWN }: Light, axis: number): number {
  return direction[axis]! / (Math.sqrt(dot(direction, direction)) || 1);
}

function positionOf(light: Light, axis: number, eye: Vec3): number {
  return light.position ? light.position[axis]! : eye[axis]! - SUN_DISTANCE * directionOf(light, axis);
}

const world = new Float64Array(3);

function lightDirection({ lights, worldToObject, objectToWorld }: FeedState, pass: FedPass): Float64Array {
  const { position, direction } = lights[0] ?? NO_LIGHT;
  for (let axis = 0; axis < 3; axis++) {
    world[axis] = position && !direction ? objectToWorld[axis * 4 + 3]! - position[axis]! : (direction ?? DOWN)[axis]!;
  }
  const local = transformInto(vec4(0), worldToObject, world, 0);
  // TGEA 1.0 left the direction divided by a shape's scale, so a shape of twice the size got half the sun.
  const unit = pass.isOnShape && !pass.engine.normalizesSunDirection ? world : local;
  const length = Math.sqrt(unit[0]! * unit[0]! + unit[1]! * unit[1]! + unit[2]! * unit[2]!) || 1;
  for (let axis = 0; axis < 3; axis++) local[axis]! /= length;
  return local;
}

function lightPosition({ lights, worldToObject, view }: FeedState, index: number): Float64Array {
  const light = lights[index] ?? NO_LIGHT;
  for (let axis = 0; axis < 3; axis++) world[axis] = positionOf(light, axis, view.eye);
  return transformInto(
    vec4(0, 0, 0, light.position ? 0.5 / (light.range ?? DEFAULT_RANGE) : 0),
    worldToObject,
    world,
    1,
  );
}

/** Turns world axes into those of a light's volume, whose +Y is the way that the light points. */
function worldToVolume(light: Light | undefined): Matrix {
  return light?.position && light.direction ? transpose(lookAt([0, 0, 0], light.direction)) : IDENTITY;
}

/** Vector `row` holds one value for each of four lights. */
function acrossLights(lights: readonly Light[], rows: number, value: (light: Light, row: number) => number): Matrix {
  for (let i = 0; i < rows * 4; i++) matrix[i] = value(lights[i % 4] ?? NO_LIGHT, i >> 2);
  return matrix.fill(0, rows * 4);
}

function lightColors({ lights }: FeedState): Matrix {
  for (let i = 0; i < 4; i++) matrix.set(rgba((lights[i] ?? NO_LIGHT).color), i * 4);
  return matrix;
}

function spotFalloff({ cone }: Light): number {
  return cone ? 1 / Math.max(1 / NO_FALLOFF, Math.cos(cone[0] / 2) - Math.cos(cone[1] / 2)) : NO_FALLOFF;
}

function withoutTranslation(transform: Matrix): Matrix {
  matrix.set(transform);
  matrix[3] = matrix[7] = matrix[11] = 0;
  return matrix;
}

function fogTableData({ fog, far }: View): Float64Array {
  const [low, high] = fog?.tableHeights ?? [0, 250];
  return vec4(low, 1 / (high - low), fog?.end ?? far);
}

function fogDensityData({ fog }: View): Float64Array {
  if (!fog) return vec4(0);
  return vec4(
    fog.density ?? Math.log(255) / Math.max(fog.end - fog.start, 1e-6),
    fog.start,
    fog.height ? 1 / fog.height : 0,
  );
}

const BY_FRAME = {
  texMat: ({ time }, { animation, engine }) => textureMatrix(animation, time, engine),
  accumTime: ({ time }) => vec4(time),
  ambient: ({ ambient }) => rgba(ambient),
  eyePosWorld: ({ eye }) => vec4(...eye, 1),
  fogData: fogTableData,
  fogDensityData,
  fogColor: ({ fog }) => rgba(fog?.color ?? [0, 0, 0]),
  worldToCamera: (view) => view.worldToView,
  viewProj: (view) => view.worldToClip,
  eyeMat: (view) => view.viewToWorld,
  vEye: ({ viewToWorld, far }) => transformInto(vec4(0), viewToWorld, [0, 1 / far, 0], 0),
  oneOverFarplane: ({ far }) => vector.fill(1 / far),
  hostEncodesGamma: ({ linear }) => vec4(Number(linear)),
  drawsGlow: ({ glowing }) => vec4(Number(glowing)),
  targetSize: ({ width, height }) => vec4(width, height),
  oneOverTargetSize: ({ width, height }) => vec4(1 / width, 1 / height),
  // The view fills its target, and WebGPU needs no half-texel shift.
  rtParams: () => vec4(0, 0, 1, 1),
} satisfies Partial<Record<SceneConstantId, FrameFeeder>>;

const BY_OBJECT: Record<Exclude<SceneConstantId, keyof typeof BY_FRAME>, ObjectFeeder> = {
  modelview: (state) => multiply(state.view.worldToClip, state.objectToWorld, matrix),
  objTrans: (state) => state.objectToWorld,
  worldToObj: (state) => state.worldToObject,
  worldViewOnly: (state) => multiply(state.view.worldToView, state.objectToWorld, matrix),
  viewToObj: (state) => multiply(state.worldToObject, state.view.viewToWorld, matrix),
  cubeTrans: (state) => withoutTranslation(state.objectToWorld),
  cubeEyePos: ({ view: { eye }, objectToWorld: m }) => vec4(eye[0] - m[3]!, eye[1] - m[7]!, eye[2] - m[11]!),
  eyePos: (state) => transformInto(vec4(0, 0, 0, 1), state.worldToObject, state.view.eye, 1),
  visibility: (state) => vec4(state.visibility),
  inLightVec: lightDirection,
  inLightColor: ({ lights }) => rgba((lights[0] ?? NO_LIGHT).color),
  lightColor: ({ lights }) => rgba((lights[0] ?? NO_LIGHT).color),
  lightColorSec: ({ lights }) => rgba((lights[1] ?? NO_LIGHT).color),
  lightPos: (state) => lightPosition(state, 0),
  lightPosSec: (state) => lightPosition(state, 1),
  lightingMatrix: ({ lights }) => worldToVolume(lights[0]),
  lightingMatrixSec: ({ lights }) => worldToVolume(lights[1]),
  // TGEA 1.7 uploaded the light's own rotation without transposing it, so its shaders read the inverse too.
  lightingMatrixTransposed: ({ lights }) => worldToVolume(lights[0]),
  lightingMatrixSecTransposed: ({ lights }) => worldToVolume(lights[1]),
  inLightPos: ({ lights, view }) => acrossLights(lights, 3, (light, axis) => positionOf(light, axis, view.eye)),
  inLightColors: lightColors,
  inLightInvRadiusSq: ({ lights }) =>
    acrossLights(lights, 1, ({ position, range = DEFAULT_RANGE }) => (position ? 1 / (range * range) : 0)),
  inLightSpotDir: ({ lights }) => acrossLights(lights, 3, directionOf),
  inLightSpotAngle: ({ lights }) => acrossLights(lights, 1, ({ cone }) => (cone ? Math.cos(cone[1] / 2) : -1)),
  inLightSpotFalloff: ({ lights }) => acrossLights(lights, 1, spotFalloff),
};

/** Between them, every engine constant that does not come from the material. */
export const FRAME_FEEDERS: ReadonlyMap<string | undefined, FrameFeeder> = new Map(Object.entries(BY_FRAME));
export const OBJECT_FEEDERS: ReadonlyMap<string | undefined, ObjectFeeder> = new Map(Object.entries(BY_OBJECT));
