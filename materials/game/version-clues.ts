/**
 * What tells one version of an engine from the next. A shipped game often has its scripts compiled and its editors
 * removed, but it keeps the stock shaders as source, and they had to match the engine. So they are asked first.
 */
import type { Dialect } from '../../shadergen/engine/dialect.ts';

/** Something that the engine's own files have from a version on. */
export interface StockClue {
  readonly since: string;
  /** Matches the end of a path. A script counts when it is compiled, too. */
  readonly file: RegExp;
  /** Without it, the file's mere presence is the clue. */
  readonly has?: RegExp;
  /** A file that matches this and lacks the clue is the stock file of an earlier version. */
  readonly isStock?: RegExp;
  /** What `has` finds, for people. */
  readonly what?: string;
}

const TORQUE = { file: /(?:^|\/)torque\.hlsl$/i, isStock: /\bcomputeSceneFog\b/ };
const LIGHTING = { file: /(?:^|\/)lighting\.hlsl$/i, isStock: /\bcompute4Lights\b/ };
const LIGHT_SCRIPT = /\/client\/lighting\/advanced\/shaders\.cs$/i;

// biome-ignore format: a table reads best with few lines to a row
export const STOCK_CLUES: Readonly<Record<Dialect, readonly StockClue[]>> = {
  'tgea1.7': [
    { since: '1.7', file: /(?:^|\/)shdrConsts\.h$/i, has: /\bPC_(?:VISIBILITY|COLORMULTIPLY)\b/, isStock: /\bPC_USERDEF1\b/,
      what: 'PC_VISIBILITY or PC_COLORMULTIPLY' },
  ],
  'tgea1.8': [],
  t3d: [
    { since: '1.1', ...LIGHTING, has: /\bAL_CalcSpecular\b/, what: 'AL_CalcSpecular' },
    { since: '1.1', file: LIGHT_SCRIPT, has: /\bsampler\s*\[\s*"/, isStock: /\btexture\s*\[/, what: 'sampler["name"]' },
    { since: '1.1', file: /\/postFx\/fxaa\/fxaaP\.hlsl$/i },
    { since: '3.0', file: /(?:^|\/)hlslStructs\.h$/i, has: /\bVertexIn_PNTT\b/, isStock: /\bVertexIn_PNTTTB\b/,
      what: 'VertexIn_PNTT' },
    { since: '3.0', file: /\/postFx\/ovrBarrelDistortion\.cs$/i },
    { since: '3.5', file: /\/advanced\/vectorLightP\.hlsl$/i, has: /\)\s*\*\s*lightBrightness\s*\*\s*shadowed/,
      isStock: /\)\s*\*\s*lightColor\.a\s*;/, what: 'shadowed highlights' },
    { since: '3.5', file: /\/oculusvr\/barrelDistortionChromaP\.hlsl$/i },
    { since: '3.6', file: /\/lightRayOccludeP\.hlsl$/i, has: /dot\(\s*col\.rgb\s*,/, isStock: /dot\(\s*col\s*,/,
      what: 'dot(col.rgb, ...)' },
    { since: '3.6', file: /^main\.cs$/i, has: /\bcloseSplashWindow\s*\(/, what: 'closeSplashWindow' },
    { since: '3.7', ...LIGHTING, has: /\bambientCameraFactor\b/, what: 'ambientCameraFactor' },
    { since: '3.7', file: /\/lighting\/shadowMap\/shadowMapIO\.h$/i },
    { since: '3.7', file: LIGHT_SCRIPT, has: /"\$cookieMap"/i, what: 'the sampler $cookieMap' },
    { since: '3.8', ...TORQUE, has: /\bparallaxOffsetDxtnm\b/, what: 'parallaxOffsetDxtnm' },
    { since: '3.8', file: /\/client\/oculusVROverlay\.gui$/i },
    { since: '3.9', ...TORQUE, has: /\btoLinear\s*\(/, what: 'toLinear' },
    { since: '3.9', file: /(?:^|\/)shaderModel\.hlsl$/i },
    { since: '3.9', file: /\/lighting\/advanced\/deferredShading\.cs$/i },
    { since: '3.10', ...TORQUE, has: /\bfloat3\s+toLinear\s*\(/, what: 'toLinear for a float3' },
    { since: '3.10', file: /\/client\/renderManager\.cs$/i, has: /\bformat\s*=\s*getBestHDRFormat\b/,
      what: 'getBestHDRFormat' },
    { since: '3.10+', file: /(?:^|\/)shaderModelAutoGen\.hlsl$/i, has: /\bdeferredUncondition\b/,
      isStock: /\bprepassUncondition\b/, what: 'deferredUncondition' },
    { since: '3.10+', file: LIGHT_SCRIPT, has: /"#deferred"/i, what: 'the target #deferred' },
  ],
};

/** The version that brought each field, by its name in lower case. */
export const FIELD_CLUES: Readonly<Record<Dialect, ReadonlyMap<string, string>>> = {
  'tgea1.7': new Map([['colormultiply', '1.7']]),
  'tgea1.8': new Map(),
  t3d: new Map(
    Object.entries({
      '1.1': ['detailNormalMap', 'vertColor', 'useAnisotropic', 'cellLayout', 'forwardLit'],
      '3.5': ['specularStrength'],
      '3.7': ['accuEnabled', 'accuScale', 'accuDirection', 'accuStrength', 'accuCoverage', 'accuSpecular', 'rtParams'],
      '3.9': ['castDynamicShadows'],
      '3.10+': ['diffuseMapSRGB'],
    }).flatMap(([version, names]) => names.map((name) => [name.toLowerCase(), version])),
  ),
};
