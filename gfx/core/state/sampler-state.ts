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

/** Below a half, so that level 0 is the nearest; above 0, so that the minifying filter can still be chosen. */
const TOP_LEVEL_ONLY = 0.25;

/** A sampler state in WebGPU's terms. Equal states share one. */
export interface SamplerBlock {
  readonly hash: number;
  readonly descriptor: GPUSamplerDescriptor;
  /** What WebGPU lacks of it, and what is done instead. */
  readonly approximations: readonly string[];
}

function descriptorOf(state: SamplerState): GPUSamplerDescriptor {
  const { magFilter, minFilter, mipmapFilter } = state;
  return {
    ...Object.fromEntries(AXES.map((axis) => [axis, ADDRESS_MODES[state[axis]]])),
    magFilter,
    minFilter,
    ...(mipmapFilter === 'none' ? { lodMaxClamp: TOP_LEVEL_ONLY } : { mipmapFilter }),
    maxAnisotropy: isTrilinear(state) ? Math.max(1, Math.min(16, state.maxAnisotropy)) : 1,
  };
}

function isTrilinear(state: SamplerState): boolean {
  return [state.magFilter, state.minFilter, state.mipmapFilter].every((filter) => filter === 'linear');
}

function approximationsOf(state: SamplerState): string[] {
  const found = AXES.filter((axis) => ADDRESS_MODES[state[axis]] !== state[axis]).map(
    (axis) => `${axis} '${state[axis]}' is drawn as '${ADDRESS_MODES[state[axis]]}'`,
  );
  if (state.lodBias !== 0) found.push(`lodBias ${state.lodBias} is drawn as 0`);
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
    shared.set(key, { hash: shared.size, descriptor: descriptorOf(state), approximations: approximationsOf(state) });
  }
  return shared.get(key)!;
}
