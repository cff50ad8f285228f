import type { GameFiles } from '../../assets/files/game-files.ts';
import { type ImageHeader, imageHeaderOf } from '../../assets/image/header.ts';
import type { SamplerState, TextureSource } from '../../gfx/core/port/format.ts';
import { SAMPLER_DEFAULTS } from '../../gfx/core/state/sampler-state.ts';
import type { AnyMaterial, CubemapData } from '../classes/definition.ts';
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

/** The one file that `cubeMap` names, or why it is of no use. When set, the engine did not look at the faces. */
export function wholeCubemapOf(
  { cubeMap: { value } }: CubemapData['fields'],
  files: GameFiles,
): Extract<TextureSource, { kind: 'file' }> | string | undefined {
  if (!value) return undefined;
  if (value.kind === 'missing') return `cubeMap names ${value.wanted}, which does not exist`;
  // A file that we cannot read is reported as such when it is added to the port.
  const header = imageHeaderOf(files, value.path);
  const isFlat = header && !header.fault && !header.isCube;
  return isFlat
    ? `cubeMap names ${value.path}, which is not a DDS file with six faces`
    : { kind: 'file', path: value.path };
}

/** What the `cubemap` field gives. One failed face meant no cube map. */
export function cubemapOf(material: AnyMaterial, { findings, files }: PlanContext): TextureSource | undefined {
  const reference = material.fields.cubemap.value;
  if (!reference) return undefined;
  const fields = reference.target?.fields;
  if (fields?.dynamic.value) return special('$dynamiccubemap');
  const whole = fields && wholeCubemapOf(fields, files);
  if (typeof whole === 'string') {
    findings.approximated(`There is no cube map: in ${reference.name}, ${whole}.`);
    return undefined;
  }
  if (whole) return whole;

  const faces = fields?.cubeFace.flatMap(({ value }) => (value?.kind === 'file' ? [value.path] : []));
  if (faces?.length === 6) return { kind: 'cube', faces };
  findings.approximated(`There is no cube map: ${reference.name} ${faces ? 'lacks a face' : 'is not defined'}.`);
  return undefined;
}

function normalChannelsOf(source: TextureSource | undefined, files: GameFiles): ImageHeader['normalChannels'] {
  return source?.kind === 'file' && /\.dds$/i.test(source.path)
    ? imageHeaderOf(files, source.path)?.normalChannels
    : undefined;
}

/** Whether x is in alpha and y in green. */
export function isSwizzledNormalMap(source: TextureSource | undefined, files: GameFiles): boolean {
  return normalChannelsOf(source, files) === 'ag';
}

/** Whether there are only red and green, as in ATI2 and BC5. */
export function isTwoChannelNormalMap(source: TextureSource | undefined, files: GameFiles): boolean {
  return normalChannelsOf(source, files) === 'gr';
}
