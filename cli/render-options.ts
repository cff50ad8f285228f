import { type Command, InvalidArgumentError, Option } from 'commander';
import { BACKGROUND_NAMES, type Background, parseBackground, SHAPES, type Shape } from '../gfx/api/settings.ts';
import type { Size } from '../materials/node/api/commands.ts';
import { type GameFlags, withGameOptions } from './game-options.ts';
import { withCacheOptions, withPackOption } from './options.ts';

export interface RenderOptions extends GameFlags {
  readonly output: string;
  readonly material?: string;
  readonly all?: boolean;
  readonly size?: Size;
  readonly mesh: Shape;
  readonly time: number;
  readonly background: Background;
}

export const DEFAULT_SIDES = { picture: 512, tile: 128 } as const;
export const MAX_SIDE = 8192;

function parseSize(text: string): Size {
  const [, first, second = first] = /^(\d+)(?:[x×](\d+))?$/i.exec(text) ?? [];
  const [width, height] = [Number(first), Number(second)];
  if (![width, height].every((side) => side >= 1 && side <= MAX_SIDE)) {
    throw new InvalidArgumentError(`Expected 256 or 640x480, with sides from 1 to ${MAX_SIDE}.`);
  }
  return { width, height };
}

function parseTime(text: string): number {
  const time = text.trim() === '' ? Number.NaN : Number(text);
  if (!(time >= 0 && time < Infinity)) throw new InvalidArgumentError('Expected seconds from 0 up, such as 1.5.');
  return time;
}

function parseBackgroundOption(text: string): Background {
  try {
    return parseBackground(text);
  } catch {
    throw new InvalidArgumentError(`Expected ${BACKGROUND_NAMES.join(', ')} or a colour such as '#336699'.`);
  }
}

/** Gives {@link RenderOptions}. */
export function withRenderOptions(command: Command): Command {
  const { picture, tile } = DEFAULT_SIDES;
  command
    .requiredOption('-o, --output <png>', 'the file to write')
    .addOption(new Option('-m, --material <name>', 'the material to draw, by name or mapTo').conflicts('all'))
    .option('--all', 'draw every material, as a labelled contact sheet')
    .option('--size <pixels>', `256 or 640x480 (default: ${picture}, or ${tile} for each tile of a sheet)`, parseSize)
    .addOption(new Option('--mesh <shape>', 'what to draw it on').choices(SHAPES).default('sphere'))
    .option('--time <seconds>', 'the moment of its animation', parseTime, 0)
    .addOption(
      new Option('--background <look>', `${BACKGROUND_NAMES.join(', ')} or '#rrggbb'`)
        .argParser(parseBackgroundOption)
        .default(parseBackground('checker'), 'checker'),
    )
    .option('--variant <name>', 'what the material is built for, such as interior (default: shape)', (name) => [name]);
  return withPackOption(withCacheOptions(withGameOptions(command)));
}
