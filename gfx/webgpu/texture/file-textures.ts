import type { Image } from '../../../assets/image/image.ts';
import type { Engine } from '../../../shadergen/engine/engines.ts';
import { messageOf } from '../../core/errors.ts';
import { memo } from '../../core/memo.ts';
import type { FileReader } from '../../core/port/file-reader.ts';
import type { Dimension } from '../../core/texture/handle.ts';
import { placeholderImage } from '../../core/texture/paint.ts';
import { decodeTexture, readCube } from '../../core/texture/read-texture.ts';
import type { Context } from '../device/context.ts';
import { type CountedHandle, Texture, type TextureMaker, uploadImage } from './texture.ts';

/** The textures of one port. A file is read once, for as long as any handle to it lives. */
export class FileTextures {
  readonly #live = new Map<string, Texture>();

  constructor(
    private readonly context: Context,
    private readonly read: FileReader,
    private readonly engine: Engine,
  ) {}

  /** `expected` shapes the placeholder, should one be needed. */
  file(path: string, expected: Dimension): Promise<CountedHandle> {
    return this.#acquire(`${expected}:${path}`, path, expected, async () =>
      decodeTexture(await this.read(path), {
        keepCompressed: this.context.device.features.has('texture-compression-bc'),
      }),
    );
  }

  cube(faces: readonly string[]): Promise<CountedHandle> {
    return this.#acquire(JSON.stringify(faces), `cube map of ${faces[0]}`, 'cube', () =>
      readCube(faces, this.read, this.engine, this.context),
    );
  }

  placeholder(dimension: Dimension): Promise<CountedHandle> {
    return this.#acquire(dimension, 'placeholder', dimension, async () => placeholderImage(dimension));
  }

  dispose(): void {
    for (const texture of this.#live.values()) texture.dispose();
  }

  async #acquire(key: string, label: string, expected: Dimension, get: () => Promise<Image>): Promise<CountedHandle> {
    const load = async (): Promise<TextureMaker> => {
      try {
        return uploadImage(await get(), label);
      } catch (error) {
        const message = `a placeholder is drawn for texture '${label}': ${messageOf(error)}`;
        this.context.report('warning', 'broken-texture', message);
        return uploadImage(placeholderImage(expected), label);
      }
    };
    const texture = memo(this.#live, key, () => new Texture(this.context, label, { load }));
    texture.onDispose = () => this.#live.delete(key);
    // Claimed before waiting, so that no other handle's end can free it meanwhile.
    const handle = texture.acquire();
    await texture.ready;
    return handle;
  }
}
