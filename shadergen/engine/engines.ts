/** The engine table. A new version is one row, which spreads the one before it and says what changed. */
import type { Dialect, Lighting } from './dialect.ts';
import type { Traits } from './traits.ts';

export interface EngineRow extends Traits {
  /** For people: `TGEA 1.8`. */
  readonly title: string;
  readonly dialect: Dialect;
  /** The first version that behaves so. The row holds until the next one of its dialect. */
  readonly version: string;
}

/** An engine as one game ran it. */
export interface Engine extends EngineRow {
  /** Undefined for an engine that offered no choice. */
  readonly lighting: Lighting | undefined;
}

const TGEA_10: EngineRow = {
  title: 'TGEA 1.0',
  dialect: 'tgea1.7',
  version: '1.0',

  fieldSets: ['tgea', 'untilT3d10'],
  readsHexFlags: false,
  readsColorNames: false,
  firstWordEndsAtTab: false,
  renamedTextureFields: false,
  editorWritesDefaults: false,
  bindsTexturesByName: false,
  readsNamedTargets: false,
  specialTexturesIgnoreCase: false,
  expandsVertexShaderPath: false,
  retriesCubemap: false,
  inheritsFromBaseClass: false,
  refusesMissingParent: false,
  refusesTakenNames: false,
  searchesModFolders: true,
  prefersZips: false,
  textureExtensions: 'added',

  bindsConstantsByRegister: true,
  constantNames: 'tgea1.8',
  objectsFeedOlderNames: false,
  scriptsSetUniforms: false,
  versionMacro: null,
  osMacro: null,
  compilesAtPixVersion: true,
  prepassName: null,
  storesPlainHighlight: false,
  openGlShaders: 'unused',
  takesGlsl120: true,
  derivesBinormal: false,
  repeatsNormal: true,

  featureRules: 'tgea',
  missingTexture: null,
  drawsUntexturedStages: false,
  tintsDiffuseMap: false,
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
  drawsEveryExtraPass: false,
  extraPassesStandAlone: false,
  fallsBackAtVersionZero: false,
  drawsWithoutShader: true,

  hasAdvancedLighting: false,
  addsLightsInPasses: true,
  lightPassesFade: true,
  addedLightsUseFacing: false,
  lightKeepsAlpha: false,
  normalizesVertexNormal: false,
  normalizesSunDirection: false,
  fogsInWorldSpace: false,
  addsReflection: true,
  addsDetail: false,
  animatesDetail: false,
  mipmapsCubeFaces: false,
  lightsInLinearSpace: false,

  defers: 'lighting',
  hasSpecularStrength: false,
  roundsSpecularPower: true,
  ambientFollowsView: false,
  linearizesLightColors: false,
  hasSrgbTextures: false,
  glowSkipsLinear: false,
  parallaxOnDxt: false,
  dampsParallax: false,
  diffuseColorReplaces: false,
  blursReflection: false,
  reflectionPerStrength: 0,

  glowsWhenTranslucent: false,
  glowsWhenCustom: false,
  glowKeepsLightmap: true,
  glowFollows: 'water',
  glowBlur: 'four-way',
  fogsGlow: true,
  passesHideGlow: false,
};

const TGEA_17: EngineRow = {
  ...TGEA_10,
  title: 'TGEA 1.7',
  version: '1.7',

  drawsEveryExtraPass: true,
  extraPassesStandAlone: true,

  normalizesSunDirection: true,

  glowsWhenTranslucent: true,
  glowsWhenCustom: true,
  glowKeepsLightmap: false,
};

const TGEA_18: EngineRow = {
  ...TGEA_17,
  title: 'TGEA 1.8',
  dialect: 'tgea1.8',
  version: '1.8',

  fieldSets: ['tgea', 'untilT3d10', 'stateBlocks', 'openGlSamplerNames'],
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
};

/** The releases that were sold before the open-source 1.1. */
const T3D_10: EngineRow = {
  ...TGEA_18,
  title: 'Torque 3D 1.0',
  dialect: 't3d',
  version: '1.0',

  fieldSets: ['t3d', 'untilT3d10', 'stateBlocks'],
  readsHexFlags: true,
  firstWordEndsAtTab: true,
  renamedTextureFields: true,
  editorWritesDefaults: true,
  readsNamedTargets: true,
  retriesCubemap: true,
  inheritsFromBaseClass: true,
  refusesMissingParent: true,
  refusesTakenNames: true,
  prefersZips: true,

  constantNames: 't3d',
  objectsFeedOlderNames: true,
  // Inferred, as its source is not public.
  versionMacro: 1000,
  osMacro: 'TORQUE_OS_WIN32',
  prepassName: 'prepass',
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

  hasAdvancedLighting: true,
  addsLightsInPasses: false,
  addsReflection: false,
  addsDetail: true,
  animatesDetail: true,

  glowFollows: 'translucent',
  glowBlur: 'two-way',
  fogsGlow: false,
  passesHideGlow: true,
};

const T3D_11: EngineRow = {
  ...T3D_10,
  title: 'Torque 3D 1.1',
  version: '1.1',

  fieldSets: ['t3d', 'sinceT3d11', 'stateBlocks'],
  bindsTexturesByName: true,
  versionMacro: 1100,
  tintsDiffuseMap: true,
};

const T3D_30: EngineRow = {
  ...T3D_11,
  title: 'Torque 3D 3.0',
  version: '3.0',

  versionMacro: 3000,
};

const T3D_35: EngineRow = {
  ...T3D_30,
  title: 'Torque 3D 3.5',
  version: '3.5',

  versionMacro: 3500,
  storesPlainHighlight: true,
  hasSpecularStrength: true,
};

const T3D_36: EngineRow = {
  ...T3D_35,
  title: 'Torque 3D 3.6',
  version: '3.6',

  readsColorNames: true,
  // That of 3.6.3, which the engine then kept until 3.10.
  versionMacro: 3630,
  osMacro: 'TORQUE_OS_WIN',
  roundsSpecularPower: false,
};

const T3D_37: EngineRow = {
  ...T3D_36,
  title: 'Torque 3D 3.7',
  version: '3.7',

  mipmapsCubeFaces: true,
  ambientFollowsView: true,
};

const T3D_38: EngineRow = {
  ...T3D_37,
  title: 'Torque 3D 3.8',
  version: '3.8',

  parallaxOnDxt: true,
};

const T3D_39: EngineRow = {
  ...T3D_38,
  title: 'Torque 3D 3.9',
  version: '3.9',

  defers: 'shading',
  linearizesLightColors: true,
  glowSkipsLinear: true,
  diffuseColorReplaces: true,
  blursReflection: true,
  reflectionPerStrength: 5.12,

  lightsInLinearSpace: true,
};

const T3D_310: EngineRow = {
  ...T3D_39,
  title: 'Torque 3D 3.10',
  version: '3.10',

  versionMacro: 3900,
  dampsParallax: true,
  reflectionPerStrength: 0.2,
};

/** The development builds between 3.10 and 4.0, which have no number of their own. */
const T3D_LATER: EngineRow = {
  ...T3D_310,
  title: 'Torque 3D after 3.10',
  version: '3.10+',

  compilesAtPixVersion: false,
  prepassName: 'deferred',
  linearizesLightColors: false,
  hasSrgbTextures: true,
  glowSkipsLinear: false,
};

/** From the oldest to the newest. */
// biome-ignore format: a line to a product
export const ENGINES: readonly EngineRow[] = [
  TGEA_10, TGEA_17, TGEA_18,
  T3D_10, T3D_11, T3D_30, T3D_35, T3D_36, T3D_37, T3D_38, T3D_39, T3D_310, T3D_LATER,
];

/** What a dialect means when no version is given, as in a `port.json` that names none. */
const USUAL: Readonly<Record<Dialect, EngineRow>> = { 'tgea1.7': TGEA_17, 'tgea1.8': TGEA_18, t3d: T3D_11 };

/** Orders `3.9`, `3.10`, `3.10.1` and `3.10+`, of which the middle two are equal. NaN for what is no version. */
export function versionRank(version: string): number {
  const [, major, minor, later] = /^(\d{1,2})\.(\d{1,2})(?:\.\d+)*(\+?)$/.exec(version) ?? [];
  return Number(major) * 1000 + Number(minor) * 2 + (later ? 1 : 0);
}

const engines = new Map<string, Engine>();

/** Equal engines are the very same object. A version that the dialect never had gives its usual one. */
export function engineOf(dialect: Dialect, version?: string, lighting: Lighting = 'advanced'): Engine {
  const rank = versionRank(version ?? '');
  const row = ENGINES.findLast((one) => one.dialect === dialect && versionRank(one.version) <= rank) ?? USUAL[dialect];
  const engine = { ...row, lighting: row.hasAdvancedLighting ? lighting : undefined };
  const key = `${row.title} ${engine.lighting}`;
  if (!engines.has(key)) engines.set(key, engine);
  return engines.get(key)!;
}
