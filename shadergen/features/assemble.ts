import { type EngineConstant, engineConstantNamed } from '../engine/constants.ts';
import type { Engine } from '../engine/engines.ts';
import type { Stage } from '../reflection.ts';
import { SHARED_VALUES, vertexInputs } from './built-in.ts';
import type { FeatureDeclaration } from './declaration.ts';
import {
  builtInTemplate,
  dialectCondition,
  SECTIONS,
  type Section,
  type Template,
  type TemplateContext,
} from './template.ts';

/** A feature, ready to run. */
export interface Feature extends FeatureDeclaration {
  readonly name: string;
  readonly render: Template;
  readonly requires?: string | undefined;
  /** For a user's own: the material field that turns it on. */
  readonly field?: string | undefined;
}

export interface AssembledProgram extends Readonly<Record<Stage, string>> {
  /** In the order of their units. */
  readonly samplers: readonly string[];
}

/** What one template gave. */
interface Part {
  readonly declaration: FeatureDeclaration;
  readonly code: Readonly<Record<Section, string>>;
  /** The names in each stage's code; members of the two structs as `IN.name` and `OUT.name`. */
  readonly mentions: Readonly<Record<Stage, ReadonlySet<string>>>;
}

const DECLARE_COLOR = 'float4 color =';
const SCREEN_POSITION = 'screenPos';

function namesIn(code: string): Set<string> {
  const withoutComments = code.replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, ' ');
  return new Set(withoutComments.match(/(?<![.\w])(?:(?:IN|OUT)\.)?[A-Za-z_]\w*/g));
}

function renderPart(declaration: FeatureDeclaration, render: Template, context: TemplateContext): Part {
  const code = Object.fromEntries(
    SECTIONS.map((section) => [section, render({ ...context, [section]: true }).trim()]),
  ) as Part['code'];
  const mentions = {
    vertex: namesIn(`${code.vertexFunctions}\n${code.vertex}`),
    pixel: namesIn(`${code.pixelFunctions}\n${code.pixel}`),
  };
  return { declaration, code, mentions };
}

function mentioned(parts: readonly Part[], stage: Stage, name: string): boolean {
  return parts.some((part) => part.mentions[stage].has(name));
}

function contextFor(engine: Engine, switches: readonly string[], hasColor: boolean): TemplateContext {
  const isDeferred = switches.includes('deferredLighting') || switches.includes('deferredShading');
  return {
    engine,
    isDeferred,
    hasGloss: switches.includes('base') || switches.includes('bump'),
    linearizes: isDeferred && engine.linearizesLightColors,
    [dialectCondition(engine.dialect)]: true,
    has: Object.setPrototypeOf(Object.fromEntries(switches.map((name) => [name, true])), null),
    hasColor,
    multiply: hasColor ? 'color *=' : DECLARE_COLOR,
    add: hasColor ? 'color +=' : DECLARE_COLOR,
  };
}

function withSharedValues(featureParts: readonly Part[], context: TemplateContext): Part[] {
  const parts = [...featureParts];
  for (const shared of SHARED_VALUES.toReversed()) {
    const isNeeded = shared.local
      ? mentioned(parts, 'vertex', shared.local) || mentioned(parts, 'pixel', shared.local)
      : Object.keys(shared.varyings ?? {}).some(
          (name) => mentioned(parts, 'pixel', `IN.${name}`) && !mentioned(parts, 'vertex', `OUT.${name}`),
        );
    if (isNeeded) parts.unshift(renderPart(shared, builtInTemplate(shared.template), context));
  }
  return parts;
}

/** Generated shaders call constants by TGEA 1.8's names in TGEA 1.7 too. */
export function templateConstant(name: string, engine: Engine): EngineConstant | undefined {
  return engineConstantNamed(name, engine.constantNames);
}

function constantDeclaration(name: string, { type, fallback }: EngineConstant): string {
  if (fallback) return `${type} ${name} = ${fallback}`;
  const bracket = type.indexOf('[');
  return bracket < 0 ? `${type} ${name}` : `${type.slice(0, bracket)} ${name}${type.slice(bracket)}`;
}

function uniformsOf(parts: readonly Part[], stage: Stage, engine: Engine): string[] {
  const uniforms = new Set(stage === 'vertex' ? ['float4x4 modelview'] : []);
  for (const { declaration, mentions } of parts) {
    for (const name of declaration.constants ?? []) {
      const constant = templateConstant(name, engine);
      if (constant && mentions[stage].has(name)) uniforms.add(constantDeclaration(name, constant));
    }
    for (const [name, { length }] of Object.entries(declaration.parameters ?? {})) {
      if (mentions[stage].has(name)) uniforms.add(`float${length > 1 ? length : ''} ${name}`);
    }
  }
  return [...uniforms];
}

/** Types by name, in the order of first use. */
function usedMembers(parts: readonly Part[], kind: 'samplers' | 'varyings'): [name: string, type: string][] {
  const used = parts.flatMap(({ declaration, mentions }) =>
    Object.entries<string>(declaration[kind] ?? {}).filter(([name]) =>
      kind === 'samplers' ? mentions.pixel.has(name) : mentions.vertex.has(`OUT.${name}`),
    ),
  );
  return [...new Map(used)];
}

function indented(code: string): string {
  return code.replace(/^(?=.)/gm, '    ');
}

/** Writes the two shaders of a pass. `features` are in the order in which they act. */
export function assembleProgram(
  engine: Engine,
  features: readonly Feature[],
  modifiers: readonly string[],
): AssembledProgram {
  const switches = [...features.map((feature) => feature.name), ...modifiers];
  let hasColor = false;
  const featureParts = features.map((feature) => {
    const part = renderPart(feature, feature.render, contextFor(engine, switches, hasColor));
    hasColor ||= part.code.pixel.includes(DECLARE_COLOR);
    return part;
  });
  const parts = withSharedValues(featureParts, contextFor(engine, switches, hasColor));

  const code = (section: Section): string[] => parts.map((part) => part.code[section]).filter((text) => text !== '');
  const samplers = usedMembers(parts, 'samplers');
  const varyings = usedMembers(parts, 'varyings').map(([name, type], index) => `${type} ${name} : TEXCOORD${index}`);
  const screenPosition = mentioned(parts, 'pixel', `IN.${SCREEN_POSITION}`) ? [`float2 ${SCREEN_POSITION} : VPOS`] : [];
  const inputs = Object.entries(vertexInputs(engine))
    .filter(([name]) => name === 'position' || mentioned(parts, 'vertex', `IN.${name}`))
    .map(([, member]) => member);
  const heading = { dialect: engine.dialect, summary: switches.join(', ') || 'no features' };

  return {
    samplers: samplers.map(([name]) => name),
    vertex: builtInTemplate<object>('frame/vertex-shader')({
      ...heading,
      inputs,
      varyings,
      uniforms: uniformsOf(parts, 'vertex', engine),
      functions: code('vertexFunctions'),
      blocks: code('vertex').map(indented),
    }),
    pixel: builtInTemplate<object>('frame/pixel-shader')({
      ...heading,
      varyings: [...varyings, ...screenPosition],
      uniforms: [
        ...samplers.map(([name, type], unit) => `${type} ${name} : register(s${unit})`),
        ...uniformsOf(parts, 'pixel', engine),
      ],
      functions: code('pixelFunctions'),
      blocks: code('pixel').map(indented),
      hasColor,
    }),
  };
}
