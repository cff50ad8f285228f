import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { TextureAnimation } from '../port/format.ts';
import { IDENTITY, type Matrix } from '../scene/matrix.ts';

const SCROLL = 1;
const ROTATE = 2;
const WAVE = 4;
const SCALE = 8;
const SEQUENCE = 16;

function waveShape(type: TextureAnimation['waveType'], phase: number): number {
  const part = phase - Math.floor(phase);
  if (type === 'square') return part > 0 && part <= 0.5 ? 0 : 1;
  if (type === 'triangle') return part <= 0.25 ? 4 * part : part <= 0.75 ? 2 - 4 * part : 4 * part - 4;
  return Math.sin(2 * Math.PI * part);
}

/** The matrix that takes (u, v, 0, 1) to its animated place. As in the engine, rotating or scaling discards scrolling. */
export function textureMatrix(animation: TextureAnimation | null, time: number, engine: Engine): Matrix {
  if (!animation) return IDENTITY;
  const has = (flag: number): boolean => (animation.flags & flag) !== 0;
  const wave = animation.waveAmp * waveShape(animation.waveType, animation.waveFreq * time);
  let [cos, sin, u, v, w, size] = [1, 0, 0, 0, 0, 1];
  const turnAbout = (x: number, y: number): void => {
    [u, v, w] = [0.5 + x * cos + y * sin, 0.5 - x * sin + y * cos, 0];
  };

  if (has(SCROLL)) {
    const distance = has(WAVE) ? wave : animation.scrollSpeed * time;
    [u, v, w] = [animation.scrollDir[0] * distance, animation.scrollDir[1] * distance, 1];
  }
  if (has(ROTATE)) {
    const angle = has(WAVE) ? 2 * Math.PI * wave : animation.rotSpeed * time;
    [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    turnAbout(...animation.rotPivotOffset);
  }
  if (has(SCALE) && has(WAVE)) {
    size = Math.abs(wave);
    turnAbout(-size / 2, -size / 2);
  }
  let uSize = size;
  if (has(SEQUENCE)) {
    u += Math.floor(time * animation.sequenceFramePerSec) * animation.sequenceSegmentSize;
    if (has(SCALE) && engine.scalesSequenceFrames) uSize *= animation.sequenceSegmentSize;
  }
  return new Float64Array([cos * uSize, sin * size, 0, u, -sin * uSize, cos * size, 0, v, 0, 0, size, w, 0, 0, 0, 1]);
}
