import { statSync } from 'node:fs';
import { type GfxDiagnostic, unknownName } from '../../../gfx/core/errors.ts';
import { type Diagnostic, uniqueDiagnostics } from '../../../shadergen/source/diagnostic.ts';
import { CannotRunError } from '../../cannot-run.ts';
import { type EngineChoice, engineChoiceOf, isAboutEngine } from '../../game/engine-choice.ts';
import type { Game } from '../../game/game.ts';
import type { ProgressListener } from '../../port/options.ts';
import { port } from '../../port/port.ts';
import type { PortOutcome } from '../../port/result.ts';
import { type OpenGameOptions, openGame } from '../open-game.ts';
import { writeAtomically } from '../output/disk-writes.ts';
import { ContactSheet } from './contact-sheet.ts';
import { type Appearance, MaterialRenderer, type RenderedMaterial, type RenderSettings } from './material-renderer.ts';
import type { Picture, Size } from './picture.ts';
import { PngWriter } from './png-writer.ts';

export interface RenderGameOptions extends OpenGameOptions {
  /** A name or a `mapTo`. Without it, every material is drawn on a contact sheet. */
  readonly material?: string | undefined;
  /** Of the picture, or of each tile of a sheet. */
  readonly size: Size;
  readonly view: RenderSettings;
  readonly onProgress?: ProgressListener | undefined;
}

/** What became of one material. `x` and `y` place its tile in the picture. */
export interface Tile {
  readonly name: string;
  readonly status: Appearance | 'failed';
  readonly standIns: RenderedMaterial['standIns'];
  readonly x: number;
  readonly y: number;
}

export interface RenderedGame extends EngineChoice {
  readonly tiles: readonly Tile[];
  /** Undefined when nothing could be drawn, and so no file was written. */
  readonly pictureSize: Size | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

const NOT_PORTED: RenderedMaterial = { image: null, standIns: [], diagnostics: [] };

function checkIsPngName(output: string): void {
  if (!/\.png$/i.test(output) || statSync(output, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CannotRunError(`${output} is not the name of a PNG file`, { hint: 'Give -o a name that ends in .png.' });
  }
}

function chooseMaterials({ materials, mappings, diagnostics, isTooNew }: Game, wanted: string | undefined): string[] {
  const names = materials.map(({ name }) => name);
  if (names.length === 0)
    throw new CannotRunError(isTooNew ? 'no material was read' : 'the game defines no materials', { diagnostics });
  if (wanted === undefined) return names;
  const folded = wanted.toLowerCase();
  const found = names.find((name) => name.toLowerCase() === folded) ?? mappings.get(folded)?.name;
  if (found !== undefined) return [found];
  throw new CannotRunError(unknownName('the game', 'material', wanted, names).message, {
    hint: '`retorque inspect <game>` lists them.',
  });
}

function diagnosticsOf(
  { name, file, line }: PortOutcome,
  { image, standIns, diagnostics }: RenderedMaterial,
): Diagnostic[] {
  const found: GfxDiagnostic[] = [...diagnostics];
  if (standIns.length > 0) {
    const values = standIns.map((standIn) => `${standIn.name} = ${standIn.value}`).join(', ');
    const message = `${name} reads values that the game's code gave; it is drawn with stand-ins: ${values}`;
    found.push({ severity: 'warning', rule: 'stand-in', message });
  }
  if (image && image.appearance !== 'drawn') {
    const message =
      image.appearance === 'empty' ? `${name} leaves the background as it is` : `${name} is drawn all black`;
    found.push({ severity: 'warning', rule: 'blank-picture', message });
  }
  return found.map((diagnostic) => ({ ...diagnostic, file, line, column: 1, endLine: line, endColumn: 1 }));
}

function remarkOn({ image, standIns }: RenderedMaterial): string {
  if (!image) return 'failed';
  return [image.appearance !== 'drawn' && image.appearance, standIns.length > 0 && 'stand-ins']
    .filter(Boolean)
    .join(', ');
}

/** Draws one material of the game at a folder, or a contact sheet of all, to a PNG file. */
export async function renderGame(path: string, output: string, options: RenderGameOptions): Promise<RenderedGame> {
  checkIsPngName(output);
  const { size, view, onProgress } = options;
  const all = options.material === undefined;
  const opened = openGame(path, options);
  const { game, portOptions } = opened;
  const names = chooseMaterials(game, options.material);
  const sheet = all ? new ContactSheet(names.length, size) : undefined;

  const renderer = await MaterialRenderer.open(size);
  try {
    const variants = portOptions.variants?.slice(0, 1);
    const ported = await port(game, { ...portOptions, targets: ['wgsl'], variants, only: names, onProgress });
    opened.compiler.trim();
    const diagnostics = [
      ...opened.diagnostics,
      ...(all ? game.diagnostics : game.diagnostics.filter(isAboutEngine)),
      ...ported.diagnostics,
    ];
    const tiles: Tile[] = [];
    let picture: Picture | undefined;
    for (const [index, name] of names.entries()) {
      onProgress?.(`Drawing ${name}`, index, names.length);
      const outcome = ported.outcomes.find((found) => found.name === name && found.status !== 'skipped')!;
      const rendered = outcome.status === 'failed' ? NOT_PORTED : await renderer.render(ported, name, view);
      const { image, standIns } = rendered;
      const corner = sheet?.place(index, image?.picture ?? null, name, remarkOn(rendered)) ?? { x: 0, y: 0 };
      picture = image?.picture;
      tiles.push({ name, status: image?.appearance ?? 'failed', standIns, ...corner });
      diagnostics.push(...diagnosticsOf(outcome, rendered));
    }

    const png = sheet ? sheet.toPng() : picture && PngWriter.encode(picture);
    if (png) writeAtomically(output, png);
    const pictureSize = png && (sheet?.size ?? size);
    return { ...engineChoiceOf(game), tiles, pictureSize, diagnostics: uniqueDiagnostics(diagnostics) };
  } finally {
    renderer.close();
  }
}
