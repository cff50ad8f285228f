import type { GameFiles } from '../../assets/files/game-files.ts';
import { extensionOf, foldName } from '../../assets/files/paths.ts';
import { type Diagnostic, diagnose } from '../../shadergen/source/diagnostic.ts';
import type { SourceFile } from '../../shadergen/source/source-file.ts';
import { classNamed } from '../classes/schema.ts';
import { unportedClassNamed } from '../classes/unported.ts';
import { mountOf } from '../json/mount.ts';
import { isJsonMaterialsPath, isJsonPath } from '../json/paths.ts';
import { readJsonMaterials } from '../json/read-json.ts';
import { SCRIPT_LIMITS } from '../script/limits.ts';
import type { Script } from '../script/syntax/ast.ts';
import { parseScript, type TokenAllowance } from '../script/syntax/parse-script.ts';

/** `.tscript` is what later Torque 3D releases renamed `.cs` to. */
export const SCRIPT_EXTENSIONS: readonly string[] = ['.cs', '.tscript', '.gui', '.mis'];

const C_SHARP =
  /^[ \t]*(?:using [\w.]+;|namespace [\w.]+\s*[{;]|(?:public|internal)(?: \w+){0,3} (?:class|struct|enum|interface) \w|\[assembly:)/m;

/** Neither a file nor its tree is ever changed, so games that share a file can share its tree. */
const parsed = new WeakMap<SourceFile, { readonly script: Script; readonly tokens: number }>();

export function parseOnce(file: SourceFile, allowance: TokenAllowance = { remaining: SCRIPT_LIMITS.tokens }): Script {
  const known = parsed.get(file);
  const before = allowance.remaining;
  if (known && known.tokens < before) {
    allowance.remaining -= known.tokens;
    return known.script;
  }
  const script = isJsonPath(file.path) ? readJsonMaterials(file, allowance) : parseScript(file, allowance);
  // An error may be that the allowance ran out, which need not happen next time.
  if (script.errors.length === 0) parsed.set(file, { script, tokens: before - allowance.remaining });
  return script;
}

/** Materials in JSON count as scripts. */
export function isScriptPath(path: string): boolean {
  return SCRIPT_EXTENSIONS.includes(extensionOf(path).toLowerCase()) || isJsonMaterialsPath(path);
}

/** The engine ran a prefab as a script. Most only place objects, and need not be evaluated. */
function isDefiningPrefab(path: string, files: GameFiles): boolean {
  if (!/\.prefab$/i.test(path)) return false;
  const declared = files.source(path)?.text.matchAll(/\b(?:new|singleton)\s+(\w+)/g) ?? [];
  return [...declared].some(([, className]) => classNamed(className!) ?? unportedClassNamed(className!));
}

/** A game's scripts, each parsed once. */
export class ScriptSet {
  /** Those found by their extension, in the order of `GameFiles.allPaths`. */
  readonly found: readonly Script[];
  /** About files that have a script's name but are none. */
  readonly diagnostics: Diagnostic[] = [];
  readonly #files: GameFiles;
  readonly #allowance: TokenAllowance = { remaining: SCRIPT_LIMITS.gameTokens };
  readonly #byPath = new Map<string, Script | undefined>();

  constructor(files: GameFiles) {
    this.#files = files;
    const paths = files.allPaths().filter((path) => isScriptPath(path) || isDefiningPrefab(path, files));
    this.found = this.#withoutCaseTwins(paths).flatMap((path) => this.get(path) ?? []);
    const mount = mountOf(files);
    if (mount) {
      const message = `this folder is taken for ${mount} of a larger game, since its materials name their files so`;
      this.diagnostics.push(diagnose('info', 'game-root', message, '.'));
    }
  }

  /** `path` is a real path. Undefined if the file is unreadable or is not TorqueScript. */
  get(path: string): Script | undefined {
    if (!this.#byPath.has(path)) this.#byPath.set(path, this.#parse(path));
    return this.#byPath.get(path);
  }

  #parse(path: string): Script | undefined {
    const file = this.#files.source(path);
    if (!file) return undefined;
    if (file.text.slice(0, 64).includes('\0')) return this.#passOver(path, 'is not text');
    if (file.text.startsWith('{\\rtf')) return this.#passOver(path, 'was saved as rich text, not as plain text');
    const script = parseOnce(file, this.#allowance);
    return script.errors.length > 0 && C_SHARP.test(file.text)
      ? this.#passOver(path, 'is C#, not TorqueScript')
      : script;
  }

  #passOver(path: string, predicate: string): undefined {
    this.diagnostics.push(diagnose('warning', 'script-foreign', `${path} ${predicate}, so it is skipped`, path));
  }

  #withoutCaseTwins(paths: readonly string[]): string[] {
    const firsts = new Map<string, string>();
    for (const path of paths) {
      const first = firsts.get(foldName(path));
      if (first === undefined) firsts.set(foldName(path), path);
      else {
        const message = `${first} and ${path} differ only in letter case; the second is run only if a script names it exactly`;
        const hint = 'Windows holds only one of them: remove the other.';
        this.diagnostics.push(diagnose('warning', 'path-ambiguous', message, path, { hint }));
      }
    }
    return [...firsts.values()];
  }
}
