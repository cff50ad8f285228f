import { decodeImage } from '../../../assets/image/decode.ts';
import { checkImageSize, type Image, type ImageLevel, rgbaLevel } from '../../../assets/image/image.ts';
import { sniffImageFormat } from '../../../assets/image/sniff.ts';
import { GfxError, messageOf } from '../../core/errors.ts';
import { memo } from '../../core/memo.ts';
import type { FileReader } from '../../core/port/file-reader.ts';
import { withMipmaps } from '../../core/texture/mipmaps.ts';
import { placeholderImage } from '../../core/texture/paint.ts';
import type { Context } from '../device/context.ts';
import { type CountedHandle, type Dimension, Texture, type TextureMaker, uploadImage } from './texture.ts';

/** A DDS file has the levels that its author gave it; the engine made them for every other format. */
async function decodeTexture(bytes: Uint8Array, device: GPUDevice): Promise<Image> {
  const image = await decodeImage(bytes, { keepCompressed: device.features.has('texture-compression-bc') });
  return sniffImageFormat(bytes) === 'dds' ? image : withMipmaps(image);
}

/** Cuts or pads with transparent black, as the engine's unfiltered copy into a cube's face did. */
function fitted({ width, height, data }: ImageLevel, side: number): ImageLevel {
  const square = new Uint8Array(side * side * 4);
  for (let y = 0; y < Math.min(height, side); y++) {
    square.set(data.subarray(y * width * 4, (y * width + Math.min(width, side)) * 4), y * side * 4);
  }
  return rgbaLevel(side, side, square);
}

/** Faces are used unflipped and with one level, and the first gives the size, as in the engine. */
async function readCube(paths: readonly string[], read: FileReader, context: Context): Promise<Image> {
  if (paths.length !== 6) throw new GfxError(`a cube map has 6 faces, not ${paths.length}`);
  const levels = await Promise.all(
    paths.map(async (path) => {
      try {
        return (await decodeImage(await read(path))).faces[0]![0]!;
      } catch (error) {
        throw new GfxError(`face '${path}': ${messageOf(error)}`);
      }
    }),
  );
  const side = levels[0]!.width;
  checkImageSize(side, side, 6);
  for (const [face, { width, height }] of levels.entries()) {
    if (width === side && height === side) continue;
    const message = `the cube face '${paths[face]}' is ${width}×${height}; it is cut or padded to ${side}×${side}`;
    context.report('warning', 'cube-face-size', message);
  }
  const faces = levels.map((level) => [fitted(level, side)]);
  return { dimension: 'cube', width: side, height: side, depth: 1, format: 'rgba8unorm', faces };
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
    return this.#acquire(JSON.stringify(faces), `cube map of ${faces[0]}`, 'cube', () =>
      readCube(faces, this.read, this.context),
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
