/** Rules of TGEA that its recorded pictures do not show, against values worked out here. */
import { describe, expect, it } from 'vitest';
import { customMaterial, expectNear, loadTestPort, rectangle, solid, unlit } from './support.ts';

const WHITE = { 'data/white.png': solid(255, 255, 255, 255) };
const LIT = { ...WHITE, 'data/m.cs': 'new Material(M) { baseTex[0] = "white"; };' };
const version = (engineVersion) => ({ dialect: 'tgea1.7', engineVersion });

it.each([
  ['1.0', 'shape', 0.4],
  ['1.0', 'outdoor', 0.8],
  ['1.7', 'shape', 0.8],
])('in TGEA %s, a sun of 0.8 gives a %s of twice the size %d', async (engineVersion, variant, expected) => {
  const { pixelOf } = await loadTestPort(LIT, { ...version(engineVersion), variants: [variant] });
  const frame = { lights: [{ color: [0.8, 0.8, 0.8], direction: [0, 0, 3] }], ambient: [0, 0, 0] };
  const transform = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, -0.5, 0, 0, 0, 1];
  expectNear((await pixelOf('M', frame, { transform }))[0], 255 * expected);
});

describe("a light's volume", () => {
  const OPTIONS = { ...version('1.7'), variants: ['shape-light1', 'shape-light2'] };
  /** The pixel is at (0, 0, 0.5), which is the centre of the texel (0.5, 0.5, 4.5) / 8 from the light. */
  const lamp = (color, more) => ({ color, position: [-0.5, -0.5, -4], range: 8, ...more });
  const SQUARED = (0.5 ** 2 + 0.5 ** 2 + 4.5 ** 2) / 64;
  const [ADVANCED, STOCK] = [255 * (1 - SQUARED), (255 * 0.1) / SQUARED];

  it('is chosen for each object that shares a material', async () => {
    const { port, draw } = await loadTestPort(LIT, OPTIONS);
    const material = await port.material('M');
    const [left, right] = [{}, { model: 'stock' }].map((more, i) => ({
      material,
      mesh: port.mesh(rectangle(i - 1, i)),
      lights: [lamp([1, 0, 0], { position: [i - 1, -0.5, -4], ...more })],
    }));
    const pixels = await draw({ objects: [left, right] }, 2);
    expectNear([pixels[0][0], pixels[1][0]], [ADVANCED, STOCK], 2);
  });

  it('is chosen for each light of a pass, and a spot light is dark behind', async () => {
    const { port, pixelOf } = await loadTestPort(LIT, OPTIONS);
    const material = await port.material('M', { variant: 'shape-light2' });
    const redAndGreen = async (second) =>
      (await pixelOf(material, { lights: [lamp([1, 0, 0]), lamp([0, 1, 0], second)] })).slice(0, 2);
    expectNear(await redAndGreen({ model: 'stock' }), [ADVANCED, STOCK], 2);
    const cone = (4.5 / 8 / Math.sqrt(SQUARED) - Math.SQRT1_2) / (1 - Math.SQRT1_2);
    expectNear(await redAndGreen({ direction: [0, 0, 1], cone: [0, 0.1] }), [ADVANCED, ADVANCED * cone], 2);
    expectNear(await redAndGreen({ direction: [0, 0, -1], cone: [0, 0.1] }), [ADVANCED, 0], 2);
  });

  it("gives way to the game's own", async () => {
    const { gfx, pixelOf } = await loadTestPort(LIT, OPTIONS);
    const usage = GPUTextureUsage.TEXTURE_BINDING;
    const black = gfx.device.createTexture({ size: [1, 1, 1], dimension: '3d', format: 'rgba8unorm', usage });
    gfx.setSpecialTexture('$dynamiclight', gfx.createTexture(black));
    expect((await pixelOf('M', { lights: [lamp([1, 0, 0], { model: 'stock' })] }))[0]).toBe(0);
  });

  it('of an unknown model is refused', async () => {
    const { pixelOf } = await loadTestPort(LIT, OPTIONS);
    await expect(pixelOf('M', { lights: [lamp([1, 0, 0], { model: 'Stock' })] })).rejects.toThrow(
      "no light model 'Stock'; the nearest is 'stock'",
    );
  });
});

describe('a pass that does not refract, in a material that does', () => {
  const glass = (fields) => ({
    ...customMaterial('A', { color: 'float4(0.8, 0.4, 0, 0.5)', fields }),
    ...customMaterial('M', {
      uniforms: 'sampler2D frame : register(S0);',
      color: 'tex2D(frame, uv.xy).bgra',
      fields: 'texture[0] = "$backbuff"; refract = true; pass[0] = A;',
    }),
  });
  const RED = { clear: [0.4, 0, 0] };
  const OVER = 'translucent = true; blendOp = LerpAlpha;';

  it.each([
    ['1.7', 'is drawn unblended, before the frame is copied', '', [0, 102, 204]],
    ['1.7', 'is drawn after it, if translucent', OVER, [102, 51, 51]],
    ['1.0', 'cannot be translucent by itself', OVER, [0, 102, 204]],
  ])('in TGEA %s %s', async (engineVersion, _, fields, expected) => {
    const { pixelOf } = await loadTestPort(glass(fields), version(engineVersion));
    expectNear((await pixelOf('M', RED)).slice(0, 3), expected);
  });

  it('is drawn with the others when the object names a bin', async () => {
    const { pixelOf } = await loadTestPort(glass(OVER), version('1.7'));
    expectNear((await pixelOf('M', RED, { bin: 'sky' })).slice(0, 3), [102, 51, 51]);
  });
});

it.each([
  ['translucentBlendOp = AddAlpha;', 102 + 127.5],
  ['translucentBlendOp = None;', 255],
  ['', 51 + 127.5],
])('an opaque material with "%s" fades by that op', async (fields, expected) => {
  const { pixelOf } = await loadTestPort({ ...WHITE, 'data/m.cs': unlit('M', 'white', fields) });
  expectNear((await pixelOf('M', { clear: [0.4, 0.4, 0.4] }, { visibility: 0.5 }))[0], expected);
});

it.each([
  ['translucentZWrite = true;', 127.5],
  ['', 255],
])('a fading material with "%s" hides what is drawn later only if it writes depth', async (fields, expected) => {
  const script = unlit('M', 'white', fields) + unlit('Later', 'white');
  const { port, mesh, draw } = await loadTestPort({ ...WHITE, 'data/m.cs': script });
  const later = { mesh: port.mesh(rectangle(-1, 1, 0.8)), material: await port.material('Later') };
  const [pixel] = await draw({
    objects: [{ mesh, material: await port.material('M'), visibility: 0.5 }],
    delegates: [{ bin: 'translucent', render: (context) => context.drawObject(later) }],
  });
  expectNear(pixel[0], expected);
});
