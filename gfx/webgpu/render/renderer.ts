import type { Engine } from '../../../shadergen/engine/engines.ts';
import { GfxError } from '../../core/errors.ts';
import { FeedState } from '../../core/material/feed-state.ts';
import { memo } from '../../core/memo.ts';
import type { Bin } from '../../core/scene/draw-order.ts';
import { linearSpaceOf } from '../../core/scene/linear-light.ts';
import { type View, viewOf } from '../../core/scene/view.ts';
import type { Context } from '../device/context.ts';
import { whyNotDrawable } from '../device/formats.ts';
import type { SpecialTextures } from '../texture/special-textures.ts';
import { TextureBinder } from './bind-textures.ts';
import { asDrawable, type BinItem, type Drawable, fillBins, isFading } from './bins.ts';
import { ColorSpaces } from './color-spaces.ts';
import { runDelegate } from './delegate.ts';
import type { Frame } from './frame.ts';
import { destinationOf, FrameEncoder } from './frame-encoder.ts';
import { GLOW_FORMAT, GlowFilter } from './glow.ts';
import { SurfaceCache } from './surfaces.ts';

function checkTarget(target: GPUTexture): void {
  if (!(target?.usage & GPUTextureUsage.RENDER_ATTACHMENT)) {
    throw new GfxError('the target must be a GPUTexture with the usage GPUTextureUsage.RENDER_ATTACHMENT');
  }
  if (target.sampleCount > 1 || target.depthOrArrayLayers > 1) {
    throw new GfxError('the target must have one sample and one layer');
  }
  const fault = whyNotDrawable(target.format);
  if (fault) throw new GfxError(`the target is ${target.format}, but ${fault}`);
  if (target.format.endsWith('-srgb')) {
    throw new GfxError(`the target is ${target.format}, but the engine shades and blends stored values: drop '-srgb'`);
  }
}

function drawBatch(encoder: FrameEncoder, feed: FeedState, batch: readonly Drawable[]): void {
  for (const pass of batch[0]!.material.passes) {
    for (const object of batch) {
      feed.place(object);
      pass.feed(feed);
      const state = isFading(object) && object.material.blendsToFade ? pass.fadingState : pass.state;
      encoder.draw(pass.constants, state, object.mesh, object.textures);
    }
  }
}

/** Each engine blurs its glow in its own way, at its own point of the frame. */
function glowingObjects(bins: ReadonlyMap<Bin, readonly BinItem[]>): Map<Engine, Drawable[]> {
  const byEngine = new Map<Engine, Drawable[]>();
  for (const items of bins.values()) {
    for (const item of items) {
      if ('render' in item || !item[0]!.material.glows) continue;
      for (const object of item) memo(byEngine, object.material.engine, () => []).push(object);
    }
  }
  return byEngine;
}

/** Draws whole frames, bin by bin. */
export class Renderer {
  readonly #binder: TextureBinder;
  readonly #surfaces: SurfaceCache;
  #glowFilter: GlowFilter | undefined;
  #rendering = false;

  constructor(
    private readonly context: Context,
    private readonly specials: SpecialTextures,
  ) {
    this.#binder = new TextureBinder(context, specials);
    this.#surfaces = new SurfaceCache(context);
  }

  render(frame: Frame): void {
    this.context.checkUsable();
    if (this.#rendering) throw new GfxError('render was called from a delegate; draw other targets before the frame');
    this.#rendering = true;
    try {
      this.context.validation.frame((subjects) => this.#render(frame, subjects));
    } finally {
      this.#rendering = false;
    }
  }

  #render(frame: Frame, subjects: Set<string>): void {
    const { target, clear = [0, 0, 0] } = frame;
    checkTarget(target);
    const view = viewOf(frame, target.width, target.height);
    const bins = fillBins(frame, view.eye);
    const surfaces = this.#surfaces.for(target);
    const encoder = new FrameEncoder(
      this.context,
      this.#binder,
      surfaces,
      {
        texture: target,
        view: target.createView({ mipLevelCount: 1 }),
        format: target.format,
        mirrored: view.mirrored,
        clear,
      },
      subjects,
    );
    const spaces = new ColorSpaces(this.context, encoder, this.specials, view);
    const glowing = view.mirrored ? [] : glowingObjects(bins);
    const draw = (batch: readonly Drawable[]): void => {
      drawBatch(encoder, spaces.enter(linearSpaceOf(batch[0]!.material.engine)), batch);
    };

    for (const [bin, items] of bins) {
      encoder.frameCopyIsStale = true;
      for (const item of items) {
        if ('render' in item) runDelegate(item, encoder, spaces, view, (one) => draw([asDrawable(one)]));
        else draw(item);
      }
      for (const [engine, objects] of glowing) {
        if (bin === engine.glowFollows) this.#glow(encoder, spaces.enter(linearSpaceOf(engine)).view, objects);
      }
    }
    spaces.enter(null);
    encoder.submit();
  }

  #glow(encoder: FrameEncoder, view: View, objects: readonly Drawable[]): void {
    const { engine } = objects[0]!.material;
    const buffer = encoder.surfaces.whole('glow', GLOW_FORMAT);
    const feed = new FeedState({ ...view, glowing: true, fog: engine.fogsGlow ? view.fog : null });
    encoder.drawInto(destinationOf(buffer, false, [0, 0, 0, 0]));
    for (const object of objects) {
      feed.place(object);
      for (const pass of object.material.passes) {
        if (!pass.glows && !engine.passesHideGlow) continue;
        pass.feed(feed);
        encoder.draw(pass.constants, pass.glowState, object.mesh, object.textures);
      }
    }
    encoder.drawInto(encoder.main);
    if (this.#glowFilter?.device !== this.context.device) this.#glowFilter = new GlowFilter(this.context);
    this.#glowFilter.apply(encoder, buffer, engine);
  }
}
