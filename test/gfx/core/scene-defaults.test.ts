// The defaults are those that `Scene`, `Light` and `Fog` state.
import { expect, test } from 'vitest';
import { FeedState } from '../../../gfx/core/material/feed-state.ts';
import { FRAME_FEEDERS, OBJECT_FEEDERS } from '../../../gfx/core/material/feeders.ts';
import { linearSpaceOf, toLinear } from '../../../gfx/core/scene/linear-light.ts';
import { IDENTITY } from '../../../gfx/core/scene/matrix.ts';
import { viewOf } from '../../../gfx/core/scene/view.ts';
import { lightVolumeOf } from '../../../gfx/core/texture/light-volumes.ts';
import { engineOf } from '../../../shadergen/engine/engines.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const PASS = { animation: null, engine: engineOf('t3d'), isOnShape: true };
const FOG = { color: [1, 1, 1], start: 20, end: 120 };
const LAMP = { color: [1, 1, 1], position: [1, 2, 3] };

function fed(id, scene, placement = {}) {
  const state = new FeedState(viewOf({ camera: { transform: IDENTITY }, ...scene }, 8, 4));
  state.place(placement);
  return [...(FRAME_FEEDERS.get(id)?.(state.view, PASS) ?? OBJECT_FEEDERS.get(id)(state, PASS))];
}

test.each([
  ['accumTime', {}, [0]],
  ['ambient', {}, [0.3, 0.3, 0.3, 1]],
  ['lightColor', {}, [0.7, 0.7, 0.7, 1]],
  ['lightColorSec', {}, [0, 0, 0, 0]],
  ['oneOverTargetSize', {}, [1 / 8, 1 / 4]],
  ['fogColor', {}, [0, 0, 0]],
  ['fogData', {}, [0, 1 / 250, 1000]],
  ['fogDensityData', {}, [0, 0, 0]],
  ['fogDensityData', { fog: FOG }, [-Math.log(1 / 255) / 100, 20, 0]],
  ['fogDensityData', { fog: { ...FOG, density: 0 } }, [0, 20, 0]],
  ['lightPos', { lights: [LAMP] }, [1, 2, 3, 0.5 / 10]],
  ['lightPos', { lights: [{ color: [1, 1, 1], direction: [0, 5, 0], range: 2 }] }, [0, -1e4, 0, 0]],
  ['inLightVec', { lights: [] }, [0, 0, -1]],
  ['inLightVec', { lights: [{ color: [1, 1, 1], direction: [0, 0, 0] }] }, [0, 0, 0]],
  ['lightingMatrix', { lights: [{ color: [1, 1, 1], direction: [1, 0, 0] }] }, [...IDENTITY]],
])('%s in the scene %j', (id, scene, expected) => {
  expect(fed(id, scene).slice(0, expected.length)).toEqual(near(expected));
});

test('a lamp shines from its place towards the object', () => {
  const transform = [1, 0, 0, 3, 0, 1, 0, 5, 0, 0, 1, 9, 0, 0, 0, 1];
  expect(fed('inLightVec', { lights: [LAMP] }, { transform })).toEqual(near([2 / 7, 3 / 7, 6 / 7, 0]));
});

test.each(['lightingMatrixSec', 'lightingMatrixSecTransposed'])("%s turns the second light's way into +Y", (id) => {
  expect(fed(id, { lights: [LAMP, { ...LAMP, direction: [1, 0, 0] }] }).slice(4, 7)).toEqual(near([1, 0, 0]));
});

test('a camera sees 60° upright, from 0.1 to 1000', () => {
  const m = fed('viewProj', {});
  const depthAt = (y) => (m[9] * y + m[11]) / (m[13] * y + m[15]);
  expect([m[0], m[6], depthAt(0.1), depthAt(1000)]).toEqual(near([Math.sqrt(3) / 2, Math.sqrt(3), 0, 1]));
});

test("a light's volume is a spot's only with both a cone and a direction", () => {
  const lights = [{ cone: [0, 1] }, { direction: [1, 0, 0] }, { cone: [0, 1], direction: [1, 0, 0] }];
  expect(lights.map((light) => lightVolumeOf(light) === lightVolumeOf(LAMP))).toEqual([true, true, false]);
});

test.each([
  ['3.8', 'advanced', null],
  ['3.9', 'basic', { format: 'rgba8unorm', curve: 'ramp' }],
  ['3.10', 'advanced', { format: 'rgba16float', curve: 'ramp' }],
  ['3.10+', 'basic', { format: 'rgba16float', curve: 'srgb' }],
])('Torque 3D %s with %s lighting blends in %j', (version, lighting, space) => {
  expect(linearSpaceOf(engineOf('t3d', version, lighting))).toEqual(space);
});

// The sRGB values are those of IEC 61966-2-1.
test.each([
  ['srgb', [0.03, 0.5, 2], [0.03 / 12.92, 0.21404114048, 1, 1]],
  ['ramp', [0, -1, 1, 0.25], [0, 0, 255.5 / 256, 0.25]],
])('by the %s curve, %j is the light %j', (curve, color, light) => {
  expect(toLinear(color, { curve })).toEqual(near(light));
});
