import { emulatedPart } from '../../gfx/core/state/sampler-state.ts';
import { canonicalJson } from '../../shadergen/cache/store.ts';
import { engineMacros } from '../../shadergen/engine/macros.ts';
import type { ProgramRequest } from '../../shadergen/program.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import { CannotRunError } from '../cannot-run.ts';
import type { AnyMaterial, ShaderData } from '../classes/definition.ts';
import type { Game } from '../game/game.ts';
import type { GeneratedProgram, MaterialPlan, PlannedPass } from '../plan/plan.ts';
import { planMaterial } from '../plan/plan-material.ts';
import { DEFAULT_VARIANT, parseVariant, type Variant } from '../plan/variant.ts';
import type { PortOptions, PortSettings } from './options.ts';
import { MAX_PROGRAMS, refuseProgram } from './program-limit.ts';
import { type Refusal, ShaderRequests } from './shader-request.ts';
import { orderedTargets } from './targets.ts';

/** One call of the compiler, shared by all that need the same program. */
export interface ProgramJob {
  /** After the first ShaderData or feature set that needs it. */
  readonly name: string;
  readonly request: ProgramRequest;
}

export interface PassWork {
  readonly pass: PlannedPass;
  readonly job: ProgramJob | Refusal;
}

export interface VariantWork {
  readonly variant: Variant;
  readonly plan: MaterialPlan;
  readonly passes: readonly PassWork[];
}

/** All that a port has to do, worked out before anything is compiled. */
export interface PortWork {
  readonly shaders: readonly { readonly shader: ShaderData; readonly job: ProgramJob | Refusal }[];
  readonly materials: readonly { readonly material: AnyMaterial; readonly variants: readonly VariantWork[] }[];
  readonly jobs: readonly ProgramJob[];
}

const GENERATED_SHADER_MODEL = 3;

export function variantsOf({ variants, features = {} }: PortSettings): Variant[] {
  if (!variants?.length) return [DEFAULT_VARIANT];
  try {
    const parsed = variants.map((name) => parseVariant(name, Object.keys(features)));
    return [...new Map(parsed.map((variant) => [variant.name, variant])).values()];
  } catch (error) {
    throw new CannotRunError((error as RangeError).message);
  }
}

function selection(game: Game, only: PortSettings['only']): Pick<Game, 'materials' | 'shaders'> {
  if (!only) return game;
  const definitions = new Set(
    only.map((name) => {
      const found = game.find(name);
      if (found?.class === 'Material' || found?.class === 'CustomMaterial' || found?.class === 'ShaderData')
        return found;
      throw new CannotRunError(`the game has no material or ShaderData named "${name}"`, {
        hint: '`retorque inspect <game>` lists them.',
      });
    }),
  );
  return {
    materials: [...definitions].filter((definition) => definition.class !== 'ShaderData'),
    shaders: [...definitions].filter((definition) => definition.class === 'ShaderData'),
  };
}

function emulatedSamplersOf({ samplerStates }: PlannedPass): ProgramRequest['emulatedSamplers'] {
  const units = [...(samplerStates ?? []).map(emulatedPart).entries()].filter(([, emulated]) => emulated);
  return units.length > 0 ? (Object.fromEntries(units) as ProgramRequest['emulatedSamplers']) : undefined;
}

class JobList {
  readonly #game: Game;
  readonly #settings: PortSettings;
  readonly #targets: ProgramRequest['targets'];
  readonly #shaderRequests: ShaderRequests;
  readonly #requests = new Map<ShaderData | GeneratedProgram, ProgramRequest | Refusal>();
  readonly #fileNumbers = new Map<SourceFile | undefined, number>();
  readonly #jobs = new Map<string, ProgramJob>();

  constructor(game: Game, settings: PortSettings) {
    this.#game = game;
    this.#settings = settings;
    this.#targets = orderedTargets(settings.targets);
    this.#shaderRequests = new ShaderRequests(game, settings);
  }

  get all(): ProgramJob[] {
    return [...this.#jobs.values()];
  }

  jobFor(
    owner: ShaderData | GeneratedProgram,
    user: ShaderData | AnyMaterial,
    pass?: PlannedPass,
  ): ProgramJob | Refusal {
    if (!this.#requests.has(owner)) {
      this.#requests.set(owner, 'kind' in owner ? this.#generated(owner) : this.#shaderRequests.requestFor(owner));
    }
    const base = this.#requests.get(owner)!;
    if ('reason' in base) return base;
    const alphaTest = pass?.state.alphaTest?.compare;
    const emulatedSamplers = pass && emulatedSamplersOf(pass);
    const request = { ...base, targets: this.#targets, alphaTest, ...(emulatedSamplers && { emulatedSamplers }) };
    const key = canonicalJson({ ...request, vertex: this.#numberOf(base.vertex), pixel: this.#numberOf(base.pixel) });
    if (!this.#jobs.has(key)) {
      if (this.#jobs.size >= MAX_PROGRAMS) return refuseProgram(user.declaration.span);
      const suffix = alphaTest ? `-alphatest${alphaTest === 'greater-equal' ? '' : `-${alphaTest}`}` : '';
      this.#jobs.set(key, { name: owner.name + suffix + (emulatedSamplers ? '-sampling' : ''), request });
    }
    return this.#jobs.get(key)!;
  }

  #generated({ vertex, pixel }: GeneratedProgram): ProgramRequest {
    const { dialect } = this.#game;
    return {
      vertex,
      pixel,
      defines: { ...engineMacros(this.#game.engine, GENERATED_SHADER_MODEL), ...this.#settings.defines },
      resolveInclude: this.#shaderRequests.resolveInclude,
      engine: { dialect, generated: true },
    };
  }

  #numberOf(file: SourceFile | undefined): number {
    if (!this.#fileNumbers.has(file)) this.#fileNumbers.set(file, this.#fileNumbers.size);
    return this.#fileNumbers.get(file)!;
  }
}

/**
 * Plans every material, and lists the distinct programs that the materials and the ShaderData need.
 *
 * @example
 * const requests = (await planPort(game)).jobs.map((job) => job.request);
 */
export async function planPort(game: Game, options: PortOptions = {}): Promise<PortWork> {
  const { blendOps, features, deviceLevel, onProgress } = options;
  const variants = variantsOf(options);
  const selected = selection(game, options.only);
  const jobs = new JobList(game, options);
  const shaders = selected.shaders.map((shader) => ({ shader, job: jobs.jobFor(shader, shader) }));
  const passWork = (pass: PlannedPass, material: AnyMaterial): PassWork => {
    const owner = pass.program.kind === 'generated' ? pass.program : pass.program.shader;
    return { pass, job: jobs.jobFor(owner, material, pass) };
  };

  const materials: PortWork['materials'][number][] = [];
  for (const material of selected.materials) {
    onProgress?.('Planning materials', materials.length, selected.materials.length);
    const work: VariantWork[] = [];
    for (const variant of variants) {
      const plan = await planMaterial(material, game, { variant, blendOps, features, deviceLevel });
      work.push({ variant, plan, passes: plan.passes.map((pass) => passWork(pass, material)) });
    }
    materials.push({ material, variants: work });
  }
  return { shaders, materials, jobs: jobs.all };
}
