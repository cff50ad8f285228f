/**
 * The judge of what a shader means: Microsoft's HLSL compiler, and Wine's Direct3D 9 on a software rasteriser.
 * Trust it on finite values, not on NaN, infinity or the precision of filtering. It builds `ps_1_x` as `ps_2_0`.
 */
import type { IncludeResolver } from '../../../shadergen/preprocess/token.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { type Constant, constantTable, registerContents } from './bytecode.ts';
import { type Answer, HostProcess } from './host-process.ts';
import { CULL, FILTER, known, RENDER_STATES, SAMPLER_STATES, USAGES } from './states.ts';

export { ADDRESS, BLEND, BLENDOP, CMP, CULL, FILTER } from './states.ts';

export interface CompileRequest {
  readonly source: SourceFile | string;
  readonly profile: string;
  readonly entry?: string | undefined;
  readonly defines?: Readonly<Record<string, string>> | undefined;
  readonly resolveInclude?: IncludeResolver | undefined;
  /** Allows Direct3D 9 syntax. Turn it off to judge shader model 5. */
  readonly legacy?: boolean;
  /** More `D3DCOMPILE_` flags. */
  readonly flags?: number;
}

export interface Shader {
  readonly ok: boolean;
  readonly log: string;
  readonly code: Buffer;
  readonly constants: readonly Constant[];
}

export interface Texture {
  readonly kind?: '2d' | 'cube' | '3d';
  readonly width: number;
  readonly height: number;
  readonly depth?: number;
  /** Bytes, or floats in a Float32Array. Top row first; the faces or slices one after another. */
  readonly rgba: ArrayLike<number>;
  /** The smaller levels, in the same form. */
  readonly mips?: readonly ArrayLike<number>[];
  /** `D3DSAMP_` values; linear and wrapping by default. */
  readonly states?: Readonly<Record<string, number>>;
}

export interface Draw {
  /** Model 3 pairs only with model 3. */
  readonly vertex: Shader;
  readonly pixel: Shader;
  /** By semantic, the vertices of a triangle list. */
  readonly attributes: Readonly<Record<string, readonly (readonly number[])[]>>;
  /** By name, a matrix row by row. Every constant without a default needs one. A function is asked for each. */
  readonly constants?: Readonly<Record<string, unknown>> | ((constant: Constant) => unknown);
  readonly textures?: Readonly<Record<string, Texture>>;
  /** `D3DRS_` values; culling is off by default. */
  readonly states?: Readonly<Record<string, number | boolean>>;
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly target?: 'rgba8' | 'rgba32f';
  readonly targetCount?: number;
  /** Four bytes. */
  readonly clear?: readonly number[];
  readonly clearDepth?: number;
  readonly draws: readonly Draw[];
}

type Stage = 'vs' | 'ps';
type Command = readonly [words: readonly (string | number)[], payload?: ArrayBufferView];

const BACKWARDS_COMPATIBLE = 1 << 12;
const NEEDS_INCLUDE = 2;
const FORMATS = { rgba8: { format: 21, bytes: 4 }, rgba32f: { format: 116, bytes: 16 } };
const VERTEX_SAMPLER_BASE = 257;

function swapRedBlue(texels: ArrayLike<number>): Uint8Array {
  return Uint8Array.from(texels, (_, i) => texels[i & 1 ? i : i ^ 2]!);
}

/** The `#line` makes the log name files as we do. */
function sourceBytes(file: SourceFile): Buffer {
  return Buffer.from(`#line 1 "${file.path.replaceAll('\\', '/')}"\n${file.text.replace(/\r\n?/g, '\n')}`);
}

function textureCommands(unit: number, texture: Texture): Command[] {
  const { kind = '2d', width, height, depth = 1, rgba, mips = [] } = texture;
  const isFloat = rgba instanceof Float32Array;
  const { format, bytes } = FORMATS[isFloat ? 'rgba32f' : 'rgba8'];
  const levels = [rgba, ...mips].map((level) =>
    isFloat ? new Uint8Array(Float32Array.from(level).buffer) : swapRedBlue(level),
  );
  const MIPFILTER = mips.length > 0 ? FILTER.LINEAR : FILTER.NONE;
  const states = { MAGFILTER: FILTER.LINEAR, MINFILTER: FILTER.LINEAR, MIPFILTER, ...texture.states };
  return [
    [['texture', unit, kind, width, height, depth, levels.length, format, bytes], Buffer.concat(levels)],
    ...Object.entries(states).map(([name, value]): Command => [['sampler', unit, known(SAMPLER_STATES, name), value!]]),
  ];
}

function bindingCommands(stage: Stage, constant: Constant, { constants = {}, textures = {} }: Draw): Command[] {
  const { name, set, register, initial } = constant;
  if (set === 'sampler') {
    if (!Object.hasOwn(textures, name)) throw new Error(`no texture given for sampler ${name}`);
    return textureCommands(register + (stage === 'vs' ? VERTEX_SAMPLER_BASE : 0), textures[name]!);
  }
  const given = typeof constants === 'function' ? constants(constant) : constants[name];
  const contents = given === undefined ? initial : registerContents(constant, [given].flat(3).map(Number));
  if (!contents) throw new Error(`no value given for constant ${name}`);
  return [
    [['constant', stage, set, register], set === 'float' ? Float32Array.from(contents) : Int32Array.from(contents)],
  ];
}

function drawCommand(attributes: Draw['attributes']): Command {
  const columns = Object.values(attributes);
  const vertices = columns[0]!.flatMap((_, v) =>
    columns.flatMap((column) => [0, 0, 0, 1].map((fill, k) => column[v]![k] ?? fill)),
  );
  const usages = Object.keys(attributes).flatMap((semantic) => {
    const [, name, index] = /^(.*?)(\d*)$/.exec(semantic.toUpperCase())!;
    return [known(USAGES, name!), Number(index)];
  });
  return [['draw', ...usages], Float32Array.from(vertices)];
}

/** Calls may overlap; they run in turn. A host that has crashed is started again for the next one. */
export class Reference {
  #host = new HostProcess();
  #loaded: Partial<Record<Stage, Shader>> = {};
  #queue: Promise<unknown> = Promise.resolve();

  compile({
    source,
    profile,
    entry = 'main',
    defines = {},
    resolveInclude,
    legacy = true,
    flags = 0,
  }: CompileRequest): Promise<Shader> {
    const files = [typeof source === 'string' ? new SourceFile('source.hlsl', source) : source];
    const words = [
      'compile',
      entry,
      profile,
      flags | (legacy ? BACKWARDS_COMPATIBLE : 0),
      ...Object.entries(defines).flat(),
    ];
    return this.#inTurn(async (host) => {
      let answer: Answer = await host.send(words, sourceBytes(files[0]!));
      while (answer.result === NEEDS_INCLUDE) {
        const file = resolveInclude?.(answer.bytes.toString('utf8', 4), files[answer.bytes.readUInt32LE(0)]!);
        if (file) files.push(file);
        answer = await (file ? host.send(['found'], sourceBytes(file)) : host.send(['missing']));
      }
      const code = answer.bytes.subarray(4, 4 + answer.bytes.readUInt32LE(0));
      const log = answer.bytes.toString('utf8', 8 + code.length).replaceAll('\0', '');
      return { ok: answer.result >= 0, log, code, constants: /_[123]_/.test(profile) ? constantTable(code) : [] };
    });
  }

  /** RGBA pixels, top row first, the targets one after another. A pixel is sampled at its top left corner. */
  render(frame: Frame): Promise<Uint8Array | Float32Array> {
    const { width, height, target = 'rgba8', targetCount = 1, clear = [0, 0, 0, 0], clearDepth = 1 } = frame;
    const { format, bytes } = FORMATS[target];
    const argb = Buffer.from(swapRedBlue(clear)).readUInt32LE();
    return this.#inTurn(async (host) => {
      const loaded = this.#loaded;
      this.#loaded = {};
      const commands: Command[] = [
        [['begin', width, height, format, targetCount, argb, clearDepth]],
        ...frame.draws.flatMap((draw) => this.#drawCommands(draw, loaded)),
        [['read', bytes]],
      ];
      const answers = await Promise.all(commands.map(([words, payload]) => host.send(words, payload)));
      for (const [i, { result }] of answers.entries()) {
        if (result < 0) throw new Error(`Direct3D refused "${commands[i]![0][0]}": 0x${(result >>> 0).toString(16)}`);
      }
      this.#loaded = loaded;
      const pixels = answers.at(-1)!.bytes;
      return target === 'rgba8' ? swapRedBlue(pixels) : new Float32Array(Uint8Array.from(pixels).buffer);
    });
  }

  /** Throws unless the compiler builds a trivial shader, so that a dead Wine is not blamed on each input in turn. */
  async checkAlive(): Promise<void> {
    const source = 'float4 main() : COLOR { return 1; }';
    const { ok, log } = await this.compile({ source, profile: 'ps_3_0' }).catch((error: Error) => ({
      ok: false,
      log: error.message,
    }));
    if (!ok) throw new Error(`the Direct3D 9 reference does not work: ${log || 'it refuses a trivial shader'}`);
  }

  async close(): Promise<void> {
    await this.#queue;
    await this.#host.close();
  }

  #drawCommands(draw: Draw, loaded: Partial<Record<Stage, Shader>>): Command[] {
    const commands: Command[] = [];
    for (const [stage, shader] of [
      ['vs', draw.vertex],
      ['ps', draw.pixel],
    ] as const) {
      if (!shader.ok) throw new Error(`cannot draw with a shader that did not compile:\n${shader.log}`);
      commands.push(loaded[stage] === shader ? [['shader', stage]] : [['shader', stage], shader.code]);
      loaded[stage] = shader;
      commands.push(...shader.constants.flatMap((constant) => bindingCommands(stage, constant, draw)));
    }
    for (const [name, value] of Object.entries({ CULLMODE: CULL.NONE, ZENABLE: 1, ...draw.states })) {
      commands.push([['state', known(RENDER_STATES, name), Number(value)]]);
    }
    return [...commands, drawCommand(draw.attributes)];
  }

  #inTurn<T>(work: (host: HostProcess) => Promise<T>): Promise<T> {
    const result = this.#queue.then(() => {
      if (this.#host.stopped) {
        this.#host = new HostProcess();
        this.#loaded = {};
      }
      return work(this.#host);
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }
}

/** Starts the reference. The caller closes it. */
export function openReference(): Reference {
  return new Reference();
}
