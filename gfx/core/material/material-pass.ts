import type { Engine } from '../../../shadergen/engine/engines.ts';
import type { SamplerReflection } from '../../../shadergen/reflection.ts';
import type { PortPass, RenderBin, TextureAnimation } from '../port/format.ts';
import type { View } from '../scene/view.ts';
import { type ConstantValue, ShaderConstants } from '../shader/constant-buffer.ts';
import type { ConstantSlot } from '../shader/constant-slot.ts';
import type { CompiledShader } from '../shader/program.ts';
import { type SamplerBlock, samplerBlock } from '../state/sampler-state.ts';
import { StateBlock } from '../state/state-block.ts';
import { lightVolumeOf } from '../texture/light-volumes.ts';
import type { FeedState } from './feed-state.ts';
import { type FedPass, FRAME_FEEDERS, type FrameFeeder, OBJECT_FEEDERS, type ObjectFeeder } from './feeders.ts';

const LERP_ALPHA: GPUBlendComponent = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' };
const DEFAULT_FADING: PortPass['fading'] = { blend: { color: LERP_ALPHA, alpha: LERP_ALPHA }, depthWrite: false };

/** The sampler with which a generated shader reads its second light. */
const SECOND_VOLUME = 'dlightMapSec';

/** One pass of a material instance: its state, its constants, and who feeds those that change. */
export class MaterialPass implements FedPass {
  readonly constants: ShaderConstants;
  readonly state: StateBlock;
  readonly animation: TextureAnimation | null;
  readonly glows: boolean;
  /** In place of its material's. */
  readonly bin: RenderBin | undefined;
  readonly #fading: PortPass['fading'];
  readonly #volumeSamplers: readonly SamplerReflection[];
  #frameFeeds: { readonly slot: ConstantSlot; readonly feeder: FrameFeeder }[] = [];
  #objectFeeds: { readonly slot: ConstantSlot; readonly feeder: ObjectFeeder }[] = [];
  readonly #textures: PortPass['textures'];
  #fedView: View | undefined;
  #fadingState: StateBlock | undefined;
  #glowState: StateBlock | undefined;

  constructor(
    shader: CompiledShader,
    pass: PortPass,
    readonly engine: Engine,
    label: string,
    readonly isOnShape: boolean,
  ) {
    this.constants = new ShaderConstants(shader, label);
    this.state = StateBlock.of(pass.state);
    this.#textures = pass.textures;
    this.animation = pass.animation;
    this.glows = pass.glow;
    this.bin = pass.bin;
    this.#fading = pass.fading;
    this.#volumeSamplers = shader.reflection.samplers.filter(({ dimension }) => dimension === '3d');
    for (const slot of shader.slots) {
      const { identifier, engine } = slot.reflection;
      const [byFrame, byObject] = [FRAME_FEEDERS.get(engine), OBJECT_FEEDERS.get(engine)];
      if (Object.hasOwn(pass.constants, identifier)) this.constants.write(slot, pass.constants[identifier]!);
      else if (byFrame) this.#frameFeeds.push({ slot, feeder: byFrame });
      else if (byObject) this.#objectFeeds.push({ slot, feeder: byObject });
      else continue;
      this.constants.unset.delete(slot);
    }
  }

  /** How TGEA draws an opaque material on an object that is fading out. */
  get fadingState(): StateBlock {
    this.#fadingState ??= this.state.with({ ...DEFAULT_FADING, ...this.#fading });
    return this.#fadingState;
  }

  /** The state for the glow buffer. A pass that does not glow is black there, and hides what it covers. */
  get glowState(): StateBlock {
    if (!this.#glowState) {
      const { blend } = this.state.state;
      const black = { color: { ...blend?.color, srcFactor: 'zero' }, alpha: blend?.alpha ?? {} } as const;
      this.#glowState = this.state.with({ depthWrite: false, blend: this.glows ? blend : black });
    }
    return this.#glowState;
  }

  /** How a sampler is read now. The script's state holds also for one whose texture it leaves to the game. */
  samplerState(sampler: SamplerReflection): SamplerBlock {
    const given = this.#textures.find(({ unit }) => unit === sampler.unit);
    return this.constants.textures.get(sampler)?.sampler ?? samplerBlock(given?.state);
  }

  /** Gives a constant a value of the game's, which the engine's then no longer replaces. */
  pin(slot: ConstantSlot, value: ConstantValue): void {
    this.constants.setChecked(slot, value);
    this.#frameFeeds = this.#frameFeeds.filter((feed) => feed.slot !== slot);
    this.#objectFeeds = this.#objectFeeds.filter((feed) => feed.slot !== slot);
  }

  feed(state: FeedState): void {
    const { floats, words } = this.constants;
    if (this.#fedView !== state.view) {
      this.#fedView = state.view;
      for (const { slot, feeder } of this.#frameFeeds) slot.writeEngineValue(floats, words, feeder(state.view, this));
    }
    for (const { slot, feeder } of this.#objectFeeds) slot.writeEngineValue(floats, words, feeder(state, this));
    for (const sampler of this.#volumeSamplers) {
      this.constants.chooseVolume(sampler, lightVolumeOf(state.lights[sampler.name === SECOND_VOLUME ? 1 : 0]));
    }
  }
}
