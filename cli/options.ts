import { type Command, InvalidArgumentError, Option } from 'commander';
import { DIALECTS, LIGHTINGS, TARGETS, type Target, versionFault } from '../shadergen/api/programs.ts';

/** Parses an option that takes `a,b` and may be repeated. PowerShell passes `a,b` on as `a b`. */
export function commaList(value: string, previous: readonly string[] = []): string[] {
  const items = value.trim().split(/\s*,\s*|\s+/);
  if (items.includes('')) throw new InvalidArgumentError('Expected names with commas between them.');
  return [...new Set([...previous, ...items])];
}

/** Parses an option that may be repeated. */
export function repeated(value: string, previous: readonly string[] = []): string[] {
  return [...previous, value];
}

function targetList(value: string, previous?: readonly Target[]): Target[] {
  return commaList(value, previous).map((name) => {
    const target = TARGETS.find((known) => known === name.toLowerCase());
    if (!target) throw new InvalidArgumentError(`The targets are ${TARGETS.join(', ')}.`);
    return target;
  });
}

function addDefine(value: string, previous: Readonly<Record<string, string>> = {}): Record<string, string> {
  const match = /^([A-Za-z_]\w*)(?:=(.*))?$/.exec(value);
  if (!match) throw new InvalidArgumentError('Expected NAME or NAME=value.');
  return { ...previous, [match[1]!]: match[2] ?? '1' };
}

function engineVersion(value: string): string {
  const fault = versionFault(value);
  if (fault)
    throw new InvalidArgumentError(`${fault.message.replace(/^./, (first) => first.toUpperCase())}. ${fault.hint}`);
  return value;
}

export function encodingOption(): Option {
  return new Option('--encoding <label>', 'the code page of files that are not Unicode; detected when not given');
}

/** Gives `engineVersion?: string`. */
export function engineVersionOption(
  description = "the engine's version, such as 3.10; detected when not given",
): Option {
  return new Option('--engine-version <x.y>', description).argParser(engineVersion);
}

/** Gives `lighting?: Lighting`. */
export function lightingOption(description = "Torque 3D's light manager; by default the game's own choice"): Option {
  return new Option('--lighting <manager>', description).choices(LIGHTINGS);
}

/** Gives `dialect?: Dialect`. */
export function dialectOption(description = 'the kind of engine; detected when not given'): Option {
  return new Option('--dialect <dialect>', description).choices(DIALECTS);
}

/** Gives `target?: Target[]`. */
export function targetOption(): Option {
  const description = `any of ${TARGETS.join(', ')} (default: the first three)`;
  return new Option('-t, --target <a,b>', description).argParser(targetList);
}

/** Gives `variant?: string[]`. */
export function variantOption(): Option {
  const description = 'what to build materials for: shape (default), interior, shape-nofog, shape-light1 and so on';
  return new Option('--variant <a,b>', description).argParser(commaList);
}

/** Gives `define?: Record<string, string>`. */
export function defineOption(): Option {
  return new Option('-D, --define <name=value>', 'define a macro in every shader; may be repeated').argParser(
    addDefine,
  );
}

/** Gives `validate?: boolean`. */
export function validateOption(): Option {
  return new Option('--validate', 'also check the output with Dawn, glslang and spirv-val');
}

/** Gives `cacheDir?: string`. */
export function cacheDirOption(): Option {
  return new Option('--cache-dir <dir>', "where compiled shaders are kept (default: the user's cache folder)");
}

/** Gives `cacheDir?: string` and `cache: boolean`. */
export function withCacheOptions(command: Command): Command {
  return command.addOption(cacheDirOption()).option('--no-cache', 'neither read nor write the cache');
}

/** Gives `forceLoadCsf?: string`. */
export function withPackOption(command: Command): Command {
  return command.option('--force-load-csf <file>', 'take compiled shaders from a file that `cache pack` wrote');
}

/** Gives `format` and `verbose`, which every command takes. */
export function withOutputOptions(command: Command): Command {
  if (!command.options.some((option) => option.long === '--format')) {
    command.addOption(new Option('--format <format>', 'how to print').choices(['pretty', 'json']).default('pretty'));
  }
  return command.option(
    '--verbose',
    'print every diagnostic in full, repeats and notices too, and the stack of a crash',
  );
}

export function shaderModel(value: string): number {
  if (!/^[1-3](\.\d)?$/.test(value)) throw new InvalidArgumentError('Expected a number from 1.0 to 3.0.');
  return Number(value);
}
