import type { Placement } from '../../core/material/feed-state.ts';
import type { Material } from '../../core/material/material.ts';
import type { Bin } from '../../core/scene/draw-order.ts';
import type { Matrix } from '../../core/scene/matrix.ts';
import type { Color, Scene } from '../../core/scene/scene.ts';
import type { ConstantBuffer } from '../../core/shader/constant-buffer.ts';
import type { StateBlock } from '../../core/state/state-block.ts';
import type { Mesh } from '../mesh/mesh.ts';

export interface RenderObject extends Placement {
  readonly mesh: Mesh;
  readonly material: Material;
  /** In place of the material's own bin. */
  readonly bin?: Bin;
}

/** What a delegate draws with. It starts with no state block and no constant buffer, and lasts for the one call. */
export interface DrawContext {
  /** World to clip space: the `$modelview` of an object that has no transform. */
  readonly worldToClip: Matrix;
  setStateBlock(block: StateBlock): void;
  /** Chooses the buffer's program too. */
  setConstantBuffer(buffer: ConstantBuffer): void;
  /** Throws, naming it, when the state block, the constant buffer, or any constant or texture was never set. */
  draw(mesh: Mesh): void;
  /** Draws every pass of an object's material, here and now. */
  drawObject(object: RenderObject): void;
  /** For WebGPU calls of the game's own. It takes display colours in the target's format; its depth is `depth24plus-stencil8`. */
  readonly pass: GPURenderPassEncoder;
}

/** A game's own drawing. It follows the objects of its bin; in the translucent bin it is sorted among them. */
export interface RenderDelegate {
  readonly bin: Bin;
  /** Where it stands in world space, for sorting. A translucent delegate without one comes last. */
  readonly position?: readonly [number, number, number];
  render(context: DrawContext): void;
}

export interface Frame extends Scene {
  /** Needs the usage `RENDER_ATTACHMENT`, and `COPY_SRC` for `$backbuff` and for linear light over earlier drawing. */
  readonly target: GPUTexture;
  /** Default black. With null, the target keeps its colours. Depth and stencil are always cleared. */
  readonly clear?: Color | null;
  readonly objects?: readonly RenderObject[];
  readonly delegates?: readonly RenderDelegate[];
}
