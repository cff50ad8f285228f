import type { Engine } from '../engine/engines.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { SourceFile } from '../source/source-file.ts';
import { type AssembledProgram, assembleProgram, type Feature } from './assemble.ts';
import { BUILT_IN_FEATURES } from './built-in.ts';
import type { FeatureName } from './declaration.ts';
import { type CustomFeatures, FEATURE_ORDER, MODIFIERS, type Modifier } from './declaration.ts';
import { assembleFixedFunction, type TextureStage } from './fixed-function.ts';
import { builtInTemplate } from './template.ts';

/** Shader model 3 HLSL, to be compiled with `engine.generated`. */
export interface GeneratedProgram {
  readonly kind: 'generated';
  /** Safe in a file name: `base-lighting-fog`. */
  readonly name: string;
  readonly features: readonly string[];
  /** In the order of their units. */
  readonly samplers: readonly string[];
  readonly vertex: SourceFile;
  readonly pixel: SourceFile;
}

/** The features that each modifier changes. */
const MODIFIED: Readonly<Record<Modifier, readonly FeatureName[]>> = {
  secondLight: ['dynamicLight'],
  exposure4: ['exposure'],
  atlas: ['base'],
  dxtNormal: ['bump'],
  twoChannelNormal: ['bump'],
  dxtDetailNormal: ['detailNormal'],
  screenDoor: ['visibility'],
  deferredLighting: ['lighting'],
  deferredShading: ['lighting', 'cubemap', 'fog'],
  addsToBakedLight: ['lighting'],
  powerFromMap: ['specular'],
  clampsBeforeFog: ['fog'],
  glowsUnlit: ['lighting'],
};

/** Nearly every pass has these, or they follow from the others, so they would only lengthen a name. */
const UNNAMED: readonly string[] = [
  'visibility',
  'screenDoor',
  'gammaEncoding',
  'deferredLighting',
  'deferredShading',
  'addsToBakedLight',
  'clampsBeforeFog',
];

function movedAfter(features: readonly Feature[], moved: FeatureName, anchor: FeatureName): Feature[] {
  const others = features.filter(({ name }) => name !== moved);
  const place = others.findIndex(({ name }) => name === anchor) + 1;
  return others.toSpliced(place, 0, ...features.filter(({ name }) => name === moved));
}

function programOf(name: string, features: readonly string[], code: AssembledProgram): GeneratedProgram {
  return {
    kind: 'generated',
    name,
    features,
    samplers: code.samplers,
    vertex: new SourceFile(`generated/${name}.vs.hlsl`, code.vertex),
    pixel: new SourceFile(`generated/${name}.ps.hlsl`, code.pixel),
  };
}

/** Makes the HLSL for sets of features. Get one from {@link generatorFor}. */
export class ShaderGenerator {
  readonly #programs = new Map<string, GeneratedProgram>();

  constructor(
    readonly engine: Engine,
    /** In the order in which they act. */
    readonly features: readonly Feature[],
    /** The faults of a user's features. */
    readonly diagnostics: readonly Diagnostic[],
  ) {}

  /** The wanted features that the engine has and whose needs are met, in order. */
  select(wanted: ReadonlySet<string>): Feature[] {
    const isMet = (feature: Feature | undefined): boolean =>
      feature !== undefined &&
      wanted.has(feature.name) &&
      (!feature.requires || isMet(this.features.find(({ name }) => name === feature.requires)));
    let { features } = this;
    if (this.engine.diffuseColorReplaces) features = movedAfter(features, 'vertexColor', 'diffuseColor');
    if (this.engine.blursReflection && !wanted.has('deferredShading'))
      features = movedAfter(features, 'cubemap', 'minnaert');
    return features.filter(isMet);
  }

  /** `wanted` holds features and modifiers. Equal sets give the very same object. */
  generate(wanted: ReadonlySet<string>): GeneratedProgram {
    const features = this.select(wanted);
    const names = features.map((feature) => feature.name);
    const modifiers = MODIFIERS.filter(
      (modifier) => wanted.has(modifier) && MODIFIED[modifier].some((name) => names.includes(name)),
    );
    const switches = [...names, ...modifiers];
    const key = switches.join();

    let program = this.#programs.get(key);
    if (!program) {
      const fadesByAlpha = !this.engine.fadesByBlending && names.includes('visibility') && !wanted.has('screenDoor');
      const words = [...switches.filter((word) => !UNNAMED.includes(word)), ...(fadesByAlpha ? ['translucent'] : [])];
      program = programOf(words.join('-') || 'plain', switches, assembleProgram(this.engine, features, modifiers));
      this.#programs.set(key, program);
    }
    return program;
  }

  /** Stands in for the fixed-function pipeline. Equal stages give the very same object. */
  fixedFunction(stages: readonly TextureStage[]): GeneratedProgram {
    const code = assembleFixedFunction(this.engine.dialect, stages);
    let program = this.#programs.get(code.pixel);
    if (!program) {
      const name = ['fixed', ...stages.map(({ color }) => color.operation.toLowerCase())].join('-');
      program = programOf(name, ['fixedFunction'], code);
      this.#programs.set(code.pixel, program);
    }
    return program;
  }
}

async function createGenerator(engine: Engine, customs: CustomFeatures): Promise<ShaderGenerator> {
  const builtIn = FEATURE_ORDER[engine.dialect].map((name): Feature => {
    const { template, ...declaration } = BUILT_IN_FEATURES[engine.dialect][name]!;
    return { name, render: builtInTemplate(template), ...declaration };
  });
  if (Object.keys(customs).length === 0) return new ShaderGenerator(engine, builtIn, []);

  // Only a user's templates need Handlebars' compiler.
  const { withCustomFeatures } = await import('./custom-features.ts');
  const { features, diagnostics } = withCustomFeatures(builtIn, customs, engine);
  return new ShaderGenerator(engine, features, diagnostics);
}

const NO_CUSTOMS: CustomFeatures = {};
const generators = new WeakMap<CustomFeatures, WeakMap<Engine, Promise<ShaderGenerator>>>();

/**
 * The one generator for an engine and an object of a user's features.
 *
 * @example
 * const { vertex, pixel } = (await generatorFor(game.engine)).generate(new Set(['base', 'lighting', 'fog']));
 */
export function generatorFor(engine: Engine, customs: CustomFeatures = NO_CUSTOMS): Promise<ShaderGenerator> {
  const byEngine = generators.get(customs) ?? new WeakMap<Engine, Promise<ShaderGenerator>>();
  generators.set(customs, byEngine);
  if (!byEngine.has(engine)) byEngine.set(engine, createGenerator(engine, customs));
  return byEngine.get(engine)!;
}
