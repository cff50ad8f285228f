import type { EmulatedSampling, SamplerReflection } from '../../../shadergen/reflection.ts';
import type { AddressMode, SamplerState } from '../port/format.ts';
import { checkWords, withDefaults } from './fields.ts';

export const SAMPLER_DEFAULTS: SamplerState = {
  addressModeU: 'repeat',
  addressModeV: 'repeat',
  addressModeW: 'repeat',
  magFilter: 'linear',
  minFilter: 'linear',
  mipmapFilter: 'linear',
  lodBias: 0,
  maxAnisotropy: 1,
};

const ADDRESS_MODES: Readonly<Record<AddressMode, GPUAddressMode>> = {
  repeat: 'repeat',
  'mirror-repeat': 'mirror-repeat',
  'clamp-to-edge': 'clamp-to-edge',
  border: 'clamp-to-edge',
  'mirror-once': 'mirror-repeat',
};

const AXES = ['addressModeU', 'addressModeV', 'addressModeW'] as const;

export type SupportedSamplerState = Omit<SamplerState, 'lodBias' | (typeof AXES)[number]> &
  Readonly<Record<(typeof AXES)[number], GPUAddressMode>>;

/** A checked sampler state. Equal states share one. */
export interface SamplerBlock {
  readonly hash: number;
  readonly state: SamplerState;
  readonly supported: SupportedSamplerState;
}

/** The nearest state that today's APIs can all be given. */
function supportedPart(state: SamplerState): SupportedSamplerState {
  return {
    addressModeU: ADDRESS_MODES[state.addressModeU],
    addressModeV: ADDRESS_MODES[state.addressModeV],
    addressModeW: ADDRESS_MODES[state.addressModeW],
    magFilter: state.magFilter,
    minFilter: state.minFilter,
    mipmapFilter: state.mipmapFilter,
    maxAnisotropy: isTrilinear(state) ? Math.max(1, Math.min(16, state.maxAnisotropy)) : 1,
  };
}

function isTrilinear(state: SamplerState): boolean {
  return [state.magFilter, state.minFilter, state.mipmapFilter].every((filter) => filter === 'linear');
}

const FILTERS = ['magFilter', 'minFilter', 'mipmapFilter'] as const;
const AXIS_COUNTS = { cube: 0, '2d': 2, '3d': 3 } as const;

/** What a shader must supply of a state on WebGPU; undefined if nothing. */
export function emulatedPart(state: SamplerState): EmulatedSampling | undefined {
  const axes = AXES.filter((axis) => ADDRESS_MODES[state[axis]] !== state[axis]);
  const hasBorder = axes.some((axis) => state[axis] === 'border');
  const fields = [
    ...axes,
    ...(state.lodBias === 0 ? [] : (['lodBias'] as const)),
    ...(hasBorder ? FILTERS.filter((filter) => state[filter] !== 'linear') : []),
  ];
  return fields.length > 0 ? Object.fromEntries(fields.map((field) => [field, state[field]])) : undefined;
}

/** Where a program's sampler will not be drawn with `state` on WebGPU, and what is done instead. */
export function approximationsOf(state: SamplerState, { dimension, emulated = {} }: SamplerReflection): string[] {
  const found: string[] = [];
  for (const axis of AXES.slice(0, AXIS_COUNTS[dimension])) {
    const drawn = emulated[axis] ?? ADDRESS_MODES[state[axis]];
    if (drawn !== state[axis]) found.push(`${axis} '${state[axis]}' is drawn as '${drawn}'`);
  }
  const { lodBias = 0 } = emulated;
  if (state.lodBias !== lodBias) found.push(`lodBias ${state.lodBias} is drawn as ${lodBias}`);
  if (state.maxAnisotropy > 1 && !isTrilinear(state)) {
    found.push(`maxAnisotropy ${state.maxAnisotropy} without three linear filters is drawn as 1`);
  }
  return found;
}

const shared = new Map<string, SamplerBlock>();

export function samplerBlock(description: Partial<SamplerState> = {}): SamplerBlock {
  const state = withDefaults('a sampler state', SAMPLER_DEFAULTS, description);
  const key = JSON.stringify(state);
  if (!shared.has(key)) {
    for (const axis of AXES) checkWords(axis, Object.keys(ADDRESS_MODES), state[axis]);
    checkWords('a filter', ['nearest', 'linear'], state.magFilter, state.minFilter);
    checkWords('mipmapFilter', ['none', 'nearest', 'linear'], state.mipmapFilter);
    shared.set(key, { hash: shared.size, state, supported: supportedPart(state) });
  }
  return shared.get(key)!;
}
