import type { Reflection, SamplerReflection } from '../../../shadergen/reflection.ts';
import { GfxError, unknownName } from '../errors.ts';
import { numberer } from '../memo.ts';
import { type ConstantBuffer, ShaderConstants } from './constant-buffer.ts';
import { ConstantSlot } from './constant-slot.ts';

/** A constant of one program, looked up once. */
export interface ConstantHandle {
  readonly name: string;
  /** False when the shader declares it but never reads it. Setting it is then harmless. */
  readonly used: boolean;
}

/** A linked vertex and pixel shader. */
export interface Program {
  readonly reflection: Reflection;
  /** Finds a constant by name, in any letter case, with or without `$`. Throws, with the nearest name, if there is none. */
  handle(name: string): ConstantHandle;
  createConstantBuffer(): ConstantBuffer;
}

export interface SlotHandle extends ConstantHandle {
  readonly shader: CompiledShader;
  readonly slot: ConstantSlot | null;
}

interface Named {
  readonly name: string;
  readonly identifier: string;
}

function withoutDollar(name: string): string {
  return name.replace(/^\$/, '');
}

/** The identifier comes first: it tells apart two uniforms that the stages call by one name. */
function indexOfName(items: readonly Named[], name: string): number {
  const bare = withoutDollar(name);
  const exact = items.findIndex((item) => item.identifier === bare);
  return exact >= 0 ? exact : items.findIndex((item) => item.name.toLowerCase() === bare.toLowerCase());
}

/** The name that finds this very constant or sampler among its program's. */
export function nameAmong(items: readonly Named[], item: Named): string {
  return `$${items[indexOfName(items, item.name)] === item ? item.name : item.identifier}`;
}

const numberSamplerLayout = numberer();

let nextId = 0;

export class CompiledShader implements Program {
  readonly id = nextId++;
  readonly label: string;
  readonly slots: readonly ConstantSlot[];
  readonly alphaTestSlots: readonly ConstantSlot[];
  /** The same for programs that can share their bindings of textures. */
  readonly samplerLayoutId: number;

  constructor(
    name: string,
    /** The text of its files in the renderer's target, in the order of `port.json`. */
    readonly sources: readonly string[],
    readonly reflection: Reflection,
  ) {
    this.label = `program '${name}'`;
    this.slots = reflection.constants.map((constant) => new ConstantSlot(constant));
    this.alphaTestSlots = this.slots.filter((slot) => slot.reflection.engine === 'alphaTestValue');
    const bindings = reflection.samplers.map((s) => [s.dimension, s.stages, s.textureBinding, s.samplerBinding]);
    this.samplerLayoutId = numberSamplerLayout(JSON.stringify(bindings));
  }

  handle(name: string): SlotHandle {
    const slot = this.findSlot(name);
    if (!slot && !this.declaresUnused(name)) throw this.#unknown('constant', name, this.reflection.constants);
    return { name, used: slot !== undefined, shader: this, slot: slot ?? null };
  }

  createConstantBuffer(): ShaderConstants {
    return new ShaderConstants(this);
  }

  findSlot(name: string): ConstantSlot | undefined {
    return this.slots[indexOfName(this.reflection.constants, name)];
  }

  findSampler(nameOrUnit: string | number): SamplerReflection | undefined {
    const { samplers } = this.reflection;
    if (typeof nameOrUnit === 'number') return samplers.find(({ unit }) => unit === nameOrUnit);
    return samplers[indexOfName(samplers, nameOrUnit)];
  }

  /** Null for a sampler that is declared but never read. */
  sampler(nameOrUnit: string | number): SamplerReflection | null {
    const sampler = this.findSampler(nameOrUnit);
    if (sampler) return sampler;
    if (typeof nameOrUnit === 'number') throw new GfxError(`${this.label} reads no sampler at unit ${nameOrUnit}`);
    if (this.declaresUnused(nameOrUnit)) return null;
    throw this.#unknown('sampler', nameOrUnit, this.reflection.samplers);
  }

  declaresUnused(name: string): boolean {
    const folded = withoutDollar(name).toLowerCase();
    return this.reflection.unused.some((unused) => unused.toLowerCase() === folded);
  }

  #unknown(kind: string, name: string, items: readonly Named[]): GfxError {
    const known = items.map((item) => nameAmong(items, item));
    return unknownName(this.label, kind, name, known);
  }
}
