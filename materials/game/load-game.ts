import type { FileSystem } from '../../assets/files/file-system.ts';
import { GameFiles } from '../../assets/files/game-files.ts';
import { compareNames } from '../../assets/files/paths.ts';
import type { Engine } from '../../shadergen/engine/engines.ts';
import { type Diagnostic, diagnose, uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import type { AnyMaterial } from '../classes/definition.ts';
import type { Script } from '../script/syntax/ast.ts';
import { dialectErrors } from '../script/syntax/dialect-errors.ts';
import { adviseOnArchives, adviseOnScripts } from './advice.ts';
import { chooseEngine } from './choose-engine.ts';
import { collectDefinitions, noteUnreached } from './collect.ts';
import { type PackedEngine, UNSUPPORTED_VERSION } from './engine-choice.ts';
import { fileSettings } from './file-settings.ts';
import type { Game, LoadOptions } from './game.ts';
import { Runner } from './runner.ts';
import { ScriptSet } from './script-set.ts';
import { unreadContents, warnOfAssets } from './unread-game.ts';

/**
 * Finds a game's scripts, evaluates them in a sandbox and resolves what they define. Faults in the game are returned
 * as diagnostics, never thrown.
 *
 * @throws {CannotRunError} if the options name an engine version that never was.
 * @example
 * const game = loadGame(new DiskFileSystem('games/stronghold'));
 * for (const material of game.materials) console.log(material.name, material.fields.translucent.value);
 */
export function loadGame(fileSystem: FileSystem, options: LoadOptions = {}): Game {
  return loadGameFiles(new GameFiles(fileSystem, fileSettings(options)), options);
}

/** {@link loadGame} for a caller that keeps files from one load to the next. */
export function loadGameFiles(files: GameFiles, options: LoadOptions, pack?: PackedEngine): Game {
  const scriptSet = new ScriptSet(files);
  const diagnostics: Diagnostic[] = options.scripts ? [] : adviseOnScripts(files, scriptSet.found.length);
  const chosen = options.scripts?.flatMap((path) => findScript(path, files, scriptSet, diagnostics) ?? []);
  const known = [...new Set([...(chosen ?? []), ...scriptSet.found])];
  const { engine, choice, isTooNew, diagnostics: aboutEngine } = chooseEngine(known, files, options, pack);
  if (files.mountAs(engine)) return loadGameFiles(files, options, pack);
  const common = { ...choice, engine, isTooNew, files };
  if (choice.engineVersion === UNSUPPORTED_VERSION) {
    return { ...common, ...unreadContents(chosen ?? known, chosen ? undefined : files), diagnostics: aboutEngine };
  }
  diagnostics.push(...aboutEngine);
  const assets = unreadContents([], chosen ? undefined : files);
  if (!chosen) diagnostics.push(...adviseOnArchives(files, scriptSet.found.length), ...warnOfAssets(assets));

  const runner = new Runner(engine, files, scriptSet, options);
  if (chosen) runner.runOnly(chosen);
  else runner.runGame();
  const { machine } = runner;
  const scripts = [...runner.modes].filter(([, mode]) => mode !== 'consulted').map(([script]) => script);
  const paths = new Set(scripts.map(({ file }) => file.path));
  const isAsked = ({ file }: Diagnostic): boolean => !chosen || paths.has(file);
  const fromEvaluation = machine.diagnostics.splice(0).filter(isAsked);
  noteUnreached(machine, scripts);
  const { definitions, mappings, unported } = collectDefinitions(machine, scripts);
  const skipped = [...machine.objects.skipped.values()].filter(
    ({ declaration }) => !chosen || paths.has(declaration.script),
  );
  if (scripts.length > 0 && definitions.length + skipped.length + unported.length === 0)
    diagnostics.push(noDefinitions(scripts, engine));

  const byName = new Map(definitions.map((definition) => [definition.name.toLowerCase(), definition]));
  return {
    ...common,
    scripts: scripts.map(({ file }) => file),
    definitions,
    materials: definitions.filter(
      (item): item is AnyMaterial => item.class === 'Material' || item.class === 'CustomMaterial',
    ),
    shaders: definitions.filter((item) => item.class === 'ShaderData'),
    mappings,
    skipped: [...skipped, ...assets.skipped],
    unported: [...unported, ...assets.unported],
    diagnostics: uniqueDiagnostics([
      ...diagnostics,
      ...[...scriptSet.diagnostics, ...files.diagnostics].filter(isAsked),
      ...scripts.flatMap((script) => [...script.errors, ...dialectErrors(script, engine.dialect)]),
      ...fromEvaluation,
      ...machine.diagnostics,
    ]).sort((a, b) => compareNames(a.file, b.file) || a.line - b.line || a.column - b.column),
    find: (name) => byName.get(name.toLowerCase()),
  };
}

function findScript(path: string, files: GameFiles, scripts: ScriptSet, diagnostics: Diagnostic[]): Script | undefined {
  const found = files.find(path);
  if (found.kind === 'missing' || /\.e?dso$/i.test(path)) {
    const [rule, predicate] =
      found.kind === 'missing'
        ? ['missing-file', 'does not exist']
        : ['script-compiled', 'is compiled (.dso), and cannot be read'];
    diagnostics.push(diagnose('error', rule, `the script ${path} ${predicate}`, path));
    return undefined;
  }
  const script = scripts.get(found.path);
  if (!script) {
    const cause = [...scripts.diagnostics, ...files.diagnostics].find(({ file }) => file === found.path)!;
    diagnostics.push({ ...cause, severity: 'error' });
  }
  return script;
}

function noDefinitions(scripts: readonly Script[], { featureRules }: Engine): Diagnostic {
  const [subject, place] =
    scripts.length === 1
      ? ['this script defines', scripts[0]!.file.path]
      : [`these ${scripts.length} scripts define`, '.'];
  const hint =
    featureRules === 'tgea' ? 'Materials came with TGEA; games of the older Torque Game Engine have none.' : undefined;
  return diagnose('warning', 'no-definitions', `${subject} no material and no shader`, place, { hint });
}
