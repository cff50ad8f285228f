/** The constants and samplers of a program: one name, place and unit for each, whatever the target. */
import { engineConstantFor } from '../engine/constants.ts';
import type { EngineBinding } from '../engine/dialect.ts';
import type { CheckedStage } from '../front-end.ts';
import { describe } from '../hlsl/types.ts';
import type { Variable } from '../ir/nodes.ts';
import { FLOAT, type SamplerDimension, type Type, typeName } from '../ir/types.ts';
import type { Stage } from '../reflection.ts';
import { NameSet } from '../writers/names.ts';
import { RESERVED_IN_ANY_TARGET } from '../writers/reserved.ts';
import { place, REGISTER_BYTES, roundUp } from './layout.ts';
import type { Allotment } from './registers.ts';

export interface Constant {
  readonly name: string;
  readonly identifier: string;
  readonly type: Type;
  readonly typeName: string;
  readonly offset: number;
  readonly register: number;
  /** How each stage that reads it declared it. One that we added has no allotment. */
  readonly uses: Map<Stage, { readonly type: Type; readonly allotment?: Allotment }>;
  readonly rowMajor: boolean;
  readonly initial: readonly number[] | undefined;
  readonly engine: string | undefined;
}

export interface Sampler {
  readonly name: string;
  readonly identifier: string;
  /** Where a target keeps the texture and its sampler state apart, the name of the second. */
  readonly stateIdentifier: string;
  readonly dimension: SamplerDimension;
  readonly stage: Stage;
  readonly register: number;
  readonly unit: number;
}

/** As Direct3D 9 gave the vertex stage samplers of its own. */
const FIRST_VERTEX_UNIT = 16;
const ALPHA_REFERENCE = 'alphaTestValue';

export const CONSTANT_BINDING = { group: 0, binding: 0 } as const;

export function samplerBindings({ unit }: Sampler): { group: number; textureBinding: number; samplerBinding: number } {
  return { group: 1, textureBinding: 2 * unit, samplerBinding: 2 * unit + 1 };
}

function structure(type: Type): string {
  if (type.kind === 'array') return `${structure(type.element)}[${type.length}]`;
  return type.kind === 'struct'
    ? `${type.name}{${type.members.map((one) => `${one.name}:${one.rowMajor ? 'row_major ' : ''}${structure(one.type)}`)}}`
    : typeName(type);
}

export class Resources {
  readonly constants: Constant[] = [];
  readonly samplers: Sampler[] = [];
  /** By the front end's variable. */
  readonly identifiers = new Map<Variable, string>();
  readonly #names: NameSet;
  #bytes = 0;

  constructor(
    stages: readonly CheckedStage[],
    private readonly engine: EngineBinding | undefined,
  ) {
    this.#names = new NameSet(RESERVED_IN_ANY_TARGET);
    this.#names.keepFor(stages.flatMap(({ uniforms }) => [...uniforms.keys()].map(({ name }) => name)));
    for (const { allotments, uniforms, shader } of stages) {
      for (const allotment of allotments) {
        for (const [i, leaf] of allotment.leaves.entries()) {
          const type = uniforms.get(leaf)?.type;
          if (type?.kind === 'sampler')
            this.#addSampler(leaf, type.dimension ?? '2D', shader.stage, allotment.register + i);
          else if (type) this.#addUniform(leaf, type, shader.stage, allotment);
        }
      }
    }
    this.samplers.sort((a, b) => a.unit - b.unit);
  }

  get bufferSize(): number {
    return roundUp(this.#bytes, REGISTER_BYTES);
  }

  /** The reference of the alpha test: the shader's own uniform of that name, if it has one. */
  alphaReference(): Variable {
    const variable: Variable = { name: ALPHA_REFERENCE, type: FLOAT, space: 'uniform' };
    const register =
      Math.max(-1, ...this.constants.map(({ uses }) => uses.get('pixel')?.allotment?.register ?? -1)) + 1;
    const constant =
      this.constants.find(({ name, type }) => name === ALPHA_REFERENCE && type === FLOAT) ??
      this.#addConstant({
        name: ALPHA_REFERENCE,
        type: FLOAT,
        typeName: 'float',
        register,
        rowMajor: false,
        initial: undefined,
        engine: ALPHA_REFERENCE,
      });
    this.constants[this.constants.indexOf(constant)] = { ...constant, engine: ALPHA_REFERENCE };
    if (!constant.uses.has('pixel')) constant.uses.set('pixel', { type: FLOAT });
    this.identifiers.set(variable, constant.identifier);
    return variable;
  }

  #addSampler(leaf: Variable, dimension: SamplerDimension, stage: Stage, register: number): void {
    const identifier = this.#names.claim(leaf.name);
    const stateIdentifier = this.#names.claim(`${identifier}_sampler`, true);
    const unit = register + (stage === 'vertex' ? FIRST_VERTEX_UNIT : 0);
    this.samplers.push({ name: leaf.name, identifier, stateIdentifier, dimension, stage, register, unit });
    this.identifiers.set(leaf, identifier);
  }

  #addConstant(constant: Omit<Constant, 'identifier' | 'offset' | 'uses'>): Constant {
    const { offset, end } = place(constant.type, this.#bytes);
    this.#bytes = end;
    this.constants.push({ ...constant, identifier: this.#names.claim(constant.name), offset, uses: new Map() });
    return this.constants.at(-1)!;
  }

  /** Both stages share a constant when they declare it alike and the engine fed both the same. */
  #addUniform(leaf: Variable, type: Type, stage: Stage, allotment: Allotment): void {
    const { uniform, register, declared } = allotment;
    const whole = uniform.leaves.length === 1;
    const { name } = leaf;
    const spelled = whole ? describe(uniform.type) : typeName(type);
    const engine =
      this.engine &&
      engineConstantFor({ name, stage, type: spelled, register, hasDeclaredRegister: !!declared }, this.engine);
    const initial = whole ? uniform.initial : undefined;
    const twin = this.constants.find(
      (other) =>
        other.name === name &&
        !other.uses.has(stage) &&
        other.engine === engine &&
        other.rowMajor === uniform.rowMajor &&
        structure(other.type) === structure(type) &&
        other.initial?.join() === initial?.join(),
    );
    const constant =
      twin ??
      this.#addConstant({ name, type, typeName: spelled, register, rowMajor: uniform.rowMajor, initial, engine });
    constant.uses.set(stage, { type, allotment });
    this.identifiers.set(leaf, constant.identifier);
  }
}
