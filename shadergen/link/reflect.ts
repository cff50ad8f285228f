import { componentCount, typeName } from '../ir/types.ts';
import type {
  AttributeReflection,
  ConstantReflection,
  EmulatedSampling,
  Reflection,
  SamplerReflection,
  Stage,
} from '../reflection.ts';
import { leavesOf } from './layout.ts';
import type { LinkedProgram } from './program.ts';
import { CONSTANT_BINDING, type Constant, type Sampler, samplerBindings } from './resources.ts';

const TEXTURE_DIMENSIONS = { '1D': '2d', '2D': '2d', '3D': '3d', CUBE: 'cube' } as const;

function reflectConstant(constant: Constant): ConstantReflection[] {
  const { initial, engine } = constant;
  const leaves = leavesOf(constant.type, constant.rowMajor);
  return leaves.map(({ path, identifierPath, type, offset, component, register, rowMajor, ...shape }) => ({
    name: constant.name + path,
    identifier: constant.identifier + identifierPath,
    type: path ? typeName(type) : constant.typeName,
    stages: [...constant.uses.keys()],
    register: constant.register + register,
    ...CONSTANT_BINDING,
    offset: constant.offset + offset,
    ...shape,
    ...(rowMajor && { rowMajor }),
    ...(initial && { default: initial.slice(component, component + componentCount(type)) }),
    ...(engine && !path && { engine }),
  }));
}

function reflectSampler(sampler: Sampler, emulated: EmulatedSampling | undefined): SamplerReflection {
  const { name, identifier, dimension, stage, unit, register } = sampler;
  const type = `sampler${dimension}` as const;
  return {
    name,
    identifier,
    type,
    dimension: TEXTURE_DIMENSIONS[dimension],
    stages: [stage],
    unit,
    ...samplerBindings(sampler),
    register,
    ...(emulated && { emulated }),
  };
}

export function reflect(program: LinkedProgram, alphaTest: GPUCompareFunction | undefined): Reflection {
  const { resources, wiring, checked } = program;
  const stage = (kind: Stage) => checked.find(({ shader }) => shader.stage === kind);
  const attributes = wiring.vertex.inputs.map((input): AttributeReflection => {
    const { io } = stage('vertex')!;
    const { name, typeName: type } = io.inputs.find((slot) => slot.semantic === input.semantic && io.used.has(slot))!;
    return {
      semantic: input.semantic,
      location: input.location,
      name,
      type,
      identifier: program.ioIdentifiers.get(input)!,
    };
  });
  const declared = checked.flatMap(({ allotments }) =>
    allotments.flatMap(({ leaves }) => leaves.map(({ name }) => name)),
  );
  const used = new Set([...resources.constants, ...resources.samplers].map(({ name }) => name));
  return {
    entryPoints: {
      vertex: stage('vertex') ? program.entryPoints.vertex : null,
      pixel: stage('pixel') ? program.entryPoints.pixel : null,
    },
    attributes,
    constants: resources.constants.flatMap(reflectConstant),
    constantBufferSize: resources.bufferSize,
    samplers: resources.samplers.map((sampler) => reflectSampler(sampler, program.emulatedSamplers[sampler.unit])),
    colorOutputs: wiring.pixel.outputs.filter(({ builtIn }) => !builtIn).map(({ location }) => location),
    writesDepth: wiring.pixel.outputs.some(({ builtIn }) => builtIn === 'depth'),
    ...(alphaTest && stage('pixel') && { alphaTest }),
    unused: [...new Set(declared)].filter((name) => !used.has(name)),
  };
}
