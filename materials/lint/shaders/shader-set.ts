import type { GameFiles } from '../../../assets/files/game-files.ts';
import { fileNameOf, folderOf, joinPath } from '../../../assets/files/paths.ts';
import type { EngineBinding } from '../../../shadergen/engine/dialect.ts';
import type { Engine } from '../../../shadergen/engine/engines.ts';
import { engineMacros } from '../../../shadergen/engine/macros.ts';
import { virtualInclude } from '../../../shadergen/engine/virtual-includes.ts';
import { lex } from '../../../shadergen/preprocess/lexer.ts';
import type { IncludeResolver } from '../../../shadergen/preprocess/token.ts';
import type { ProgramRequest } from '../../../shadergen/program.ts';
import type { Diagnostic } from '../../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../../shadergen/source/source-file.ts';
import type { AnyMaterial, CustomMaterial, ShaderData } from '../../classes/definition.ts';
import type { Game } from '../../game/game.ts';
import { FIXED_FUNCTION_PIXEL, ShaderRequests } from '../../port/shader-request.ts';
import { groupBy } from '../finding.ts';
import type { LintOptions } from '../options.ts';
import { IncludeGraph } from './includes.ts';
import { readGlslUnit, readHlslUnit, type Unit, type UnitOptions } from './unit.ts';

/**
 * Who draws with a program, which says who feeds it.
 * - `mapped`: a material on geometry, so the material system alone.
 * - `unmapped`: a material that code asks for by name, as water and lights do. That code adds constants of its own.
 * - `object`: no material, so engine code alone.
 * - `unlisted`: a file of the game that no ShaderData names.
 * - `lone`: a file that was given alone, or in a folder without scripts.
 */
export type Role = 'mapped' | 'unmapped' | 'object' | 'unlisted' | 'lone';

export interface Program {
  readonly role: Role;
  readonly shader?: ShaderData;
  readonly request?: ProgramRequest;
  readonly materials: readonly CustomMaterial[];
  readonly hlsl: readonly Unit[];
  readonly glsl: readonly Unit[];
  readonly engine: Engine;
  readonly binding: EngineBinding;
}

export const OPENGL_FIELDS = { vertex: 'OGLVertexShaderFile', pixel: 'OGLPixelShaderFile' } as const;
export const STAGES = ['vertex', 'pixel'] as const;

const SHADER_FILE = /\.(hlsl|fx|glsl|vert|frag)$/i;
const DEFAULT_SHADER_MODEL = 3;

export function isShaderPath(path: string): boolean {
  return SHADER_FILE.test(path) || /\.(h|hlsli|fxh|inc)$/i.test(path);
}

export function isGlslPath(path: string): boolean {
  return /\.(glsl|vert|frag)$/i.test(path);
}

/** Where the stock games keep a shader's twin. */
export function usualTwinPath(hlslPath: string): string {
  return joinPath(folderOf(hlslPath), `gl/${fileNameOf(hlslPath).replace(/\.\w+$/, '')}.glsl`);
}

export function unitsOf({ hlsl, glsl }: Program): Unit[] {
  return [...hlsl, ...glsl];
}

/** Those that a texture name leads to, and all that these draw with. */
export function mappedMaterials(game: Game): Set<AnyMaterial> {
  const mapped = new Set([...game.mappings.values(), ...game.materials.filter(({ fields }) => fields.mapTo.value)]);
  for (const material of mapped) {
    if (material.class !== 'CustomMaterial') continue;
    const { fallback, pass, dynamicLightingMaterial, dynamicLightingMaskMaterial } = material.fields;
    for (const { value } of [fallback, ...pass, dynamicLightingMaterial, dynamicLightingMaskMaterial]) {
      if (value?.target) mapped.add(value.target);
    }
  }
  return mapped;
}

function hasMain(file: SourceFile): boolean {
  return lex(file).tokens.some(({ text }, index, tokens) => text === 'main' && tokens[index + 1]!.text === '(');
}

/** Every shader that there is to lint, read once for each set of macros. */
export class ShaderSet {
  readonly programs: Program[] = [];
  /** Why a ShaderData has no HLSL to read. */
  readonly refusals: Diagnostic[] = [];
  readonly includes: IncludeGraph;
  readonly #units = new Map<string, Unit>();
  readonly #files: GameFiles;
  readonly #engine: Engine;
  readonly #options: LintOptions;
  readonly #resolveInclude: IncludeResolver;

  constructor(files: GameFiles, game: Game | undefined, engine: Engine, options: LintOptions) {
    this.#files = files;
    this.#engine = engine;
    this.#options = options;
    this.#resolveInclude = (name, from) => virtualInclude(name, engine) ?? files.resolveInclude(name, from);
    this.includes = new IncludeGraph(this.#resolveInclude);
    if (game) this.#addShaderData(game);
    this.#addFiles((options.files ?? []).filter(isShaderPath), 'lone');
    if (game) this.#addFiles(this.#ownShaderPaths(), game.scripts.length > 0 ? 'unlisted' : 'lone');
  }

  get units(): Unit[] {
    return [...this.#units.values()];
  }

  /** Every shader and include. */
  get sources(): SourceFile[] {
    return [...new Set(this.units.flatMap(({ file }) => this.includes.filesOf(file)))];
  }

  /** Whether the text of these shaders has a name only where the preprocessor skipped it: the engine adds macros. */
  skips(units: readonly Unit[], name: string): boolean {
    const wanted = name.toLowerCase();
    const isSpelled = ({ text }: { text: string }): boolean => text.toLowerCase() === wanted;
    const files = units.flatMap(({ file }) => this.includes.filesOf(file));
    return (
      files.some((file) => lex(file).tokens.some(isSpelled)) && !units.some((unit) => unit.tokens().some(isSpelled))
    );
  }

  /** Leaves out any port that was written inside the game. */
  #ownShaderPaths(): string[] {
    const paths = this.#files.allPaths();
    const ports = paths.filter((path) => path.endsWith('/port.json')).map((path) => `${folderOf(path)}/`);
    return paths.filter((path) => SHADER_FILE.test(path) && !ports.some((folder) => path.startsWith(folder)));
  }

  #unit(language: Unit['language'], file: SourceFile, { stage, defines }: Partial<UnitOptions>): Unit {
    const key = JSON.stringify([language, file.path, stage, defines]);
    if (!this.#units.has(key)) {
      const read = language === 'HLSL' ? readHlslUnit : readGlslUnit;
      this.#units.set(key, read(file, { stage, defines, resolveInclude: this.#resolveInclude }));
    }
    return this.#units.get(key)!;
  }

  #addShaderData(game: Game): void {
    const requests = new ShaderRequests(game, this.#options);
    const mapped = mappedMaterials(game);
    const users = groupBy(
      game.materials.filter((material) => material.class === 'CustomMaterial'),
      ({ fields }) => fields.shader.value?.target,
    );
    for (const [index, shader] of game.shaders.entries()) {
      this.#options.onProgress?.('Reading shaders', index, game.shaders.length);
      const answer = requests.requestFor(shader);
      if ('reason' in answer && answer.diagnostic) this.refusals.push(answer.diagnostic);
      const request = 'reason' in answer ? undefined : answer;
      const defines = request?.defines ?? this.#defaultDefines();
      const hlsl = STAGES.flatMap((stage) => {
        const file = request?.[stage];
        return file && file !== FIXED_FUNCTION_PIXEL ? [this.#unit('HLSL', file, { stage, defines })] : [];
      });
      const glsl = STAGES.flatMap((stage) => {
        const reference = shader.fields[OPENGL_FIELDS[stage]].value;
        const file = reference?.kind === 'file' ? this.#files.source(reference.path) : undefined;
        return file ? [this.#unit('GLSL', file, { stage, defines })] : [];
      });
      const materials = users.get(shader) ?? [];
      const role = materials.some((one) => mapped.has(one)) ? 'mapped' : materials.length > 0 ? 'unmapped' : 'object';
      const binding = request?.engine ?? { dialect: this.#engine.dialect };
      this.programs.push({
        role,
        shader,
        ...(request && { request }),
        materials,
        hlsl,
        glsl,
        engine: this.#engine,
        binding,
      });
    }
  }

  #defaultDefines(): Record<string, string> {
    return { ...engineMacros(this.#engine, DEFAULT_SHADER_MODEL), ...this.#options.defines };
  }

  /** Each file that no program has yet becomes one, with the twin that lies in the usual place. */
  #addFiles(paths: readonly string[], role: 'lone' | 'unlisted'): void {
    const known = new Set(this.units.map(({ file }) => file));
    const included = new Set(this.sources);
    const defines = this.#defaultDefines();
    for (const path of [...paths.filter((one) => !isGlslPath(one)), ...paths.filter(isGlslPath)]) {
      const file = this.#files.source(path);
      if (!file || known.has(file)) continue;
      const mayBeHeader = !this.#options.files?.includes(path) || included.has(file) || !SHADER_FILE.test(path);
      if (mayBeHeader && !hasMain(file)) continue;
      const candidates = isGlslPath(path) ? [path] : [usualTwinPath(path), path.replace(/\.\w+$/, '.glsl')];
      const twin = candidates.map((one) => this.#files.source(one)).find((one) => one && !known.has(one));
      const hlsl = isGlslPath(path) ? [] : [this.#unit('HLSL', file, { defines })];
      const glsl = twin ? [this.#unit('GLSL', twin, { defines })] : [];
      for (const unit of [...hlsl, ...glsl]) known.add(unit.file);
      this.programs.push({
        role,
        materials: [],
        hlsl,
        glsl,
        engine: this.#engine,
        binding: { dialect: this.#engine.dialect },
      });
    }
  }
}
