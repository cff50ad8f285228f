import type { Engine } from '../engine/engines.ts';
import { type Diagnostic, diagnose, SourceError } from '../source/diagnostic.ts';
import { SourceFile } from '../source/source-file.ts';
import { type Feature, templateConstant } from './assemble.ts';
import { compileCustomTemplate } from './custom-template.ts';
import {
  type CustomFeature,
  type CustomFeatures,
  FEATURE_NAMES,
  LAYER_OPS,
  MODIFIERS,
  SAMPLER_TYPES,
  VECTOR_TYPES,
} from './declaration.ts';

const IDENTIFIER = /^[A-Za-z_]\w{0,63}$/;

function isAmong(list: readonly string[], text: string): boolean {
  return list.includes(text);
}

/** Each completes "feature X ...". */
function* faultsOf(name: string, custom: CustomFeature, engine: Engine): Generator<string> {
  const { constants = [], parameters = {}, samplers = {}, varyings = {}, layerOp } = custom;
  if (!IDENTIFIER.test(name)) yield 'needs a name of up to 64 letters, digits and underscores';
  if (isAmong(MODIFIERS, name)) yield 'has the name of a modifier';
  if (layerOp !== undefined && !isAmong(LAYER_OPS, layerOp)) yield `has a layerOp other than ${LAYER_OPS.join(', ')}`;

  for (const constant of constants) {
    if (!templateConstant(constant, engine)) yield `needs "${constant}", which is no constant of ${engine.dialect}`;
  }
  for (const declared of [parameters, samplers, varyings].flatMap(Object.keys)) {
    if (!IDENTIFIER.test(declared)) yield `declares "${declared}", which is no identifier`;
  }
  for (const [parameter, value] of Object.entries(parameters)) {
    // It was no constant in 0.1, so a feature may have a parameter of that name. The two then share one uniform.
    const isShared = parameter === 'specularStrength' && value.length === 1;
    if (templateConstant(parameter, engine) && !isShared) yield `has a parameter named like the constant ${parameter}`;
    const isVector = Array.isArray(value) && value.length >= 1 && value.length <= 4 && value.every(Number.isFinite);
    if (!isVector) yield `must give parameter ${parameter} a default of one to four numbers`;
  }
  for (const [sampler, type] of Object.entries(samplers)) {
    if (!isAmong(SAMPLER_TYPES, type)) yield `must give sampler ${sampler} one of ${SAMPLER_TYPES.join(', ')}`;
  }
  for (const [varying, type] of Object.entries(varyings)) {
    if (!isAmong(VECTOR_TYPES, type)) yield `must give varying ${varying} one of ${VECTOR_TYPES.join(', ')}`;
  }
}

function merged(builtIn: Feature, replacement: Feature): Feature {
  return {
    ...builtIn,
    render: replacement.render,
    constants: [...(builtIn.constants ?? []), ...(replacement.constants ?? [])],
    parameters: replacement.parameters,
    samplers: { ...builtIn.samplers, ...replacement.samplers },
    varyings: { ...builtIn.varyings, ...replacement.varyings },
    layerOp: replacement.layerOp ?? builtIn.layerOp,
  };
}

/** An engine's features with a user's among them. One that has a fault is reported and left out. */
export function withCustomFeatures(
  builtIn: readonly Feature[],
  customs: CustomFeatures,
  engine: Engine,
): { features: Feature[]; diagnostics: Diagnostic[] } {
  const features = [...builtIn];
  const diagnostics: Diagnostic[] = [];
  const switches = [...FEATURE_NAMES, ...MODIFIERS, ...Object.keys(customs)];

  for (const [name, custom] of Object.entries(customs)) {
    const file = new SourceFile(custom.path ?? `features.${name}.template`, custom.template);
    const isReplacement = isAmong(FEATURE_NAMES, name);
    const anchor = isReplacement ? name : (custom.before ?? 'visibility');
    const place = features.findIndex((feature) => feature.name === anchor);
    const faults = [...faultsOf(name, custom, engine)];
    if (place < 0)
      faults.push(`${isReplacement ? 'replaces' : 'is to precede'} "${anchor}", which ${engine.dialect} lacks`);
    diagnostics.push(
      ...faults.map((fault) => diagnose('error', 'feature-template', `feature ${name} ${fault}`, file.path)),
    );
    if (faults.length > 0) continue;

    try {
      const { constants, parameters, samplers, varyings, layerOp } = custom;
      const render = compileCustomTemplate(file, switches);
      const feature = { name, render, constants, parameters, samplers, varyings, layerOp };
      if (isReplacement) features[place] = merged(features[place]!, feature);
      else features.splice(place, 0, { ...feature, field: custom.field ?? name });
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      diagnostics.push(error.toDiagnostic());
    }
  }
  return { features, diagnostics };
}
