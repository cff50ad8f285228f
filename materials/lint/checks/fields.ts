import { DIALECT_TITLES } from '../../../shadergen/engine/dialect.ts';
import type { Engine, EngineRow } from '../../../shadergen/engine/engines.ts';
import { type Diagnostic, locate } from '../../../shadergen/source/diagnostic.ts';
import { nearestName } from '../../../shadergen/source/spelling.ts';
import { coerce } from '../../classes/coerce.ts';
import type { Definition } from '../../classes/definition.ts';
import { isManualsBlendOp } from '../../classes/material-fields.ts';
import { enginesWithField, fieldTable, type KnownField, knownFields } from '../../classes/schema.ts';
import type { Assignment } from '../../classes/value.ts';
import type { GameContext } from '../context.ts';
import { asNotice, type Finding, type Fix, finding, groupBy, locationKey, replacement } from '../finding.ts';
import { literalSpan } from '../fixes/script-edits.ts';
import { unitsOf } from '../shaders/shader-set.ts';
import { uniformNamed } from '../shaders/unit.ts';

/** Slips that are no misspelling: ShaderData's name for `version`, and the manual's for `translucent`. */
const CONFUSED_FIELDS = new Map(Object.entries({ pixversion: 'version', translucency: 'translucent' }));
/** Other rules report these. */
const REPORTED_ELSEWHERE = new Set(['oglsamplernames', 'samplernames', 'blendop']);

/** In lower case: the fields that the config, the game's C++ or its scripts give a meaning. */
function ownFields({ game, engineSource, options }: GameContext): Set<string> {
  const ofFeatures = Object.entries(options.features ?? {}).flatMap(([name, { field, parameters, samplers }]) => [
    field ?? name,
    ...Object.keys({ ...parameters, ...samplers }),
  ]);
  const read = game.scripts.flatMap(({ text }) =>
    Array.from(
      text.matchAll(/[\w)\]]\.([a-z_]\w*)\b(?!(?:\[[^\]\n]{0,80}\])?\s{0,80}(?:=[^=]|\())/gi),
      ([, name]) => name!,
    ),
  );
  return new Set(
    [...(options.fields ?? []), ...ofFeatures, ...engineSource.fields, ...read].map((name) => name.toLowerCase()),
  );
}

interface Slip {
  readonly reason: string;
  readonly meant?: string | undefined;
  readonly isOfOtherEngine?: boolean;
}

/** The first of the game's own dialect, or else the latest. */
function nearestEngine(engines: readonly EngineRow[], { dialect }: Engine): EngineRow | undefined {
  return engines.find((one) => one.dialect === dialect) ?? engines.at(-1);
}

function slipIn({ name, index }: Assignment, { class: className }: Definition, engine: Engine): Slip | undefined {
  const key = name.toLowerCase();
  const fields = knownFields(className, engine);
  const [, stem = '', digits] = /^(.*\D)(\d{1,2})$/.exec(key) ?? [];
  const array = index === undefined ? fields.get(stem) : undefined;
  if (array && Number(digits) < (array.spec.size ?? 0)) return { reason: '', meant: `${array.spelling}[${digits}]` };

  const spellings = [...fields.values()].map(({ spelling }) => spelling);
  const near = fields.get(CONFUSED_FIELDS.get(key) ?? '')?.spelling ?? nearestName(name, spellings);
  const other = nearestEngine(enginesWithField(className, key), engine);
  if (other) {
    const same: KnownField = knownFields(className, other).get(key)!;
    const meant = fields.get(same.key.toLowerCase())?.spelling;
    const [here, there] = [engine, other].map((one) =>
      other.dialect === engine.dialect ? one.title : DIALECT_TITLES[one.dialect],
    );
    return {
      reason: ` in ${here}, only in ${there}`,
      meant: meant ?? near,
      // A texture that is not drawn matters, even where no one field takes its place.
      isOfOtherEngine: !/^texture/.test(same.spec.type.kind),
    };
  }
  if (className === 'Material' && knownFields('CustomMaterial', engine).has(key)) {
    return { reason: ', only of CustomMaterial' };
  }
  return near ? { reason: '', meant: near } : undefined;
}

function setsUniform(definition: Definition, name: string, { shaders, engine }: GameContext): boolean {
  if (definition.class !== 'CustomMaterial') return false;
  if (engine.bindsTexturesByName && /^sampler/i.test(name)) return true;
  const program = shaders.programs.find(({ shader }) => shader && shader === definition.fields.shader.value?.target);
  return program !== undefined && uniformNamed(unitsOf(program), name) !== undefined;
}

/** Why the picture would be the same with the slip mended. */
function excuseFor(definition: Definition, { meant, isOfOtherEngine }: Slip, isMeantSet: boolean): string | undefined {
  if (definition.declaration.format === 'beamNg') return "BeamNG's own engine may read it.";
  if (isMeantSet && (isOfOtherEngine || meant === 'version')) return `${meant} is set too.`;
  if (isOfOtherEngine && !meant) return 'This engine has nothing in its place.';
  const isIdleVersion =
    meant === 'version' && definition.class === 'CustomMaterial' && !definition.fields.fallback.value;
  return isIdleVersion ? 'A version only chooses between a material and its fallback.' : undefined;
}

export function checkUnknownFields(context: GameContext): Finding[] {
  const own = ownFields(context);
  return context.game.definitions.flatMap((definition) =>
    definition.assignments.flatMap((assignment) => {
      const { name, spans, field, element, index } = assignment;
      const key = name.toLowerCase();
      if (field || own.has(key) || REPORTED_ELSEWHERE.has(key)) return [];
      if (key === 'version' && definition.declaration.format === 'beamNg') return [];
      const slip = slipIn(assignment, definition, context.engine);
      if (!slip || setsUniform(definition, name, context)) return [];
      const { reason, meant } = slip;
      const isSet = definition.assignments.some(
        (other) => other.name.toLowerCase() === meant?.toLowerCase() && other.element === (Number(index) || element),
      );
      const fix =
        meant && spans.exact && !isSet ? replacement('unsafe', `write ${meant}`, spans.name, meant) : undefined;
      const message = `${name} is not a field of ${definition.class}${reason}, so it has no effect`;
      const hint = meant
        ? `Did you mean ${meant}?`
        : 'If the game itself reads it, list it under "lint.fields" in the config.';
      // A misspelt mapTo is why no model finds the material.
      const details = { hint, fix, cause: message, mayCauseDisuse: meant === 'mapTo' };
      const found = finding('warning', 'unknown-field', message, spans.name, details);
      const excuse = excuseFor(definition, slip, isSet);
      return [excuse ? asNotice(found, excuse) : found];
    }),
  );
}

function blendOpFix(definition: Definition, { text = '', spans }: Assignment): Fix | undefined {
  const isSet = definition.class === 'Material' && definition.fields.translucentBlendOp.origin !== 'default';
  if (isSet || !spans.exact) return undefined;
  return replacement(
    isManualsBlendOp(text) ? 'safe' : 'unsafe',
    'write translucentBlendOp',
    spans.name,
    'translucentBlendOp',
  );
}

function labelFix(definition: Definition, assignment: Assignment, engine: Engine): Fix | undefined {
  const spec = assignment.field ? fieldTable(definition.class)[assignment.field] : undefined;
  const span = literalSpan(assignment);
  if (spec?.type.kind !== 'enum' || !span) return undefined;
  const { prefix, labels } = spec.type;
  const { value, problem, isHarmless } = coerce(spec, assignment.text!, engine);
  const all = labels.map((label) => prefix + label);
  const label = isHarmless
    ? prefix + value
    : (nearestName(assignment.text!, all) ??
      all.find((one) => one.toLowerCase() === (prefix + assignment.text).toLowerCase()));
  return problem && label ? replacement(isHarmless ? 'safe' : 'unsafe', `write ${label}`, span, label) : undefined;
}

function referenceFix(definition: Definition, assignment: Assignment, { game }: GameContext): Fix | undefined {
  const type = assignment.field ? fieldTable(definition.class)[assignment.field]!.type : undefined;
  const span = literalSpan(assignment);
  if (type?.kind !== 'object' || !span || game.find(assignment.text!)) return undefined;
  const candidates = game.definitions.filter((other) => other !== definition && type.classes.includes(other.class));
  const names = candidates.map((other) => other.name).filter((one) => /^\w+$/.test(one));
  const name = nearestName(assignment.text!, names);
  const isOnlyOne = name && !nearestName(assignment.text!, names.toSpliced(names.indexOf(name), 1));
  return isOnlyOne ? replacement('unsafe', `write ${name}`, span, name) : undefined;
}

/** What loading the game reported, with a fix where the assignment at that place has one. */
export function withFieldFixes(diagnostics: readonly Diagnostic[], context: GameContext): Finding[] {
  const made = context.game.definitions.flatMap((definition) =>
    definition.assignments.map((assignment) => ({ definition, assignment })),
  );
  const byName = groupBy(made, ({ assignment }) => locationKey(locate(assignment.spans.name)));
  const byValue = groupBy(made, ({ assignment }) => locationKey(locate(assignment.spans.value)));
  return diagnostics.map((diagnostic) => {
    const { rule } = diagnostic;
    const match = (rule === 'blend-op-field' ? byName : byValue).get(locationKey(diagnostic))?.[0];
    if (!match) return diagnostic;
    const { definition, assignment } = match;
    if (rule === 'blend-op-field') return { ...diagnostic, fix: blendOpFix(definition, assignment) };
    if (rule === 'bad-value') return { ...diagnostic, fix: labelFix(definition, assignment, context.engine) };
    return rule === 'unresolved-reference'
      ? { ...diagnostic, fix: referenceFix(definition, assignment, context) }
      : diagnostic;
  });
}
