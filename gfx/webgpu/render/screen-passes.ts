import { memo } from '../../core/memo.ts';

const VERTEX_STAGE = `
struct Corner { @builtin(position) position: vec4f, @location(0) uv: vec2f }

@vertex fn cover(@builtin(vertex_index) index: u32) -> Corner {
  let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2;
  return Corner(vec4f(uv.x * 2 - 1, 1 - uv.y * 2, 0, 1), uv);
}`;

interface Output {
  readonly view: GPUTextureView;
  readonly format: GPUTextureFormat;
  /** What the view holds is not cleared first. */
  readonly keeps?: boolean;
  /** The same at every run of an entry point. */
  readonly blend?: GPUBlendState;
}

/** Runs the fragment entry points of a module over a whole target. Each takes a `Corner`, and all share group 0. */
export class ScreenPasses {
  readonly #module: GPUShaderModule;
  readonly #groupLayout: GPUBindGroupLayout;
  readonly #layout: GPUPipelineLayout;
  readonly #pipelines = new Map<string, GPURenderPipeline>();
  readonly #groups = new WeakMap<GPUTextureView, GPUBindGroup>();

  constructor(
    private readonly device: GPUDevice,
    label: string,
    fragments: string,
    bindings: readonly Pick<GPUBindGroupLayoutEntry, 'texture' | 'sampler'>[],
  ) {
    this.#module = device.createShaderModule({ label, code: VERTEX_STAGE + fragments });
    this.#groupLayout = device.createBindGroupLayout({
      entries: bindings.map((kind, binding) => ({ binding, visibility: GPUShaderStage.FRAGMENT, ...kind })),
    });
    this.#layout = device.createPipelineLayout({ bindGroupLayouts: [this.#groupLayout] });
  }

  /** The first input must always come with the same others. */
  run(
    commands: GPUCommandEncoder,
    entryPoint: string,
    inputs: readonly [GPUTextureView, ...(GPUTextureView | GPUSampler)[]],
    { view, format, keeps, blend }: Output,
  ): void {
    const module = this.#module;
    const pipeline = memo(this.#pipelines, `${entryPoint} ${format}`, () =>
      this.device.createRenderPipeline({
        layout: this.#layout,
        vertex: { module },
        fragment: { module, entryPoint, targets: [{ format, ...(blend && { blend }) }] },
      }),
    );
    const group = memo(this.#groups, inputs[0], () => {
      const entries = inputs.map((resource, binding) => ({ binding, resource }));
      return this.device.createBindGroup({ layout: this.#groupLayout, entries });
    });
    const pass = commands.beginRenderPass({
      colorAttachments: [{ view, loadOp: keeps ? 'load' : 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
    pass.draw(3);
    pass.end();
  }
}
