import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type GfxDiagnostic, unknownName } from '../../gfx/core/errors.ts';
import { type Dawn, GpuUnavailableError, openDawn } from '../../gfx/node/dawn.ts';
import { CannotRunError } from '../../materials/cannot-run.ts';
import type { Game } from '../../materials/game/game.ts';
import { openGame } from '../../materials/node/open-game.ts';
import { port } from '../../materials/port/port.ts';
import type { PortOutcome } from '../../materials/port/result.ts';
import { counted } from '../../materials/wording.ts';
import { type Diagnostic, uniqueDiagnostics } from '../../shadergen/source/diagnostic.ts';
import type { CommandResult, Invocation } from '../command.ts';
import { gameOptions } from '../game-options.ts';
import { ContactSheet } from '../render/contact-sheet.ts';
import { DEFAULT_SIDES, type RenderOptions } from '../render/options.ts';
import { type Look, type Photograph, Photographer } from '../render/photographer.ts';
import type { Picture } from '../render/picture.ts';
import { printable } from '../report/terminal.ts';

/** What became of one material. `x` and `y` place its tile in the picture. */
interface Tile {
  readonly name: string;
  readonly status: Look | 'failed';
  readonly standIns: Photograph['standIns'];
  readonly x: number;
  readonly y: number;
}

const NOT_PORTED: Photograph = { shot: null, standIns: [], diagnostics: [] };

function checkOptions({ material, all, output }: RenderOptions): void {
  if (material === undefined && !all) {
    throw new CannotRunError('say what to draw', { hint: 'Add --material <name>, or --all for a contact sheet.' });
  }
  if (!/\.png$/i.test(output) || statSync(output, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CannotRunError(`${output} is not the name of a PNG file`, { hint: 'Give -o a name that ends in .png.' });
  }
}

function chooseMaterials({ materials, mappings, diagnostics }: Game, wanted: string | undefined): string[] {
  const names = materials.map(({ name }) => name);
  if (names.length === 0) throw new CannotRunError('the game defines no materials', { diagnostics });
  if (wanted === undefined) return names;
  const folded = wanted.toLowerCase();
  const found = names.find((name) => name.toLowerCase() === folded) ?? mappings.get(folded)?.name;
  if (found !== undefined) return [found];
  throw new CannotRunError(unknownName('the game', 'material', wanted, names).message, {
    hint: '`retorque inspect <game>` lists them.',
  });
}

async function startGpu(): Promise<Dawn> {
  try {
    return await openDawn();
  } catch (error) {
    throw error instanceof GpuUnavailableError ? new CannotRunError(error.message) : error;
  }
}

function findingsOf({ name, file, line }: PortOutcome, { shot, standIns, diagnostics }: Photograph): Diagnostic[] {
  const findings: GfxDiagnostic[] = [...diagnostics];
  if (standIns.length > 0) {
    const values = standIns.map((standIn) => `${standIn.name} = ${standIn.value}`).join(', ');
    const message = `${name} reads values that the game's code gave; it is drawn with stand-ins: ${values}`;
    findings.push({ severity: 'warning', rule: 'stand-in', message });
  }
  if (shot && shot.look !== 'drawn') {
    const message = shot.look === 'empty' ? `${name} leaves the background as it is` : `${name} is drawn all black`;
    findings.push({ severity: 'warning', rule: 'blank-picture', message });
  }
  return findings.map((finding) => ({ ...finding, file, line, column: 1, endLine: line, endColumn: 1 }));
}

function remarkOn({ shot, standIns }: Photograph): string {
  if (!shot) return 'failed';
  return [shot.look !== 'drawn' && shot.look, standIns.length > 0 && 'stand-ins'].filter(Boolean).join(', ');
}

function summarize(tiles: readonly Tile[], { output, all }: RenderOptions, picture: Picture | undefined): string {
  if (!picture) return printable(`${tiles[0]!.name} could not be drawn; nothing was written.`);
  const tally = (['empty', 'black', 'failed'] as const)
    .map((status) => [tiles.filter((tile) => tile.status === status).length, status] as const)
    .flatMap(([count, status]) => (count > 0 ? [`${count} ${status}`] : []));
  const subject = all ? [counted(tiles.length, 'material'), ...tally].join(', ') : tiles[0]!.name;
  return printable(`Wrote ${output} (${picture.width}×${picture.height}): ${subject}.`);
}

export async function run({ args, options, progress }: Invocation<RenderOptions>): Promise<CommandResult> {
  checkOptions(options);
  const { output, all, mesh, time, background } = options;
  const side = all ? DEFAULT_SIDES.tile : DEFAULT_SIDES.picture;
  const size = options.size ?? { width: side, height: side };
  const opened = openGame(args[0]!, gameOptions(options));
  const { game, portOptions } = opened;
  const names = chooseMaterials(game, options.material);
  const sheet = all ? new ContactSheet(names.length, size) : undefined;

  const dawn = await startGpu();
  try {
    const variants = portOptions.variants?.slice(0, 1);
    const onProgress = progress.update;
    const ported = await port(game, { ...portOptions, targets: ['wgsl'], variants, only: names, onProgress });
    opened.compiler.trim();
    const diagnostics = [...opened.diagnostics, ...(all ? game.diagnostics : []), ...ported.diagnostics];
    const photographer = await Photographer.open(dawn.device, ported.read, size);
    const tiles: Tile[] = [];
    let picture = sheet?.picture;
    for (const [index, name] of names.entries()) {
      progress.update(`Drawing ${name}`, index, names.length);
      const outcome = ported.outcomes.find((found) => found.name === name && found.status !== 'skipped')!;
      const photograph =
        outcome.status === 'failed' ? NOT_PORTED : await photographer.take(name, { mesh, time, background });
      const { shot, standIns } = photograph;
      const corner = sheet?.place(index, shot?.picture ?? null, name, remarkOn(photograph)) ?? { x: 0, y: 0 };
      picture ??= shot?.picture;
      tiles.push({ name, status: shot?.look ?? 'failed', standIns, ...corner });
      diagnostics.push(...findingsOf(outcome, photograph));
    }

    if (picture) {
      mkdirSync(dirname(output), { recursive: true });
      writeFileSync(output, await picture.toPng());
    }
    return {
      diagnostics: uniqueDiagnostics(diagnostics),
      failed: tiles.some(({ status }) => status === 'failed'),
      json: { output: picture ? output : null, dialect: game.dialect, tileSize: size, materials: tiles },
      text: summarize(tiles, options, picture),
    };
  } finally {
    dawn.close();
  }
}
