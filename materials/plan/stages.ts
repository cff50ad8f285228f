import type { TextureSource } from '../../gfx/core/port/format.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import { diffuseTarget } from '../classes/file-fields.ts';
import { STAGE_COUNT } from '../classes/material-fields.ts';
import type { Color } from '../classes/value.ts';
import type { PlanContext } from './context.ts';
import { placeOf } from './findings.ts';
import { isGlossMap } from './gloss-map.ts';
import { cubemapOf, sourceOf, special } from './textures.ts';

/** The sampler to which each texture field goes. */
export const TEXTURE_FIELDS = {
  baseTex: 'diffuseMap',
  bumpTex: 'bumpMap',
  detailTex: 'detailMap',
  envTex: 'envMap',
  overlayMap: 'overlayMap',
  lightMap: 'lightMap',
  toneMap: 'toneMap',
  specularMap: 'specularMap',
  detailNormalMap: 'detailBumpMap',
} as const;

type TextureField = keyof typeof TEXTURE_FIELDS;
export type StageSampler = (typeof TEXTURE_FIELDS)[TextureField] | 'cubeMap';

/** One of the layers of a material that get drawn. */
export interface MaterialStage {
  readonly index: number;
  readonly isLast: boolean;
  /** Those that loaded. */
  readonly textures: ReadonlyMap<StageSampler, TextureSource>;
  /** Its specular map's alpha gives the specular power. */
  readonly hasGlossMap: boolean;
  /** Set when `textures` holds the normal maps of stage 0 in place of the stage's own. */
  readonly hasOwnNormalMap?: boolean;
  /** Set when stage 0 says whether it is emissive, and gives its subsurface and highlights. */
  readonly isShadedAsFirst?: boolean;
}

export function isTint(color: Color): boolean {
  return color[3] > 0 && color.some((component) => component !== 1);
}

function loadTextures(material: AnyMaterial, stage: number, context: PlanContext): MaterialStage['textures'] {
  const { engine, files, findings } = context;
  const textures = new Map<StageSampler, TextureSource>();
  for (const field of Object.keys(TEXTURE_FIELDS) as TextureField[]) {
    const { value: reference, assignment } = material.fields[field][stage]!;
    const target = diffuseTarget(assignment, engine);
    if (target) textures.set('diffuseMap', special(target));
    if (reference?.kind === 'file') textures.set(TEXTURE_FIELDS[field], sourceOf(reference));
    if (reference?.kind !== 'missing') continue;

    const standIn =
      engine.missingTexture && field === 'baseTex' ? files.findTexture(engine.missingTexture, engine) : undefined;
    if (standIn?.kind === 'file') textures.set('diffuseMap', { kind: 'file', path: standIn.path });
    const outcome = standIn?.kind === 'file' ? `${standIn.path} stands in` : 'the material goes without';
    findings.approximated(
      `${assignment?.name ?? field}[${stage}] names ${reference.wanted}, which does not exist; ${outcome}.`,
    );
  }
  if (stage === 0) {
    const dynamic = material.fields.dynamicCubemap.value ? special('$dynamiccubemap') : undefined;
    const cube = cubemapOf(material, context) ?? dynamic;
    if (cube) textures.set('cubeMap', cube);
  }
  return textures;
}

/** The engine counted the active stages and then built that many from the first on, so a gap costs the last one. */
export async function stagesOf(material: AnyMaterial, context: PlanContext): Promise<MaterialStage[]> {
  const { pixelSpecular, vertLit, diffuseColor } = material.fields;
  const textures = Array.from({ length: STAGE_COUNT }, (_, stage) => loadTextures(material, stage, context));
  const isActive = textures.map(
    ({ size }, stage) =>
      size > 0 ||
      pixelSpecular[stage]!.value ||
      (context.engine.drawsUntexturedStages &&
        (stage === 0 || vertLit[stage]!.value || isTint(diffuseColor[stage]!.value))),
  );
  const count = isActive.filter(Boolean).length;

  const gap = isActive.indexOf(false);
  for (let stage = count; stage < STAGE_COUNT; stage++) {
    if (!isActive[stage]) continue;
    const cause = [...Object.keys(TEXTURE_FIELDS), 'pixelSpecular', 'vertLit', 'diffuseColor']
      .map((field) => material.fields[field as TextureField][stage]!)
      .find((value) => value.assignment);
    const message = `stage ${stage} of ${material.name} is never drawn, because stage ${gap} is empty`;
    context.findings.warn('stage-gap', message, placeOf(material, cause), 'Number the stages from 0 with no gap.');
    context.findings.ignored(`Stage ${stage} is not drawn: as in the engine, the empty stage ${gap} takes its place.`);
  }
  const { engine, files } = context;
  const readsGloss = engine.lighting === 'advanced' && engine.defers === 'lighting';
  return Promise.all(
    textures.slice(0, count).map(async (loaded, index) => ({
      index,
      isLast: index === count - 1,
      textures: loaded,
      hasGlossMap: readsGloss && (await isGlossMap(loaded.get('specularMap'), files)),
    })),
  );
}
