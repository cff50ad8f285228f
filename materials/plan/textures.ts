import type { GameFiles } from '../../assets/files/game-files.ts';
import type { SamplerState, TextureSource } from '../../gfx/core/port/format.ts';
import { SAMPLER_DEFAULTS } from '../../gfx/core/state/sampler-state.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { TextureReference } from '../classes/value.ts';
import type { PlanContext } from './context.ts';
import type { PlannedTexture } from './plan.ts';

const CLAMPING: SamplerState = {
  ...SAMPLER_DEFAULTS,
  addressModeU: 'clamp-to-edge',
  addressModeV: 'clamp-to-edge',
  addressModeW: 'clamp-to-edge',
};

const CLAMPED_SPECIALS = new Set(['$fog', '$blackfog', '$dynamiclight', '$dynamiclightmask', '$dynamiccubemap']);

/** The engine left the level to the player's settings. */
const ANISOTROPY = 4;

export function special(name: string): TextureSource {
  return { kind: 'special', name };
}

export function sourceOf(reference: TextureReference): TextureSource {
  if (reference.kind === 'special') return special(reference.name);
  return reference.kind === 'file'
    ? { kind: 'file', path: reference.path }
    : { kind: 'missing', name: reference.wanted };
}

/** A texture with the sampler state that the engine gave its kind. */
export function plannedTexture(slot: string | number, source: TextureSource, isAnisotropic: boolean): PlannedTexture {
  const clamps = source.kind === 'cube' || (source.kind === 'special' && CLAMPED_SPECIALS.has(source.name));
  if (clamps) return { slot, source, state: CLAMPING };
  return { slot, source, state: isAnisotropic ? { ...SAMPLER_DEFAULTS, maxAnisotropy: ANISOTROPY } : SAMPLER_DEFAULTS };
}

/** What the `cubemap` field gives. One failed face meant no cube map. */
export function cubemapOf(material: AnyMaterial, { findings }: PlanContext): TextureSource | undefined {
  const reference = material.fields.cubemap.value;
  if (!reference) return undefined;
  const fields = reference.target?.fields;
  if (fields?.dynamic.value) return special('$dynamiccubemap');

  const faces = fields?.cubeFace.flatMap(({ value }) => (value?.kind === 'file' ? [value.path] : []));
  if (faces?.length === 6) return { kind: 'cube', faces };
  findings.approximated(`There is no cube map: ${reference.name} ${faces ? 'lacks a face' : 'is not defined'}.`);
  return undefined;
}

export const DDS_FLAGS_OFFSET = 80;
const DDS_FOURCC_OFFSET = 84;
export const DDS_HAS_ALPHA = 1;

/** Torque 3D took a DXT5 normal map that does not claim to have alpha as one with x in alpha and y in green. */
export function isSwizzledNormalMap(source: TextureSource | undefined, files: GameFiles): boolean {
  const bytes = source?.kind === 'file' && /\.dds$/i.test(source.path) ? files.bytes(source.path) : undefined;
  if (!bytes) return false;
  const fourCC = String.fromCharCode(...bytes.subarray(DDS_FOURCC_OFFSET, DDS_FOURCC_OFFSET + 4));
  return fourCC === 'DXT5' && (bytes[DDS_FLAGS_OFFSET]! & DDS_HAS_ALPHA) === 0;
}
