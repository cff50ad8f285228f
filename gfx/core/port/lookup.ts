import type { Engine } from '../../../shadergen/engine/engines.ts';
import { engineOf } from '../../../shadergen/engine/engines.ts';
import { unknownName } from '../errors.ts';
import type { PortCubemap, PortManifest, PortMaterial, PortPass, PortProgram } from './format.ts';
import { canonicalVariantName } from './variant-name.ts';

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** By its name or else by its `mapTo`, in any letter case. */
export function findMaterial({ materials, mappings = {} }: PortManifest, name: string): PortMaterial {
  const named = (wanted: string): PortMaterial | undefined => materials.find((entry) => sameName(entry.name, wanted));
  const texture = name.toLowerCase();
  const found = named(name) ?? (Object.hasOwn(mappings, texture) ? named(mappings[texture]!) : undefined);
  if (found) return found;
  const known = materials.map((material) => material.name);
  throw unknownName('the port', 'material', name, known);
}

export function passesOf(material: PortMaterial, variant: string | undefined): readonly PortPass[] {
  if (variant === undefined) return material.passes;
  const known = { ...material.variants, ...(material.variant && { [material.variant]: material.passes }) };
  const name = canonicalVariantName(variant);
  if (Object.hasOwn(known, name)) return known[name]!;
  const kind = material.variant ? 'variant' : 'further variant';
  throw unknownName(`material '${material.name}'`, kind, variant, Object.keys(known));
}

/** Whether a variant is for shapes, and not for interiors. */
export function isForShapes(material: PortMaterial, variant = material.variant ?? 'shape'): boolean {
  return canonicalVariantName(variant).startsWith('shape');
}

/** The id of a ShaderData's program. */
export function programOfShader({ shaders }: PortManifest, name: string): string {
  const names = Object.keys(shaders);
  const found = names.find((candidate) => sameName(candidate, name));
  if (found === undefined) throw unknownName('the port', 'ShaderData', name, names);
  return shaders[found]!;
}

export function findCubemap({ cubemaps = {} }: PortManifest, name: string): PortCubemap {
  const names = Object.keys(cubemaps);
  const found = names.find((candidate) => sameName(candidate, name));
  if (found === undefined) throw unknownName('the port', 'CubemapData', name, names);
  return cubemaps[found]!;
}

export function findProgram({ programs }: PortManifest, id: string): PortProgram {
  if (!Object.hasOwn(programs, id)) throw unknownName('the port', 'program', id, Object.keys(programs));
  return programs[id]!;
}

export function engineOfPort({ dialect, engineVersion, lighting = 'basic' }: PortManifest): Engine {
  return engineOf(dialect, engineVersion, lighting);
}
