import type { FileLookup, GameFiles } from '../../assets/files/game-files.ts';
import { folderOf, joinPath } from '../../assets/files/paths.ts';
import type { Dialect } from '../../shadergen/engine/dialect.ts';
import type { Draft } from './draft.ts';
import type { FileKind } from './field.ts';
import { SPECIAL_TEXTURES } from './material-fields.ts';
import type { SpecialTexture, TextureReference } from './value.ts';

function specialTexture(written: string, dialect: Dialect): SpecialTexture | undefined {
  if (written[0] === '#' && dialect === 't3d') return { kind: 'special', name: written, written };
  if (written[0] !== '$') return undefined;
  const name = written.toLowerCase();
  const isKnown = Object.entries(SPECIAL_TEXTURES).some(
    ([spelling, dialects]) =>
      dialects.includes(dialect) && (dialect === 'tgea1.7' ? spelling === written : spelling.toLowerCase() === name),
  );
  return isKnown ? { kind: 'special', name, written } : undefined;
}

function lookUp(kind: FileKind, path: string, { dialect, declaration }: Draft, files: GameFiles): FileLookup {
  if (kind === 'shaderFile') return files.find(path);
  const isBesideScript = kind !== 'cubeFace' && !path.includes('/') && !/^(?:[a-z]:|\\\\)/i.test(path);
  return files.findTexture(isBesideScript ? joinPath(folderOf(declaration.script), path) : path, dialect);
}

/** `path` is `written` with `./` and `~/` expanded. A bare texture name lies beside the script that declares `owner`. */
export function resolveFileField(
  kind: FileKind,
  written: string,
  path: string,
  owner: Draft,
  files: GameFiles,
): TextureReference {
  const special = kind === 'textureOrSpecial' ? specialTexture(written, owner.dialect) : undefined;
  return special ?? { ...lookUp(kind, path, owner, files), written };
}
