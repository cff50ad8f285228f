import { dialectsWithVersion } from '../../shadergen/engine/versions.ts';
import type { LintOptions } from '../lint/options.ts';
import type { GameOptions } from '../port/options.ts';
import type { Config } from './config.ts';
import { GAME_SETTINGS } from './settings.ts';

const OPTION_NAMES: readonly (keyof GameOptions)[] = [
  ...(Object.keys(GAME_SETTINGS) as (keyof typeof GAME_SETTINGS)[]),
  'scripts',
  'only',
];

function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Of a dialect and a version that do not go together, the one from the earlier source gives way. */
function overruledOption(sources: readonly GameOptions[]): keyof GameOptions | undefined {
  const dialectAt = sources.findLastIndex(({ dialect }) => dialect);
  const versionAt = sources.findLastIndex(({ engineVersion }) => typeof engineVersion === 'string');
  if (dialectAt < 0 || versionAt < 0 || dialectAt === versionAt) return undefined;
  if (dialectsWithVersion(sources[versionAt]!.engineVersion!).includes(sources[dialectAt]!.dialect!)) return undefined;
  return dialectAt < versionAt ? 'dialect' : 'engineVersion';
}

/**
 * A later source wins. A record such as `defines` is merged by its keys, and any other value is replaced whole. Whatever
 * is no game option is left out, so the result is plain data.
 */
export function mergeOptions(...sources: readonly GameOptions[]): GameOptions {
  const overruled = overruledOption(sources);
  const entries = OPTION_NAMES.flatMap((name) => {
    const given = sources.map((source) => source[name]).filter((value) => value !== undefined && value !== null);
    if (given.length === 0 || name === overruled) return [];
    return [[name, given.every(isRecord) ? Object.fromEntries(given.flatMap(Object.entries)) : given.at(-1)]];
  });
  return Object.fromEntries(entries);
}

/** What `lint` takes from a config and from the game options that win over it. All plain data. */
export function lintSettings(config: Config, options: GameOptions): LintOptions {
  const { scripts: files, only: _, targets: __, ...settings } = mergeOptions(config, options);
  return { ...settings, ...config.lint, constants: config.constants, files };
}
