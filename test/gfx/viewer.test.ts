// The scene that docs/render.md describes.
import { expect, onTestFinished, test, vi } from 'vitest';
import { readPixels } from '../../gfx/viewer/read-pixels.ts';
import { Viewer } from '../../gfx/viewer/viewer.ts';
import { engineOf } from '../../shadergen/engine/engines.ts';
import { createTarget, customMaterial, expectNear, loadTestPort, solid } from './support.ts';

const LIT = { 'data/m.cs': 'new Material(M) { baseTex[0] = "white"; };', 'data/white.png': solid(255, 255, 255, 255) };

async function open(files, options?) {
  const { gfx, port } = await loadTestPort(files, options);
  const viewer = await Viewer.open(gfx);
  const render = vi.spyOn(gfx, 'render');
  function frameOf(viewed, settings, size = [4, 4]) {
    const target = createTarget(gfx.device, ...size);
    onTestFinished(() => target.destroy());
    viewer.draw(target, viewed, settings);
    return render.mock.lastCall[0];
  }
  return { gfx, port, viewer, frameOf };
}

test('the camera looks at the origin from its orbit, and its view spans the shorter side', async () => {
  const { viewer, port, frameOf } = await open(LIT);
  const viewed = await viewer.load(port, 'M');
  const orbit = { yaw: Math.atan2(3, 4), pitch: Math.atan2(12, 5), distance: 13 };
  const { transform } = frameOf(viewed, { orbit }).camera;
  const column = (i, length) => [0, 4, 8].map((row) => transform[row + i] * length);
  expectNear([column(0, 5), column(1, 13), column(3, 1)], [4, 3, 0, -3, 4, -12, 3, -4, 12], 1e-9);
  expectNear(transform[10], 5 / 13, 1e-9);
  const reach = (...size) => Math.tan(frameOf(viewed, {}, size).camera.fieldOfView / 2);
  expectNear([reach(8, 4), reach(4, 8)], [reach(4, 4), 2 * reach(4, 4)], 1e-9);
  expectNear(frameOf(viewed, { mesh: 'plane' }).camera.transform[9], -1, 1e-9);
});

test('settings reach the frame, and a light pass gets two lamps in place of the sun', async () => {
  const { viewer, port, frameOf } = await open(LIT, { dialect: 'tgea1.7', variants: ['shape', 'shape-light1'] });
  const [plain, added] = [await viewer.load(port, 'M'), await viewer.load(port, 'M', 'shape-light1')];
  const defaults = { time: 0, fog: null, lights: [{ color: [0.7, 0.7, 0.7] }], objects: [{ visibility: 1 }] };
  expect(frameOf(plain, {})).toMatchObject(defaults);
  expect(frameOf(added, {}).lights.map((light) => 'position' in light)).toEqual([true, true]);
  const given = { time: 2, lights: [], ambient: [1, 0, 0], fog: { color: [0, 1, 0], start: 1, end: 2 } };
  expect(frameOf(added, { ...given, visibility: 0.5 })).toMatchObject({ ...given, objects: [{ visibility: 0.5 }] });
});

test('a shape is shared only with the same engine and shade', async () => {
  const { viewer } = await open(LIT);
  const [early, late] = [engineOf('tgea1.7'), engineOf('t3d')];
  const kinds = [
    ['cube', early],
    ['cube', early, 1],
    ['cube', late],
    ['cube', early, 0.8],
    ['plane', early],
  ];
  const meshes = kinds.map((kind) => viewer.mesh(...kind));
  expect(meshes.map((mesh) => meshes.indexOf(mesh))).toEqual([0, 0, 2, 3, 4]);
});

test("stand-ins follow the time, and replace a named target but not the script's own texture", async () => {
  const files = customMaterial('M', {
    uniforms: 'float phase; float4x4 turn; sampler2D opacityMap : register(S0); sampler2D own : register(S1);',
    color: 'float4(mul(turn, phase.xxxx).x, tex2D(opacityMap, uv.xy).g, tex2D(own, uv.xy).b, 1)',
    fields: 'sampler["opacityMap"] = "#layers"; sampler["own"] = "./blue";',
  });
  const { gfx, viewer, port, frameOf } = await open(
    { ...files, 'data/blue.png': solid(0, 0, 9, 255) },
    { dialect: 't3d' },
  );
  const viewed = await viewer.load(port, 'M');
  expect(viewed.standIns.map(({ name, kind, value }) => `${kind} ${name} ${value}`).sort()).toEqual([
    'constant $phase 0',
    'constant $turn identity',
    'sampler $opacityMap quarter',
  ]);
  const pixels = await readPixels(gfx.device, frameOf(viewed, { time: 0.4 }, [1, 1]).target);
  expectNear([...pixels], [102, 64, 9, 255]);
  expect(viewed.vertexShade).toBe(1);
});

test('the vertices of a Material are a grey of 0.8', async () => {
  const script = 'new Material(M) { diffuseMap[0] = "white"; vertColor[0] = true; };';
  const { viewer, port } = await open({ ...LIT, 'data/m.cs': script }, { dialect: 't3d' });
  expect((await viewer.load(port, 'M')).standIns).toEqual([
    { name: 'COLOR0', kind: 'attribute', value: '0.8 0.8 0.8 1' },
  ]);
});
