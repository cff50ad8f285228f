/** Whole frames of several passes, from script to pixel, against values worked out here. */
import { describe, it } from 'vitest';
import { lookAt, shape } from '../../gfx/index.ts';
import { customMaterial, expectNear, loadTestPort, moved, png, rectangle, solid, unlit } from './support.ts';

const [UNDER, OVER, GRAIN] = [
  [200, 100, 40, 255],
  [20, 60, 240, 102],
  [128, 255, 51, 255],
];
const IMAGES = {
  'data/under.png': solid(...UNDER),
  'data/over.png': solid(...OVER),
  'data/grain.png': solid(...GRAIN),
};
const rgb = (pixel) => pixel.slice(0, 3);
const channels = (formula) => [0, 1, 2].map((i) => Math.min(255, formula(i)));
const covered = (i) => OVER[i] * 0.4 + UNDER[i] * 0.6;
const LATER = 'baseTex[1] = "over"; emissive[1] = true;';
const GREY = { clear: [0.2, 0.2, 0.2] };

describe('a later pass', () => {
  it.each([
    ['tgea1.7', LATER, covered],
    ['tgea1.8', 'detailTex[1] = "grain"; emissive[1] = true;', (i) => (UNDER[i] * GRAIN[i]) / 255],
    ['tgea1.8', `${LATER} detailTex[1] = "grain";`, (i) => (covered(i) * GRAIN[i]) / 255],
    ['tgea1.8', `${LATER} translucent = true; translucentBlendOp = Add;`, (i) => 51 + UNDER[i] + OVER[i]],
    ['t3d', LATER, covered],
    ['t3d', `${LATER} translucent = true; translucentBlendOp = Add;`, (i) => OVER[i] * 0.4 + (51 + UNDER[i]) * 0.6],
  ])('in %s blends by its op: %s', async (dialect, fields, formula) => {
    const { pixelOf } = await loadTestPort({ ...IMAGES, 'data/m.cs': unlit('M', 'under', fields) }, { dialect });
    expectNear(rgb(await pixelOf('M', GREY)), channels(formula));
  });

  it('adds a stage that has only a highlight, and fogs the sum once', async () => {
    const fields = 'pixelSpecular[1] = true; specular[1] = "0.1 0.2 0.4"; emissive[1] = true; diffuse[1] = "0 0 0 1";';
    const { port, draw } = await loadTestPort({ ...IMAGES, 'data/m.cs': unlit('M', 'under', fields) });
    const objects = [{ mesh: port.mesh(shape('plane')), material: await port.material('M') }];
    const camera = { transform: lookAt([0, 0, 50], [0, 0, 0]), fieldOfView: 0.01 };
    const shining = (i) => UNDER[i] + 255 * [0.1, 0.2, 0.4][i];
    expectNear(rgb((await draw({ objects, camera }))[0]), channels(shining));
    const [fogged] = await draw({ objects, camera, fog: { color: [0, 0, 0], start: 0, end: 100 } });
    expectNear(
      rgb(fogged),
      channels((i) => shining(i) * 0.5 ** 2),
      2,
    );
  });

  it("of a CustomMaterial blends by that pass's own blendOp", async () => {
    const flat = (name, color, fields) => customMaterial(name, { color: `float4(${color}) / 255`, fields });
    const files = {
      ...flat('A', GRAIN, 'blendOp = Mul;'),
      ...flat('B', OVER, ''),
      ...flat('M', UNDER, 'pass[0] = A; pass[1] = B;'),
    };
    const { pixelOf } = await loadTestPort(files, { dialect: 'tgea1.7' });
    expectNear(
      rgb(await pixelOf('M', GREY)),
      channels((i) => (UNDER[i] * GRAIN[i]) / 255 + OVER[i]),
    );
  });
});

describe('a light variant', () => {
  async function lampOn(fields, visibility) {
    const files = { ...IMAGES, 'data/m.cs': `new Material(M) { baseTex[0] = "under"; ${fields} };` };
    const { port, draw } = await loadTestPort(files, { variants: ['shape', 'shape-light1'] });
    const mesh = port.mesh(shape('plane'));
    const lamp = { color: [0.25, 0.25, 0.25], position: [0, 0, 100], range: 1e5 };
    const objects = [
      { mesh, visibility, material: await port.material('M', { variant: 'shape-light1' }), lights: [lamp] },
      { mesh, visibility, material: await port.material('M'), lights: [] },
    ];
    const camera = { transform: lookAt([0, 0, 5], [0, 0, 0]), fieldOfView: 0.01 };
    return rgb((await draw({ objects, camera, ambient: [0.5, 0.5, 0.5] }))[0]);
  }

  it.each([
    ['an opaque material', '', 1, 0.5 + 0.25],
    ['one that is fading out, though it was loaded and listed first', '', 0.5, 0.5 * 0.5 + 0.25],
  ])('adds to %s', async (_, fields, visibility, share) => {
    expectNear(
      await lampOn(fields, visibility),
      channels((i) => UNDER[i] * share),
    );
  });
});

it("a script's own blending outlasts a fade", async () => {
  const files = customMaterial('M', {
    color: '0.5',
    before: `new GFXStateBlockData(Darken) {
      blendDefined = true; blendEnable = true; blendSrc = GFXBlendDestColor; blendDest = GFXBlendZero; };`,
    fields: 'stateBlock = Darken;',
  });
  const { pixelOf } = await loadTestPort(files);
  expectNear(rgb(await pixelOf('M', { clear: [0.8, 0.8, 0.8] }, { visibility: 0.5 })), [102, 102, 102]);
});

describe('glow', () => {
  const WEIGHTS = [0.475, 0.375, 0.275, 0.175];
  const WIDTH = 256;
  const texel = (row, x) => row[Math.min(Math.max(x, 0), row.length - 1)];
  const between = (row, x) =>
    texel(row, Math.floor(x)) * (1 - (x - Math.floor(x))) + texel(row, Math.floor(x) + 1) * (x - Math.floor(x));
  const smear = (row, way) =>
    row.map((_, x) => WEIGHTS.reduce((sum, weight, tap) => sum + weight * between(row, x + way * (tap + 0.5)), 0));
  const stored = (row, gain = 1) => row.map((value) => Math.min(255, Math.round(value * gain)));
  const BAR = Array.from({ length: WIDTH }, (_, x) => (x >= 120 && x < 128 ? 60 : 0));

  // Down a column nothing changes, so a vertical blur is a gain of 1.3.
  function tgeaHalo() {
    return stored(stored(stored(smear(stored(smear(BAR, 1)), -1)), 1.3), 1.3);
  }
  function t3dHalo() {
    const half = stored(
      BAR.filter((_, x) => x % 2 === 0),
      1.3,
    );
    const [right, left] = [smear(half, 1), smear(half, -1)];
    const blurred = stored(right.map((value, x) => (value + left[x]) / 2));
    return BAR.map((_, x) => between(blurred, x / 2 - 0.25));
  }

  it.each([
    ['tgea1.7', tgeaHalo],
    ['t3d', t3dHalo],
  ])('round a bar in %s has the profile of the blurs', async (dialect, halo) => {
    const files = { 'data/m.cs': unlit('M', 'dim', 'glow[0] = true;'), 'data/dim.png': solid(60, 60, 60, 255) };
    const { port, draw } = await loadTestPort(files, { dialect });
    const objects = [{ mesh: port.mesh(rectangle(-1 / 16, 0)), material: await port.material('M') }];
    const row = (await draw({ objects }, WIDTH, 2)).slice(0, WIDTH).map(([red]) => red);
    expectNear(
      row,
      halo().map((value, x) => value + BAR[x]),
      2,
    );
  });

  it.each([
    ['tgea1.8', 'under', (lamp, halo) => (lamp + halo) * 0.6 + 20 * 0.4, 1.3 ** 4],
    ['t3d', 'over', (lamp, halo) => lamp * 0.6 + 20 * 0.4 + halo, 1.3 ** 2],
  ])('in %s is added %s translucent objects', async (dialect, _, formula, gain) => {
    const script = unlit('Lamp', 'dim', 'glow[0] = true;') + unlit('Glass', 'over', 'translucent = true;');
    const files = { ...IMAGES, 'data/m.cs': script, 'data/dim.png': solid(50, 50, 50, 255) };
    const { port, mesh, draw } = await loadTestPort(files, { dialect });
    const objects = [
      { mesh, material: await port.material('Glass'), transform: moved(0, 0, -0.1) },
      { mesh, material: await port.material('Lamp') },
    ];
    expectNear((await draw({ objects }))[0][0], formula(50, 50 * gain), 2);
  });
});

it('each bin draws over those before it, and a refracting one sees only those', async () => {
  const BINS = 'sky interior opaque object shadow decal refract water foliage particle translucent'.split(' ');
  const files = {
    ...customMaterial('Ink', { uniforms: 'float shade;', color: 'shade / 255' }),
    ...customMaterial('Bend', {
      uniforms: 'sampler2D behind : register(S0);',
      color: `tex2D(behind, float2(uv.x + 1.0 / ${BINS.length}, 0.5))`,
      fields: 'texture[0] = "$backbuff"; refract = true;',
    }),
  };
  const { port, mesh, draw } = await loadTestPort(files);
  // Bin n covers the pixels from n on, all at one depth, so each pixel shows the last bin that reached it.
  const objects = await Promise.all(
    BINS.map(async (bin, n) => {
      const material = await port.material('Ink');
      material.set('$shade', 10 * (n + 1));
      return { bin, material, mesh: port.mesh(rectangle((2 * n) / BINS.length - 1, 1)) };
    }),
  );
  const reds = async (list) => (await draw({ objects: list.toReversed() }, BINS.length)).map(([red]) => red);
  expectNear(await reds(objects), [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110]);
  const bending = objects.with(BINS.indexOf('refract'), { mesh, material: await port.material('Bend') });
  expectNear(await reds(bending), [20, 30, 40, 50, 60, 60, 60, 80, 90, 100, 110]);
});

describe('texture animation', () => {
  const SIDE = 8;
  const centres = Array.from({ length: SIDE * SIDE }, (_, i) => [(i % SIDE) + 0.5, Math.floor(i / SIDE) + 0.5]);
  /** Red and green count the texel's column and row. */
  const CHART = png(
    SIDE,
    SIDE,
    centres.map(([x, y]) => [30 * (x - 0.5), 30 * (y - 0.5), 0, 255]),
  );
  const chartAt = (coordinate) => {
    const x = (coordinate - Math.floor(coordinate)) * SIDE - 0.5;
    const wrapped = (n) => 30 * ((n + SIDE) % SIDE);
    return wrapped(Math.floor(x)) * (1 - (x - Math.floor(x))) + wrapped(Math.floor(x) + 1) * (x - Math.floor(x));
  };
  const turned = (angle, u, v) => [
    u * Math.cos(angle) + v * Math.sin(angle) + 0.5,
    -u * Math.sin(angle) + v * Math.cos(angle) + 0.5,
  ];
  const WAVE = 'waveFreq[0] = 0.0625; waveAmp[0] = 0.5;';
  const sine = 0.5 * Math.sin(Math.PI / 4);

  // At two seconds.
  it.each([
    ['$scroll', 'scrollDir[0] = "2 -1"; scrollSpeed[0] = 0.1;', (u, v) => [u + 0.4, v - 0.2]],
    ['$scroll | $wave', `scrollDir[0] = "1 0.5"; waveType[0] = Triangle; ${WAVE}`, (u, v) => [u + 0.25, v + 0.125]],
    ['$rotate', 'rotSpeed[0] = 0.3; rotPivotOffset[0] = "-0.5 -0.25";', (u, v) => turned(0.6, u - 0.5, v - 0.25)],
    ['$rotate | $wave', WAVE, (u, v) => turned(2 * Math.PI * sine, u, v)],
    ['$scale | $wave', WAVE, (u, v) => turned(0, sine * (u - 0.5), sine * (v - 0.5))],
    ['$sequence', 'sequenceFramePerSec[0] = 1.75; sequenceSegmentSize[0] = 0.125;', (u, v) => [u + 0.375, v]],
  ])('%s moves every pixel by its formula', async (flags, fields, place) => {
    const script = unlit('M', 'chart', `animFlags[0] = ${flags}; ${fields}`);
    const { port, mesh, draw } = await loadTestPort({ 'data/m.cs': script, 'data/chart.png': CHART });
    const material = await port.material('M');
    material.setTexture('$diffuseMap', await port.texture('textures/data/chart.png'), { mipmapFilter: 'none' });
    const drawn = await draw({ objects: [{ mesh, material }], time: 2 }, SIDE, SIDE);
    expectNear(
      drawn.map((pixel) => pixel.slice(0, 2)),
      centres.map(([x, y]) => place(x / SIDE, y / SIDE).map(chartAt)),
      2,
    );
  });
});
