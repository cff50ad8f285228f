import type { TextureAnimation } from '../../gfx/core/port/format.ts';
import type { MaterialConstantId } from '../../shadergen/engine/constants.ts';
import { scanNumbers } from '../classes/coerce.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { DynamicField } from '../classes/value.ts';
import { type Findings, placeOf } from './findings.ts';
import { alphaReference } from './material-state.ts';
import type { PlannedPass } from './plan.ts';

/** What a stage's fields give for engine constants. */
export function materialConstants({ fields }: AnyMaterial, stage: number): PlannedPass['constants'] {
  const [columns, rows] = fields.cellLayout[stage]!.value;
  const cellSize = Math.max(fields.cellSize[stage]!.value, 1);
  const atlas = [1 / Math.max(columns, 1), 1 / Math.max(rows, 1), cellSize, Math.floor(Math.log2(cellSize))];
  const cell = [...fields.cellIndex[stage]!.value, 0, 0];
  const constants: Record<MaterialConstantId, readonly number[]> = {
    specularColor: fields.specular[stage]!.value,
    specularPower: [fields.specularPower[stage]!.value],
    specularStrength: [fields.specularStrength[stage]!.value],
    colorMultiply: fields.colorMultiply[stage]!.value,
    detailScale: fields.detailScale[stage]!.value,
    alphaTestValue: [alphaReference(fields.alphaRef.value) / 255],
    diffuseMaterialColor: fields.diffuseColor[stage]!.value,
    detailBumpStrength: [fields.detailNormalMapStrength[stage]!.value],
    parallaxInfo: [fields.parallaxScale[stage]!.value],
    minnaertConstant: [fields.minnaertConstant[stage]!.value],
    subSurfaceParams: [...fields.subSurfaceColor[stage]!.value.slice(0, 3), fields.subSurfaceRolloff[stage]!.value],
    diffuseAtlasParams: atlas,
    diffuseAtlasTileParams: cell,
    bumpAtlasParams: atlas,
    bumpAtlasTileParams: cell,
  };
  return fields.emissive[stage]!.value ? { ...constants, lightColor: fields.diffuse[stage]!.value } : constants;
}

const WAVE_TYPES = { Sin: 'sin', Triangle: 'triangle', Square: 'square' } as const;

export function animationOf({ fields }: AnyMaterial, stage: number): TextureAnimation | null {
  const flags = fields.animFlags[stage]!.value;
  if (flags === 0) return null;
  return {
    flags,
    scrollDir: fields.scrollDir[stage]!.value,
    scrollSpeed: fields.scrollSpeed[stage]!.value,
    rotPivotOffset: fields.rotPivotOffset[stage]!.value,
    rotSpeed: fields.rotSpeed[stage]!.value,
    waveType: WAVE_TYPES[fields.waveType[stage]!.value],
    waveFreq: fields.waveFreq[stage]!.value,
    waveAmp: fields.waveAmp[stage]!.value,
    sequenceFramePerSec: fields.sequenceFramePerSec[stage]!.value,
    sequenceSegmentSize: fields.sequenceSegmentSize[stage]!.value,
  };
}

/** The first `count` numbers of a dynamic field, as the engine scanned them. With fewer it left the uniform undefined. */
export function numbersOf(
  material: AnyMaterial,
  field: DynamicField,
  count: number,
  findings: Findings,
): number[] | undefined {
  const { numbers, rest } = scanNumbers(field.value, count);
  const isEnough = numbers.length === count;
  if (isEnough && rest === '') return numbers;
  const wanted = count === 1 ? 'one number' : `${count} numbers with spaces between them`;
  const outcome = isEnough ? `is read as ${numbers.join(' ')}` : 'is not used';
  const message = `${field.name} sets a uniform, so it must be ${wanted}; "${field.value}" ${outcome}`;
  findings.warn('bad-value', message, placeOf(material, field));
  if (isEnough) return numbers;
  findings.approximated(`${field.name} does not set its uniform: it must be ${wanted}.`);
  return undefined;
}
