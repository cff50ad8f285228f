import type { ConstantReflection, Reflection } from '../../shadergen/reflection.ts';
import type { ConstantBuffer } from '../core/shader/constant-buffer.ts';
import { StateBlock } from '../core/state/state-block.ts';
import type { Gfx } from '../webgpu/gfx.ts';
import type { Mesh } from '../webgpu/mesh/mesh.ts';
import type { RenderDelegate } from '../webgpu/render/frame.ts';
import { type Background, squareSize } from './background.ts';

const WGSL = `
// The colours of four squares, each with the squares' side in w.
@group(0) @binding(0) var<uniform> squares: array<vec4f, 4>;

@vertex fn place(@location(0) corner: vec4f) -> @builtin(position) vec4f { return corner; }

@fragment fn paint(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let square = vec2u(pixel.xy / squares[0].w) & vec2u(1);
  return vec4f(squares[square.x + 2 * square.y].rgb, 1);
}`;

// biome-ignore format: a table
const SQUARES: ConstantReflection = {
  name: 'squares', identifier: 'squares', type: 'float4[4]', stages: ['pixel'], register: 0, group: 0, binding: 0,
  offset: 0, scalar: 'float', rows: 1, columns: 4, matrix: false, elements: 4, arrayStride: 16,
};

const REFLECTION: Reflection = {
  entryPoints: { vertex: 'place', pixel: 'paint' },
  attributes: [{ semantic: 'POSITION0', location: 0, name: 'corner', type: 'float4', identifier: 'corner' }],
  constants: [SQUARES],
  constantBufferSize: 64,
  samplers: [],
  colorOutputs: [0],
  writesDepth: false,
  unused: [],
};

/** Fills the target with a background from the sky bin, so that blending and refraction both see it. */
export class Backdrop {
  readonly #state = StateBlock.of({ cullMode: 'none', depthWrite: false });

  private constructor(
    private readonly constants: ConstantBuffer,
    private readonly triangle: Mesh,
  ) {}

  static async create(gfx: Gfx): Promise<Backdrop> {
    const program = await gfx.createProgram({ name: 'backdrop', wgsl: WGSL, reflection: REFLECTION });
    const triangle = gfx.createMesh({
      format: { stride: 8, attributes: [{ semantic: 'POSITION', format: 'float32x2', offset: 0 }] },
      vertices: new Float32Array([-1, -1, -1, 3, 3, -1]),
    });
    return new Backdrop(program.createConstantBuffer(), triangle);
  }

  delegate(background: Background, { width, height }: GPUTexture): RenderDelegate {
    const squares = background.flatMap((color) => [...color.map((value) => value / 255), squareSize(width, height)]);
    return {
      bin: 'sky',
      render: (context) => {
        this.constants.setVector('squares', squares);
        context.setStateBlock(this.#state);
        context.setConstantBuffer(this.constants);
        context.draw(this.triangle);
      },
    };
  }
}
