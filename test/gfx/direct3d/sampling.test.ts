import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { samplerBlock } from '../../../gfx/core/state/sampler-state.ts';
import { Gfx } from '../../../gfx/index.ts';
import { openWebGlPage } from '../../conformance/draw-webgl.ts';
import { drawInPage } from '../../conformance/webgl-page.ts';
import { launchBrowser } from '../../support/browser.ts';
import { testDevice } from '../../support/gpu.ts';
import { drawPixels, portOf, rectangle } from '../support.ts';
import {
  levelsOf,
  pixelShaderOf,
  SAMPLING_CASES,
  SAMPLING_VERTEX_SHADER,
  SIDE,
  scriptOf,
  TEXTURE_SIDE,
} from './sampling-cases.ts';

const recorded = decode(readFileSync(new URL('recorded/sampling.png', import.meta.url)));
const BYTES = SIDE * SIDE * 4;
/** Each rasteriser has its own estimate of the mip level, and few bits for the weights of its filters. */
const TOLERANCE = 3;

const FILES = {
  'cover.hlsl': SAMPLING_VERTEX_SHADER,
  ...Object.fromEntries(SAMPLING_CASES.map((one, i) => [`M${i}.hlsl`, pixelShaderOf(one)])),
  'data/materials.cs': SAMPLING_CASES.map((one, i) => scriptOf(one).replaceAll('NAME', `M${i}`)).join('\n'),
};

let ported: Awaited<ReturnType<typeof portOf>>;
beforeAll(async () => {
  ported = await portOf(FILES, { targets: ['wgsl', 'glsl'] });
});

/** The cases whose picture is not Direct3D 9's, each with its worst error. */
async function differences(draw) {
  const found = {};
  for (const [i, one] of SAMPLING_CASES.entries()) {
    const bytes = await draw(one, `M${i}`);
    expect(bytes).toHaveLength(BYTES);
    const worst = Math.max(...bytes.map((byte, at) => Math.abs(byte - recorded.data[i * BYTES + at])));
    if (!(worst <= TOLERANCE)) found[one.name] = worst;
  }
  return found;
}

function textureOf(device, one) {
  const { kind = '2d', size = TEXTURE_SIDE } = one;
  const levels = levelsOf(one);
  const extent = (side) => [side, side, { '2d': 1, '3d': side, cube: 6 }[kind]];
  const texture = device.createTexture({
    size: extent(size),
    dimension: kind === '3d' ? '3d' : '2d',
    format: 'rgba8unorm',
    mipLevelCount: levels.length,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  for (const [mipLevel, bytes] of levels.entries()) {
    const side = size >> mipLevel;
    const layout = { bytesPerRow: side * 4, rowsPerImage: side };
    device.queue.writeTexture({ texture, mipLevel }, Uint8Array.from(bytes), layout, extent(side));
  }
  return texture;
}

const WRAPS = { repeat: 'REPEAT', 'mirror-repeat': 'MIRRORED_REPEAT', 'clamp-to-edge': 'CLAMP_TO_EDGE' };

function webGlParameters(state, levels) {
  const { addressModeU, addressModeV, addressModeW, magFilter, minFilter, mipmapFilter } =
    samplerBlock(state).supported;
  const mips = mipmapFilter === 'none' || levels === 1 ? '' : `_mipmap_${mipmapFilter}`;
  return {
    TEXTURE_WRAP_S: WRAPS[addressModeU],
    TEXTURE_WRAP_T: WRAPS[addressModeV],
    TEXTURE_WRAP_R: WRAPS[addressModeW],
    TEXTURE_MAG_FILTER: magFilter.toUpperCase(),
    TEXTURE_MIN_FILTER: (minFilter + mips).toUpperCase(),
  };
}

describe('border and mirror-once addressing and LOD bias, as Direct3D 9 draws them', () => {
  it('has a recording of every case', () => {
    expect(recorded.text.cases.split('\n')).toEqual(SAMPLING_CASES.map(({ name }) => name));
  });

  it('in the runtime, with no warning', async () => {
    const diagnostics = [];
    const gfx = new Gfx(await testDevice(), { onDiagnostic: (found) => diagnostics.push(found) });
    onTestFinished(() => gfx.dispose());
    const port = await gfx.loadPort(ported.read);
    const mesh = port.mesh(rectangle());
    const found = await differences(async (one, name) => {
      const [material, texture] = [await port.material(name), gfx.createTexture(textureOf(gfx.device, one))];
      for (const sampler of ['map', 'plain']) material.setTexture(sampler, texture);
      return (await drawPixels(gfx, { objects: [{ mesh, material }] }, SIDE, SIDE)).flat();
    });
    expect(found).toEqual({});
    expect(diagnostics).toEqual([]);
    expect(JSON.stringify(ported.outcomes)).not.toMatch(/is drawn as/);
  });

  it('and says so when the game asks for another state than the compiled one', async () => {
    const messages = [];
    const gfx = new Gfx(await testDevice(), { onDiagnostic: ({ message }) => messages.push(message) });
    onTestFinished(() => gfx.dispose());
    const port = await gfx.loadPort(ported.read);
    const material = await port.material('M0');
    material.setTexture('map', '$lightmap', { addressModeV: 'border' });
    await drawPixels(gfx, { objects: [{ mesh: port.mesh(rectangle()), material }] });
    expect(messages).toEqual([expect.stringMatching(/'M0': addressModeU 'repeat' is drawn as 'border'/)]);
  });

  it('in WebGL, but for a minified border on a texture whose mip chain is cut short', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await openWebGlPage(browser);
    const found = await differences(async (one, name) => {
      const [pass] = ported.manifest.materials.find((material) => material.name === name).passes;
      const { outputs, reflection } = ported.manifest.programs[pass.program];
      const sources = await Promise.all(outputs.glsl.map((path) => ported.read(path)));
      const [vertex, pixel] = sources.map((bytes) => new TextDecoder().decode(bytes));
      const levels = levelsOf(one).map((bytes) => Float32Array.from(bytes, (byte) => byte / 255));
      const textures = pass.textures.map(({ state }) => ({
        size: one.size ?? TEXTURE_SIDE,
        levels,
        parameters: webGlParameters(state, levels.length),
      }));
      const vertices = Float32Array.of(-1, -1, 0, 1, -1, 3, 0, 1, 3, -1, 0, 1);
      const frames = [{ size: SIDE, clearDepth: 1, vertices, constants: [], textures }];
      const job = { vertex, pixel, reflection, targets: 1, vertexCount: 3, clear: [0, 0, 0, 0], frames };
      return Array.from((await page.evaluate(drawInPage, job))[0], (value) => Math.round(value * 255));
    });
    expect(found).toEqual({ 'border, one level': expect.any(Number) });
  });
});
