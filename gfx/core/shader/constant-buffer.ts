import type { ConstantReflection, SamplerReflection } from '../../../shadergen/reflection.ts';
import { GfxError } from '../errors.ts';
import type { SamplerState } from '../port/format.ts';
import type { Matrix } from '../scene/matrix.ts';
import { type SamplerBlock, samplerBlock } from '../state/sampler-state.ts';
import type { TextureHandle } from '../texture/handle.ts';
import type { LightVolume } from '../texture/light-volumes.ts';
import type { ConstantSlot } from './constant-slot.ts';
import type { CompiledShader, ConstantHandle, SlotHandle } from './program.ts';

export type ConstantValue = number | boolean | ArrayLike<number>;

/** A texture, or the name of a special one such as `$backbuff`, which is looked up at each draw. */
export type TextureBinding = TextureHandle | string;

/**
 * The constants and textures of one program. A draw takes a copy, so one buffer can serve many draws.
 * Each setter takes a handle or a name, and throws when the value does not suit the uniform's type.
 * An array takes its elements one after another.
 */
export interface ConstantBuffer {
  setFloat(constant: ConstantHandle | string, value: number): void;
  setInt(constant: ConstantHandle | string, value: number): void;
  setBool(constant: ConstantHandle | string, value: boolean): void;
  /** For vectors, and arrays of scalars or vectors. */
  setVector(constant: ConstantHandle | string, value: ArrayLike<number>): void;
  /** Takes a 4×4 matrix row by row, never transposed. A smaller uniform gets its top left part. */
  setMatrix(constant: ConstantHandle | string, value: Matrix): void;
  /** Finds the sampler by name or by unit. The buffer does not own the texture. Default state: wrap, trilinear. */
  setTexture(sampler: string | number, texture: TextureBinding, state?: Partial<SamplerState>): void;
}

export interface SamplerSetting {
  readonly texture: TextureBinding;
  readonly sampler: SamplerBlock;
  /** What `$dynamiclight` stands for, unless the game replaces it. */
  readonly volume?: LightVolume;
}

type Kind = ConstantReflection['scalar'] | 'vector' | 'matrix';

function kindOf(slot: ConstantSlot): Kind {
  if (slot.reflection.matrix) return 'matrix';
  return slot.count > 1 ? 'vector' : slot.reflection.scalar;
}

export class ShaderConstants implements ConstantBuffer {
  readonly words: Int32Array;
  readonly floats: Float32Array;
  readonly unset: Set<ConstantSlot>;
  readonly textures = new Map<SamplerReflection, SamplerSetting>();
  /** What the renderer last made of `textures`. It is dropped when one of them changes. */
  lastBinding: object | null = null;
  readsBackBuffer = false;
  #alphaRef: number | undefined;

  constructor(
    readonly shader: CompiledShader,
    /** Whose constants these are, for messages. */
    readonly label: string = shader.label,
  ) {
    this.words = new Int32Array(shader.reflection.constantBufferSize / 4);
    this.floats = new Float32Array(this.words.buffer);
    this.unset = new Set(shader.slots);
    for (const slot of shader.slots) if (slot.reflection.default) this.write(slot, slot.reflection.default);
    // The state block gives these at each draw.
    if (shader.reflection.alphaTest) for (const slot of shader.alphaTestSlots) this.unset.delete(slot);
  }

  setFloat(constant: ConstantHandle | string, value: number): void {
    this.#setTyped(constant, 'float', value);
  }

  setInt(constant: ConstantHandle | string, value: number): void {
    this.#setTyped(constant, 'int', value);
  }

  setBool(constant: ConstantHandle | string, value: boolean): void {
    this.#setTyped(constant, 'bool', value);
  }

  setVector(constant: ConstantHandle | string, value: ArrayLike<number>): void {
    this.#setTyped(constant, 'vector', value);
  }

  setMatrix(constant: ConstantHandle | string, value: Matrix): void {
    this.#setTyped(constant, 'matrix', value);
  }

  setTexture(nameOrUnit: string | number, texture: TextureBinding, state?: Partial<SamplerState>): void {
    const sampler = this.shader.sampler(nameOrUnit);
    if (sampler) this.bindTexture(sampler, texture, samplerBlock(state));
  }

  bindTexture(target: SamplerReflection, texture: TextureBinding, sampler: SamplerBlock): void {
    this.textures.set(target, { texture: typeof texture === 'string' ? texture.toLowerCase() : texture, sampler });
    this.lastBinding = null;
    this.readsBackBuffer = [...this.textures.values()].some((setting) => setting.texture === '$backbuff');
  }

  chooseVolume(target: SamplerReflection, volume: LightVolume): void {
    const setting = this.textures.get(target);
    if (setting?.texture !== '$dynamiclight' || setting.volume === volume) return;
    this.textures.set(target, { ...setting, volume });
    this.lastBinding = null;
  }

  /** Writes a caller's value, which must be as many finite numbers as the uniform holds. */
  setChecked(slot: ConstantSlot, value: ConstantValue): void {
    const { name, type, matrix, elements, scalar, engine } = slot.reflection;
    const refuse = (why: string): GfxError => new GfxError(`'$${name}' of ${this.label} (${type}) ${why}`);
    if (engine === 'alphaTestValue' && this.shader.reflection.alphaTest) {
      throw refuse("comes from the state block's alphaTest.ref and cannot be set");
    }
    const values = typeof value === 'object' ? value : [typeof value === 'boolean' ? Number(value) : value];
    const count = matrix ? 16 * elements : slot.count;
    if (values.length !== count) throw refuse(`takes ${count} number${count > 1 ? 's' : ''}, not ${values.length}`);
    const suits = scalar === 'int' ? Number.isInteger : Number.isFinite;
    for (let i = 0; i < count; i++) if (!suits(values[i])) throw refuse(`cannot take ${values[i]}`);
    if (matrix) slot.writeEngineValue(this.floats, this.words, values);
    else slot.write(this.floats, this.words, values);
    this.unset.delete(slot);
  }

  setAlphaRef(ref: number): void {
    if (ref === this.#alphaRef) return;
    this.#alphaRef = ref;
    for (const slot of this.shader.alphaTestSlots) this.write(slot, [ref / 255]);
  }

  write(slot: ConstantSlot, values: ArrayLike<number>): void {
    slot.write(this.floats, this.words, values);
    this.unset.delete(slot);
  }

  #setTyped(constant: ConstantHandle | string, kind: Kind, value: ConstantValue): void {
    const { name, shader, slot } =
      typeof constant === 'string' ? this.shader.handle(constant) : (constant as SlotHandle);
    if (shader !== this.shader) throw new GfxError(`the handle '${name}' is not one of ${this.shader.label}`);
    if (!slot) return;
    const needed = kindOf(slot);
    if (needed !== kind) {
      const setter = `set${needed[0]!.toUpperCase()}${needed.slice(1)}`;
      throw new GfxError(`'${name}' of ${this.label} is a ${slot.reflection.type}: use ${setter}`);
    }
    this.setChecked(slot, value);
  }
}
