import { GfxError } from '../errors.ts';
import type { RenderState, StencilState } from '../port/format.ts';
import { checkWords, withDefaults } from './fields.ts';

/** Fields left out have GFXStateBlockData's defaults. */
export type StateBlockDescription = Partial<Omit<RenderState, 'stencil'>> & {
  readonly stencil?: Partial<StencilState> | null;
};

export const STATE_DEFAULTS: RenderState = {
  blend: null,
  alphaTest: null,
  writeMask: 0xf,
  cullMode: 'back',
  frontFace: 'cw',
  depthWrite: true,
  depthCompare: 'less-equal',
  depthBias: 0,
  depthBiasSlopeScale: 0,
  stencil: null,
};

const STENCIL_DEFAULTS: StencilState = {
  compare: 'never',
  failOp: 'keep',
  depthFailOp: 'keep',
  passOp: 'keep',
  ref: 0,
  readMask: 0xffffffff,
  writeMask: 0xffffffff,
};

const BLEND_DEFAULTS: GPUBlendComponent = { operation: 'add', srcFactor: 'one', dstFactor: 'zero' };

const COMPARISONS = ['never', 'less', 'equal', 'less-equal', 'greater', 'not-equal', 'greater-equal', 'always'];
const OPERATIONS = ['add', 'subtract', 'reverse-subtract', 'min', 'max'];
const FACTORS = ['zero', 'one', 'src-alpha-saturated'].concat(
  ['src', 'src-alpha', 'dst', 'dst-alpha'].flatMap((factor) => [factor, `one-minus-${factor}`]),
);
const STENCIL_OPS = ['keep', 'zero', 'replace', 'invert'].concat(
  ['increment', 'decrement'].flatMap((step) => [`${step}-clamp`, `${step}-wrap`]),
);

function blendComponent(given: GPUBlendComponent): GPUBlendComponent {
  const component = withDefaults('a blend component', BLEND_DEFAULTS, given);
  const { operation } = component;
  checkWords('a blend operation', OPERATIONS, operation);
  checkWords('a blend factor', FACTORS, component.srcFactor, component.dstFactor);
  // Direct3D 9 ignores the factors of these two; WebGPU demands that they be one.
  if (operation === 'min' || operation === 'max')
    return Object.freeze({ operation, srcFactor: 'one', dstFactor: 'one' });
  return component;
}

function alphaTestOf({ compare, ref }: NonNullable<RenderState['alphaTest']>): RenderState['alphaTest'] {
  checkWords('alphaTest.compare', COMPARISONS, compare);
  if (!Number.isInteger(ref)) throw new GfxError(`alphaTest.ref is a whole number of 255ths, not ${ref}`);
  return Object.freeze({ compare, ref });
}

function stencilOf(given: Partial<StencilState>): StencilState {
  const stencil = withDefaults('a stencil state', STENCIL_DEFAULTS, given);
  checkWords('stencil.compare', COMPARISONS, stencil.compare);
  checkWords('a stencil operation', STENCIL_OPS, stencil.failOp, stencil.depthFailOp, stencil.passOp);
  return stencil;
}

const shared = new Map<string, StateBlock>();

/**
 * Immutable render state. Equal descriptions give the very same block, on any device.
 *
 * @example
 * const twoSided = StateBlock.of({ cullMode: 'none' });
 * const decal = twoSided.with({ depthWrite: false, depthBias: -2 });
 */
export class StateBlock {
  private constructor(
    readonly state: RenderState,
    /** The same for equal states and different for all others, within one run. */
    readonly hash: number,
  ) {
    Object.freeze(this);
  }

  static of(description: StateBlockDescription = {}): StateBlock {
    const fields = withDefaults<Required<StateBlockDescription>>('a state block', STATE_DEFAULTS, description);
    const { blend, alphaTest, stencil } = fields;
    checkWords('cullMode', ['none', 'front', 'back'], fields.cullMode);
    checkWords('frontFace', ['cw'], fields.frontFace);
    checkWords('depthCompare', COMPARISONS, fields.depthCompare);
    const state: RenderState = Object.freeze({
      ...fields,
      blend: blend && Object.freeze({ color: blendComponent(blend.color), alpha: blendComponent(blend.alpha) }),
      alphaTest: alphaTest && alphaTestOf(alphaTest),
      stencil: stencil && stencilOf(stencil),
    });
    const key = JSON.stringify(state);
    if (!shared.has(key)) shared.set(key, new StateBlock(state, shared.size));
    return shared.get(key)!;
  }

  with(changes: StateBlockDescription): StateBlock {
    return StateBlock.of({ ...this.state, ...changes });
  }
}
