import { expect } from 'vitest';
import { drawWebGpu } from '../../conformance/draw-webgpu.ts';
import { CLEAR } from '../../conformance/scene.ts';
import { testDevice } from '../../support/gpu.ts';
import { compilePass } from './planning.ts';
import { SurfacePoint } from './surface-point.ts';

const TOLERANCE = 1 / 255;

/** Draws a plan's first pass on Dawn, unblended and unclamped. Null expects that the pixel is left alone. */
export async function expectColor({ passes, game }, expected, sceneOverrides) {
  const { compiled, pass } = await compilePass(passes[0], game);
  const scene = new SurfacePoint(pass, compiled.reflection, game.dialect, sceneOverrides);
  const code = compiled.outputs.wgsl[0].contents;
  // The scene is a host that knows every constant, so none keeps its default.
  const constants = compiled.reflection.constants.map(({ default: _, ...constant }) => constant);
  const [picture] = await drawWebGpu(
    await testDevice(),
    code,
    { ...compiled.reflection, constants },
    [scene],
    Promise.resolve(),
  );

  const centre = 4 * (scene.size / 2) * (scene.size + 1);
  const wanted = expected ?? CLEAR.map((byte) => byte / 255);
  const actual = [...picture.subarray(centre, centre + 4)];
  expect(actual.map((value, i) => (Math.abs(value - wanted[i]) <= TOLERANCE ? wanted[i] : value))).toEqual(wanted);
}
