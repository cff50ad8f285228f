/** Draws the `wgsl` target as a host that knows only the reflection would. */
import { describePipeline } from '../../shadergen/node/wgsl-pipeline.ts';
import type { Reflection, SamplerReflection } from '../../shadergen/reflection.ts';
import { constantValue, interleavedVertices, targetCount } from './host-inputs.ts';
import { times } from './random.ts';
import { CLEAR, type Scene, VERTEX_COUNT } from './scene.ts';

/** Keeps NaN, and fits four targets into WebGPU's default limit. */
const TARGET_FORMAT = 'rgba16float';
const PIXEL_BYTES = 8;

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

function constantBytes({ constants, constantBufferSize }: Reflection, scene: Scene): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(constantBufferSize));
  for (const constant of constants) {
    const { offset, arrayStride, rows, columns, matrix, scalar } = constant;
    for (const [i, value] of constantValue(constant, constants, scene).entries()) {
      const [element, row, column] = [Math.floor(i / (rows * columns)), Math.floor(i / columns) % rows, i % columns];
      const at = offset + element * arrayStride + (matrix ? column * 16 + row * 4 : column * 4);
      if (matrix || scalar === 'float') view.setFloat32(at, value, true);
      else view.setInt32(at, value, true);
    }
  }
  return view.buffer;
}

class Frame {
  readonly #resources: { destroy(): void }[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly reflection: Reflection,
    private readonly scene: Scene,
  ) {}

  /** Returns the buffer that will hold the pixels. */
  submit(pipeline: GPURenderPipeline): GPUBuffer {
    const { device, reflection, scene } = this;
    const { size } = scene;
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const targets = times(targetCount(reflection), () =>
      this.#texture({ size: [size, size], format: TARGET_FORMAT, usage }),
    );
    const depth = this.#texture({ size: [size, size], format: 'depth32float', usage }).createView();
    const clearValue = CLEAR.map((byte) => byte / 255);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: targets.map((target) => ({
        view: target.createView(),
        loadOp: 'clear',
        storeOp: 'store',
        clearValue,
      })),
      depthStencilAttachment: {
        view: depth,
        depthLoadOp: 'clear',
        depthStoreOp: 'store',
        depthClearValue: scene.clearDepth,
      },
    });
    // Direct3D 9 samples a pixel at its corner, WebGPU at its centre.
    pass.setViewport(0.5, 0.5, size, size, 0, 1);
    pass.setPipeline(pipeline);
    for (const [group, entries] of this.#bindings().entries()) {
      pass.setBindGroup(group, device.createBindGroup({ layout: pipeline.getBindGroupLayout(group), entries }));
    }
    pass.setVertexBuffer(0, this.#buffer(interleavedVertices(reflection, scene).buffer, GPUBufferUsage.VERTEX));
    pass.draw(VERTEX_COUNT);
    pass.end();
    const targetBytes = size * size * PIXEL_BYTES;
    const buffer = this.#buffer(new ArrayBuffer(targetBytes * targets.length), GPUBufferUsage.MAP_READ);
    for (const [i, texture] of targets.entries()) {
      encoder.copyTextureToBuffer({ texture }, { buffer, offset: i * targetBytes, bytesPerRow: size * PIXEL_BYTES }, [
        size,
        size,
      ]);
    }
    device.queue.submit([encoder.finish()]);
    return buffer;
  }

  destroy(): void {
    for (const resource of this.#resources) resource.destroy();
  }

  #bindings(): GPUBindGroupEntry[][] {
    const { reflection } = this;
    const buffer = this.#buffer(constantBytes(reflection, this.scene), GPUBufferUsage.UNIFORM);
    const sampler = this.device.createSampler({
      addressModeU: 'repeat',
      addressModeV: 'repeat',
      addressModeW: 'repeat',
      magFilter: 'linear',
      minFilter: 'linear',
      mipmapFilter: 'linear',
    });
    return [
      reflection.constantBufferSize > 0 ? [{ binding: 0, resource: { buffer } }] : [],
      reflection.samplers.flatMap((one) => [
        { binding: one.textureBinding, resource: this.#sampledView(one) },
        { binding: one.samplerBinding, resource: sampler },
      ]),
    ];
  }

  #sampledView({ name, type, dimension }: SamplerReflection): GPUTextureView {
    const { size, levels } = this.scene.texture({ name, type }, dimension);
    const extent = (side: number): number[] => [side, side, { '2d': 1, cube: 6, '3d': side }[dimension]];
    const texture = this.#texture({
      size: extent(size),
      dimension: dimension === '3d' ? '3d' : '2d',
      format: 'rgba32float',
      mipLevelCount: levels.length,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    for (const [mipLevel, texels] of levels.entries()) {
      const side = size >> mipLevel;
      this.device.queue.writeTexture(
        { texture, mipLevel },
        texels,
        { bytesPerRow: side * 16, rowsPerImage: side },
        extent(side),
      );
    }
    return texture.createView({ dimension });
  }

  #texture(descriptor: GPUTextureDescriptor): GPUTexture {
    const texture = this.device.createTexture(descriptor);
    this.#resources.push(texture);
    return texture;
  }

  #buffer(contents: ArrayBuffer, usage: number): GPUBuffer {
    const buffer = this.device.createBuffer({ size: contents.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
    if (contents.byteLength > 0) this.device.queue.writeBuffer(buffer, 0, contents);
    this.#resources.push(buffer);
    return buffer;
  }
}

/** A picture for each scene. Throws what Dawn objects to. */
export async function drawWebGpu(
  device: GPUDevice,
  code: string,
  reflection: Reflection,
  scenes: readonly Scene[],
  meanwhile: Promise<unknown>,
): Promise<Float32Array[]> {
  const frames = scenes.map((scene) => new Frame(device, reflection, scene));
  try {
    device.pushErrorScope('validation');
    const descriptor = describePipeline(device, device.createShaderModule({ code }), reflection);
    descriptor.fragment!.targets = times(targetCount(reflection), () => ({ format: TARGET_FORMAT }));
    const pipeline = device.createRenderPipeline(descriptor);
    const buffers = frames.map((frame) => frame.submit(pipeline));
    const error = await device.popErrorScope();
    if (error) throw new Error(error.message.split('\n').slice(0, 2).join(' '));
    // Dawn polls without pause while a mapping is pending, which starves the software GPU on a small machine.
    await meanwhile;
    await Promise.all(buffers.map((buffer) => buffer.mapAsync(GPUMapMode.READ)));
    return buffers.map((buffer) => Float32Array.from(new Uint16Array(buffer.getMappedRange()), fromHalf));
  } finally {
    for (const frame of frames) frame.destroy();
  }
}
