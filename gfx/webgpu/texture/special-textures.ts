import type { Image } from '../../../assets/image/image.ts';
import { unknownName } from '../../core/errors.ts';
import { memo } from '../../core/memo.ts';
import type { Fog } from '../../core/scene/scene.ts';
import { type Painter, paint } from '../../core/texture/paint.ts';
import type { Context } from '../device/context.ts';
import { type CountedHandle, type Dimension, Texture, uploadImage } from './texture.ts';

const FOG_TABLE_SIZE = 64;

function solid(red: number, green: number, blue: number): (dimension: Dimension) => Image {
  return (dimension) => paint(dimension, 1, () => [red, green, blue, 255]);
}

const HORIZON = [208, 218, 228];
const ZENITH = [72, 122, 200];
const GROUND = [88, 78, 64];

const sky: Painter = (direction) => {
  const up = direction[2] / Math.hypot(...direction);
  const [pole, share] = up > 0 ? [ZENITH, Math.sqrt(up)] : [GROUND, Math.min(1, -4 * up)];
  return [...HORIZON.map((value, i) => value + (pole[i]! - value) * share), 255];
};

function environment(dimension: Dimension): Image {
  return dimension === 'cube' ? paint('cube', 32, sky) : solid(140, 170, 214)(dimension);
}

/** Fades as 1 - d² from the middle to the faces. Torque 3D gives this name to a shadow map, where white is lit. */
function lightVolume(dimension: Dimension): Image {
  if (dimension !== '3d') return solid(255, 255, 255)(dimension);
  return paint('3d', 32, (at) => {
    const distance = (Math.hypot(...at.map((coordinate) => 2 * coordinate - 1)) * 32) / 31;
    return Array(4).fill(255 * (1 - distance * distance));
  });
}

/** The far distance is at the left and the eye at the right. All rows are alike, since there are no fog volumes. */
function fogTable(fog: Fog | null, black: boolean): Image {
  if (!fog) return paint('2d', FOG_TABLE_SIZE, () => [0, 0, 0, 0]);
  const color = fog.color.slice(0, 3).map((channel) => (black ? 0 : 255 * channel!));
  return paint('2d', FOG_TABLE_SIZE, ([u]) => {
    const along = Math.min(1, Math.max(0, ((1 - u) * fog.end - fog.start) / (fog.end - fog.start)));
    return [...color, Math.floor(255 * (1 - (1 - along) ** 2))];
  });
}

const noFog = (dimension: Dimension): Image => paint(dimension, 1, () => [0, 0, 0, 0]);

/** The default of each special texture, in whatever shape the sampler has. */
const DEFAULTS = new Map<string, (dimension: Dimension) => Image>([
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
]);

/** Refuses a misspelt `$name`, which the engine took for a file's. Any `#name` may be a game's own target. */
export function specialName(name: string): string {
  const folded = name.toLowerCase();
  if (folded.startsWith('#') || DEFAULTS.has(folded)) return folded;
  throw unknownName('the engine', 'special texture', name, [...DEFAULTS.keys()]);
}

/** What `$fog`, `$lightmap`, `#target` and their kin stand for: the game's choice, else a default. */
export class SpecialTextures {
  readonly #replaced = new Map<string, CountedHandle>();
  readonly #defaults = new Map<string, Texture>();
  readonly #fogTables = new Map<string, { readonly texture: Texture; settings: string }>();
  #fog: Fog | null = null;
  #fogSettings = '';
  /** The copy of the frame being drawn, made on first use. */
  #backBuffer: (() => Texture) | undefined;

  constructor(private readonly context: Context) {}

  replace(name: string, handle: CountedHandle | null): void {
    const key = specialName(name);
    const previous = this.#replaced.get(key);
    if (handle) this.#replaced.set(key, handle.clone());
    else this.#replaced.delete(key);
    previous?.dispose();
    this.context.textureEpoch++;
  }

  isReplaced(name: string): boolean {
    return this.#replaced.has(name);
  }

  beginFrame(fog: Fog | null, backBuffer: () => Texture): void {
    const settings = fog ? `${fog.color} ${fog.start} ${fog.end}` : '';
    if (backBuffer !== this.#backBuffer || settings !== this.#fogSettings) this.context.textureEpoch++;
    this.#fog = fog;
    this.#fogSettings = settings;
    this.#backBuffer = backBuffer;
  }

  /** Undefined for a name that has no default and that the game has not set. */
  resolve(name: string, dimension: Dimension): Texture | undefined {
    const replaced = this.#replaced.get(name);
    if (replaced) return replaced.open(this.context);
    if (dimension === '2d' && name === '$backbuff') return this.#backBuffer!();
    if (dimension === '2d' && (name === '$fog' || name === '$blackfog')) return this.#fogTable(name);
    const image = DEFAULTS.get(name);
    return image && memo(this.#defaults, `${name} ${dimension}`, () => this.#create(name, image(dimension)));
  }

  /** After a device loss the tables hold the fog with which they were first made. */
  forgetFog(): void {
    for (const table of this.#fogTables.values()) table.settings = 'lost';
  }

  /** Written over in place, so that changing fog makes no new bind groups. */
  #fogTable(name: string): Texture {
    const table = memo(this.#fogTables, name, () => ({
      texture: this.#create(name, fogTable(null, true)),
      settings: '',
    }));
    if (table.settings !== this.#fogSettings) {
      table.settings = this.#fogSettings;
      const { data, bytesPerRow, width, height } = fogTable(this.#fog, name === '$blackfog').faces[0]![0]!;
      this.context.device.queue.writeTexture({ texture: table.texture.gpu }, data, { bytesPerRow }, [width, height]);
    }
    return table.texture;
  }

  #create(name: string, image: Image): Texture {
    return new Texture(this.context, name, { make: uploadImage(image, name) });
  }
}
