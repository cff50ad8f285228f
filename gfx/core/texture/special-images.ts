import type { Image } from '../../../assets/image/image.ts';
import { unknownName } from '../errors.ts';
import type { Fog } from '../scene/scene.ts';
import type { Dimension } from './handle.ts';
import { lightVolumeOf } from './light-volumes.ts';
import type { TexelFunction } from './paint.ts';
import { paint } from './paint.ts';

const FOG_TABLE_SIZE = 64;

function solid(red: number, green: number, blue: number): (dimension: Dimension) => Image {
  return (dimension) => paint(dimension, 1, () => [red, green, blue, 255]);
}

const HORIZON = [208, 218, 228];
const ZENITH = [72, 122, 200];
const GROUND = [88, 78, 64];

const sky: TexelFunction = (direction) => {
  const up = direction[2] / Math.hypot(...direction);
  const [pole, share] = up > 0 ? [ZENITH, Math.sqrt(up)] : [GROUND, Math.min(1, -4 * up)];
  return [...HORIZON.map((value, i) => value + (pole[i]! - value) * share), 255];
};

function environment(dimension: Dimension): Image {
  return dimension === 'cube' ? paint('cube', 32, sky) : solid(140, 170, 214)(dimension);
}

/** Torque 3D gives this name to a shadow map, where white is lit. */
function lightVolume(dimension: Dimension): Image {
  return dimension === '3d' ? lightVolumeOf(undefined).image() : solid(255, 255, 255)(dimension);
}

/** The far distance is at the left and the eye at the right. All rows are alike, since there are no fog volumes. */
export function fogTable(fog: Fog | null, black: boolean): Image {
  if (!fog) return paint('2d', FOG_TABLE_SIZE, () => [0, 0, 0, 0]);
  const color = fog.color.slice(0, 3).map((channel) => (black ? 0 : 255 * channel!));
  return paint('2d', FOG_TABLE_SIZE, ([u]) => {
    const along = Math.min(1, Math.max(0, ((1 - u) * fog.end - fog.start) / (fog.end - fog.start)));
    return [...color, Math.floor(255 * (1 - (1 - along) ** 2))];
  });
}

const noFog = (dimension: Dimension): Image => paint(dimension, 1, () => [0, 0, 0, 0]);

/** The default of each special texture, in whatever shape the sampler has. */
export const SPECIAL_IMAGES: ReadonlyMap<string, (dimension: Dimension) => Image> = new Map([
  ['$lightmap', solid(255, 255, 255)],
  ['$normmap', solid(128, 128, 255)],
  ['$fog', noFog],
  ['$blackfog', noFog],
  ['$cubemap', environment],
  ['$dynamiccubemap', environment],
  ['$reflectbuff', environment],
  ['$backbuff', solid(128, 128, 128)],
  // The engine's water put a normal map here.
  ['$miscbuff', solid(128, 128, 255)],
  ['$dynamiclight', lightVolume],
  ['$dynamiclightmask', solid(255, 255, 255)],
  ['$dynamicshadowmap', solid(255, 255, 255)],
]);

/** Refuses a misspelt `$name`, which the engine took for a file's. Any `#name` may be a game's own target. */
export function specialName(name: string): string {
  const folded = name.toLowerCase();
  if (folded.startsWith('#') || SPECIAL_IMAGES.has(folded)) return folded;
  throw unknownName('the engine', 'special texture', name, [...SPECIAL_IMAGES.keys()]);
}
