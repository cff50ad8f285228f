import type { Engine } from '../../../shadergen/engine/engines.ts';
import { unknownName } from '../errors.ts';
import type { RenderBin, SamplerState } from '../port/format.ts';
import type { ConstantValue, TextureBinding } from '../shader/constant-buffer.ts';
import { type CompiledShader, nameAmong } from '../shader/program.ts';
import { samplerBlock } from '../state/sampler-state.ts';
import type { TextureHandle } from '../texture/handle.ts';
import type { MaterialPass } from './material-pass.ts';

/** A material ready to draw. Instances share programs and textures, and each has constants of its own. */
export interface Material {
  readonly name: string;
  /**
   * Sets a constant in every pass that reads it, in place of the script's or the engine's value.
   * A matrix is 16 numbers, row by row.
   */
  set(name: string, value: ConstantValue): void;
  /** Sets a sampler's texture in every pass that reads it. Without `state` it is sampled as before. */
  setTexture(sampler: string, texture: TextureBinding, state?: Partial<SamplerState>): void;
  /** Lets go of the textures that it loaded. */
  dispose(): void;
}

const LAST = 2 ** 30 - 1;

let nextId = 0;

export class MaterialInstance implements Material {
  readonly id = nextId++;
  readonly glows: boolean;
  /** Keeps materials of one program together; but one that blends, as an added light does, follows all that do not. */
  readonly batchOrder: number;
  /** A light variant of TGEA's, which must follow the material that it adds to. */
  readonly addsLight: boolean;
  /** TGEA blends an opaque material while its object fades. A light pass or a script's own blending stays as it is. */
  readonly blendsToFade: boolean;
  /** If its passes are drawn in different bins, a material for each that shares those passes. Else empty. */
  readonly parts: readonly MaterialInstance[];
  disposed = false;

  constructor(
    readonly name: string,
    readonly bin: RenderBin,
    readonly engine: Engine,
    readonly passes: readonly MaterialPass[],
    private readonly ownTextures: readonly TextureHandle[],
  ) {
    this.glows = passes.some((pass) => pass.glows);
    const [first] = passes;
    this.batchOrder = !first || first.state.state.blend ? LAST : first.constants.shader.id;
    const textures = passes.flatMap((pass) => [...pass.constants.textures.values()]);
    this.addsLight = engine.addsLightsInPasses && textures.some(({ texture }) => texture === '$dynamiclight');
    this.blendsToFade = !first?.state.state.blend;
    const passesIn = (one: RenderBin): MaterialPass[] => passes.filter((pass) => (pass.bin ?? bin) === one);
    const bins = passesIn(bin).length < passes.length ? [...new Set(passes.map((pass) => pass.bin ?? bin))] : [];
    this.parts = bins.map((one) => new MaterialInstance(name, one, engine, passesIn(one), []));
  }

  set(name: string, value: ConstantValue): void {
    for (const [pass, slot] of this.#find('constants', name, (shader) => shader.findSlot(name))) pass.pin(slot, value);
  }

  setTexture(name: string, texture: TextureBinding, state?: Partial<SamplerState>): void {
    for (const [pass, sampler] of this.#find('samplers', name, (shader) => shader.findSampler(name))) {
      pass.constants.bindTexture(sampler, texture, state ? samplerBlock(state) : pass.samplerState(sampler));
    }
  }

  dispose(): void {
    this.disposed = true;
    for (const texture of this.ownTextures) texture.dispose();
  }

  #find<T>(
    list: 'constants' | 'samplers',
    name: string,
    find: (shader: CompiledShader) => T | undefined,
  ): [MaterialPass, T][] {
    const shaders = this.passes.map((pass) => pass.constants.shader);
    const found = shaders.flatMap((shader, i): [MaterialPass, T][] => {
      const item = find(shader);
      return item ? [[this.passes[i]!, item]] : [];
    });
    if (found.length > 0 || shaders.some((shader) => shader.declaresUnused(name))) return found;
    const known = shaders.flatMap(({ reflection }) =>
      reflection[list].map((item) => nameAmong(reflection[list], item)),
    );
    throw unknownName(`material '${this.name}'`, list.slice(0, -1), name, known);
  }
}
