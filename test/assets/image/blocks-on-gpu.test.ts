// The device's own decoder is the judge of ours, on random blocks that reach every mode and pattern.
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { decodeImage } from '../../../assets/image/decode.ts';
import { decodeBc6hBlock } from '../../../assets/image/formats/bc6h.ts';
import { testDevice } from '../../support/gpu.ts';
import { dds10 } from './files.ts';

const SIDE = 256;
const SHADER = `
@group(0) @binding(0) var image: texture_2d<f32>;
@vertex fn corner(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(f32(index & 1) * 4 - 1, f32(index & 2) * 2 - 1, 0, 1);
}
@fragment fn texel(@builtin(position) at: vec4f) -> @location(0) vec4f {
  return textureLoad(image, vec2u(at.xy), 0);
}`;

function randomBlocks(format) {
  const outputLength = (SIDE * SIDE) / (/^bc[14]/.test(format) ? 2 : 1);
  const blocks = new Uint8Array(createHash('shake128', { outputLength }).update(format).digest());
  // Random bits would give BC7's later modes too seldom. Here each of the eight has each pattern eight times.
  for (let block = 0; format.startsWith('bc7') && block < outputLength / 16; block++) {
    const [mode, at] = [block % 8, 16 * block];
    const start = (((blocks[at + 1] << 6) | ((block >> 3) % 64)) * 2 + 1) << mode;
    blocks.set([start & 0xff, (start >> 8) & 0xff], at);
  }
  return blocks;
}

async function decodeOnDevice(format, blocks) {
  const device = await testDevice();
  device.pushErrorScope('validation');
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [SIDE, SIDE], format, usage });
  device.queue.writeTexture({ texture }, blocks, { bytesPerRow: blocks.length / (SIDE / 4) }, [SIDE, SIDE]);
  const size = SIDE * SIDE * 16;
  const target = device.createTexture({
    size: [SIDE, SIDE],
    format: 'rgba32float',
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  const readable = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const module = device.createShaderModule({ code: SHADER });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: target.format }] },
  });
  const entries = [{ binding: 0, resource: texture.createView() }];
  const commands = device.createCommandEncoder();
  const pass = commands.beginRenderPass({
    colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.draw(3);
  pass.end();
  commands.copyTextureToBuffer({ texture: target }, { buffer: readable, bytesPerRow: SIDE * 16 }, [SIDE, SIDE]);
  device.queue.submit([commands.finish()]);
  expect((await device.popErrorScope())?.message).toBeUndefined();
  await readable.mapAsync(GPUMapMode.READ);
  return new Float32Array(readable.getMappedRange().slice(0));
}

// The specification fixes every bit of BC6H and BC7, but lets a device round the steps of the others its own way.
it.each([
  ['bc1-rgba-unorm', 71, 1],
  ['bc2-rgba-unorm', 74, 1],
  ['bc3-rgba-unorm', 77, 1],
  ['bc4-r-unorm', 80, 1],
  ['bc4-r-snorm', 81, 1],
  ['bc5-rg-unorm', 83, 1],
  ['bc5-rg-snorm', 84, 1],
  ['bc6h-rgb-ufloat', 95, 0],
  ['bc6h-rgb-float', 96, 0],
  ['bc7-rgba-unorm', 98, 0],
])('%s', async (format, code, tolerance) => {
  const blocks = randomBlocks(format);
  const file = dds10({ format: code, width: SIDE, height: SIDE }, blocks);
  const { data } = (await decodeImage(file)).faces[0][0];
  const signedChannels = /-(\w+)-snorm/.exec(format)?.[1].length ?? 0;
  const worst = (await decodeOnDevice(format, blocks)).reduce((most, value, at) => {
    const unsigned = at % 4 < signedChannels ? (value + 1) / 2 : Math.min(Math.max(value, 0), 1);
    return Math.max(most, Math.abs(Math.round(unsigned * 255) - data[at]));
  }, 0);
  expect(worst).toBeLessThanOrEqual(tolerance);
  const kept = await decodeImage(file, { keepCompressed: true });
  expect(kept.format).toBe(format.endsWith('unorm') ? format : 'rgba8unorm');
});

it.each(['bc6h-rgb-ufloat', 'bc6h-rgb-float'])('%s before it is clamped', async (format) => {
  const blocks = randomBlocks(format);
  const expected = await decodeOnDevice(format, blocks);
  const texels = new Float32Array(48);
  const wrong = [];
  for (let block = 0; block < blocks.length / 16; block++) {
    decodeBc6hBlock(blocks, 16 * block, format.endsWith('-float'), texels);
    const corner = 4 * (Math.floor(block / (SIDE / 4)) * SIDE + (block % (SIDE / 4)));
    const placeOf = (texel) => 4 * (corner + (texel >> 2) * SIDE + (texel & 3));
    if (texels.some((value, at) => value !== expected[placeOf(Math.floor(at / 3)) + (at % 3)])) wrong.push(block);
  }
  expect(wrong.map((block) => blocks[16 * block] & 31)).toEqual([]);
});
