/**
 * Matrices are as the engine holds them: 16 numbers row by row, acting on column vectors, with the translation in
 * elements 3, 7 and 11. Space is right-handed with +Z up; a camera looks along its own +Y.
 *
 * WebGPU's maths libraries store columns, and would take a quarter of the runtime's size for the few functions here.
 */
export type Matrix = ArrayLike<number>;
export type Vec3 = readonly [number, number, number];

export const IDENTITY: Matrix = new Float64Array([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

/** `a + b * factor` */
export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

/** Undefined for a vector too short to have a direction. */
export function normalize(a: Vec3): Vec3 | undefined {
  const length = Math.hypot(...a);
  return length > 1e-12 ? scale(a, 1 / length) : undefined;
}

/** `out` must be neither operand. */
export function multiply(a: Matrix, b: Matrix, out = new Float64Array(16)): Float64Array<ArrayBuffer> {
  for (let row = 0; row < 16; row += 4) {
    const x = a[row]!;
    const y = a[row + 1]!;
    const z = a[row + 2]!;
    const w = a[row + 3]!;
    for (let i = 0; i < 4; i++) out[row + i] = x * b[i]! + y * b[4 + i]! + z * b[8 + i]! + w * b[12 + i]!;
  }
  return out;
}

export function transpose(m: Matrix): Matrix {
  return Float64Array.from(m, (_, i) => m[(i % 4) * 4 + (i >> 2)]!);
}

/** The inverse of any rotation, scale and shear with a translation. `out` must not be `m`. */
export function invertAffine(m: Matrix, out = new Float64Array(16)): Float64Array<ArrayBuffer> {
  out[0] = m[5]! * m[10]! - m[6]! * m[9]!;
  out[1] = m[2]! * m[9]! - m[1]! * m[10]!;
  out[2] = m[1]! * m[6]! - m[2]! * m[5]!;
  out[4] = m[6]! * m[8]! - m[4]! * m[10]!;
  out[5] = m[0]! * m[10]! - m[2]! * m[8]!;
  out[6] = m[2]! * m[4]! - m[0]! * m[6]!;
  out[8] = m[4]! * m[9]! - m[5]! * m[8]!;
  out[9] = m[1]! * m[8]! - m[0]! * m[9]!;
  out[10] = m[0]! * m[5]! - m[1]! * m[4]!;
  const inverse = 1 / (m[0]! * out[0] + m[1]! * out[4] + m[2]! * out[8]);
  for (let row = 0; row < 12; row += 4) {
    for (let i = row; i < row + 3; i++) out[i]! *= inverse;
    out[row + 3] = -(out[row]! * m[3]! + out[row + 1]! * m[7]! + out[row + 2]! * m[11]!);
  }
  out[12] = out[13] = out[14] = 0;
  out[15] = 1;
  return out;
}

/** Transforms a point (`w` 1) or a direction (`w` 0) into the first three elements of `out`. */
export function transformInto(out: Float64Array, m: Matrix, v: ArrayLike<number>, w: number): Float64Array {
  for (let i = 0; i < 3; i++) {
    out[i] = m[i * 4]! * v[0]! + m[i * 4 + 1]! * v[1]! + m[i * 4 + 2]! * v[2]! + m[i * 4 + 3]! * w;
  }
  return out;
}

/** The transform of a camera or an object that stands at `eye` and turns its +Y to `target`, with +Z up. */
export function lookAt(eye: Vec3, target: Vec3): Matrix {
  const forward = normalize(addScaled(target, eye, -1)) ?? [0, 1, 0];
  const right = normalize(cross(forward, [0, 0, 1])) ?? [1, 0, 0];
  const up = cross(right, forward);
  const rows = [0, 1, 2].flatMap((i) => [right[i]!, forward[i]!, up[i]!, eye[i]!]);
  return new Float64Array([...rows, 0, 0, 0, 1]);
}

/** View to clip space. It holds the engine's turn from +Y forward to depth, which runs from 0 to 1 as in WebGPU. */
export function perspective(fieldOfView: number, aspect: number, near: number, far: number): Matrix {
  const focal = 1 / Math.tan(fieldOfView / 2);
  const depth = far / (far - near);
  return new Float64Array([focal / aspect, 0, 0, 0, 0, 0, focal, 0, 0, depth, 0, -near * depth, 0, 1, 0, 0]);
}
