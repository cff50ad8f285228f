/** The engine table. A new version is one row, which spreads the one before it and says what changed. */
import type { Dialect } from './dialect.ts';
import type { Traits } from './traits.ts';

/** The versions of one engine that behave alike. */
export interface Engine extends Traits {
  /** For people: `TGEA 1.8`. */
  readonly title: string;
  readonly dialect: Dialect;
}

const TGEA_17: Engine = {
  title: 'TGEA 1.7',
  dialect: 'tgea1.7',

  fieldSets: ['tgea'],
  readsHexFlags: false,
  readsColorNames: false,
  renamedTextureFields: false,
  editorWritesDefaults: false,
  bindsTexturesByName: false,
  specialTexturesIgnoreCase: false,
  expandsVertexShaderPath: false,
  retriesCubemap: false,
  inheritsFromBaseClass: false,
  refusesMissingParent: false,
  refusesTakenNames: false,
  searchesModFolders: true,
  textureExtensions: 'added',

  bindsConstantsByRegister: true,
  constantNames: 'tgea1.8',
  objectsFeedOlderNames: false,
  scriptsSetUniforms: false,
  versionMacro: null,
  openGlShaders: 'unused',
  takesGlsl120: true,
  derivesBinormal: false,
  repeatsNormal: true,

  featureRules: 'tgea',
  missingTexture: null,
  drawsUntexturedStages: false,
  splitsStages: true,
  defaultStageOp: 'LerpAlpha',
  stagesShareBlendOp: true,
  animatesEachStage: false,
  scalesSequenceFrames: false,
  blendOpOverrides: 'always',
  noBlendIsOpaque: false,
  testsAlphaWhenOpaque: false,
  translucentIsDoubleSided: true,
  translucentInteriors: false,
  fadesByBlending: true,
  fallsBackAtVersionZero: false,
  drawsWithoutShader: true,

  addsLightsInPasses: true,
  lightPassesFade: true,
  addedLightsUseFacing: false,
  lightKeepsAlpha: false,
  normalizesVertexNormal: false,
  fogsInWorldSpace: false,
  addsReflection: true,
  addsDetail: false,
  animatesDetail: false,

  glowsWhenTranslucent: false,
  glowFollows: 'water',
  glowBlur: 'four-way',
  fogsGlow: true,
  passesHideGlow: false,
};

const TGEA_18: Engine = {
  ...TGEA_17,
  title: 'TGEA 1.8',
  dialect: 'tgea1.8',

  fieldSets: ['tgea', 'stateBlocks', 'openGlSamplerNames'],
  specialTexturesIgnoreCase: true,
  expandsVertexShaderPath: true,
  searchesModFolders: false,
  textureExtensions: 'replaced',

  bindsConstantsByRegister: false,
  scriptsSetUniforms: true,
  openGlShaders: 'needed',
  repeatsNormal: false,

  // Its source is not public, so the field that the script sets is taken to count.
  blendOpOverrides: 'when set alone',
  translucentIsDoubleSided: false,
  fallsBackAtVersionZero: true,

  // As in the shaders that its generator wrote.
  lightPassesFade: false,
  addedLightsUseFacing: true,
  lightKeepsAlpha: true,
  normalizesVertexNormal: true,
  fogsInWorldSpace: true,

  glowsWhenTranslucent: true,
};

const T3D: Engine = {
  ...TGEA_18,
  title: 'Torque 3D',
  dialect: 't3d',

  fieldSets: ['t3d', 'stateBlocks'],
  readsHexFlags: true,
  readsColorNames: true,
  renamedTextureFields: true,
  editorWritesDefaults: true,
  bindsTexturesByName: true,
  retriesCubemap: true,
  inheritsFromBaseClass: true,
  refusesMissingParent: true,
  refusesTakenNames: true,

  constantNames: 't3d',
  objectsFeedOlderNames: true,
  versionMacro: 1100,
  openGlShaders: 'optional',
  takesGlsl120: false,
  derivesBinormal: true,

  featureRules: 't3d',
  missingTexture: 'core/art/missingTexture',
  drawsUntexturedStages: true,
  splitsStages: false,
  defaultStageOp: 'Add',
  stagesShareBlendOp: false,
  animatesEachStage: true,
  scalesSequenceFrames: true,
  blendOpOverrides: 'never',
  noBlendIsOpaque: true,
  testsAlphaWhenOpaque: true,
  translucentInteriors: true,
  fadesByBlending: false,
  drawsWithoutShader: false,

  addsLightsInPasses: false,
  addsReflection: false,
  addsDetail: true,
  animatesDetail: true,

  glowFollows: 'translucent',
  glowBlur: 'two-way',
  fogsGlow: false,
  passesHideGlow: true,
};

/** From the oldest to the newest. */
export const ENGINES: readonly Engine[] = [TGEA_17, TGEA_18, T3D];

const BY_DIALECT: Readonly<Record<Dialect, Engine>> = { 'tgea1.7': TGEA_17, 'tgea1.8': TGEA_18, t3d: T3D };

export function engineOf(dialect: Dialect): Engine {
  return BY_DIALECT[dialect];
}
