import type { FileLookup, GameFiles } from '../../assets/files/game-files.ts';
import { folderOf, joinPath } from '../../assets/files/paths.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import { withoutMount } from '../json/mount.ts';
import type { Draft } from './draft.ts';
import type { FileKind } from './field.ts';
import { specialTexturesOf } from './material-fields.ts';
import type { Assignment, SpecialTexture, TextureReference } from './value.ts';

function specialTexture(written: string, engine: Engine): SpecialTexture | undefined {
  if (written[0] === '#' && engine.readsNamedTargets) return { kind: 'special', name: written, written };
  if (written[0] !== '$') return undefined;
  const name = written.toLowerCase();
  const isKnown = specialTexturesOf(engine).some((spelling) =>
    engine.specialTexturesIgnoreCase ? spelling.toLowerCase() === name : spelling === written,
  );
  return isKnown ? { kind: 'special', name, written } : undefined;
}

/** The render target, such as `#mirror`, that a Material draws in place of its first diffuse map. */
export function diffuseTarget(assignment: Assignment | undefined, engine: Engine): string | undefined {
  const { field, element, text } = assignment ?? {};
  return engine.readsNamedTargets && field === 'baseTex' && element === 0 && text?.startsWith('#') ? text : undefined;
}

function lookUp(kind: FileKind, path: string, { engine, declaration }: Draft, files: GameFiles): FileLookup {
  if (kind === 'shaderFile') return files.find(path);
  const isBesideScript = kind !== 'cubeFace' && !path.includes('/') && !/^(?:[a-z]:|\\\\)/i.test(path);
  return files.findTexture(
    isBesideScript ? joinPath(folderOf(declaration.script), path) : withoutMount(path, files),
    engine,
  );
}

/** `path` is `written` with `./` and `~/` expanded. A bare texture name lies beside the script that declares `owner`. */
export function resolveFileField(
  kind: FileKind,
  written: string,
  path: string,
  owner: Draft,
  files: GameFiles,
): TextureReference {
  const special = kind === 'textureOrSpecial' ? specialTexture(written, owner.engine) : undefined;
  return special ?? { ...lookUp(kind, path, owner, files), written };
}
