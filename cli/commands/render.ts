import { CannotRunError, counted, engineChoiceOf } from '../../materials/api/messages.ts';
import { type RenderedGame, renderGame } from '../../materials/node/api/commands.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { gameOptions } from '../game-options.ts';
import { DEFAULT_SIDES, type RenderOptions } from '../render-options.ts';
import { engineLines } from '../report/engine.ts';
import { printable } from '../report/terminal.ts';

function summarize({ tiles, pictureSize }: RenderedGame, { output, all }: RenderOptions): string {
  if (!pictureSize) return printable(`${tiles[0]!.name} could not be drawn; nothing was written.`);
  const tally = (['empty', 'black', 'failed'] as const)
    .map((status) => [tiles.filter((tile) => tile.status === status).length, status] as const)
    .flatMap(([count, status]) => (count > 0 ? [`${count} ${status}`] : []));
  const subject = all ? [counted(tiles.length, 'material'), ...tally].join(', ') : tiles[0]!.name;
  return printable(`Wrote ${output} (${pictureSize.width}×${pictureSize.height}): ${subject}.`);
}

export async function run({ args, options, progress }: Invocation<RenderOptions>): Promise<CommandResult> {
  const { output, material, all, mesh, time, background } = options;
  if (material === undefined && !all) {
    throw new CannotRunError('say what to draw', { hint: 'Add --material <name>, or --all for a contact sheet.' });
  }
  const side = all ? DEFAULT_SIDES.tile : DEFAULT_SIDES.picture;
  const size = options.size ?? { width: side, height: side };
  const result = await renderGame(args[0]!, output, {
    ...gameOptions(options),
    material,
    size,
    view: { mesh, time, background },
    onProgress: progress.update,
  });
  const { tiles, pictureSize, diagnostics } = result;
  const failed = tiles.some(({ status }) => status === 'failed');
  return {
    // A material is still drawn without a missing texture, so that is no failure.
    diagnostics: diagnostics.map((one) =>
      !failed && one.rule === 'missing-file' && one.severity === 'error' ? { ...one, severity: 'warning' } : one,
    ),
    failed,
    json: { output: pictureSize ? output : null, ...engineChoiceOf(result), tileSize: size, materials: tiles },
    text: [...engineLines(result), summarize(result, options)].join('\n'),
  };
}
