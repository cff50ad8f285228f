import type { Context } from '../device/context.ts';
import { memo } from '../device/memo.ts';
import { GfxError, messageOf } from '../errors.ts';
import { decodeImage } from '../image/decode.ts';
import type { Image } from '../image/image.ts';
import { sniffImageFormat } from '../image/sniff.ts';
import type { FileReader } from '../port/file-reader.ts';
import { withMipmaps } from './mipmaps.ts';
import { placeholderImage } from './paint.ts';
import { type CountedHandle, type Dimension, Texture, type TextureMaker, uploadImage } from './texture.ts';

/** A DDS file has the levels that its author gave it; the engine made them for every other format. */
async function decodeTexture(bytes: Uint8Array, device: GPUDevice): Promise<Image> {
  const image = await decodeImage(bytes, { keepCompressed: device.features.has('texture-compression-bc') });
  return sniffImageFormat(bytes) === 'dds' ? image : withMipmaps(image);
}

/** Faces are used as they are, unflipped and with one level, as in the engine. */
async function readCube(paths: readonly string[], read: FileReader): Promise<Image> {
  if (paths.length !== 6) throw new GfxError(`a cube map has 6 faces, not ${paths.length}`);
  const readFace = async (path: string): Promise<Image> => decodeImage(await read(path));
  const images = await Promise.all(
    paths.map((path) =>
      readFace(path).catch((error) => {
        throw new GfxError(`face '${path}': ${messageOf(error)}`);
      }),
    ),
  );
  const side = images[0]!.width;
  for (const [face, { width, height, dimension }] of images.entries()) {
    if (width !== side || height !== side || dimension !== '2d') {
      throw new GfxError(`face '${paths[face]}' is ${width}×${height}, but each must be a flat ${side}×${side} image`);
    }
  }
  return { ...images[0]!, dimension: 'cube', faces: images.map((image) => [image.faces[0]![0]!]) };
}

/** The textures of one port. A file is read once, for as long as any handle to it lives. */
export class FileTextures {
  readonly #live = new Map<string, Texture>();

  constructor(
    private readonly context: Context,
    private readonly read: FileReader,
  ) {}

  /** `expected` shapes the placeholder, should one be needed. */
  file(path: string, expected: Dimension): Promise<CountedHandle> {
    return this.#acquire(`${expected}:${path}`, path, expected, async () =>
      decodeTexture(await this.read(path), this.context.device),
    );
  }

  cube(faces: readonly string[]): Promise<CountedHandle> {
    return this.#acquire(JSON.stringify(faces), `cube map of ${faces[0]}`, 'cube', () => readCube(faces, this.read));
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
