// What the preview's renderer decides, with stand-ins for the GPU and the runtime.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Renderer } from '../../preview/worker/draw/renderer.ts';

const runtime = vi.hoisted(() => ({}));
vi.mock('../../gfx/api/viewer.ts', async (original) => ({
  ...(await original()),
  Gfx: class {
    constructor(device, options) {
      this.device = device;
      Object.assign(runtime, options);
    }
    createPort = ({ dialect }, read) => {
      runtime.ports.push({ dialect, read, addPrograms() {} });
      return runtime.ports.at(-1);
    };
  },
  Viewer: { open: async () => runtime.viewer },
  readPixels: async () => Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8),
}));

let adapter = null;
let disposed = [];
beforeEach(() => {
  disposed = [];
  const device = {
    createTexture: ({ size }) => ({ size, destroy() {} }),
    pushErrorScope() {},
    popErrorScope: async () => runtime.validationError,
  };
  adapter = { features: new Set(), requestDevice: vi.fn(async () => device) };
  const viewer = {
    load: vi.fn(async (_, { name }) => ({
      name,
      material: { name },
      needsLamps: name === 'Lamps',
      standIns: [{ name: `$${name}` }],
      dispose: () => disposed.push(name),
    })),
    mesh: (shape) => shape,
    draw: vi.fn(),
    drawObjects: vi.fn(),
  };
  Object.assign(runtime, { viewer, ports: [], validationError: null });
  vi.stubGlobal('navigator', { gpu: { requestAdapter: async () => adapter } });
  vi.stubGlobal('GPUTextureUsage', {});
  vi.stubGlobal('ImageData', Array);
  vi.stubGlobal(
    'OffscreenCanvas',
    class {
      getContext = () => ({ configure() {}, putImageData: (image) => (this.image = image) });
      convertToBlob = () => this.image;
    },
  );
});
afterEach(() => vi.unstubAllGlobals());

const TEXTURES = [
  { kind: 'file', path: 'flat.png' },
  { kind: 'cube', faces: ['face.png'] },
];
const bundleOf = (names, dialect = 't3d', byte = 0) => ({
  manifest: {
    dialect,
    materials: names.map((name) => ({ name, passes: [{ program: 'p', textures: TEXTURES }], variants: {} })),
    programs: { p: { outputs: {} } },
  },
  files: new Map([['flat.png', Uint8Array.of(byte)]]),
});
const request = (material, more) => ({ material, width: 2, height: 1, settings: {}, ...more });
const saysWhileDrawing = (rule, message) =>
  runtime.viewer.draw.mockImplementationOnce(() => runtime.onDiagnostic({ rule, message }));

async function showing(...names) {
  const renderer = new Renderer();
  expect(await renderer.load(bundleOf(names), false)).toMatchObject({ isLoaded: true });
  return renderer;
}

test.each([
  ['broken-texture', 'face.png is cut off', true, false, ['broken-texture']],
  ['broken-texture', 'face.png is cut off', false, true, ['broken-texture']],
  ['broken-texture', 'other.png is cut off', true, true, []],
  ['missing-texture', "material 'New' lacks one", true, true, []],
  ['other', "material 'New' is odd", true, true, ['other']],
  ['other', "material 'Newer' is odd", true, true, []],
  ['webgpu-error', 'refused', false, false, ['render-failed']],
])('after %s (%s), needing all textures: %s, the bundle is taken: %s', async (rule, message, all, isLoaded, rules) => {
  const renderer = await showing('Old');
  saysWhileDrawing(rule, message);
  const result = await renderer.load(bundleOf(['New']), all);
  expect([result.isLoaded, result.diagnostics.map((one) => one.rule)]).toEqual([isLoaded, rules]);
  expect([disposed, result.standIns]).toEqual([[isLoaded ? 'Old' : 'New'], [{ name: '$New' }]]);
  expect((await renderer.load(bundleOf(['Next']), false)).isLoaded).toBe(true);
  expect(disposed[1]).toBe(isLoaded ? 'New' : 'Old');
});

test("a texture is named as the game names it, and a validation error in WebGPU's words", async () => {
  const renderer = await showing('Old');
  runtime.viewer.draw.mockImplementationOnce(() => {
    const [{ path }] = runtime.viewer.load.mock.lastCall[1].passes[0].textures;
    runtime.onDiagnostic({ rule: 'broken-texture', message: `${path} is cut off` });
  });
  runtime.validationError = { message: 'bad layout' };
  const { diagnostics } = await renderer.load(bundleOf(['New']), false);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    'WebGPU validation error: bad layout',
    'flat.png is cut off',
  ]);
});

test.each([
  ['Plain', ['sun']],
  ['Lamps', undefined],
])('%s is drawn under the lights %j', async (name, lights) => {
  await (await showing(name)).pixels(request(name, { settings: { lights: ['sun'], time: 2 } }));
  const [target, viewed, settings] = runtime.viewer.draw.mock.lastCall;
  expect([target.size, viewed.name, settings]).toEqual([[2, 1], name, { lights, time: 2 }]);
});

test('each layer has a bin to itself and may have its own material; an unknown material leaves the background', async () => {
  const renderer = await showing('A', 'B');
  const layers = [{ shape: 'plane' }, { shape: 'sphere', material: 'B' }, { shape: 'cube' }];
  await renderer.pixels(request('A', { layers, settings: { visibility: 0.5 } }));
  await renderer.pixels(request('C', { layers }));
  const [objects, none] = runtime.viewer.drawObjects.mock.calls.map(([, drawn]) => drawn);
  expect(objects.map(({ mesh, material, visibility }) => `${mesh} ${material.name} ${visibility}`)).toEqual([
    'plane A 0.5',
    'sphere B 0.5',
    'cube A 0.5',
  ]);
  expect([new Set(objects.map(({ bin }) => bin)).size, none]).toEqual([3, []]);
});

test('a thumbnail is opaque', async () => {
  const [pixels, width] = await (await showing('A')).png(request('A'));
  expect([[...pixels], width]).toEqual([[1, 2, 3, 255, 5, 6, 7, 255], 2]);
});

test('a lost device is replaced three times, and the material is loaded on each', async () => {
  const renderer = await showing('A');
  for (const loads of [2, 3, 4]) {
    runtime.onDeviceLost();
    expect(await renderer.start()).toBeNull();
    expect(runtime.viewer.load).toHaveBeenCalledTimes(loads);
  }
  runtime.onDeviceLost();
  expect(await renderer.start()).toMatch(/lost again and again/);
});

test.each([[[]], [['texture-compression-bc']]])('of an adapter with %j, just that is asked', async (features) => {
  adapter.features = new Set([...features, 'shader-f16']);
  await new Renderer().start();
  expect(adapter.requestDevice).toHaveBeenCalledWith({ requiredFeatures: features });
});

test('a missing adapter is told from missing WebGPU', async () => {
  adapter = null;
  expect(await new Renderer().start()).toMatch(/no graphics adapter/);
  vi.stubGlobal('navigator', {});
  expect(await new Renderer().start()).toMatch(/does not offer WebGPU/);
});

test('each dialect has one port, which reads the files of the last bundle', async () => {
  const renderer = await showing('A');
  await renderer.load(bundleOf(['A'], 'tgea1.8', 1), false);
  await renderer.load(bundleOf(['A'], 't3d', 2), false);
  const [port, material] = runtime.viewer.load.mock.lastCall;
  expect(runtime.ports.map(({ dialect }) => dialect)).toEqual(['t3d', 'tgea1.8']);
  expect([port.dialect, [...port.read(material.passes[0].textures[0].path)]]).toEqual(['t3d', [2]]);
  const keys = await Promise.all([1, 1, 2].map((byte) => renderer.keyOf(bundleOf(['A'], 't3d', byte))));
  expect(keys.map((key) => key === keys[0])).toEqual([true, true, false]);
});
