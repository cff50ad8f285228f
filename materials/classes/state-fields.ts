import { array, bool, byteColor, enumOf, flags, float, int, objectOf, scalar } from './field.ts';

const blendFactor = enumOf('GFXBlend', [
  'Zero',
  'One',
  'SrcColor',
  'InvSrcColor',
  'SrcAlpha',
  'InvSrcAlpha',
  'DestAlpha',
  'InvDestAlpha',
  'DestColor',
  'InvDestColor',
  'SrcAlphaSat',
]);
const blendEquation = enumOf('GFXBlendOp', ['Add', 'Subtract', 'RevSubtract', 'Min', 'Max']);
const comparison = enumOf('GFXCmp', [
  'Never',
  'Less',
  'Equal',
  'LessEqual',
  'Greater',
  'NotEqual',
  'GreaterEqual',
  'Always',
]);
const cullMode = enumOf('GFXCull', ['None', 'CW', 'CCW']);
const stencilOp = enumOf('GFXStencilOp', ['Keep', 'Zero', 'Replace', 'IncrSat', 'DecrSat', 'Invert', 'Incr', 'Decr']);
const addressMode = enumOf('GFXAddress', ['Wrap', 'Mirror', 'Clamp', 'Border', 'MirrorOnce']);
const filter = enumOf('GFXTextureFilter', ['None', 'Point', 'Linear', 'Anisotropic', 'PyramidalQuad', 'GaussianQuad']);
const textureOp = enumOf('GFXTOP', [
  'Disable',
  'SelectARG1',
  'SelectARG2',
  'Modulate',
  'Modulate2X',
  'Modulate4X',
  'Add',
  'AddSigned',
  'AddSigned2X',
  'Subtract',
  'AddSmooth',
  'BlendDiffuseAlpha',
  'BlendTextureAlpha',
  'BlendFactorAlpha',
  'BlendTextureAlphaPM',
  'BlendCURRENTALPHA',
  'PreModulate',
  'ModulateAlphaAddColor',
  'ModulateColorAddAlpha',
  'ModulateInvAlphaAddColor',
  'ModulateInvColorAddAlpha',
  'BumpEnvMap',
  'BumpEnvMapLuminance',
  'DotProduct3',
  'LERP',
]);
// The last two have no prefix in the engine, so the others are spelled out.
const textureArgument = enumOf(
  '',
  [
    'GFXTADiffuse',
    'GFXTACurrent',
    'GFXTATexture',
    'GFXTATFactor',
    'GFXTASpecular',
    'GFXTATemp',
    'GFXTAConstant',
    'OneMinus',
    'AlphaReplicate',
  ],
  { takesModifiers: true },
);
const textureTransform = enumOf('GFXTTF', ['Disable', 'FCoord1D', 'FCoord2D', 'FCoord3D', 'FCoord4D', 'Projected']);

export const STATE_BLOCK_FIELDS = {
  blendDefined: scalar(bool, 'false'),
  blendEnable: scalar(bool, 'false'),
  blendSrc: scalar(blendFactor, 'GFXBlendOne'),
  blendDest: scalar(blendFactor, 'GFXBlendZero'),
  blendOp: scalar(blendEquation, 'GFXBlendOpAdd'),

  separateAlphaBlendDefined: scalar(bool, 'false'),
  separateAlphaBlendEnable: scalar(bool, 'false'),
  separateAlphaBlendSrc: scalar(blendFactor, 'GFXBlendOne'),
  separateAlphaBlendDest: scalar(blendFactor, 'GFXBlendZero'),
  separateAlphaBlendOp: scalar(blendEquation, 'GFXBlendOpAdd'),

  alphaDefined: scalar(bool, 'false'),
  alphaTestEnable: scalar(bool, 'false'),
  alphaTestFunc: scalar(comparison, 'GFXCmpGreaterEqual'),
  alphaTestRef: scalar(int, '0', { range: [0, 255] }),

  colorWriteDefined: scalar(bool, 'false'),
  colorWriteRed: scalar(bool, 'true'),
  colorWriteGreen: scalar(bool, 'true'),
  colorWriteBlue: scalar(bool, 'true'),
  colorWriteAlpha: scalar(bool, 'true'),

  cullDefined: scalar(bool, 'false'),
  cullMode: scalar(cullMode, 'GFXCullCCW'),

  zDefined: scalar(bool, 'false'),
  zEnable: scalar(bool, 'true'),
  zWriteEnable: scalar(bool, 'true'),
  zFunc: scalar(comparison, 'GFXCmpLessEqual'),
  zBias: scalar(float, '0'),
  zSlopeBias: scalar(float, '0'),

  stencilDefined: scalar(bool, 'false'),
  stencilEnable: scalar(bool, 'false'),
  stencilFailOp: scalar(stencilOp, 'GFXStencilOpKeep'),
  stencilZFailOp: scalar(stencilOp, 'GFXStencilOpKeep'),
  stencilPassOp: scalar(stencilOp, 'GFXStencilOpKeep'),
  stencilFunc: scalar(comparison, 'GFXCmpNever'),
  stencilRef: scalar(int, '0'),
  stencilMask: scalar(flags, '4294967295'),
  stencilWriteMask: scalar(flags, '4294967295'),

  samplersDefined: scalar(bool, 'false'),
  samplerStates: array(16, objectOf('assignment', 'GFXSamplerStateData')),
  textureFactor: scalar(byteColor, '255 255 255 255'),

  vertexColorEnable: scalar(bool, 'false'),
  ffLighting: scalar(bool, 'false'),
};

type StateField = keyof typeof STATE_BLOCK_FIELDS;

/** The fields that count only when their group's flag is true. */
export const STATE_GROUPS = {
  blendDefined: ['blendEnable', 'blendSrc', 'blendDest', 'blendOp'],
  separateAlphaBlendDefined: [
    'separateAlphaBlendEnable',
    'separateAlphaBlendSrc',
    'separateAlphaBlendDest',
    'separateAlphaBlendOp',
  ],
  alphaDefined: ['alphaTestEnable', 'alphaTestFunc', 'alphaTestRef'],
  colorWriteDefined: ['colorWriteRed', 'colorWriteGreen', 'colorWriteBlue', 'colorWriteAlpha'],
  cullDefined: ['cullMode'],
  zDefined: ['zEnable', 'zWriteEnable', 'zFunc', 'zBias', 'zSlopeBias'],
  stencilDefined: [
    'stencilEnable',
    'stencilFailOp',
    'stencilZFailOp',
    'stencilPassOp',
    'stencilFunc',
    'stencilRef',
    'stencilMask',
    'stencilWriteMask',
  ],
  samplersDefined: ['samplerStates', 'textureFactor'],
} as const satisfies Partial<Record<StateField, readonly StateField[]>>;

export const SAMPLER_STATE_FIELDS = {
  addressModeU: scalar(addressMode, 'GFXAddressWrap'),
  addressModeV: scalar(addressMode, 'GFXAddressWrap'),
  addressModeW: scalar(addressMode, 'GFXAddressWrap'),
  magFilter: scalar(filter, 'GFXTextureFilterLinear'),
  minFilter: scalar(filter, 'GFXTextureFilterLinear'),
  mipFilter: scalar(filter, 'GFXTextureFilterLinear'),
  mipLODBias: scalar(float, '0'),
  maxAnisotropy: scalar(int, '1'),

  // The rest steered the fixed-function pipeline, and has no effect on a shader.
  textureColorOp: scalar(textureOp, 'GFXTOPDisable'),
  colorArg1: scalar(textureArgument, 'GFXTACurrent'),
  colorArg2: scalar(textureArgument, 'GFXTATexture'),
  colorArg3: scalar(textureArgument, 'GFXTACurrent'),
  alphaOp: scalar(textureOp, 'GFXTOPModulate'),
  alphaArg1: scalar(textureArgument, 'GFXTATexture'),
  alphaArg2: scalar(textureArgument, 'GFXTADiffuse'),
  alphaArg3: scalar(textureArgument, 'GFXTACurrent'),
  resultArg: scalar(textureArgument, 'GFXTACurrent'),
  textureTransform: scalar(textureTransform, 'GFXTTFDisable'),
};
