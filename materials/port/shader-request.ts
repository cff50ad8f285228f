import { extensionOf, fileNameOf, folderOf } from '../../assets/files/paths.ts';
import { readRegisterHeader } from '../../shadergen/engine/constants.ts';
import type { EngineBinding } from '../../shadergen/engine/dialect.ts';
import { engineMacros, parseDefines } from '../../shadergen/engine/macros.ts';
import { virtualInclude } from '../../shadergen/engine/virtual-includes.ts';
import type { IncludeResolver } from '../../shadergen/preprocess/token.ts';
import type { ProgramRequest } from '../../shadergen/program.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import type { ShaderData } from '../classes/definition.ts';
import type { FileReference, Value } from '../classes/value.ts';
import type { Game } from '../game/game.ts';
import { samplerUnitsOf } from '../plan/sampler-units.ts';
import { diagnoseEngineCsf, isEngineCsf } from './engine-csf.ts';
import type { PortSettings } from './options.ts';
import { MAX_PROGRAMS, refuseProgram } from './program-limit.ts';

/** Why there is nothing to compile. `diagnostic` is absent where loading the game has already reported it. */
export interface Refusal {
  readonly reason: string;
  readonly diagnostic?: Diagnostic;
}

const DEFAULT_DEVICE_LEVEL = 3;
const REGISTER_HEADER = 'shdrconsts.h';
const ASSEMBLY_VERSION = /^[ \t]*[vp]s[._]\d[._][\dx][ \t]*(?:$|;|\/\/)/im;

/** For a ShaderData without a pixel shader: what the fixed-function pipeline gave with its texture stages off. */
export const FIXED_FUNCTION_PIXEL = new SourceFile(
  'retorque:/fixedFunctionP.hlsl',
  'float4 main(float4 vertexColor : COLOR0) : COLOR\n{\n   return vertexColor;\n}\n',
);

function refuse(diagnostic: Diagnostic): Refusal {
  return { reason: diagnostic.message, diagnostic };
}

/** Turns a game's ShaderData into requests for the compiler, as the game's engine would have compiled them. */
export class ShaderRequests {
  readonly #game: Game;
  readonly #settings: PortSettings;
  readonly #usedByMaterials: ReadonlySet<ShaderData | undefined>;
  readonly #admitted = new Set<ShaderData>();
  #headerPaths: readonly string[] | undefined;
  readonly #registers = new Map<string, EngineBinding['registers']>();

  constructor(game: Game, settings: PortSettings = {}) {
    this.#game = game;
    this.#settings = settings;
    this.#usedByMaterials = new Set(
      game.materials.map((material) =>
        material.class === 'CustomMaterial' ? material.fields.shader.value?.target : undefined,
      ),
    );
  }

  readonly resolveInclude: IncludeResolver = (name, from) =>
    virtualInclude(name, this.#game.engine) ?? this.#game.files.resolveInclude(name, from);

  /** A ShaderData that names no vertex shader gives a request for the pixel stage alone. */
  requestFor(shader: ShaderData): ProgramRequest | Refusal {
    if (this.#admitted.size < MAX_PROGRAMS) this.#admitted.add(shader);
    if (!this.#admitted.has(shader)) return refuseProgram(shader.declaration.span);
    const { DXVertexShaderFile, DXPixelShaderFile, pixVersion, useDevicePixVersion, defines } = shader.fields;
    const vertex = this.#source(DXVertexShaderFile, shader);
    if (vertex && 'reason' in vertex) return vertex;
    const pixel = this.#source(DXPixelShaderFile, shader);
    if (pixel && 'reason' in pixel) return pixel;
    const main = vertex ?? pixel;
    if (!main) {
      const hint = 'Set DXVertexShaderFile and DXPixelShaderFile. The OpenGL files are not ported.';
      const message = `${shader.name} names no Direct3D shader file`;
      return refuse(diagnose('error', 'no-shader-file', message, shader.declaration.span, { hint }));
    }

    const deviceLevel = this.#settings.deviceLevel ?? DEFAULT_DEVICE_LEVEL;
    const shaderModel = useDevicePixVersion.value ? Math.max(pixVersion.value, deviceLevel) : pixVersion.value;
    const macros = engineMacros(this.#game.engine, shaderModel);
    const own = { ...parseDefines(defines.value), ...this.#settings.defines };
    return {
      vertex,
      pixel: pixel ?? FIXED_FUNCTION_PIXEL,
      shaderModel,
      defines: { ...macros, ...own },
      predefined: Object.keys(macros).filter((name) => !Object.hasOwn(own, name)),
      resolveInclude: this.resolveInclude,
      samplerUnits: samplerUnitsOf(shader),
      engine: this.#binding(shader, main),
    };
  }

  #source(
    { value: file, assignment }: Value<FileReference | null>,
    shader: ShaderData,
  ): SourceFile | Refusal | undefined {
    if (!file) return undefined;
    const { files } = this.#game;
    const place = assignment?.spans.value ?? shader.declaration.span;
    const source = file.kind === 'file' ? files.source(file.path) : undefined;
    if (source?.text.startsWith('tcsf') || !source) {
      const stem = file.wanted.slice(0, file.wanted.length - extensionOf(file.wanted).length);
      const csf = source ? file : files.find(`${stem}.csf`);
      if (csf.kind === 'file' && isEngineCsf(files.bytes(csf.path) ?? new Uint8Array())) {
        return refuse(diagnoseEngineCsf(csf.path, place));
      }
    }
    if (!source) {
      if (file.kind === 'file') return { reason: `${file.path} cannot be read` };
      return { reason: `${file.wanted} ${file.outsideRoot ? 'lies outside the game' : 'does not exist'}` };
    }
    const extension = extensionOf(source.path).toLowerCase();
    if (extension === '.obj' || (extension !== '.hlsl' && ASSEMBLY_VERSION.test(source.text))) {
      const message = `${source.path} is Direct3D ${extension === '.obj' ? 'bytecode' : 'assembly'}, which cannot be ported`;
      return refuse(diagnose('error', 'shader-not-hlsl', message, place, { hint: 'Only HLSL source is read.' }));
    }
    return source;
  }

  /** Registers matter only up to TGEA 1.7; leaving them out elsewhere lets more ShaderData share a program. */
  #binding(shader: ShaderData, source: SourceFile): EngineBinding {
    const { dialect, bindsConstantsByRegister } = this.#game.engine;
    if (!bindsConstantsByRegister) return { dialect };
    return { dialect, registers: this.#registersFor(source.path), withoutMaterial: !this.#usedByMaterials.has(shader) };
  }

  /** From the header in the nearest folder above the shader, or else from the game's first. */
  #registersFor(path: string): EngineBinding['registers'] {
    const { files } = this.#game;
    this.#headerPaths ??= files.allPaths().filter((other) => fileNameOf(other).toLowerCase() === REGISTER_HEADER);
    const above = this.#headerPaths.filter((header) =>
      `/${path}`.startsWith(`/${folderOf(header)}/`.replace('//', '/')),
    );
    const header = above.sort((a, b) => b.length - a.length)[0] ?? this.#headerPaths[0];
    if (header === undefined) return undefined;
    if (!this.#registers.has(header)) this.#registers.set(header, readRegisterHeader(files.source(header)?.text ?? ''));
    return this.#registers.get(header);
  }
}
