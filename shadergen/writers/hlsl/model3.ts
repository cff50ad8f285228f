/** HLSL for Direct3D 9 itself: one self-contained file for each stage, with the registers that the author declared. */
import { fromNumbers } from '../../ir/build.ts';
import type { Sample } from '../../ir/nodes.ts';
import { memoise } from '../../ir/retype.ts';
import { containsType, isFlat, type StructMember, type StructType, type Type } from '../../ir/types.ts';
import type { LinkedProgram } from '../../link/program.ts';
import { registersFor } from '../../link/registers.ts';
import type { IoVariable } from '../../link/wiring.ts';
import type { Stage } from '../../reflection.ts';
import { applied, type Code } from '../code.ts';
import { distinctNames } from '../names.ts';
import { RESERVED_IN_HLSL } from '../reserved.ts';
import { HlslWriter } from './writer.ts';

const UNNUMBERED = /^(VPOS|VFACE|PSIZE|FOG|DEPTH)0$/;

const semanticText = ({ semantic }: IoVariable): string =>
  UNNUMBERED.test(semantic) ? semantic.slice(0, -1) : semantic;

function packing(type: Type, rowMajor: boolean | undefined): string {
  return rowMajor && (type.kind === 'array' ? type.element : type).kind === 'matrix' ? 'row_major ' : '';
}

class Model3Writer extends HlslWriter {
  /** The engine finds a uniform by its name, so that stays even where another target or the other stage has taken it. */
  readonly #uniformNames = new Map<string, string>();
  readonly #memberNames = memoise((type: StructType) => distinctNames(type.members, RESERVED_IN_HLSL));

  constructor(program: LinkedProgram, stage: Stage) {
    super(program);
    const { constants, samplers } = program.resources;
    const uniforms = [
      ...constants.filter(({ uses }) => uses.get(stage)?.allotment),
      ...samplers.filter((sampler) => sampler.stage === stage),
    ];
    for (const [i, own] of distinctNames(uniforms, RESERVED_IN_HLSL).entries()) {
      const { identifier } = uniforms[i]!;
      this.#uniformNames.set(identifier, own);
      if (own !== identifier) this.moduleNames.claim(own);
    }
  }

  protected override uniformName(identifier: string): string {
    return this.#uniformNames.get(identifier)!;
  }

  protected override memberName(type: StructType, position: number): string {
    return this.#memberNames(type)[position]!;
  }

  protected override memberDeclarator(member: StructMember, name: string): string {
    return packing(member.type, member.rowMajor) + super.memberDeclarator(member, name);
  }

  protected resourceParagraphs(): string[] {
    const { stage } = this.stage.shader;
    const constants = this.program.resources.constants.flatMap(({ uses, identifier, rowMajor, initial }) => {
      const { type, allotment } = uses.get(stage) ?? {};
      if (!type || !allotment) return [];
      const declared = allotment.leaves.length === 1 ? registersFor(allotment.uniform, stage) : [];
      const banks = new Map(
        declared
          .toReversed()
          .map(({ name, offset }) => [name.text[0]!.toLowerCase(), Number(name.text.slice(1)) + offset]),
      );
      // A float's register is pinned even when the compiler chose it, as the uniforms that we drop may have decided it.
      const onlyFloats = !containsType(type, (part) => isFlat(part) && part.scalar !== 'float');
      const alone = allotment.leaves.length === 1;
      if (banks.size === 0 && onlyFloats && alone) banks.set('c', allotment.register);
      const registers = [...banks].map(([bank, register]) => ` : register(${bank}${register})`).join('');
      const value = initial ? ` = ${this.initialiserText(fromNumbers(type, initial))}` : '';
      return `uniform ${packing(type, rowMajor)}${this.declarator(type, this.uniformName(identifier))}${registers}${value};`;
    });
    const samplers = this.program.resources.samplers
      .filter((sampler) => sampler.stage === stage)
      .map(
        ({ identifier, register, dimension }) =>
          `uniform sampler${dimension} ${this.uniformName(identifier)} : register(s${register});`,
      );
    return [[...constants, ...samplers].join('\n')];
  }

  protected inputMembers(): string[] {
    return this.stage.inputs.map((io) =>
      io.builtIn === 'frontFacing' ? `float ${io.name} : VFACE` : this.ioMember(io, semanticText(io)),
    );
  }

  protected outputSemantic(io: IoVariable): string {
    return semanticText(io);
  }

  protected override ioMember(io: IoVariable, semantic: string): string {
    return super.ioMember({ ...io, centroid: false }, io.centroid ? `${semantic}_centroid` : semantic);
  }

  protected override inputText(io: IoVariable): string {
    return io.builtIn === 'frontFacing' ? `(${super.inputText(io)} > 0)` : super.inputText(io);
  }

  protected override attributeText(attribute: string | undefined): string {
    return attribute ? `[${attribute}] ` : '';
  }

  protected sampleCode({ dimension, mode, args }: Sample): Code {
    const [sampler, ...rest] = this.codes(args);
    const declared = args[0]!.type.kind === 'sampler' ? args[0]!.type.dimension : dimension;
    // An untyped sampler that is read both ways has become a sampler2D.
    const widened = dimension === '1D' && declared === '2D' && (mode === 'plain' || mode === 'grad');
    const name = `tex${declared ?? dimension}${mode === 'plain' ? '' : mode}`;
    return applied(name, [sampler!, ...(widened ? rest.map((code) => applied('(float2)', [code])) : rest)]);
  }
}

export function writeHlsl3(program: LinkedProgram): { stage: Stage; contents: string }[] {
  return program.stagesFor('d3d9').map((stage) => ({
    stage: stage.shader.stage,
    contents: new Model3Writer(program, stage.shader.stage).write(stage),
  }));
}
