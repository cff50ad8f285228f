// The settings of retorque.config.json. After a change here, `npm run schemas` rewrites the published schema.
import { DIALECTS, LIGHTINGS } from '../../shadergen/engine/dialect.ts';
import { versionFault } from '../../shadergen/engine/versions.ts';
import { LAYER_OPS, SAMPLER_TYPES, VECTOR_TYPES } from '../../shadergen/features/declaration.ts';
import { TARGETS } from '../../shadergen/program.ts';
import { LINT_RULES } from '../lint/rules/registry.ts';
import type { GameOptions } from '../port/options.ts';
import { mapValues } from '../records.ts';
import {
  described,
  listOf,
  located,
  numeric,
  objectOf,
  oneOf,
  recordOf,
  type Shape,
  scalarText,
  text,
} from './shape.ts';

export const BLEND_OPERATIONS: readonly GPUBlendOperation[] = ['add', 'subtract', 'reverse-subtract', 'min', 'max'];
export const BLEND_FACTORS: readonly GPUBlendFactor[] = [
  'zero',
  'one',
  'src',
  'one-minus-src',
  'src-alpha',
  'one-minus-src-alpha',
  'dst',
  'one-minus-dst',
  'dst-alpha',
  'one-minus-dst-alpha',
  'src-alpha-saturated',
];

const blendComponent = located(
  objectOf({
    operation: oneOf(BLEND_OPERATIONS),
    srcFactor: oneOf(BLEND_FACTORS),
    dstFactor: oneOf(BLEND_FACTORS),
  }),
);

const blendOp = objectOf({ color: blendComponent, alpha: described('By default, as color.', blendComponent) }, [
  'color',
]);

const feature = objectOf(
  {
    template: described("The Handlebars file, by its path from the game's root.", located(text)),
    field: described("The material field that turns a new feature on. By default the feature's name.", text),
    before: described('The feature that a new one precedes. By default visibility.', text),
    constants: described('The engine constants that the template uses.', listOf(text)),
    parameters: described(
      'Uniforms that a material sets with a field of the same name, with their defaults.',
      recordOf(listOf(numeric(), { minItems: 1, maxItems: 4 })),
    ),
    samplers: described('The samplers that the template uses.', recordOf(oneOf(SAMPLER_TYPES))),
    varyings: described('What the vertex section hands to the pixel section.', recordOf(oneOf(VECTOR_TYPES))),
    layerOp: described('How a pass that starts with this feature is laid over earlier stages.', oneOf(LAYER_OPS)),
  },
  ['template'],
);

const level = oneOf(['off', 'info', 'warning', 'error']);

const lint = objectOf({
  rules: described('Severities by rule.', objectOf(mapValues(LINT_RULES, () => level))),
  exclude: described('Files and folders not to report on or fix, from the root. * and ** are wildcards.', listOf(text)),
  fields: described("Material fields that the game's own code reads.", listOf(text)),
});

const engineVersion: Shape<string> = {
  schema: text.schema,
  read(node, _, { reject }) {
    const value = node.type === 'String' ? node.value : undefined;
    const fault = versionFault(value);
    return fault ? reject(node, fault.message, fault.hint) : value;
  },
};

/** The settings that a caller's options may also give. The type checker holds this to `GameOptions`. */
export const GAME_SETTINGS = {
  dialect: described('The kind of engine. Detected when not given.', oneOf(DIALECTS)),
  engineVersion: described(
    'The version within the dialect, such as "3.10". Detected when not given.',
    located(engineVersion),
  ),
  lighting: described(
    "Torque 3D's light manager. By default, the one that the game's scripts choose.",
    oneOf(LIGHTINGS),
  ),
  encoding: described(
    'The code page of files that are not Unicode, such as "windows-1251" or "shift_jis". Detected when not given.',
    located(text),
  ),
  targets: described('The languages to write.', listOf(oneOf(TARGETS), { minItems: 1 })),
  variants: described(
    'What materials are built for, such as shape or interior-nofog. The first gives the main passes.',
    listOf(located(text), { minItems: 1 }),
  ),
  defines: described('Macros for every shader.', recordOf(scalarText)),
  variables: described(
    'Script globals as the running game would have them.',
    recordOf(scalarText, /^\$[A-Za-z_][A-Za-z0-9_:]*$/),
  ),
  deviceLevel: described(
    'The pixel shader level of the imagined card. A CustomMaterial that needs more falls back. By default 3.',
    numeric({ minimum: 0, maximum: 3 }),
  ),
  engineFields: described("Material fields that the game's C++ adds, to be reported as left out.", listOf(text)),
  blendOps: described('Blend ops by the name that scripts use. A built-in name is replaced.', recordOf(blendOp)),
  features: described('Feature templates by name. A built-in name is replaced.', recordOf(feature)),
} satisfies Record<Exclude<keyof GameOptions, 'scripts' | 'only'>, unknown>;

export const SETTINGS = objectOf({
  $schema: text,
  ...GAME_SETTINGS,
  constants: described("Uniforms that the game's own code feeds, so that lint does not report them.", listOf(text)),
  lint: described('What lint reports.', lint),
});

export const CONFIG_SCHEMA: object = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'retorque.config.json',
  ...SETTINGS.schema,
};
