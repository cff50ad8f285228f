import type { FoundFile } from '../../../assets/files/game-files.ts';
import { withoutImageExtension } from '../../../assets/files/texture-search.ts';
import { imageHasAlpha } from '../../../assets/image/has-alpha.ts';
import type { Reflection } from '../../../shadergen/reflection.ts';
import type { Diagnostic } from '../../../shadergen/source/diagnostic.ts';
import type { AnyMaterial, CustomMaterial, Material, ShaderData } from '../../classes/definition.ts';
import { completePass } from '../../plan/complete-pass.ts';
import { placeOf } from '../../plan/findings.ts';
import type { MaterialPlan } from '../../plan/plan.ts';
import { planMaterial } from '../../plan/plan-material.ts';
import { variantsOf } from '../../port/jobs.ts';
import type { GameContext } from '../context.ts';
import { asNotice, type Finding, finding, groupBy, locationKey } from '../finding.ts';

function blendsByAlpha({ passes: [first] }: MaterialPlan): boolean {
  const { srcFactor = '', dstFactor = '' } = first?.state.blend?.color ?? {};
  return `${srcFactor} ${dstFactor}`.includes('src-alpha');
}

/** Whether something other than its base texture can make the first stage less than opaque. */
function hasOwnAlpha({ fields }: Material): boolean {
  if (fields.emissive[0]!.value && fields.diffuse[0]!.value[3] < 1) return true;
  return fields.diffuseColor[0]!.value[3] < 1 || fields.vertColor[0]!.value || fields.overlayMap[0]!.value !== null;
}

function shadowedImage({ path }: FoundFile, { files }: GameContext): string | undefined {
  const others = ['png', 'dds', 'tga'].map((extension) => files.find(`${withoutImageExtension(path)}.${extension}`));
  const found = others.find(
    (other) => other.kind === 'file' && imageHasAlpha(files.bytes(other.path) ?? new Uint8Array()),
  );
  return found?.kind === 'file' ? found.path : undefined;
}

function checkAlpha(material: Material, plan: MaterialPlan, context: GameContext): Finding[] {
  const base = material.fields.baseTex[0]!;
  if (base.value?.kind !== 'file' || !blendsByAlpha(plan) || hasOwnAlpha(material)) return [];
  const bytes = context.files.bytes(base.value.path);
  if (!bytes || imageHasAlpha(bytes) !== false) return [];
  const shadowed = shadowedImage(base.value, context);
  const hint = shadowed
    ? `${shadowed} has alpha, but the engine finds the other file first: remove that, or write the extension.`
    : 'Save the texture with an alpha channel, as PNG, or make the material opaque.';
  const message = `${material.name} blends by alpha, but ${base.value.path} has none`;
  const found = finding('warning', 'translucent-no-alpha', message, base.assignment!.spans.value, { hint });
  if (shadowed) return [found];
  // Black adds nothing, so such textures are made without alpha, and the material still fades with its object.
  if (plan.passes[0]!.state.blend!.color.dstFactor === 'one') return [];
  return [material.fields.translucentZWrite.value ? asNotice(found, 'It writes depth, so it looks opaque.') : found];
}

/** Only interiors had these textures, so no variant is needed to tell. */
function checkLightmapped(material: CustomMaterial, { engine }: GameContext): Finding[] {
  const { translucent, texture } = material.fields;
  const lightmap = texture.find(({ value }) => value?.kind === 'special' && /^\$(?:light|norm)map$/.test(value.name));
  if (engine.translucentInteriors || !translucent.value || !lightmap) return [];
  const message = `${material.name} is translucent, which TGEA did not support on interiors`;
  const notes = [{ message: 'only an interior has this texture', span: placeOf(material, lightmap) }];
  return [finding('warning', 'translucent-interior', message, placeOf(material, translucent), { notes })];
}

/** Planning meets a cycle only on a device that falls back that far, and then once from each member. */
function checkFallbacks(materials: readonly AnyMaterial[]): Finding[] {
  const visited = new Set<AnyMaterial>();
  return materials.flatMap((first) => {
    const chain: CustomMaterial[] = [];
    let next: AnyMaterial | undefined = first;
    for (; next?.class === 'CustomMaterial' && !visited.has(next); next = next.fields.fallback.value?.target) {
      visited.add(next);
      chain.push(next);
    }
    const start = chain.indexOf(next as CustomMaterial);
    if (start < 0) return [];
    const names = [...chain.slice(start), chain[start]!].map(({ name }) => name);
    const last = chain.at(-1)!;
    const message = `the fallbacks never end: ${names.join(' -> ')}`;
    return [finding('error', 'fallback-cycle', message, placeOf(last, last.fields.fallback))];
  });
}

export async function checkMaterials(
  context: GameContext,
  reflections: ReadonlyMap<ShaderData, Reflection>,
): Promise<Finding[]> {
  const { game, options, engine } = context;
  const variants = variantsOf(options);
  const found: Diagnostic[] = [];
  for (const [index, material] of game.materials.entries()) {
    options.onProgress?.('Planning materials', index, game.materials.length);
    if (material.class === 'CustomMaterial') found.push(...checkLightmapped(material, context));
    for (const variant of variants) {
      const plan = await planMaterial(material, game, { ...options, variant });
      found.push(...plan.diagnostics.filter(({ rule }) => rule !== 'fallback-cycle'));
      if (material.class === 'Material') found.push(...checkAlpha(material, plan, context));
      for (const pass of plan.passes) {
        const reflection = pass.program.kind === 'shaderData' && reflections.get(pass.program.shader);
        if (reflection) found.push(...completePass(pass, '', reflection, engine).diagnostics);
      }
    }
  }
  // An heir repeats its parent's fault under its own name.
  const byPlace = groupBy(found, (one) => one.rule + locationKey(one));
  const firsts = [...byPlace.values()].map(([first]) => first!);
  // One line of the config mends every `Sub`.
  return [
    ...firsts.map((one) => (one.rule === 'blend-op-sub' ? { ...one, cause: 'Sub' } : one)),
    ...checkFallbacks(game.materials),
  ];
}
