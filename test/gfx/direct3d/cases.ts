/**
 * Scenes that are told twice: as TorqueScript, which is ported and drawn by the runtime, and as Direct3D 9's own
 * states, which `record.ts` hands to the reference. The target is one row of pixels, with one small quad on each.
 */
import { ADDRESS, BLEND, BLENDOP, CMP, CULL } from '../../conformance/reference/states.ts';

export interface Layer {
  /** A declaration, in which NAME stands for a name of its own. */
  script: string;
  states: Record<string, number | boolean>;
  samplerStates?: Record<string, number>;
  /** The texture coordinate of each pixel's quad. */
  samples: number[][];
  cube?: boolean;
  depth?: number;
  counterClockwise?: boolean;
}

export interface Case {
  name: string;
  layers: Layer[];
}

export const CLEAR = [40, 80, 120, 200];

// biome-ignore format: a row for each use
export const PALETTE = [
  [204, 102, 51, 153], [10, 250, 128, 255], [255, 30, 200, 0], [77, 77, 240, 64],
  [60, 130, 220, 100], [250, 240, 20, 30], [0, 128, 255, 255], [180, 20, 90, 210],
  [200, 60, 60, 127], [60, 200, 60, 128], [60, 60, 200, 129], [220, 220, 60, 1],
  [30, 160, 40, 19], [40, 170, 50, 20], [50, 180, 60, 21], [20, 120, 30, 255],
];
const texels = (...indices: number[]) => indices.map((index) => [(index + 0.5) / PALETTE.length, 0.5, 0]);
const SOURCES = texels(0, 1, 2, 3);
const DESTINATIONS = texels(4, 5, 6, 7);
const AROUND_128 = texels(8, 9, 10);

/** Six faces of 2×2 texels, no two alike, so that any turn, flip or swap shows. */
export const CUBE_FACES = [0, 1, 2, 3, 4, 5].map((face) =>
  [0, 1, 2, 3].flatMap((texel) => [20 + 40 * face, 30 + 60 * texel, 250 - 10 * (4 * face + texel), 255]),
);

export const VERTEX_SHADER = `
void main(float4 position : POSITION, float3 at : TEXCOORD0, out float4 clip : POSITION, out float3 uvw : TEXCOORD0) {
  clip = position;
  uvw = at;
}`;
export const FLAT_SHADER = `
float4 main(float3 uvw : TEXCOORD0, uniform sampler2D map : register(S0)) : COLOR { return tex2D(map, uvw.xy); }`;
export const CUBE_SHADER = `
float4 main(float3 uvw : TEXCOORD0, uniform samplerCUBE map : register(S0)) : COLOR { return texCUBE(map, uvw); }`;

/** Two triangles over each pixel, holding both its corner, where Direct3D 9 samples, and its centre. */
export function quadsOf({ samples, depth = 0.5, counterClockwise }: Layer) {
  // biome-ignore format: two triangles
  const corners = [[0, 2], [1, 2], [1, -2], [0, 2], [1, -2], [0, -2]];
  if (counterClockwise) corners.reverse();
  return {
    POSITION: samples.flatMap((_, i) => corners.map(([x, y]) => [(2 * (i + x - 0.25)) / samples.length - 1, y, depth])),
    TEXCOORD0: samples.flatMap((sample) => corners.map(() => sample)),
  };
}

function plain(fields: string, states: Layer['states'], samples: number[][], more: Partial<Layer> = {}): Layer {
  const script = `new Material(NAME) { mapTo = "NAME"; baseTex[0] = "palette"; emissive[0] = true; ${fields} };`;
  return { script, states, samples, ...more };
}

function custom(block: string, states: Layer['states'], samples: number[][], more: Partial<Layer> = {}): Layer {
  const script = `new GFXStateBlockData(NAME_state) { ${block} };
    new CustomMaterial(NAME) { shader = Flat; texture[0] = "palette"; stateBlock = NAME_state; version = 2.0; };`;
  return { script, states, samples, ...more };
}

const GROUND = plain('', {}, DESTINATIONS, { depth: 0.9 });

const blending = (SRCBLEND: number, DESTBLEND: number) => ({ ALPHABLENDENABLE: true, SRCBLEND, DESTBLEND });
const keepFrom = (ALPHAREF: number) => ({ ALPHATESTENABLE: true, ALPHAFUNC: CMP.GREATEREQUAL, ALPHAREF });
const LERP = blending(BLEND.SRCALPHA, BLEND.INVSRCALPHA);

const BLEND_OPS = {
  None: {},
  Mul: blending(BLEND.DESTCOLOR, BLEND.ZERO),
  Add: blending(BLEND.ONE, BLEND.ONE),
  AddAlpha: blending(BLEND.SRCALPHA, BLEND.ONE),
  Sub: LERP,
  LerpAlpha: LERP,
};

const blendOps = Object.entries(BLEND_OPS).flatMap(([op, states]) =>
  [true, false].map((tested) => {
    const fields = `translucent = true; translucentBlendOp = ${op}; alphaTest = ${tested};`;
    const layer = plain(fields, { ...states, ...(tested && keepFrom(1)), ZWRITEENABLE: false }, SOURCES);
    return { name: `${op}, alphaTest ${tested}`, layers: [GROUND, layer] };
  }),
);

const FACTORS =
  'Zero One SrcColor InvSrcColor SrcAlpha InvSrcAlpha DestAlpha InvDestAlpha DestColor InvDestColor SrcAlphaSat'.split(
    ' ',
  );
const EQUATIONS = ['Add', 'Subtract', 'RevSubtract', 'Min', 'Max'];
const factor = (name: string) => BLEND[name.toUpperCase()];

const blendFactors = EQUATIONS.flatMap((equation) =>
  FACTORS.flatMap((source) =>
    FACTORS.map((destination) => {
      const block = `blendDefined = true; blendEnable = true;
        blendSrc = GFXBlend${source}; blendDest = GFXBlend${destination}; blendOp = GFXBlendOp${equation};`;
      const states = { ...blending(factor(source), factor(destination)), BLENDOP: BLENDOP[equation.toUpperCase()] };
      return { name: `${equation} ${source} ${destination}`, layers: [GROUND, custom(block, states, SOURCES)] };
    }),
  ),
);

const separateAlpha = EQUATIONS.map((equation) => {
  const block = `blendDefined = true; blendEnable = true; blendSrc = GFXBlendSrcAlpha; blendDest = GFXBlendInvSrcAlpha;
    separateAlphaBlendDefined = true; separateAlphaBlendEnable = true; separateAlphaBlendOp = GFXBlendOp${equation};
    separateAlphaBlendSrc = GFXBlendInvDestAlpha; separateAlphaBlendDest = GFXBlendOne;`;
  const states = {
    ...LERP,
    SEPARATEALPHABLENDENABLE: true,
    SRCBLENDALPHA: BLEND.INVDESTALPHA,
    DESTBLENDALPHA: BLEND.ONE,
    BLENDOPALPHA: BLENDOP[equation.toUpperCase()],
  };
  return { name: equation, layers: [GROUND, custom(block, states, SOURCES)] };
});

const COMPARISONS = ['Never', 'Less', 'Equal', 'LessEqual', 'Greater', 'NotEqual', 'GreaterEqual', 'Always'];
const comparison = (name: string) => CMP[name.toUpperCase()];

const alphaTests = [
  ...Object.entries({ 128: AROUND_128, 20: texels(12, 13, 14), 1: texels(2, 11, 12), 255: texels(7, 15, 1) }).map(
    ([ref, samples]) => ({
      name: `alphaRef ${ref}`,
      layers: [
        plain(
          `translucent = true; translucentBlendOp = Add; alphaRef = ${ref};`,
          { ...BLEND_OPS.Add, ...keepFrom(Number(ref)) },
          samples,
        ),
      ],
    }),
  ),
  ...COMPARISONS.map((name) => {
    const block = `alphaDefined = true; alphaTestEnable = true; alphaTestFunc = GFXCmp${name}; alphaTestRef = 128;`;
    return { name, layers: [custom(block, { ...keepFrom(128), ALPHAFUNC: comparison(name) }, AROUND_128)] };
  }),
];

/** A leaf, and then something behind it, which shows through only where the leaf wrote no depth. */
const foliage = [true, false].map((writes) => {
  const fields = `translucent = true; translucentZWrite = ${writes}; alphaRef = 20;`;
  const leaf = plain(fields, { ...LERP, ...keepFrom(20), ZWRITEENABLE: writes }, texels(12, 13, 14, 15), {
    depth: 0.2,
  });
  return { name: `translucentZWrite ${writes}`, layers: [leaf, GROUND] };
});

const culling = [false, true].flatMap((counterClockwise) => {
  const winding = counterClockwise ? 'counter-clockwise' : 'clockwise';
  const layers = {
    Material: plain('', { CULLMODE: CULL.CCW }, SOURCES),
    doubleSided: plain('doubleSided = true;', { CULLMODE: CULL.NONE }, SOURCES),
    ...Object.fromEntries(
      ['None', 'CW', 'CCW'].map((mode) => [
        `GFXCull${mode}`,
        custom(`cullDefined = true; cullMode = GFXCull${mode};`, { CULLMODE: CULL[mode.toUpperCase()] }, SOURCES),
      ]),
    ),
  };
  return Object.entries(layers).map(([name, layer]) => ({
    name: `${name}, ${winding}`,
    layers: [{ ...layer, counterClockwise }],
  }));
});

const cubeFaces = ['+X', '-X', '+Y', '-Y', '+Z', '-Z'].map((name, face) => {
  // biome-ignore format: the centres of four texels
  const samples = [[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]].map((across) =>
    across.toSpliced(face >> 1, 0, face & 1 ? -1 : 1),
  );
  const script = 'new CustomMaterial(NAME) { shader = Cube; texture[0] = "$cubemap"; cubemap = Sky; version = 2.0; };';
  return { name, layers: [{ script, states: {}, samples, cube: true }] };
});

const depthTests = COMPARISONS.flatMap((name) =>
  [0.25, 0.5, 0.75].map((depth) => {
    const layer = custom(`zDefined = true; zFunc = GFXCmp${name};`, { ZFUNC: comparison(name) }, SOURCES, { depth });
    return { name: `${name} at ${depth}`, layers: [{ ...GROUND, depth: 0.5 }, layer] };
  }),
);

function stencilled(test: string, op: string, ref: number, samples: number[][]): Layer {
  const block = `stencilDefined = true; stencilEnable = true; stencilFunc = GFXCmp${test}; stencilRef = ${ref};
    stencilPassOp = GFXStencilOp${op};`;
  const STENCILPASS = STENCIL_OPS.indexOf(op) + 1;
  return custom(block, { STENCILENABLE: true, STENCILFUNC: comparison(test), STENCILREF: ref, STENCILPASS }, samples);
}
const STENCIL_OPS = ['Keep', 'Zero', 'Replace', 'IncrSat', 'DecrSat', 'Invert', 'Incr', 'Decr'];

/** The stencil starts at 0 or 255, is changed, and is then asked for each value that any operation could leave. */
const stencils = STENCIL_OPS.flatMap((op) =>
  [0, 255].map((start) => ({
    name: `${op} from ${start}`,
    layers: [
      stencilled('Always', 'Replace', start, texels(0)),
      stencilled('Always', op, 7, texels(0)),
      ...[0, 1, 7, 254, 255].map((value, i) => stencilled('Equal', 'Keep', value, texels(3 + i))),
    ],
  })),
);

const colorMasks = ['Red', 'Green', 'Blue', 'Alpha'].map((channel, bit) => ({
  name: `no ${channel}`,
  layers: [
    custom(`colorWriteDefined = true; colorWrite${channel} = false;`, { COLORWRITEENABLE: 15 - 2 ** bit }, SOURCES),
  ],
}));

const addressing = ['Wrap', 'Mirror', 'Clamp'].map((mode) => {
  const samplerStates = { ADDRESSU: ADDRESS[mode.toUpperCase()] };
  const block = 'samplersDefined = true; samplerStates[0] = NAME_sampler;';
  const layer = custom(block, {}, texels(-19, -3, 5, 18, 37), { samplerStates });
  const sampler = `new GFXSamplerStateData(NAME_sampler) { addressModeU = GFXAddress${mode}; };`;
  return { name: mode, layers: [{ ...layer, script: `${sampler}\n${layer.script}` }] };
});

export const CASES: Record<string, Case[]> = {
  'blend ops': blendOps,
  'blend factors and equations': blendFactors,
  'separate alpha': separateAlpha,
  'alpha test': alphaTests,
  foliage,
  culling,
  'cube faces': cubeFaces,
  'depth test': depthTests,
  stencil: stencils,
  'colour mask': colorMasks,
  addressing,
};
