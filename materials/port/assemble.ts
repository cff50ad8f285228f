import {
  PORT_FORMAT_VERSION,
  type PortCubemap,
  type PortManifest,
  type PortMaterial,
  type PortPass,
} from '../../gfx/core/port/format.ts';
import type { CompiledProgram } from '../../shadergen/program.ts';
import { type Diagnostic, diagnose, uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import type { AnyMaterial, CubemapData, ShaderData } from '../classes/definition.ts';
import type { Game } from '../game/game.ts';
import { completePass } from '../plan/complete-pass.ts';
import { portCubemap, shapeMisfit } from './cubemaps.ts';
import type { PassWork, PortWork, ProgramJob, VariantWork } from './jobs.ts';
import { leftOutOutcomes, warnOfClasses, warnOfFields, warnOfImages } from './left-out.ts';
import { type LeftOutField, leftOutFields } from './left-out-fields.ts';
import { MANIFEST_NAME, serializeManifest } from './manifest.ts';
import { OPENGL_FIELDS_PATH, openGlFields } from './opengl-fields.ts';
import type { PortSettings } from './options.ts';
import { OutcomeDraft, ScriptDiagnostics, skippedOutcome } from './outcomes.ts';
import { PortFiles } from './port-files.ts';
import type { PortOutcome, PortResult } from './result.ts';
import { FIXED_FUNCTION_PIXEL, type Refusal } from './shader-request.ts';

function compileFailure({ diagnostics }: CompiledProgram): string {
  const error = diagnostics.find((diagnostic) => diagnostic.severity === 'error');
  return error ? `${error.file}:${error.line}: ${error.message}` : 'its shaders do not compile';
}

/** Puts planned materials and compiled programs together as a port. */
export class Assembler {
  readonly #game: Game;
  readonly #compiled: ReadonlyMap<ProgramJob, CompiledProgram>;
  readonly #settings: PortSettings;
  readonly #files: PortFiles;
  readonly #scriptDiagnostics: ScriptDiagnostics;
  readonly #outcomes: PortOutcome[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  /** A list for each material. */
  readonly #leftOutFields: LeftOutField[][] = [];

  constructor(game: Game, compiled: ReadonlyMap<ProgramJob, CompiledProgram>, settings: PortSettings) {
    this.#game = game;
    this.#settings = settings;
    this.#compiled = compiled;
    this.#files = new PortFiles(game.files);
    this.#scriptDiagnostics = new ScriptDiagnostics(game);
  }

  /** With `only` set, the scripts' diagnostics are cut down to those about what was ported. */
  assemble(work: PortWork): PortResult {
    const isWholeGame = this.#settings.only === undefined;
    const game = this.#game;
    const shaders = work.shaders.flatMap(({ shader, job }) => this.#shader(shader, job));
    const materials = work.materials.flatMap(({ material, variants }) => this.#material(material, variants) ?? []);
    const cubemaps = (isWholeGame ? game.definitions : []).flatMap((definition) =>
      definition.class === 'CubemapData' ? this.#cubemap(definition) : [],
    );
    const manifest: PortManifest = {
      formatVersion: PORT_FORMAT_VERSION,
      dialect: game.dialect,
      engineVersion: game.engine.version,
      ...(game.engine.lighting && { lighting: game.engine.lighting }),
      materials,
      mappings: this.#mappings(materials),
      shaders: Object.fromEntries(shaders),
      cubemaps: Object.fromEntries(cubemaps),
      programs: this.#files.programs,
    };
    const twins = openGlFields(manifest);
    if (twins) this.#files.add(OPENGL_FIELDS_PATH, twins);
    this.#files.add(MANIFEST_NAME, serializeManifest(manifest));

    const fromPrograms = [...this.#compiled.values()]
      .flatMap((program) => program.diagnostics)
      .filter(({ file, severity }) => file !== FIXED_FUNCTION_PIXEL.path || severity === 'error');
    const fromGame = isWholeGame
      ? [...game.diagnostics, ...game.files.diagnostics, ...warnOfClasses(game), ...warnOfImages(game)]
      : [];
    const files = this.#files;
    return {
      manifest,
      paths: files.paths,
      outcomes: [...this.#outcomes, ...(isWholeGame ? game.skipped.map(skippedOutcome) : [])],
      leftOut: isWholeGame ? leftOutOutcomes(game, this.#outcomes) : [],
      diagnostics: uniqueDiagnostics([
        ...fromGame,
        ...this.#diagnostics,
        ...warnOfFields(this.#leftOutFields),
        ...fromPrograms,
        ...files.diagnostics,
      ]),
      read: (path) => files.read(path),
    };
  }

  #mappings(materials: readonly PortMaterial[]): Record<string, string> {
    const ported = new Set(materials.map((material) => material.name));
    const names = [...this.#game.mappings].map(([texture, material]) => [texture, material.name] as const);
    return Object.fromEntries(names.filter(([, name]) => ported.has(name)));
  }

  #shader(shader: ShaderData, job: ProgramJob | Refusal): [name: string, program: string][] {
    const draft = new OutcomeDraft(shader);
    const isUsable = this.#check(job, shader, draft);
    const id = isUsable ? this.#addProgram(job, draft) : undefined;
    const findings = this.#scriptDiagnostics.about(shader);
    // A missing file is already the cause of the failure.
    this.#report(
      findings.filter(({ rule }) => isUsable || rule !== 'missing-file'),
      draft,
    );
    this.#outcomes.push(draft.finish());
    return id === undefined ? [] : [[shader.name, id]];
  }

  #cubemap(cubemap: CubemapData): [name: string, PortCubemap][] {
    const draft = new OutcomeDraft(cubemap);
    const ported = portCubemap(cubemap, this.#files, this.#game.files, draft);
    const findings = this.#scriptDiagnostics.about(cubemap);
    // A missing face is already the cause of the failure.
    draft.addDiagnostics(findings.filter(({ rule }) => ported || rule !== 'missing-file'));
    const outcome = draft.finish();
    this.#outcomes.push(outcome);
    if (!ported && !findings.some(({ severity }) => severity === 'error')) {
      const message = `the cube map ${cubemap.name} is left out: ${outcome.reasons[0]}`;
      this.#diagnostics.push(diagnose('warning', 'left-out', message, cubemap.declaration.span));
    }
    return ported ? [[cubemap.name, ported]] : [];
  }

  /** A material with a pass missing would draw a wrong picture, so it is ported whole or not at all. */
  #material(material: AnyMaterial, variants: readonly VariantWork[]): PortMaterial | undefined {
    const draft = new OutcomeDraft(material);
    for (const { variant, plan, passes } of variants) {
      const error = plan.diagnostics.find((diagnostic) => diagnostic.severity === 'error');
      if (error && passes.length === 0 && variant.dynamicLights === 0) draft.fail(error.message);
      for (const { pass, job } of passes) {
        this.#check(job, pass.program.kind === 'shaderData' ? pass.program.shader : undefined, draft);
      }
      this.#report(plan.diagnostics, draft);
      draft.addNotes(plan.notes);
    }
    this.#report(this.#scriptDiagnostics.about(material), draft);
    const ported = draft.hasFailed ? undefined : this.#portMaterial(material, variants, draft);
    if (ported) this.#noteLeftOutFields(material, variants, draft);
    this.#outcomes.push(draft.finish());
    return ported;
  }

  /** Those of the material, and of the fallbacks and further passes that are drawn for it. */
  #noteLeftOutFields(material: AnyMaterial, variants: readonly VariantWork[], draft: OutcomeDraft): void {
    const passes = variants.flatMap((variant) => variant.passes);
    const constants = passes.flatMap(({ job }) => this.#compiled.get(job as ProgramJob)!.reflection!.constants);
    const uniforms = new Set(constants.map(({ name }) => name.toLowerCase()));
    const drawn = new Set([material, ...passes.map(({ pass }) => pass.material)]);
    const fields = [...drawn].flatMap((one) => leftOutFields(one, this.#game, this.#settings, uniforms));
    for (const field of fields) draft.leaveOut(field);
    this.#leftOutFields.push(fields);
  }

  #portMaterial(material: AnyMaterial, variants: readonly VariantWork[], draft: OutcomeDraft): PortMaterial {
    const [main, ...others] = variants.map(
      ({ variant, passes }) => [variant.name, passes.map((pass) => this.#pass(pass, draft))] as const,
    );
    return {
      name: material.name,
      class: material.class,
      mapTo: material.fields.mapTo.value || null,
      bin: variants[0]!.plan.bin,
      variant: main![0],
      passes: main![1],
      variants: Object.fromEntries(others),
      ...(!(material.fields.castsShadow.value && material.fields.castShadows.value) && { castsShadow: false }),
      dynamicFields: Object.fromEntries([...material.dynamicFields.values()].map(({ name, value }) => [name, value])),
    };
  }

  #pass(work: PassWork, draft: OutcomeDraft): PortPass {
    const job = work.job as ProgramJob;
    const id = this.#addProgram(job, draft);
    const { reflection } = this.#compiled.get(job)!;
    const { pass, diagnostics, notes } = completePass(work.pass, id, reflection!, this.#game.engine);
    this.#report(diagnostics, draft);
    draft.addNotes(notes);
    const textures = pass.textures.map((texture) => {
      const added = this.#files.addTexture(texture, draft);
      if (added.kind === 'missing' && texture.kind !== 'missing') draft.approximate(`${added.name} cannot be read.`);
      const { sampler, unit, state } = texture;
      const { dimension } = reflection!.samplers.find(({ name }) => name === sampler) ?? {};
      const misfit = dimension && shapeMisfit(texture, dimension, this.#game.files);
      if (misfit) {
        const { name, declaration } = work.pass.material;
        const message = `${sampler} of ${name} ${misfit}`;
        this.#diagnostics.push(diagnose('warning', 'texture-shape', message, declaration.span));
        draft.approximate(`${message}.`);
      }
      return { sampler, unit, ...added, state };
    });
    return { ...pass, textures };
  }

  /** Whether the job gave a program. If not, the draft fails with the cause. */
  #check(job: ProgramJob | Refusal, shader: ShaderData | undefined, draft: OutcomeDraft): job is ProgramJob {
    if ('reason' in job) {
      draft.fail(job.reason);
      if (job.diagnostic) this.#diagnostics.push(job.diagnostic);
      return false;
    }
    const program = this.#compiled.get(job)!;
    if (!program.ok) draft.fail(compileFailure(program));
    else if (shader) this.#noteFixedFunction(shader, job, draft);
    return program.ok;
  }

  #noteFixedFunction(shader: ShaderData, { request }: ProgramJob, draft: OutcomeDraft): void {
    if (request.vertex && request.pixel !== FIXED_FUNCTION_PIXEL) return;
    const message = `${shader.name} leaves its ${request.vertex ? 'pixel' : 'vertex'} stage to the fixed-function pipeline`;
    const hint = request.vertex
      ? 'In its place is a pixel shader that gives the vertex colour. Set DXPixelShaderFile for anything else.'
      : 'Its program has only a pixel stage. Set DXVertexShaderFile to make it whole.';
    this.#diagnostics.push(diagnose('warning', 'fixed-function-stage', message, shader.declaration.span, { hint }));
    draft.approximate(`${message}. ${hint}`);
  }

  #addProgram(job: ProgramJob, draft: OutcomeDraft): string {
    const program = this.#compiled.get(job)!;
    for (const target of job.request.targets ?? []) {
      if (!program.outputs[target]) draft.approximate(`The target ${target} cannot express ${job.name}.`);
    }
    const id = this.#files.addProgram(job.name, program);
    draft.addProgram(id);
    return id;
  }

  #report(diagnostics: readonly Diagnostic[], draft: OutcomeDraft): void {
    for (const diagnostic of diagnostics) this.#diagnostics.push(diagnostic);
    draft.addDiagnostics(diagnostics);
  }
}
