import type Handlebars from 'handlebars';
import runtime from 'handlebars/runtime.js';
import type { PortMaterial, PortProgram } from '../../../gfx/core/port/format.ts';
import type { Diagnostic, Severity } from '../../../shadergen/source/diagnostic.ts';
import { explainEngineChoice } from '../../game/engine-choice.ts';
import type { Game } from '../../game/game.ts';
import { isStockPath } from '../../game/stock.ts';
import { setElsewhere } from '../../inspect/set-elsewhere.ts';
import { printable } from '../../printable.ts';
import { counted } from '../../wording.ts';
import { lossesOf } from '../losses.ts';
import type { LeftOutOutcome, PortOutcome, PortResult } from '../result.ts';
import { summarize } from '../summary.ts';
import { PRECOMPILED } from './templates.generated.ts';

type Outcome = PortOutcome | LeftOutOutcome;

const MEANINGS: Record<Outcome['status'], string> = {
  ported: 'Nothing is known to differ',
  approximated: 'The picture may differ',
  failed: 'Not in the port',
  'left-out': 'A port has no place for it',
  skipped: 'Made no object of its own',
};
/** What needs attention comes first. */
const ROW_ORDER: readonly Outcome['status'][] = ['failed', 'approximated', 'left-out', 'ported', 'skipped'];
/** In the order of the page. */
const SECTIONS: Record<Outcome['class'], string> = {
  Material: 'Materials',
  CustomMaterial: 'Materials',
  ShaderData: 'ShaderData',
  CubemapData: 'Cube maps',
  TerrainMaterial: 'Terrain materials',
  PostEffect: 'Post effects',
  GFXStateBlockData: 'State blocks and sampler states',
  GFXSamplerStateData: 'State blocks and sampler states',
};
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];
const BROWSER_IMAGE = /\.(png|jpe?g|gif|bmp)$/i;

function pictureOf(material: PortMaterial): string | undefined {
  const textures = material.passes.flatMap((pass) => pass.textures);
  return textures
    .flatMap((texture) => (texture.kind === 'file' ? texture.path : []))
    .find((path) => BROWSER_IMAGE.test(path));
}

function fileLinks({ outputs }: PortProgram): { path: string; label: string }[] {
  return Object.entries(outputs).flatMap(([target, paths]) =>
    paths.map((path, index) => ({ path, label: paths.length === 1 ? target : `${target}:${index === 0 ? 'v' : 'p'}` })),
  );
}

function isStockOutcome({ file, reopenedAt = [] }: Outcome): boolean {
  return isStockPath(file) && reopenedAt.every((place) => isStockPath(place.file));
}

/** A reason or a note, with its place unless that is the declaration's own line. */
function placed(text: string, { file, line, places = {} }: Outcome): object {
  const place = Object.hasOwn(places, text) ? places[text] : undefined;
  return { text, place: place?.file === file && place.line === line ? undefined : place };
}

function findings(diagnostics: readonly Diagnostic[]): object[] {
  return SEVERITIES.flatMap((severity) => {
    const ofSeverity = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    const rules = [...new Set(ofSeverity.map((diagnostic) => diagnostic.rule))];
    return rules.map((rule) => ({ severity, rule, diagnostics: ofSeverity.filter((found) => found.rule === rule) }));
  });
}

/** As the game's main script gives it. The folder's name would make the page differ from one copy to the next. */
function nameOf(game: Game | undefined): string | undefined {
  const text = game?.scripts.find(({ path }) => /^main\.cs$/i.test(path))?.text ?? '';
  const assigned = (name: string): string | undefined =>
    new RegExp(`^[ \\t]*\\$${name}\\s*=\\s*"([^"\\n]+)"`, 'im').exec(text)?.[1];
  return assigned('appName') ?? assigned('defaultGame');
}

/**
 * A page that shows what became of each definition, and why. Its links are relative to `port.json`. With the game, it
 * also shows where inherited and later values were set.
 */
export function renderReport(port: PortResult, game?: Game): string {
  const { manifest, outcomes, leftOut } = port;
  const pictures = new Map(manifest.materials.map((material) => [material.name, pictureOf(material)]));
  const all: Outcome[] = [...outcomes, ...leftOut];
  const rowOf = (outcome: Outcome): object => {
    const definition = outcome.status === 'skipped' ? undefined : game?.find(outcome.name);
    return {
      ...outcome,
      label: outcome.status.replace('-', ' '),
      reasons: outcome.reasons.map((text) => placed(text, outcome)),
      notes: outcome.notes.map((text) => placed(text, outcome)),
      elsewhere: definition?.class === outcome.class ? setElsewhere(definition) : [],
      picture:
        outcome.status !== 'skipped' && SECTIONS[outcome.class] === SECTIONS.Material
          ? pictures.get(outcome.name)
          : undefined,
      programs: outcome.programs.map((id) => ({ id, files: fileLinks(manifest.programs[id]!) })),
    };
  };
  const sections = [false, true].flatMap((stock) =>
    [...new Set(Object.values(SECTIONS))].map((title) => {
      const held = all.filter((outcome) => SECTIONS[outcome.class] === title && isStockOutcome(outcome) === stock);
      const rows = ROW_ORDER.flatMap((status) => held.filter((outcome) => outcome.status === status)).map(rowOf);
      return { title: stock ? `${title} of the engine's core and editors` : title, rows };
    }),
  );
  const { programs, textures, targets } = summarize(port);

  const page = (runtime as typeof Handlebars).template(PRECOMPILED.report!)({
    name: nameOf(game),
    dialect: manifest.dialect,
    engine: game && explainEngineChoice(game),
    contents: [counted(programs, 'program'), counted(textures, 'texture'), targets.join(', ')]
      .filter(Boolean)
      .join(' · '),
    total: all.length,
    statuses: Object.entries(MEANINGS).map(([status, meaning]) => ({
      status,
      label: status.replace('-', ' '),
      meaning,
      count: all.filter((outcome) => outcome.status === status).length,
    })),
    losses: lossesOf(port).map((loss) => ({ ...loss, items: loss.items.join(', ') })),
    sections: sections.filter(({ rows }) => rows.length > 0),
    findings: findings(port.diagnostics),
  });
  return page.split(/\r?\n/).map(printable).join('\n');
}
