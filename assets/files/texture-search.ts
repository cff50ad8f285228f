import type { Engine } from '../../shadergen/engine/engines.ts';
import { extensionOf, fileNameOf, folderOf, joinPath } from './paths.ts';

export type TextureSearch = Pick<Engine, 'textureExtensions'>;

// Stock TGEA stopped at `.bmp`; the engine of Marble Blast Ultra went on to `.jng`.
const TGEA_EXTENSIONS = ['', '.jpg', '.png', '.gif', '.bmp', '.jng'];
const T3D_BITMAP_EXTENSIONS = ['.png', '.jpeg', '.jpg', '.bmp', '.gif', '.jng', '.mng', '.tga'];

/** Every extension under which some engine finds an image. */
export const IMAGE_EXTENSIONS: readonly string[] = ['.dds', ...T3D_BITMAP_EXTENSIONS];

/** The path itself, then the same name in each folder above, as far as the top folder or, if asked, the root. */
function* inParentFolders(path: string, includeRoot: boolean): Generator<string> {
  const name = fileNameOf(path);
  yield path;
  for (let folder = folderOf(path); folder !== ''; ) {
    folder = folderOf(folder);
    if (folder !== '' || includeRoot) yield joinPath(folder, name);
  }
}

export function withoutImageExtension(path: string): string {
  const extension = extensionOf(path);
  return IMAGE_EXTENSIONS.includes(extension.toLowerCase()) ? path.slice(0, -extension.length) : path;
}

/** The files that an engine tried for a texture, in order. */
export function* textureCandidates(path: string, { textureExtensions }: TextureSearch): Generator<string> {
  if (textureExtensions === 'added') {
    for (const stem of inParentFolders(path, false)) {
      for (const extension of TGEA_EXTENSIONS) yield stem + extension;
    }
    return;
  }
  const stem = withoutImageExtension(path);
  yield path;
  yield `${stem}.dds`;
  for (const parentStem of inParentFolders(stem, true)) {
    for (const extension of T3D_BITMAP_EXTENSIONS) yield parentStem + extension;
  }
}
