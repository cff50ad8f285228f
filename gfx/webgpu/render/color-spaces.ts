import { FeedState } from '../../core/material/feed-state.ts';
import { memo } from '../../core/memo.ts';
import type { LinearSpace } from '../../core/scene/linear-light.ts';
import { toLinear } from '../../core/scene/linear-light.ts';
import type { View } from '../../core/scene/view.ts';
import type { CompiledShader } from '../../core/shader/program.ts';
import type { Context } from '../device/context.ts';
import type { SpecialTextures } from '../texture/special-textures.ts';
import { type Destination, destinationOf, type FrameEncoder } from './frame-encoder.ts';
import { GammaFilter } from './gamma.ts';

const filters = new WeakMap<GPUDevice, GammaFilter>();

/**
 * Moves one frame between the target, which holds display colours, and a buffer of linear light, so that each draw
 * blends in the space that it was written for. A frame without linear draws never leaves the target.
 */
export class ColorSpaces {
  readonly #target: Destination;
  readonly #displayFeed: FeedState;
  #linearFeed: FeedState | undefined;
  #space: LinearSpace | null = null;
  #held = false;

  constructor(
    private readonly context: Context,
    private readonly encoder: FrameEncoder,
    private readonly specials: SpecialTextures,
    private readonly view: View,
  ) {
    this.#target = encoder.main;
    this.#displayFeed = new FeedState(view);
    specials.beginFrame(view.fog, encoder.surfaces.backBuffer(this.#target.format));
  }

  /** Later draws go to linear light in `space`, or with null to the target. Gives what is to feed their constants. */
  enter(space: LinearSpace | null): FeedState {
    if (space !== this.#space && !this.#held) {
      if (this.#space) this.#encode(this.#space);
      if (space) this.#decode(space);
    }
    if (!this.#space) return this.#displayFeed;
    this.#linearFeed ??= new FeedState({ ...this.view, linear: true });
    return this.#linearFeed;
  }

  enterFor(shader: CompiledShader): void {
    this.enter(this.context.linearPrograms.get(shader) ?? null);
  }

  /** Stays in the target until `release`, since a move would end a render pass that the game holds. */
  holdDisplay(): void {
    this.enter(null);
    this.#held = true;
  }

  release(): void {
    this.#held = false;
  }

  get #filter(): GammaFilter {
    const { device } = this.context;
    return memo(filters, device, () => new GammaFilter(device));
  }

  #decode(space: LinearSpace): void {
    const { encoder } = this;
    const { commands, surfaces } = encoder;
    const { texture, clear, mirrored } = this.#target;
    if (!clear && !(texture.usage & GPUTextureUsage.COPY_SRC)) {
      const message =
        'linear light is blended as display colours, since the target was drawn into before and cannot be read: ' +
        'give it the usage GPUTextureUsage.COPY_SRC';
      this.context.report('warning', 'unreadable-target', message);
      return;
    }
    encoder.endPass();
    const linear = surfaces.whole('linear', space.format);
    const size = [texture.width, texture.height];
    if (!clear) {
      const copy = surfaces.backBuffer(texture.format)();
      commands.copyTextureToTexture({ texture }, { texture: copy.gpu }, size);
      this.#filter.decode(commands, space, copy, linear);
    }
    this.#moveTo(destinationOf(linear, mirrored, clear && toLinear(clear, space)), space);
    encoder.endPass();
    commands.copyTextureToTexture(
      { texture: linear.gpu },
      { texture: surfaces.whole('undrawn', space.format).gpu },
      size,
    );
  }

  #encode(space: LinearSpace): void {
    const { commands, surfaces } = this.encoder;
    this.#moveTo(this.#target, null);
    this.#filter.encode(
      commands,
      space,
      surfaces.whole('linear', space.format),
      surfaces.whole('undrawn', space.format),
      this.#target,
    );
  }

  #moveTo(destination: Destination, space: LinearSpace | null): void {
    const { encoder } = this;
    encoder.drawInto(destination);
    encoder.main = destination;
    encoder.frameCopyIsStale = true;
    this.specials.beginFrame(this.view.fog, encoder.surfaces.backBuffer(destination.format));
    this.#space = space;
  }
}
