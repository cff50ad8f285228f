// TGEA's `$dynamiclight`: how much of a light reaches each point of a cube round it.
import type { Image } from '../../../assets/image/image.ts';
import { unknownName } from '../errors.ts';
import type { Light } from '../scene/scene.ts';
import { paint } from './paint.ts';

/** The strength at a squared distance, which is 1 at the middle of the cube's faces. */
type Falloff = (squaredDistance: number) => number;

export interface LightVolume {
  readonly name: string;
  image(): Image;
}

const SIZE = 16;
/** Every spot light had a cone of 90°, whatever its own angle. */
const CONE_COSINE = Math.SQRT1_2;

/** A spot light points along +Y. */
function volumeOf(name: string, falloff: Falloff, isSpot: boolean): LightVolume {
  const image = (): Image =>
    paint('3d', SIZE, (at) => {
      const offset = at.map((coordinate) => 2 * coordinate - 1);
      const distance = Math.hypot(...offset);
      const cone = isSpot ? Math.max(0, offset[1]! / distance - CONE_COSINE) / (1 - CONE_COSINE) : 1;
      const value = Math.floor(255 * cone * falloff(distance * distance));
      return [value, value, value, 255];
    });
  return { name: `${name} ${isSpot ? 'spot' : 'point'} light`, image };
}

const FALLOFFS: Record<NonNullable<Light['model']>, Falloff> = {
  advanced: (squared) => 1 - squared,
  // An inverse square, in a cube that reaches to where it is a tenth.
  stock: (squared) => 0.1 / squared,
};

const VOLUMES = new Map(
  Object.entries(FALLOFFS).map(([model, falloff]) => [
    model,
    { point: volumeOf(model, falloff, false), spot: volumeOf(model, falloff, true) },
  ]),
);

/** Lights of one model and shape get the very same object. */
export function lightVolumeOf(light: Light | undefined): LightVolume {
  const model = light?.model ?? 'advanced';
  const volumes = VOLUMES.get(model);
  if (!volumes) throw unknownName('TGEA', 'light model', String(model), [...VOLUMES.keys()]);
  return light?.cone && light.direction ? volumes.spot : volumes.point;
}
