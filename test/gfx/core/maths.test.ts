// Expected matrices come from a column-major library that the runtime does not use.
import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { FeedState } from '../../../gfx/core/material/feed-state.ts';
import { FRAME_FEEDERS, OBJECT_FEEDERS } from '../../../gfx/core/material/feeders.ts';
import { boundsOf } from '../../../gfx/core/mesh/bounds.ts';
import { SHAPES, shape } from '../../../gfx/core/mesh/shapes.ts';
import { tangentFrames } from '../../../gfx/core/mesh/tangents.ts';
import { distanceKey } from '../../../gfx/core/scene/draw-order.ts';
import { invertAffine, lookAt, multiply } from '../../../gfx/core/scene/matrix.ts';
import { viewOf } from '../../../gfx/core/scene/view.ts';

const near = (values) => [...values].map((value) => expect.closeTo(value, 9));
const moved = (x, y, z) => mat4d.transpose(mat4d.translation([x, y, z]));

test('a matrix with no zero or symmetry is inverted and multiplied', () => {
  const a = [2, 3, -1, 7, 0.5, -4, 6, -2, 1.5, 9, 5, 3, 0, 0, 0, 1];
  const b = Array.from({ length: 16 }, (_, i) => i * i - 20);
  expect([...invertAffine(a)]).toEqual(near(mat4d.inverse(a)));
  expect([...multiply(a, b)]).toEqual(near(mat4d.multiply(b, a)));
});

test('a camera that looks straight down still has +X to its right', () => {
  expect([...lookAt([0, 0, 5], [0, 0, 0])]).toEqual(near([1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 5, 0, 0, 0, 1]));
});

describe('what a scene leaves out', () => {
  const camera = { transform: moved(1, 2, 3) };
  const fog = { color: [1, 1, 1], start: 20, end: 120 };
  const lamp = { color: [1, 1, 1], position: [4, 0, 4] };
  // Half the field of view is 30°, so its cotangent is √3.
  const depth = 1000 / 999.9;
  const projection = [3 ** 0.5 / 2, 0, 0, 0, 0, 0, 3 ** 0.5, 0, 0, depth, 0, -0.1 * depth, 0, 1, 0, 0];

  test.each([
    ['viewProj', { camera: { transform: moved(0, 0, 0) } }, projection],
    ['accumTime', {}, [0]],
    ['ambient', {}, [0.3, 0.3, 0.3, 1]],
    ['eyePosWorld', {}, [1, 2, 3, 1]],
    ['eyePos', {}, [0, 2, 3, 1]],
    ['visibility', {}, [1]],
    ['inLightColor', {}, [0.7, 0.7, 0.7, 1]],
    ['inLightVec', {}, [1, 1, -1].map((axis) => axis / Math.sqrt(3))],
    ['inLightColor', { lights: [] }, [0, 0, 0, 0]],
    ['inLightVec', { lights: [] }, [0, 0, -1]],
    ['inLightVec', { lights: [lamp] }, [-0.6, 0, -0.8]],
    ['lightPos', { lights: [lamp] }, [3, 0, 4, 1 / 20]],
    ['lightPos', { lights: [{ color: [1, 1, 1], direction: [0, 3, -4] }] }, [0, 2 - 6000, 3 + 8000, 0]],
    ['lightColorSec', { lights: [lamp] }, [0, 0, 0, 0]],
    ['fogData', {}, [0, 1 / 250, 1000]],
    ['fogData', { fog }, [0, 1 / 250, 120]],
    ['fogColor', {}, [0, 0, 0]],
    ['fogDensityData', {}, [0, 0, 0]],
    ['fogDensityData', { fog }, [-Math.log(1 / 255) / 100, 20, 0]],
    ['oneOverTargetSize', {}, [1 / 8, 1 / 4]],
  ])('%s of %j', (id, scene, expected) => {
    const view = viewOf({ camera, ...scene }, 8, 4);
    const state = new FeedState(view);
    state.place({ transform: moved(1, 0, 0) });
    const fed = FRAME_FEEDERS.get(id)?.(view, {}) ?? OBJECT_FEEDERS.get(id)(state, {});
    expect([...fed].slice(0, expected.length)).toEqual(near(expected));
  });

  test('is not taken from the object before', () => {
    const state = new FeedState(viewOf({ camera, lights: [] }, 1, 1));
    state.place({ transform: moved(1, 2, 3), visibility: 0.5, lights: [lamp] });
    expect([...state.worldToObject]).toEqual(near(moved(-1, -2, -3)));
    state.place({});
    expect([[...state.worldToObject], state.visibility, state.lights]).toEqual([near(moved(0, 0, 0)), 1, []]);
  });
});

describe('the key that sorts translucent objects', () => {
  const box = boundsOf([3, -1, 5, 1, 2, 7, 2, 0, 6]);
  const quarterTurn = mat4d.transpose(mat4d.rotateZ(mat4d.translation([10, 0, 0]), Math.PI / 2));

  test.each([
    ['inside the box', [2, 0, 6], undefined, 0],
    ['before a face', [5, 0, 6], undefined, 2 ** 2],
    ['off a corner', [0, -3, 10], undefined, 1 + 2 ** 2 + 3 ** 2],
    // The box now reaches from 8 to 11 in x, and from 1 to 3 in y.
    ['before a turned and moved box', [0, 0, 6], quarterTurn.map(Math.round), 8 ** 2 + 1],
  ])('is 2500 times the squared distance, %s', (_, eye, transform, squared) => {
    expect(distanceKey(eye, box, transform)).toBe(2500 * squared);
  });
});

describe('shapes', () => {
  const HEIGHTS = { sphere: 1, cube: 1, torus: 0.3, plane: 0 };
  const REPEATS = { sphere: 2, cube: 1, torus: 3, plane: 1 };

  test.each(SHAPES)('the %s has its size, and repeats its texture to keep it square', (name) => {
    const { positions, uvs } = shape(name);
    expect(boundsOf(positions)).toEqual({ min: near([-1, -1, -HEIGHTS[name]]), max: near([1, 1, HEIGHTS[name]]) });
    expect(Math.max(...uvs)).toBe(REPEATS[name]);
  });

  test.each([
    ['sphere', [0.5, 0.5], [0, -1, 0]],
    ['sphere', [0.5, 0], [0, 0, 1]],
    ['torus', [0.5, 0.5], [0, -1, 0]],
    ['plane', [0, 0], [-1, 1, 0]],
  ])('the %s shows the texture’s point %j at %j', (name, [u, v], position) => {
    const { positions, uvs } = shape(name);
    const vertex = uvs.findIndex((_, i) => uvs[2 * i] === u && uvs[2 * i + 1] === v);
    expect(positions.slice(3 * vertex, 3 * vertex + 3)).toEqual(near(position));
  });
});

describe('tangents', () => {
  const triangle = { positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], normals: [0, 0, 1, 0, 0, 1, 0, 0, 1], indices: [0, 1, 2] };

  test.each([
    ['turned', [5, 5, 8, 1, 9, 8], [0.6, 0.8, 0], [-0.8, 0.6, 0], 1],
    ['turned and mirrored', [5, 5, 8, 9, 9, 2], [0.6, 0.8, 0], [0.8, -0.6, 0], -1],
    ['not stretched at all', [5, 5, 5, 5, 5, 5], [1, 0, 0], [0, 1, 0], 1],
  ])('follow a texture that is %s', (_, uvs, tangent, binormal, handedness) => {
    const frame = { tangent: near(tangent), binormal: near(binormal), handedness };
    expect(tangentFrames({ ...triangle, uvs })).toEqual([frame, frame, frame]);
  });
});
