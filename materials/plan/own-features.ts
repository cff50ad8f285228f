import { expandScriptPath, folderOf, joinPath } from '../../assets/files/paths.ts';
import type { TextureSource } from '../../gfx/core/port/format.ts';
import type { Feature } from '../../shadergen/features/assemble.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { DynamicField } from '../classes/value.ts';
import type { PlanContext } from './context.ts';
import { placeOf } from './findings.ts';
import { numbersOf } from './material-values.ts';
import { special } from './textures.ts';
import { allows } from './variant.ts';

/** `rim[1]` is stored as `rim1`. As with built-in fields, no index means stage 0. */
function stageField(material: AnyMaterial, name: string, stage: number): DynamicField | undefined {
  const key = name.toLowerCase();
  return material.dynamicFields.get(key + stage) ?? (stage === 0 ? material.dynamicFields.get(key) : undefined);
}

/** The user's new features that a stage's dynamic fields turn on: by any value but `false` and zero. */
export function ownFeaturesOf(material: AnyMaterial, stage: number, { generator, variant }: PlanContext): string[] {
  return generator.features.flatMap(({ name, field }) => {
    const text = field === undefined ? undefined : stageField(material, field, stage)?.value;
    const isOn = text !== undefined && text.toLowerCase() !== 'false' && Number(text) !== 0;
    return isOn && allows(variant, name) ? [name] : [];
  });
}

export function parameterValues(
  material: AnyMaterial,
  stage: number,
  features: readonly Feature[],
  { findings }: PlanContext,
): Map<string, readonly number[]> {
  const declared = features.flatMap(({ parameters = {} }) => Object.entries(parameters));
  return new Map(
    declared.map(([name, fallback]) => {
      const field = stageField(material, name, stage);
      return [name, (field && numbersOf(material, field, fallback.length, findings)) ?? fallback];
    }),
  );
}

/** The texture that a dynamic field gives for a sampler of a user's feature. Paths are read as those of `baseTex`. */
export function ownTexture(material: AnyMaterial, stage: number, sampler: string, context: PlanContext): TextureSource {
  const field = stageField(material, sampler, stage);
  if (!field) return { kind: 'missing', name: '' };
  const text = field.value.replaceAll('\\', '/');
  if (text.startsWith('$')) return special(text.toLowerCase());

  const path = text.includes('/')
    ? expandScriptPath(text, field.assignment.script)
    : joinPath(folderOf(material.declaration.script), text);
  const found = context.files.findTexture(path, context.engine);
  if (found.kind === 'file') return { kind: 'file', path: found.path };
  context.findings.warn('missing-file', `texture ${found.wanted} does not exist`, placeOf(material, field));
  return { kind: 'missing', name: found.wanted };
}
