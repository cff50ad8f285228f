/** HLSL for Direct3D 11: one file for each stage, whose `main` reads the same buffer layout as the WGSL. */
import type { Expression, Sample, Variable } from '../../ir/nodes.ts';
import { containsType, type SamplerDimension, type Type } from '../../ir/types.ts';
import { REGISTER_BYTES } from '../../link/layout.ts';
import type { LinkedProgram } from '../../link/program.ts';
import type { IoVariable } from '../../link/wiring.ts';
import { readThroughStorage, storedType } from '../../passes/uniform-storage.ts';
import type { Stage } from '../../reflection.ts';
import { applied, type Code, primary } from '../code.ts';
import { braced } from '../code-writer.ts';
import { HlslWriter } from './writer.ts';

const TEXTURES: Readonly<Record<SamplerDimension, string>> = {
  '1D': 'Texture2D',
  '2D': 'Texture2D',
  '3D': 'Texture3D',
  CUBE: 'TextureCube',
};
const METHODS = { plain: 'Sample', proj: 'Sample', bias: 'SampleBias', lod: 'SampleLevel', grad: 'SampleGrad' };

/** Direct3D 11 already gives array elements and matrix columns a register each; only struct members pack tighter. */
const holdsStruct = (type: Type): boolean => containsType(type, ({ kind }) => kind === 'struct');

function packOffset(offset: number): string {
  const component = (offset % REGISTER_BYTES) / 4;
  return `c${Math.floor(offset / REGISTER_BYTES)}${component > 0 ? `.${'xyzw'[component]}` : ''}`;
}

class Model5Writer extends HlslWriter {
  protected resourceParagraphs(): string[] {
    const { stage } = this.stage.shader;
    const { constants, samplers } = this.program.resources;
    const members = constants.flatMap(({ uses, identifier, offset }) => {
      const type = uses.get(stage)?.type;
      return type
        ? `${this.declarator(holdsStruct(type) ? storedType(type) : type, identifier)} : packoffset(${packOffset(offset)});`
        : [];
    });
    const textures = samplers
      .filter((sampler) => sampler.stage === stage)
      .map(
        ({ dimension, identifier, stateIdentifier, register }) =>
          `${TEXTURES[dimension]} ${identifier} : register(t${register});\nSamplerState ${stateIdentifier} : register(s${register});`,
      );
    const buffer =
      members.length > 0
        ? braced(`cbuffer ${this.moduleNames.claim('Constants', true)} : register(b0)`, members, '};')
        : '';
    return [buffer, textures.join('\n')];
  }

  /** Direct3D 11 links by order, so the pixel shader lists the position first, as the vertex shader does. */
  protected inputMembers(): string[] {
    const { inputs, shader } = this.stage;
    const members = inputs
      .filter(({ builtIn }) => builtIn !== 'pixelPosition')
      .map((io) => this.ioMember(io, io.builtIn ? 'SV_IsFrontFace' : io.semantic));
    return shader.stage === 'pixel' ? ['float4 position : SV_Position', ...members] : members;
  }

  protected outputSemantic({ builtIn, semantic, location }: IoVariable): string {
    if (builtIn === 'position') return 'SV_Position';
    if (builtIn === 'depth') return 'SV_Depth';
    return this.stage.shader.stage === 'pixel' ? `SV_Target${location}` : semantic;
  }

  protected override inputText(io: IoVariable): string {
    return super.inputText(io.builtIn === 'pixelPosition' ? { ...io, name: 'position.xy' } : io);
  }

  protected override parameterText(parameter: Variable): string {
    if (parameter.type.kind !== 'sampler') return super.parameterText(parameter);
    const name = this.claimLocal(parameter);
    return `${TEXTURES[parameter.type.dimension ?? '2D']} ${name}, SamplerState ${this.claimSamplerState(parameter, name)}`;
  }

  protected override argumentCodes(args: readonly Expression[]): Code[] {
    return args.flatMap((arg) => {
      const code = this.code(arg);
      if (arg.kind !== 'variable' || arg.type.kind !== 'sampler') return code;
      return [code, primary(this.samplerStateName(arg, code.text))];
    });
  }

  protected sampleCode({ mode, args }: Sample): Code {
    const [texture, ...rest] = this.argumentCodes(args);
    return applied(`${texture!.text}.${METHODS[mode]}`, rest);
  }
}

export function writeHlsl5(program: LinkedProgram): { stage: Stage; contents: string }[] {
  return program.stagesFor('modern').map((stage) => {
    const storage = program.resources.constants.some(({ type }) => holdsStruct(type))
      ? readThroughStorage(holdsStruct)
      : undefined;
    return { stage: stage.shader.stage, contents: new Model5Writer(program).write(stage, storage) };
  });
}
