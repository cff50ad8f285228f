/** Helpful answers for a folder that is not quite a game, and for files that are not quite where a script says. */

import type { GameFiles, MissingFile } from '../../assets/files/game-files.ts';
import { fileNameOf, folderOf, isArchivePath, isZipPath } from '../../assets/files/paths.ts';
import { withoutImageExtension } from '../../assets/files/texture-search.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import { codePageOf } from '../../shadergen/source/encoding.ts';
import { specialTexturesOf } from '../classes/material-fields.ts';
import type { Assignment } from '../classes/value.ts';

const DSO_HINT = 'A .dso is compiled and cannot be read. Get the scripts from the authors, or use a DSO decompiler.';

export function adviseOnScripts(files: GameFiles, scriptCount: number): Diagnostic[] {
  const paths = files.allPaths();
  const compiled = paths.filter(
    (path) => /\.e?dso$/i.test(path) && files.find(path.replace(/\.\w+$/, '')).kind === 'missing',
  );
  if (compiled[0]) {
    const message =
      scriptCount === 0
        ? `this game has only compiled scripts (${compiled.length} .dso), such as ${compiled[0]}`
        : `compiled scripts without their source are skipped (${compiled.length} .dso), such as ${compiled[0]}`;
    return [
      diagnose(scriptCount === 0 ? 'error' : 'warning', 'script-compiled', message, compiled[0], { hint: DSO_HINT }),
    ];
  }
  if (scriptCount > 0) return [];
  const message = paths.length === 0 ? 'this folder is empty' : 'this folder has no TorqueScript (.cs, .gui or .mis)';
  return [diagnose('error', 'no-scripts', message, '.', { hint: hintWithoutScripts(paths) })];
}

/** A game without scripts is told of its other archives by the hint of `no-scripts`. */
export function adviseOnArchives(files: GameFiles, scriptCount: number): Diagnostic[] {
  return files.allPaths().flatMap((path) => {
    if (!isArchivePath(path) || /(?<!\.tar)\.gz$/i.test(path)) return [];
    if (isZipPath(path) ? files.zipOf(path) === undefined : scriptCount === 0) return [];
    const why = isZipPath(path) ? 'it is a zip inside a zip' : 'of archives, only zips are read';
    const hint = 'The engine did not open it either. If it holds a part of the game, unpack it.';
    return [diagnose('warning', 'script-foreign', `${path} is not opened: ${why}`, path, { hint })];
  });
}

function hintWithoutScripts(paths: readonly string[]): string {
  const archive = paths.find((path) => isArchivePath(path) && !isZipPath(path));
  if (archive) return `Unpack ${archive} first: of archives, only zips are read.`;
  return paths.some((path) => /\.hlsl$/i.test(path))
    ? 'Give the folder that holds main.cs. To convert shaders without their scripts, use "retorque translate".'
    : 'Give the root of a Torque game: the folder that holds main.cs.';
}

function stemOf(path: string): string {
  return withoutImageExtension(fileNameOf(path)).toLowerCase();
}

/** Makes a function that guesses why a file is missing. */
export function missingFileAdviser(
  files: GameFiles,
  engine: Engine,
): (file: MissingFile, assignment: Assignment) => string | undefined {
  let byStem: Map<string, string> | undefined;
  return ({ wanted, outsideRoot }, { text = '', spans, field }) => {
    if (spans.exact && /[^\\]\\[^\\]/.test(spans.value.file.text.slice(spans.value.start, spans.value.end))) {
      return 'In a string a backslash starts an escape: write paths with forward slashes.';
    }
    if (outsideRoot) return 'Copy the file into the game.';
    const codePage = codePageOf(spans.value.file.format);
    if (codePage && /[^ -~]/.test(text)) {
      return `This script is not UTF-8, and was read as ${codePage}. If it has another code page, give --encoding.`;
    }
    if (text.startsWith('$')) {
      return `A CustomMaterial's special textures are ${specialTexturesOf(engine).join(', ')}.`;
    }
    if (text.startsWith('#') && engine.readsNamedTargets) {
      return "Only a Material's diffuseMap[0] and a CustomMaterial's textures can name a render target.";
    }
    if (!engine.expandsVertexShaderPath && field === 'DXVertexShaderFile' && /^[.~]\//.test(text)) {
      return 'Up to TGEA 1.7 this field did not expand ./ or ~/: write the path from the root.';
    }
    byStem ??= new Map(
      files
        .allPaths()
        .toReversed()
        .map((path) => [stemOf(path), path]),
    );
    const sibling = files.findTexture(withoutImageExtension(wanted), { textureExtensions: 'replaced' });
    if (sibling.kind === 'file' && folderOf(sibling.path).toLowerCase() === folderOf(wanted).toLowerCase()) {
      return `There is ${sibling.path}, but ${engine.dialect} did not try that extension.`;
    }
    const elsewhere = byStem.get(stemOf(wanted));
    if (elsewhere === undefined) return undefined;
    const isRootTooDeep = withoutImageExtension(wanted)
      .toLowerCase()
      .endsWith(`/${withoutImageExtension(elsewhere).toLowerCase()}`);
    return isRootTooDeep
      ? `There is ${elsewhere}. If this folder is only part of a game, give the game's root instead.`
      : `There is a file of that name elsewhere: ${elsewhere}.`;
  };
}
