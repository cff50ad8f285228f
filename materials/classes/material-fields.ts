import type { Engine } from '../../shadergen/engine/engines.ts';
import type { FieldSet } from '../../shadergen/engine/traits.ts';
import {
  array,
  bool,
  color,
  enumOf,
  flags,
  float,
  hasSet,
  int,
  int2,
  objectOf,
  point2,
  scalar,
  string,
  texture,
  textureOrSpecial,
} from './field.ts';

export const STAGE_COUNT = 4;

/** The bits of `animFlags`, which scripts know as `$scroll`, `$rotate` and so on. */
export const ANIMATION_FLAGS = { scroll: 1, rotate: 2, wave: 4, scale: 8, sequence: 16 } as const;

/** Textures that the engine supplied, with the set of those that not every engine knew. */
const SPECIAL_TEXTURES: Readonly<Record<string, FieldSet | undefined>> = {
  $lightmap: undefined,
  $normmap: 'tgea',
  $fog: 'tgea',
  $blackfog: 'tgea',
  $cubemap: undefined,
  $dynamicCubemap: undefined,
  $backbuff: undefined,
  $reflectbuff: undefined,
  $miscbuff: undefined,
  $dynamiclight: undefined,
  $dynamiclightmask: undefined,
  $dynamicShadowMap: 't3d',
};

export function specialTexturesOf(engine: Engine): string[] {
  return Object.keys(SPECIAL_TEXTURES).filter((name) => hasSet(engine, SPECIAL_TEXTURES[name]));
}

const blendOp = enumOf('', ['None', 'Mul', 'Add', 'AddAlpha', 'Sub', 'LerpAlpha'], { isBlendOp: true });
const waveType = enumOf('', ['Sin', 'Triangle', 'Square']);
export type BlendOp = (typeof blendOp.labels)[number];

/** Whether a Material's `BlendOp`, which is no field of it, has the value that the engine's manual gave it. */
export function isManualsBlendOp(text: string): boolean {
  return text.toLowerCase() === 'addalpha';
}

const tgea = { set: 'tgea' } as const;
const t3d = { set: 't3d' } as const;
const untilT3d10 = { set: 'untilT3d10' } as const;
const sinceT3d11 = { set: 'sinceT3d11' } as const;

export const MATERIAL_FIELDS = {
  baseTex: array(STAGE_COUNT, texture, '', { aliases: { diffuseMap: 't3d' } }),
  bumpTex: array(STAGE_COUNT, texture, '', { aliases: { normalMap: 't3d' } }),
  detailTex: array(STAGE_COUNT, texture, '', { aliases: { detailMap: 't3d' } }),
  envTex: array(STAGE_COUNT, texture, '', { aliases: { envMap: 't3d' } }),
  overlayMap: array(STAGE_COUNT, texture, '', { set: 't3d', aliases: { overlayTex: 't3d' } }),
  lightMap: array(STAGE_COUNT, texture, '', t3d),
  toneMap: array(STAGE_COUNT, texture, '', t3d),
  specularMap: array(STAGE_COUNT, texture, '', t3d),
  detailNormalMap: array(STAGE_COUNT, texture, '', sinceT3d11),

  diffuse: array(STAGE_COUNT, color, '1 1 1 1', tgea),
  colorMultiply: array(STAGE_COUNT, color, '0 0 0 0', untilT3d10),
  diffuseColor: array(STAGE_COUNT, color, '1 1 1 1', { set: 't3d', aliases: { colorMultiply: 'sinceT3d11' } }),
  specular: array(STAGE_COUNT, color, '1 1 1 1'),
  specularPower: array(STAGE_COUNT, float, '8'),
  specularStrength: array(STAGE_COUNT, float, '1', sinceT3d11),
  pixelSpecular: array(STAGE_COUNT, bool, 'false'),
  glow: array(STAGE_COUNT, bool, 'false'),
  emissive: array(STAGE_COUNT, bool, 'false'),
  exposure: array(STAGE_COUNT, int, '1', untilT3d10),
  detailScale: array(STAGE_COUNT, point2, '2 2', t3d),
  detailNormalMapStrength: array(STAGE_COUNT, float, '1', sinceT3d11),
  parallaxScale: array(STAGE_COUNT, float, '0', t3d),
  minnaertConstant: array(STAGE_COUNT, float, '-1', t3d),
  subSurface: array(STAGE_COUNT, bool, 'false', t3d),
  subSurfaceColor: array(STAGE_COUNT, color, '1 0.2 0.2 1', t3d),
  subSurfaceRolloff: array(STAGE_COUNT, float, '0.2', t3d),
  useAnisotropic: array(STAGE_COUNT, bool, 'false', sinceT3d11),
  vertLit: array(STAGE_COUNT, bool, 'false', t3d),
  vertColor: array(STAGE_COUNT, bool, 'false', sinceT3d11),
  bumpAtlas: array(STAGE_COUNT, bool, 'false', sinceT3d11),
  cellIndex: array(STAGE_COUNT, int2, '0 0', sinceT3d11),
  cellLayout: array(STAGE_COUNT, int2, '0 0', sinceT3d11),
  cellSize: array(STAGE_COUNT, int, '0', sinceT3d11),
  accuEnabled: array(STAGE_COUNT, bool, 'false', sinceT3d11),
  accuScale: array(STAGE_COUNT, float, '1', sinceT3d11),
  accuDirection: array(STAGE_COUNT, float, '1', sinceT3d11),
  accuStrength: array(STAGE_COUNT, float, '0.6', sinceT3d11),
  accuCoverage: array(STAGE_COUNT, float, '0.9', sinceT3d11),
  accuSpecular: array(STAGE_COUNT, float, '16', sinceT3d11),

  animFlags: array(STAGE_COUNT, flags, '0', { range: [0, 31] }),
  scrollDir: array(STAGE_COUNT, point2, '0 0'),
  scrollSpeed: array(STAGE_COUNT, float, '0'),
  rotPivotOffset: array(STAGE_COUNT, point2, '0 0'),
  rotSpeed: array(STAGE_COUNT, float, '0'),
  waveType: array(STAGE_COUNT, waveType, 'Sin'),
  waveFreq: array(STAGE_COUNT, float, '0'),
  waveAmp: array(STAGE_COUNT, float, '0'),
  sequenceFramePerSec: array(STAGE_COUNT, float, '0'),
  sequenceSegmentSize: array(STAGE_COUNT, float, '0'),

  mapTo: scalar(string),
  cubemap: scalar(objectOf('close', 'CubemapData')),
  dynamicCubemap: scalar(bool, 'false'),
  planarReflection: scalar(bool, 'false'),
  doubleSided: scalar(bool, 'false'),
  translucent: scalar(bool, 'false'),
  translucentBlendOp: scalar(blendOp, 'LerpAlpha'),
  translucentZWrite: scalar(bool, 'false'),
  alphaTest: scalar(bool, 'true', { defaults: { t3d: 'false' } }),
  alphaRef: scalar(int, '1', { range: [0, 255] }),
  castsShadow: scalar(bool, 'true', tgea),
  castShadows: scalar(bool, 'true', t3d),
  breakable: scalar(bool, 'false', tgea),
  attenuateBackFace: scalar(bool, 'false', tgea),
  preload: scalar(bool, 'false', tgea),
  showFootprints: scalar(bool, 'true', t3d),
  showDust: scalar(bool, 'false', t3d),
  effectColor: array(2, color, '0 0 0 0', t3d),
  footstepSoundId: scalar(int, '-1', t3d),
  impactSoundId: scalar(int, '-1', t3d),
  customFootstepSound: scalar(string, '', t3d),
  customImpactSound: scalar(string, '', t3d),
};

const customMaterial = objectOf('assignment', 'CustomMaterial');

export const CUSTOM_MATERIAL_FIELDS = {
  ...MATERIAL_FIELDS,
  shader: scalar(objectOf('close', 'ShaderData')),
  texture: array(8, textureOrSpecial, '', untilT3d10),
  version: scalar(float, '1.1'),
  fallback: scalar(objectOf('assignment', 'CustomMaterial', 'Material')),
  pass: array(8, customMaterial, '', tgea),
  blendOp: scalar(blendOp, 'Add', tgea),
  refract: scalar(bool, 'false', tgea),
  dynamicLightingMaterial: scalar(customMaterial, '', tgea),
  dynamicLightingMaskMaterial: scalar(customMaterial, '', tgea),
  stateBlock: scalar(objectOf('assignment', 'GFXStateBlockData'), '', { set: 'stateBlocks' }),
  target: scalar(string, '', t3d),
  forwardLit: scalar(bool, 'false', sinceT3d11),
};
