import { GfxError } from '../../core/errors.ts';
import type { View } from '../../core/scene/view.ts';
import { ShaderConstants } from '../../core/shader/constant-buffer.ts';
import { StateBlock } from '../../core/state/state-block.ts';
import { GpuMesh } from '../mesh/mesh.ts';
import type { ColorSpaces } from './color-spaces.ts';
import type { RenderDelegate, RenderObject } from './frame.ts';
import type { FrameEncoder } from './frame-encoder.ts';

/** Calls a delegate with a context of its own, so that it can inherit no state from whatever drew before it. */
export function runDelegate(
  delegate: RenderDelegate,
  encoder: FrameEncoder,
  spaces: ColorSpaces,
  view: View,
  drawObject: (object: RenderObject) => void,
): void {
  let block: unknown;
  let constants: unknown;
  let running = true;
  let lentPass = false;
  const enter = (): void => {
    if (!running) throw new GfxError('a draw context was used after its delegate returned; a delegate cannot be async');
    if (lentPass) encoder.forgetBound();
  };
  try {
    delegate.render({
      worldToClip: view.worldToClip,
      get pass() {
        enter();
        lentPass = true;
        spaces.holdDisplay();
        return encoder.lendPass();
      },
      setStateBlock(next) {
        block = next;
      },
      setConstantBuffer(next) {
        constants = next;
      },
      draw(mesh) {
        enter();
        if (!(block instanceof StateBlock)) throw new GfxError('no state block is set: call setStateBlock before draw');
        if (!(constants instanceof ShaderConstants)) {
          throw new GfxError('no constant buffer is set: call setConstantBuffer before draw');
        }
        if (!(mesh instanceof GpuMesh)) throw new GfxError('draw was given no mesh');
        spaces.enterFor(constants.shader);
        encoder.draw(constants, block, mesh);
      },
      drawObject(object) {
        enter();
        drawObject(object);
      },
    });
  } finally {
    running = false;
    spaces.release();
  }
  // Only a new pass is sure to have none of the game's viewport, scissor or bindings.
  if (lentPass) encoder.endPass();
}
