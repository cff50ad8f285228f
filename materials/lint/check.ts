import type { FileSystem } from '../../assets/files/file-system.ts';
import { GameFiles } from '../../assets/files/game-files.ts';
import { compareNames } from '../../assets/files/paths.ts';
import { type Diagnostic, uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import { chooseEngineWithoutGame } from '../game/choose-engine.ts';
import { type EngineChoice, engineChoiceOf, isAboutEngine, UNSUPPORTED_VERSION } from '../game/engine-choice.ts';
import { fileSettings } from '../game/file-settings.ts';
import type { Game } from '../game/game.ts';
import { openGameFiles } from '../game/open-game.ts';
import { checkConstantNames } from './checks/constant-names.ts';
import { checkConstants } from './checks/constants.ts';
import { checkUnknownFields, withFieldFixes } from './checks/fields.ts';
import { checkImages } from './checks/images.ts';
import { checkLevelMaterials } from './checks/level-materials.ts';
import { weighLoading } from './checks/loading.ts';
import { checkMaterials } from './checks/materials.ts';
import { checkPathCase } from './checks/path-case.ts';
import { checkPrograms, checkUnits } from './checks/programs.ts';
import { checkSamplers } from './checks/samplers.ts';
import { checkStateBlocks } from './checks/state-blocks.ts';
import { checkTwins } from './checks/twins.ts';
import type { GameContext, LintContext } from './context.ts';
import { EngineSource } from './engine/engine-source.ts';
import { checkHandles } from './engine/handles.ts';
import { checkOldCalls } from './engine/old-calls.ts';
import { checkUnsetObjects } from './engine/unset-objects.ts';
import { type Finding, finding, groupBy, locationKey } from './finding.ts';
import { gradeByUse } from './grade.ts';
import type { LintOptions } from './options.ts';
import { askedPaths, exclusion } from './scope.ts';
import { isShaderPath, ShaderSet } from './shaders/shader-set.ts';
import { applySuppressions, isUnreadable } from './suppressions.ts';
import { isModelPath } from './usage/model-names.ts';
import { Usage } from './usage/usage.ts';

export interface Checked extends EngineChoice {
  readonly findings: readonly Finding[];
  /** How many files have errors that stop them being read, whether those are shown or not. */
  readonly unreadable: number;
}

const RANKS = ['error', 'warning', 'info'];

/** The whole game, since a script's meaning depends on the others; unless that passes over what was asked for. */
function load(fileSystem: FileSystem, options: LintOptions, wholeGame: Game | undefined): Game {
  const open = (scripts?: readonly string[]): Game =>
    openGameFiles(fileSystem, { ...options, scripts }, { config: {} }).game;
  const game = wholeGame ?? open();
  const scripts = (options.files ?? []).filter((path) => !isShaderPath(path));
  const areRead = scripts.every((path) => {
    const file = game.files.source(path)!;
    return game.scripts.includes(file) && !game.skipped.some(({ declaration }) => declaration.script === file.path);
  });
  return areRead ? game : open(scripts);
}

function ownConstants(game: Game | undefined, { constants = [] }: LintOptions): Set<string> {
  const setByScripts = (game?.scripts ?? []).flatMap(({ text }) =>
    Array.from(text.matchAll(/\bsetShaderConst\s*\(\s*"(\$\w+)"/gi), ([, name]) => name!),
  );
  return new Set([...constants, ...setByScripts].map((name) => name.replace(/^\$/, '').toLowerCase()));
}

async function checkGame(context: GameContext): Promise<Finding[]> {
  const { findings, reflections } = await checkPrograms(context);
  return [
    ...weighLoading(withFieldFixes(context.game.diagnostics, context), context),
    ...findings,
    ...checkUnknownFields(context),
    ...checkSamplers(context),
    ...checkStateBlocks(context),
    ...checkImages(context),
    ...checkLevelMaterials(context),
    ...(await checkMaterials(context, reflections)),
  ];
}

function checkGivenFiles({ options, files }: LintContext): Diagnostic[] {
  const absent = (options.files ?? []).filter((path) => isShaderPath(path) && files.find(path).kind === 'missing');
  return absent.map((path) => finding('error', 'missing-file', `${path} does not exist`, path));
}

/** Programs that share a declaration each find its fault, and the worst case speaks for all. */
function onePerDeclaration(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, (one) => one.rule + locationKey(one));
  return [...groups.values()].map((group) => group.toSorted(bySeverity)[0]!);
}

function bySeverity(a: Finding, b: Finding): number {
  return RANKS.indexOf(a.severity) - RANKS.indexOf(b.severity);
}

async function findAll(context: LintContext): Promise<Finding[]> {
  const { game, files, engineSource } = context;
  const ofGame = game && { ...context, game, usage: new Usage(game, engineSource) };
  const inFiles = [
    ...checkUnits(context),
    ...(ofGame ? await checkGame(ofGame) : []),
    ...checkConstantNames(context),
    ...checkPathCase(context),
  ];
  const graded = (found: Finding[]): Finding[] => (ofGame ? gradeByUse(found, ofGame) : found);
  const findings = [
    ...checkGivenFiles(context),
    ...graded(inFiles),
    ...onePerDeclaration(graded([...checkConstants(context), ...checkTwins(context)])),
    ...checkHandles(context),
    ...checkUnsetObjects(context),
    ...checkOldCalls(context),
    ...engineSource.diagnostics,
    // A model that cannot be read only leaves its materials counted as used.
    ...files.diagnostics.filter(({ file }) => !isModelPath(file)),
  ];
  return uniqueDiagnostics(findings.sort(bySeverity));
}

/** Runs every check once, and applies the suppressions and the settings. */
export async function check(fileSystem: FileSystem, options: LintOptions, wholeGame?: Game): Promise<Checked> {
  const game = options.withoutGame ? undefined : load(fileSystem, options, wholeGame);
  const files = game?.files ?? new GameFiles(fileSystem, { ...fileSettings(options), zips: 'unread' });
  const chosen = game ? { ...game, choice: engineChoiceOf(game) } : chooseEngineWithoutGame(options);
  const { engine, choice } = chosen;
  const aboutEngine = chosen.diagnostics.filter(isAboutEngine);
  if (choice.engineVersion === UNSUPPORTED_VERSION) return { ...choice, findings: aboutEngine, unreadable: 0 };
  const shaders = new ShaderSet(files, game, engine, options);
  const engineSource = new EngineSource(options.engineSource);
  const context = { engine, files, game, shaders, engineSource, ownConstants: ownConstants(game, options), options };
  const all = await findAll(context);

  const levels = new Map(Object.entries(options.rules ?? {}));
  const isOff = (rule: string): boolean => levels.get(rule) === 'off';
  const isExcluded = exclusion(options.exclude);
  const asked = askedPaths(context);
  const sources = [...(game?.scripts ?? []), ...shaders.sources, ...engineSource.files.map(({ source }) => source)];
  const findings = applySuppressions(all, sources, isOff).flatMap((one): Finding[] => {
    const severity = levels.get(one.rule) ?? one.severity;
    if (severity === 'off' || isExcluded(one.file) || asked?.has(one.file) === false) return [];
    const touched = [...(one.fix?.edits.map(({ span }) => span.file.path) ?? []), ...(one.fix?.creates?.keys() ?? [])];
    return [{ ...one, severity, fix: touched.some(isExcluded) ? undefined : one.fix }];
  });
  findings.sort((a, b) => compareNames(a.file, b.file) || a.line - b.line || a.column - b.column);
  const broken = [
    ...all.filter(isUnreadable).map(({ file }) => file),
    ...shaders.units.flatMap(({ ok, file }) => (ok ? [] : file.path)),
  ];
  return { ...choice, findings: uniqueDiagnostics([...aboutEngine, ...findings]), unreadable: new Set(broken).size };
}
