import type { GameFiles } from '../../assets/files/game-files.ts';
import { decodeImage } from '../../assets/image/decode.ts';
import { imageHasAlpha } from '../../assets/image/has-alpha.ts';
import { readImageHeader } from '../../assets/image/header.ts';
import { ImageError } from '../../assets/image/image.ts';
import { sniffImageFormat } from '../../assets/image/sniff.ts';
import { memo } from '../../gfx/core/memo.ts';
import type { TextureSource } from '../../gfx/core/port/format.ts';

const known = new WeakMap<GameFiles, Map<string, Promise<boolean>>>();

async function hasTransparency(bytes: Uint8Array | undefined): Promise<boolean> {
  if (!bytes || !imageHasAlpha(bytes)) return false;
  const format = sniffImageFormat(bytes);
  if (format === 'dds') return readImageHeader(bytes).claimsAlpha === true;
  if (format !== 'png' && format !== 'jng') return false;
  try {
    const { data } = (await decodeImage(bytes)).faces[0]![0]!;
    for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return true;
  } catch (error) {
    // The check of the game's images reports the file.
    if (!(error instanceof ImageError)) throw error;
  }
  return false;
}

/** Torque 3D read the specular power from a map's alpha if a DDS header claimed alpha, or a PNG had a texel that is not opaque. */
export async function isGlossMap(source: TextureSource | undefined, files: GameFiles): Promise<boolean> {
  if (source?.kind !== 'file') return false;
  const byPath = memo(known, files, () => new Map<string, Promise<boolean>>());
  return memo(byPath, source.path, () => hasTransparency(files.bytes(source.path)));
}
