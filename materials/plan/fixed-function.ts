import type { TextureSource } from '../../gfx/core/port/format.ts';
import {
  type Combiner,
  isStageOperation,
  type StageArgument,
  type TextureStage,
} from '../../shadergen/features/fixed-function.ts';
import type { CustomMaterial, GFXSamplerStateData, GFXStateBlockData } from '../classes/definition.ts';
import type { TextureReference } from '../classes/value.ts';
import type { PlanContext } from './context.ts';
import type { Findings } from './findings.ts';
import type { PlannedPass } from './plan.ts';
import { plannedTexture, sourceOf, special } from './textures.ts';

type StageFields = GFXSamplerStateData['fields'];
type ArgumentField = StageFields['colorArg1'];

/** A texture stage, with the texture that the script gives it. */
interface Unit {
  readonly stage: Omit<TextureStage, 'hasTexture'>;
  readonly source: TextureSource | undefined;
}

const MAX_STAGES = 8;

const SOURCES: Partial<Record<ArgumentField['value'], StageArgument['source']>> = {
  GFXTACurrent: 'current',
  GFXTATexture: 'texture',
  GFXTATFactor: 'factor',
  GFXTASpecular: 'specular',
  GFXTATemp: 'temp',
};

const CURRENT: StageArgument = { source: 'current' };
const KEEP: Combiner = { operation: 'SelectARG1', arguments: [CURRENT, CURRENT, CURRENT] };
const MODULATE: Combiner = { operation: 'Modulate', arguments: [CURRENT, { source: 'texture' }, CURRENT] };

/** The value holds only the last word of `"OneMinus GFXTADiffuse"`. */
function argumentOf({ value, assignment }: ArgumentField): StageArgument {
  const words = assignment?.text?.toLowerCase().split(' ') ?? [];
  const source = SOURCES[value] ?? 'diffuse';
  return { source, oneMinus: words.includes('oneminus'), alphaReplicate: words.includes('alphareplicate') };
}

function stageOf({ name, fields }: GFXSamplerStateData, findings: Findings): Unit['stage'] {
  const combiner = (operation: string, a: ArgumentField, b: ArgumentField, c: ArgumentField): Combiner => {
    if (operation === 'Disable') return KEEP;
    if (!isStageOperation(operation) || [a, b, c].some(({ value }) => value === 'GFXTAConstant')) {
      const what = isStageOperation(operation) ? 'GFXTAConstant' : `GFXTOP${operation}`;
      findings.approximated(`${name} uses ${what}, which is not ported: that step is left out.`);
      return KEEP;
    }
    return { operation, arguments: [argumentOf(a), argumentOf(b), argumentOf(c)] };
  };
  if (fields.textureTransform.value !== 'Disable') {
    findings.approximated(`${name} does not transform its texture coordinates: the game's code gave that matrix.`);
  }
  return {
    color: combiner(fields.textureColorOp.value, fields.colorArg1, fields.colorArg2, fields.colorArg3),
    alpha: combiner(fields.alphaOp.value, fields.alphaArg1, fields.alphaArg2, fields.alphaArg3),
    writesTemp: fields.resultArg.value === 'GFXTATemp',
  };
}

/** The base texture, as in the engine; or else the first image that the shader would have read. */
function mainTexture({ fields, samplers }: CustomMaterial): TextureReference | undefined {
  const named = [fields.baseTex[0]!, ...fields.texture, ...samplers.map(({ texture }) => texture)];
  return named.find(({ value }) => value?.kind === 'file')?.value ?? undefined;
}

/** The stages that a state block spells out. They end at the first whose colour operation is off. */
function scriptedUnits(material: CustomMaterial, block: GFXStateBlockData | undefined, findings: Findings): Unit[] {
  const units: Unit[] = [];
  if (!block?.fields.samplersDefined.value) return units;
  for (const [unit, { value }] of block.fields.samplerStates.slice(0, MAX_STAGES).entries()) {
    if (!value?.target || value.target.fields.textureColorOp.value === 'Disable') break;
    const given = material.fields.texture[unit]!.value;
    const reference = unit === 0 ? (mainTexture(material) ?? given) : given;
    units.push({ stage: stageOf(value.target, findings), source: reference ? sourceOf(reference) : undefined });
  }
  return units;
}

/** What the engine's own fallback drew: one texture, times an interior's lightmap. */
function plainUnits(material: CustomMaterial, { variant }: PlanContext): Unit[] {
  const texture = mainTexture(material);
  if (!texture) return [];
  const base = { stage: { color: MODULATE, alpha: MODULATE, writesTemp: false }, source: sourceOf(texture) };
  const isLightmapped = variant.geometry !== 'shape' && !material.fields.emissive[0]!.value;
  return isLightmapped ? [base, { stage: { ...base.stage, alpha: KEEP }, source: special('$lightmap') }] : [base];
}

/** A program in place of the fixed-function pipeline; undefined if the script gives that neither a texture nor a stage. */
export function fixedFunctionShading(
  material: CustomMaterial,
  context: PlanContext,
): Pick<PlannedPass, 'program' | 'textures' | 'parameters'> | undefined {
  const block = material.fields.stateBlock.value?.target;
  const scripted = scriptedUnits(material, block, context.findings);
  const units = scripted.length > 0 ? scripted : plainUnits(material, context);
  if (units.length === 0) return undefined;

  const factor = block?.fields.textureFactor.value.map((byte) => byte / 255);
  return {
    program: context.generator.fixedFunction(units.map(({ stage, source }) => ({ ...stage, hasTexture: !!source }))),
    textures: units.flatMap(({ source }, unit) => (source ? [plannedTexture(unit, source, false)] : [])),
    parameters: new Map(factor ? [['textureFactor', factor]] : []),
  };
}
