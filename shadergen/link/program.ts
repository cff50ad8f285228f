import type { CheckedStage } from '../front-end.ts';
import { COMPILE_RULE } from '../hlsl/errors.ts';
import { originOf, rootOf } from '../ir/inspect.ts';
import type { Shader, Variable } from '../ir/nodes.ts';
import { rewriteShader } from '../ir/rewrite.ts';
import { flattenAroundDerivatives } from '../passes/derivatives/flatten.ts';
import { lowerIntrinsic } from '../passes/maths.ts';
import { lowerPowers } from '../passes/powers.ts';
import { emulateSampling, type SamplerGaps } from '../passes/sampler-states.ts';
import { replaceWithHandles, uniformsSampled } from '../passes/samplers.ts';
import { unpackTextureArguments } from '../passes/texture-arguments.ts';
import type { ProgramRequest } from '../program.ts';
import type { EmulatedSampling, Stage } from '../reflection.ts';
import { type Diagnostic, diagnose } from '../source/diagnostic.ts';
import { NameSet } from '../writers/names.ts';
import { METAL_STAGES, RESERVED_IN_ANY_TARGET } from '../writers/reserved.ts';
import { type EntryOptions, type WiredStage, wireEntry } from './entry.ts';
import { Resources } from './resources.ts';
import { type IoVariable, type Stages, unwrittenInputs, type Wiring, wireStages } from './wiring.ts';

/**
 * Which of Direct3D 9's ways the code itself must supply: all, for today's APIs; all but the alpha test, for the
 * engine's OpenGL; or none, for Direct3D 9.
 */
export type Host = 'modern' | 'engine-gl' | 'd3d9';

export type LinkOptions = Pick<ProgramRequest, 'alphaTest' | 'emulatedSamplers' | 'engine' | 'shaderModel'>;

/** One or two stages, with every name and binding that the targets must agree on. */
export class LinkedProgram {
  readonly resources: Resources;
  readonly wiring: Readonly<Record<Stage, Wiring>>;
  readonly diagnostics: Diagnostic[] = [];
  readonly checked: readonly CheckedStage[];
  /** In the WGSL, where both stages share a module. */
  readonly entryPoints: Readonly<Record<Stage, string>>;
  /** GLSL has no structs of inputs and outputs, so each of them is a global there. */
  readonly ioIdentifiers = new Map<IoVariable, string>();
  readonly emulatedSamplers: NonNullable<LinkOptions['emulatedSamplers']>;
  readonly #entryOptions: EntryOptions;
  readonly #lowered = new Map<string, Shader>();
  readonly #wired = new Map<string, WiredStage[]>();

  constructor(
    private readonly stages: Stages<CheckedStage>,
    options: LinkOptions,
  ) {
    this.checked = [stages.vertex, stages.pixel].filter((stage) => stage !== undefined);
    this.resources = new Resources(this.checked, options.engine);
    this.emulatedSamplers = options.emulatedSamplers ?? {};
    this.wiring = wireStages(stages, false);
    const compare = stages.pixel && options.alphaTest !== 'always' ? options.alphaTest : undefined;
    this.#entryOptions = {
      oldColors: (options.shaderModel ?? 3) < 3,
      alphaTest: compare && { compare, reference: this.resources.alphaReference() },
    };

    const names = new NameSet(RESERVED_IN_ANY_TARGET, [...this.resourceIdentifiers(), ...METAL_STAGES]);
    const entryPoint = (stage: Stage): string => {
      const authors = stages[stage]?.shader.entry.name ?? 'main';
      return names.claim(authors === 'main' ? `${stage}Main` : authors);
    };
    this.entryPoints = { vertex: entryPoint('vertex'), pixel: entryPoint('pixel') };
    const { vertex, pixel } = this.wiring;
    for (const [prefix, variables] of [
      ['a', vertex.inputs],
      ['v', [...vertex.outputs, ...pixel.inputs]],
      ['o', pixel.outputs],
    ] as const) {
      for (const io of variables) {
        if (!io.builtIn && !this.ioIdentifiers.has(io)) this.ioIdentifiers.set(io, names.claim(`${prefix}_${io.name}`));
      }
    }
    this.#reportUnwrittenInputs();
  }

  resourceIdentifiers(): string[] {
    const { constants, samplers } = this.resources;
    return [
      ...constants.map((one) => one.identifier),
      ...samplers.flatMap((one) => [one.identifier, one.stateIdentifier]),
    ];
  }

  /** Whether the code depends on what a target's samplers lack. */
  get emulatesSamplers(): boolean {
    return this.resources.samplers.some(({ unit }) => this.emulatedSamplers[unit]);
  }

  /** The stages in order, lowered as far as all targets of a host share whose samplers have the same gaps. */
  stagesFor(host: Host, samplerGaps?: SamplerGaps): readonly WiredStage[] {
    const gaps = this.emulatesSamplers ? samplerGaps : undefined;
    const key = `${host} ${JSON.stringify(gaps)}`;
    if (!this.#wired.has(key)) {
      const wiring = host === 'd3d9' ? wireStages(this.stages, true) : this.wiring;
      const wire = (stage: CheckedStage): WiredStage => {
        const kind = stage.shader.stage;
        const alphaTest = host === 'modern' && kind === 'pixel' ? this.#entryOptions.alphaTest : undefined;
        const oldColors = host !== 'd3d9' && this.#entryOptions.oldColors;
        return wireEntry(host === 'd3d9' ? stage.shader : this.#lower(stage, gaps), stage.io, wiring[kind], {
          oldColors,
          alphaTest,
        });
      };
      this.#wired.set(key, this.checked.map(wire));
    }
    return this.#wired.get(key)!;
  }

  #emulationOf(uniform: Variable): EmulatedSampling | undefined {
    const { samplers, identifiers } = this.resources;
    const sampler = samplers.find(({ identifier }) => identifier === identifiers.get(originOf(uniform)));
    return sampler && this.emulatedSamplers[sampler.unit];
  }

  /** A function that is given samplers of different states has to tell them apart. */
  #separateSamplers(shader: Shader): Shader {
    const differ = (uniforms: readonly Variable[]): boolean =>
      new Set(uniforms.map((uniform) => JSON.stringify(this.#emulationOf(uniform)))).size > 1;
    return [...uniformsSampled(shader).values()].some(differ) ? replaceWithHandles(shader) : shader;
  }

  #lower(stage: CheckedStage, gaps: SamplerGaps | undefined): Shader {
    const key = `${stage.shader.stage} ${JSON.stringify(gaps)}`;
    if (!this.#lowered.has(key)) {
      const source = gaps ? this.#separateSamplers(stage.shader) : stage.shader;
      const { shader, unbounded } = flattenAroundDerivatives(lowerPowers(source));
      const sampled = gaps && uniformsSampled(shader);
      for (const span of unbounded) {
        const message =
          'neighbouring pixels may leave this loop at different times, which makes its mip levels and derivatives undefined';
        const hint = 'Bound the loop with a counter, or sample with tex2Dlod or tex2Dgrad.';
        this.diagnostics.push(diagnose('warning', COMPILE_RULE, message, span, { hint }));
      }
      const lowered = rewriteShader(shader, {
        expression: (node, site) => {
          if (node.kind === 'intrinsic') return lowerIntrinsic(node, site);
          if (node.kind !== 'sample') return undefined;
          const sample = unpackTextureArguments(node, site);
          const uniform = sampled?.get(rootOf(sample.args[0]!)!)?.[0];
          const state = uniform && this.#emulationOf(uniform);
          return state ? emulateSampling(sample, state, gaps!, site) : sample;
        },
      });
      this.#lowered.set(key, lowered);
    }
    return this.#lowered.get(key)!;
  }

  #reportUnwrittenInputs(): void {
    for (const { name, semantic, span } of unwrittenInputs(this.stages)) {
      const value = this.#entryOptions.oldColors && semantic === 'COLOR0' ? 'white' : 'zero';
      const message = `'${name}' is ${semantic}, which the vertex shader never writes, so it reads as ${value}`;
      const notes = [{ message: 'the vertex shader', span: this.stages.vertex!.shader.entry.span! }];
      this.diagnostics.push(diagnose('warning', 'stage-link', message, span, { notes }));
    }
  }
}
