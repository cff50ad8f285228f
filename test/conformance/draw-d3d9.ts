import { shaderModelNumber } from '../../shadergen/engine/macros.ts';
import { virtualInclude } from '../../shadergen/engine/virtual-includes.ts';
import type { OutputFile, ProgramRequest } from '../../shadergen/program.ts';
import type { Stage } from '../../shadergen/reflection.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { type Constant, declarations } from './reference/bytecode.ts';
import { ADDRESS, CMP, type Reference, type Shader, type Texture } from './reference/reference.ts';
import { CLEAR, type Scene } from './scene.ts';

export interface Direct3dProgram {
  readonly vertex: Shader;
  readonly pixel: Shader;
  readonly alphaTest: GPUCompareFunction | undefined;
}

export function profileOf(stage: Stage, shaderModel = 3): string {
  const model = shaderModelNumber(shaderModel);
  if (model >= 30) return stage === 'vertex' ? 'vs_3_0' : 'ps_3_0';
  // The roomiest profiles below 3. They mean the same as the smaller ones, whose limits are no concern of a port.
  return stage === 'vertex' ? 'vs_2_a' : 'ps_2_a';
}

export function compileStage(
  reference: Reference,
  source: SourceFile,
  profile: string,
  request: ProgramRequest,
  flags = 0,
): Promise<Shader> {
  const { defines, entry } = request;
  const resolveInclude = (name: string, from: SourceFile) =>
    request.resolveInclude?.(name, from) ?? virtualInclude(name);
  return reference.compile({ source, profile, entry, defines, resolveInclude, flags });
}

/** The first error in a log of Microsoft's compiler. */
export function firstError(log: string): { text: string; file?: string; line?: number } {
  const text = log.split('\n').find((line) => /\berror\b/.test(line)) ?? log;
  const place = /^(.*?)\((\d+)[-,\d]*\): /.exec(text);
  return place ? { text, file: place[1]!, line: Number(place[2]) } : { text };
}

/** The constant table does not say that an untyped sampler is read with `tex1D`. */
function withSamplerTypes(shader: Shader, { text }: SourceFile): Shader {
  const names = Array.from(
    text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '').matchAll(/\btex1D\w*\s*\(\s*([^\s,]+)/g),
    (match) => match[1],
  );
  const constants = shader.constants.map((one) =>
    one.set === 'sampler' && names.includes(one.name) ? { ...one, type: 'sampler1D' } : one,
  );
  return { ...shader, constants };
}

/** Gives the compiler's message if it refuses a stage. */
export async function compileDirect3d(
  reference: Reference,
  request: ProgramRequest,
  flags = 0,
): Promise<Direct3dProgram | string> {
  const shaders: Shader[] = [];
  for (const stage of ['vertex', 'pixel'] as const) {
    const shader = await compileStage(
      reference,
      request[stage]!,
      profileOf(stage, request.shaderModel),
      request,
      flags,
    );
    if (!shader.ok) return firstError(shader.log).text;
    shaders.push(withSamplerTypes(shader, request[stage]!));
  }
  return { vertex: shaders[0]!, pixel: shaders[1]!, alphaTest: request.alphaTest };
}

/** The uniform that an entry of the constant table belongs to: `lights` for `$lights[0].color`. */
export function uniformOf({ name }: Constant): string {
  return /\w+/.exec(name)![0];
}

/**
 * Builds our `hlsl9` files. A uniform that kept its name is fed by that; the parts of one that we had to take apart or
 * wrap are fed at the original's registers, unless `fed` is told to feed that uniform where our build has it.
 */
export async function compileHlsl9(
  reference: Reference,
  files: readonly OutputFile[],
  original: Direct3dProgram,
  { shaderModel, alphaTest }: ProgramRequest,
): Promise<{ fed(inOurLayout?: ReadonlySet<string>): Direct3dProgram } | string> {
  const [vertex, pixel] = files.map(({ suffix, contents }) => new SourceFile(`hlsl9${suffix}`, contents as string));
  const program = await compileDirect3d(reference, { vertex, pixel, shaderModel, alphaTest });
  if (typeof program === 'string') return program;
  const fedStage = (stage: Stage, inOurLayout?: ReadonlySet<string>): Shader => {
    const ours = program[stage].constants;
    const isOurs = (constant: Constant): boolean =>
      constant.set !== 'sampler' && !!inOurLayout?.has(uniformOf(constant));
    const constants = original[stage].constants.flatMap((theirs) => {
      if (isOurs(theirs)) return [];
      const named = ours.filter(({ name }) => name === theirs.name);
      return theirs.set === 'sampler' || named.length === 0 ? [theirs] : named;
    });
    return { ...program[stage], constants: [...constants, ...ours.filter(isOurs)] };
  };
  return { fed: (names) => ({ ...program, vertex: fedStage('vertex', names), pixel: fedStage('pixel', names) }) };
}

function texturesOf(shader: Shader, scene: Scene): [string, Texture][] {
  const { samplerKinds } = declarations(shader.code);
  return shader.constants
    .filter(({ set }) => set === 'sampler')
    .map(({ name, type, register }) => {
      const kind = samplerKinds.get(register) ?? '2d';
      const { size, levels } = scene.texture({ name, type }, kind);
      const address = kind === 'cube' ? ADDRESS.CLAMP! : ADDRESS.WRAP!;
      const states = { ADDRESSU: address, ADDRESSV: address, ADDRESSW: address };
      return [name, { kind, width: size, height: size, depth: size, rgba: levels[0]!, mips: levels.slice(1), states }];
    });
}

export function drawDirect3d(reference: Reference, program: Direct3dProgram, scene: Scene): Promise<Float32Array> {
  const { vertex, pixel, alphaTest } = program;
  const semantics = new Set(['POSITION0', ...declarations(vertex.code).attributes]);
  const draw = {
    vertex,
    pixel,
    attributes: Object.fromEntries([...semantics].map((semantic) => [semantic, scene.attribute(semantic)])),
    constants: (constant: Constant) =>
      constant.initial ? undefined : scene.constant(constant.name, { ...constant, scalar: constant.type }),
    textures: Object.fromEntries([...texturesOf(vertex, scene), ...texturesOf(pixel, scene)]),
    states: alphaTest && {
      ALPHATESTENABLE: true,
      ALPHAFUNC: CMP[alphaTest.replace('-', '').toUpperCase()]!,
      ALPHAREF: scene.alphaRef,
    },
  };
  return reference.render({
    width: scene.size,
    height: scene.size,
    target: 'rgba32f',
    targetCount: declarations(pixel.code).colorOutputs,
    clear: CLEAR,
    clearDepth: scene.clearDepth,
    draws: [draw],
  }) as Promise<Float32Array>;
}
