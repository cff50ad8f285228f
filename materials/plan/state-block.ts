import type { AddressMode, RenderState, SamplerState } from '../../gfx/core/port/format.ts';
import { SAMPLER_DEFAULTS } from '../../gfx/core/state/sampler-state.ts';
import type { GFXSamplerStateData, GFXStateBlockData } from '../classes/definition.ts';
import { STATE_GROUPS } from '../classes/state-fields.ts';
import { blendComponent } from './blend-ops.ts';
import { type Findings, isSet } from './findings.ts';
import { alphaReference } from './material-state.ts';

type BlockFields = GFXStateBlockData['fields'];
type SamplerFields = GFXSamplerStateData['fields'];

const FACTORS: Record<BlockFields['blendSrc']['value'], GPUBlendFactor> = {
  Zero: 'zero',
  One: 'one',
  SrcColor: 'src',
  InvSrcColor: 'one-minus-src',
  SrcAlpha: 'src-alpha',
  InvSrcAlpha: 'one-minus-src-alpha',
  DestAlpha: 'dst-alpha',
  InvDestAlpha: 'one-minus-dst-alpha',
  DestColor: 'dst',
  InvDestColor: 'one-minus-dst',
  SrcAlphaSat: 'src-alpha-saturated',
};

const OPERATIONS: Record<BlockFields['blendOp']['value'], GPUBlendOperation> = {
  Add: 'add',
  Subtract: 'subtract',
  RevSubtract: 'reverse-subtract',
  Min: 'min',
  Max: 'max',
};

const COMPARISONS: Record<BlockFields['zFunc']['value'], GPUCompareFunction> = {
  Never: 'never',
  Less: 'less',
  Equal: 'equal',
  LessEqual: 'less-equal',
  Greater: 'greater',
  NotEqual: 'not-equal',
  GreaterEqual: 'greater-equal',
  Always: 'always',
};

const CULL_MODES: Record<BlockFields['cullMode']['value'], GPUCullMode> = { None: 'none', CW: 'front', CCW: 'back' };

const STENCIL_OPERATIONS: Record<BlockFields['stencilPassOp']['value'], GPUStencilOperation> = {
  Keep: 'keep',
  Zero: 'zero',
  Replace: 'replace',
  IncrSat: 'increment-clamp',
  DecrSat: 'decrement-clamp',
  Invert: 'invert',
  Incr: 'increment-wrap',
  Decr: 'decrement-wrap',
};

const ADDRESS_MODES: Record<SamplerFields['addressModeU']['value'], AddressMode> = {
  Wrap: 'repeat',
  Mirror: 'mirror-repeat',
  Clamp: 'clamp-to-edge',
  Border: 'border',
  MirrorOnce: 'mirror-once',
};

/** Direct3D 9 gave the bias as a share of the depth range; WebGPU counts steps of the buffer. */
const DEPTH_STEPS = 2 ** 24;
const MAX_ANISOTROPY = 16;

function blendOf(fields: BlockFields, inherited: GPUBlendState | null): GPUBlendState | null {
  let blend = inherited;
  if (fields.blendDefined.value) {
    const component = blendComponent({
      srcFactor: FACTORS[fields.blendSrc.value],
      dstFactor: FACTORS[fields.blendDest.value],
      operation: OPERATIONS[fields.blendOp.value],
    });
    blend = fields.blendEnable.value ? { color: component, alpha: component } : null;
  }
  if (!blend || !fields.separateAlphaBlendDefined.value || !fields.separateAlphaBlendEnable.value) return blend;
  const alpha = blendComponent({
    srcFactor: FACTORS[fields.separateAlphaBlendSrc.value],
    dstFactor: FACTORS[fields.separateAlphaBlendDest.value],
    operation: OPERATIONS[fields.separateAlphaBlendOp.value],
  });
  return { color: blend.color, alpha };
}

function alphaTestOf({ alphaTestEnable, alphaTestFunc, alphaTestRef }: BlockFields): RenderState['alphaTest'] {
  if (!alphaTestEnable.value) return null;
  return { compare: COMPARISONS[alphaTestFunc.value], ref: alphaReference(alphaTestRef.value) };
}

function writeMaskOf({ colorWriteRed, colorWriteGreen, colorWriteBlue, colorWriteAlpha }: BlockFields): number {
  const channels = [colorWriteRed, colorWriteGreen, colorWriteBlue, colorWriteAlpha];
  return channels.reduce((mask, channel, bit) => mask | (Number(channel.value) << bit), 0);
}

/** With the test off, Direct3D 9 wrote no depth either. */
function depthOf({ zEnable, zWriteEnable, zFunc, zBias, zSlopeBias }: BlockFields): Partial<RenderState> {
  return {
    depthWrite: zEnable.value && zWriteEnable.value,
    depthCompare: zEnable.value ? COMPARISONS[zFunc.value] : 'always',
    depthBias: Math.round(Math.min(Math.max(zBias.value, -1), 1) * DEPTH_STEPS),
    depthBiasSlopeScale: zSlopeBias.value,
  };
}

function stencilOf(fields: BlockFields): RenderState['stencil'] {
  if (!fields.stencilEnable.value) return null;
  return {
    compare: COMPARISONS[fields.stencilFunc.value],
    failOp: STENCIL_OPERATIONS[fields.stencilFailOp.value],
    depthFailOp: STENCIL_OPERATIONS[fields.stencilZFailOp.value],
    passOp: STENCIL_OPERATIONS[fields.stencilPassOp.value],
    ref: fields.stencilRef.value >>> 0,
    readMask: fields.stencilMask.value >>> 0,
    writeMask: fields.stencilWriteMask.value >>> 0,
  };
}

/** Each group that the block defines replaces that group of `state` wholly, defaults included. */
export function applyStateBlock(state: RenderState, block: GFXStateBlockData, findings: Findings): RenderState {
  const { fields } = block;
  for (const flag of Object.keys(STATE_GROUPS) as (keyof typeof STATE_GROUPS)[]) {
    const stray = STATE_GROUPS[flag].filter((name) => [fields[name]].flat().some(isSet));
    if (!fields[flag].value && stray.length > 0) {
      findings.ignored(`${block.name} sets ${stray.join(', ')} to no effect, since ${flag} is not true.`);
    }
  }
  return {
    ...state,
    blend: blendOf(fields, state.blend),
    ...(fields.alphaDefined.value && { alphaTest: alphaTestOf(fields) }),
    ...(fields.colorWriteDefined.value && { writeMask: writeMaskOf(fields) }),
    ...(fields.cullDefined.value && { cullMode: CULL_MODES[fields.cullMode.value] }),
    ...(fields.zDefined.value && depthOf(fields)),
    ...(fields.stencilDefined.value && { stencil: stencilOf(fields) }),
  };
}

function filterOf({ value }: SamplerFields['minFilter']): GPUFilterMode {
  return value === 'None' || value === 'Point' ? 'nearest' : 'linear';
}

function samplerStateOf({ name, fields }: GFXSamplerStateData, findings: Findings): SamplerState {
  const filters = [fields.magFilter, fields.minFilter, fields.mipFilter];
  const labels = filters.map((filter) => filter.value);
  if (labels.includes('PyramidalQuad') || labels.includes('GaussianQuad')) {
    findings.approximated(`${name} asks for a quad filter, which no API of today has; it is linear.`);
  }
  const wantsAnisotropy = labels.includes('Anisotropic') && fields.maxAnisotropy.value > 1;
  const allLinear = filters.every((filter) => filterOf(filter) === 'linear');
  if (wantsAnisotropy && !allLinear) {
    findings.approximated(`${name} is not anisotropic: WebGPU allows that only when all three filters are linear.`);
  }
  return {
    addressModeU: ADDRESS_MODES[fields.addressModeU.value],
    addressModeV: ADDRESS_MODES[fields.addressModeV.value],
    addressModeW: ADDRESS_MODES[fields.addressModeW.value],
    magFilter: filterOf(fields.magFilter),
    minFilter: filterOf(fields.minFilter),
    mipmapFilter: fields.mipFilter.value === 'None' ? 'none' : filterOf(fields.mipFilter),
    lodBias: fields.mipLODBias.value,
    maxAnisotropy: wantsAnisotropy && allLinear ? Math.min(fields.maxAnisotropy.value, MAX_ANISOTROPY) : 1,
  };
}

/** By unit; null when the block leaves samplers alone. */
export function samplerStatesOf({ fields }: GFXStateBlockData, findings: Findings): SamplerState[] | null {
  if (!fields.samplersDefined.value) return null;
  return fields.samplerStates.map(({ value }) =>
    value?.target ? samplerStateOf(value.target, findings) : SAMPLER_DEFAULTS,
  );
}
