// What the gallery asks of the renderer, which is a stand-in here.
import { decode } from 'fast-png';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { GalleryWorker } from '../../preview/worker/gallery/gallery-worker.ts';
import { paintedTextures } from '../../preview/worker/gallery/textures.ts';
import { tinyImage } from '../support/tiny-image.ts';

const renderer = vi.hoisted(() => ({}));
vi.mock('../../preview/worker/draw/renderer.ts', () => ({
  Renderer: class {
    start = async () => null;
    load = (bundle) => renderer.load(bundle);
    pixels = (request) => renderer.pixels(request);
  },
}));
vi.stubGlobal('fetch', async (path) => new Response(tinyImage(path)));
afterAll(() => vi.unstubAllGlobals());

const worker = new GalleryWorker();
await worker.start();
beforeEach(() => {
  renderer.load = vi.fn(async () => ({ isLoaded: true }));
  renderer.pixels = vi.fn(async () => Uint8Array.of(1, 2, 3, 4));
});

const probe = (parameters, more, op = 'Add') => {
  const all = { scene: 'card', alphaTest: true, alphaRef: 9, translucentZWrite: false, ...parameters };
  return worker.probe({ parameters: all, ownTexture: 0, settings: {}, width: 1, height: 1, ...more }, op, 0, 0);
};
const passOf = (name) => renderer.load.mock.lastCall[0].manifest.materials.find((one) => one.name === name).passes[0];

test.each([
  ['card', 'card.png', 'none', 'clamp-to-edge'],
  ['foliage', 'fern.png', 'none', 'clamp-to-edge'],
  ['glass', 'pane.png', 'none', 'clamp-to-edge'],
  ['cubemap', 'fading.png', 'back', 'repeat'],
])('the scene %s shows %s, culls %s, and has %s along u', async (scene, file, cullMode, addressModeU) => {
  await probe({ scene });
  const { textures, state } = passOf('DemoAdd');
  expect([textures[0], state]).toMatchObject([
    { path: expect.stringContaining(file), state: { addressModeU, addressModeV: 'clamp-to-edge' } },
    { cullMode, alphaTest: { ref: 9 }, depthWrite: false },
  ]);
  expect(passOf('Source').state).toMatchObject({ blend: null, alphaTest: { ref: 0 } });
});

test('each layer is drawn alone twice, unblended over those before it, and then blended', async () => {
  await probe({ scene: 'glass' });
  const drawn = renderer.pixels.mock.calls.map(([{ layers }]) =>
    layers.map(({ label, material }) => label.split(' ')[0] + (material ? '*' : '')).join('+'),
  );
  expect(drawn).toEqual(['near*', 'near*', 'near*', 'near', 'far*', 'far*', 'near+far*', 'near+far', '']);
});

test("another op is drawn again, and only the user's own texture is ported again", async () => {
  const counts = () => [renderer.load.mock.calls.length, renderer.pixels.mock.calls.length];
  await probe();
  await probe();
  expect(counts()).toEqual([1, 5]);
  await probe({}, {}, 'Mul');
  expect(counts()).toEqual([1, 10]);
  await worker.setOwnTexture(Buffer.from(tinyImage('own')));
  await probe({}, { ownTexture: 1 }, 'Mul');
  expect([counts(), passOf('DemoMul').textures[0].path]).toEqual([[2, 15], expect.stringContaining('own')]);
});

test('what the renderer refuses is an error each time', async () => {
  renderer.load.mockResolvedValue({ isLoaded: false, diagnostics: [{ message: 'refused' }] });
  for (const op of ['Add', 'Mul']) await expect(probe({ alphaRef: 10 }, {}, op)).rejects.toThrow('refused');
});

test.each([
  [true, 'alpha-test'],
  [false, 'blended'],
])('with alphaTest %s, a faint pixel is told as %s', async (alphaTest, outcome) => {
  expect((await probe({ alphaTest })).steps).toMatchObject([{ outcome }]);
});

test('the pane has a solid frame and cross round four tints, and the sphere fades downwards', () => {
  const textures = paintedTextures();
  const texels = (name, places) => {
    const { data, width } = decode(textures[name]);
    return places.map(([x, y]) => [...data.slice((y * width + x) * 4).slice(0, 4)]);
  };
  const at = (xs, ys) => xs.flatMap((x) => ys.map((y) => [x, y]));
  const alphas = (name, places) => texels(name, places).map((texel) => texel[3]);
  const lights = texels('pane.png', at([64, 192], [64, 192]));
  expect([new Set(lights.map(String)).size, lights.every((texel) => texel[3] < 255)]).toEqual([4, true]);
  expect(alphas('pane.png', [...at([0, 128], [64]), ...at([64], [128, 255])])).toEqual([255, 255, 255, 255]);
  expect(alphas('fading.png', at([0, 255], [0, 255]))).toEqual([255, 0, 255, 0]);
});
