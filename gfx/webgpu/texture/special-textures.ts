import type { Image } from '../../../assets/image/image.ts';
import { memo } from '../../core/memo.ts';
import type { Fog } from '../../core/scene/scene.ts';
import type { Dimension } from '../../core/texture/handle.ts';
import type { LightVolume } from '../../core/texture/light-volumes.ts';
import { fogTable, SPECIAL_IMAGES, specialName } from '../../core/texture/special-images.ts';
import type { Context } from '../device/context.ts';
import { type CountedHandle, Texture, uploadImage } from './texture.ts';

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
  resolve(name: string, dimension: Dimension, volume?: LightVolume): Texture | undefined {
    const replaced = this.#replaced.get(name);
    if (replaced) return replaced.open(this.context);
    if (dimension === '2d' && name === '$backbuff') return this.#backBuffer!();
    if (dimension === '2d' && (name === '$fog' || name === '$blackfog')) return this.#fogTable(name);
    if (volume) return memo(this.#defaults, volume.name, () => this.#create(volume.name, volume.image()));
    const image = SPECIAL_IMAGES.get(name);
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
