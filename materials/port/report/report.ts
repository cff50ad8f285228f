import type Handlebars from 'handlebars';
import runtime from 'handlebars/runtime.js';
import type { PortMaterial, PortProgram } from '../../../gfx/core/port/format.ts';
import type { Diagnostic, Severity } from '../../../shadergen/source/diagnostic.ts';
import { printable } from '../../printable.ts';
import { counted } from '../../wording.ts';
import type { PortOutcome, PortResult, PortStatus } from '../result.ts';
import { summarize } from '../summary.ts';
import { PRECOMPILED } from './templates.generated.ts';

const MEANINGS: Record<PortStatus, string> = {
  ported: 'Nothing is known to differ',
  approximated: 'The picture may differ',
  failed: 'Not in the port',
  skipped: 'Made no object of its own',
};
/** What needs attention comes first. */
const ROW_ORDER: readonly PortStatus[] = ['failed', 'approximated', 'ported', 'skipped'];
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

function findings(diagnostics: readonly Diagnostic[]): object[] {
  return SEVERITIES.flatMap((severity) => {
    const ofSeverity = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    const rules = [...new Set(ofSeverity.map((diagnostic) => diagnostic.rule))];
    return rules.map((rule) => ({ severity, rule, diagnostics: ofSeverity.filter((found) => found.rule === rule) }));
  });
}

/** A page that shows what became of each definition, and why. Its links are relative to `port.json`. */
export function renderReport(port: PortResult): string {
  const { manifest, outcomes } = port;
  const pictures = new Map(manifest.materials.map((material) => [material.name, pictureOf(material)]));
  const section = (title: string, holds: (outcome: PortOutcome) => boolean): { title: string; rows: object[] } => ({
    title,
    rows: ROW_ORDER.flatMap((status) => outcomes.filter((outcome) => outcome.status === status && holds(outcome))).map(
      (outcome) => ({
        ...outcome,
        picture: outcome.status === 'skipped' ? undefined : pictures.get(outcome.name),
        programs: outcome.programs.map((id) => ({ id, files: fileLinks(manifest.programs[id]!) })),
      }),
    ),
  });
  const { programs, textures, targets } = summarize(port);

  const page = (runtime as typeof Handlebars).template(PRECOMPILED.report!)({
    dialect: manifest.dialect,
    contents: [counted(programs, 'program'), counted(textures, 'texture'), targets.join(', ')]
      .filter(Boolean)
      .join(' · '),
    total: outcomes.length,
    statuses: Object.entries(MEANINGS).map(([status, meaning]) => ({
      status,
      meaning,
      count: outcomes.filter((outcome) => outcome.status === status).length,
    })),
    sections: [
      section('Materials', (outcome) => outcome.class.endsWith('Material')),
      section('ShaderData', (outcome) => outcome.class === 'ShaderData'),
      section('Other declarations', (outcome) => !/Material|ShaderData/.test(outcome.class)),
    ].filter(({ rows }) => rows.length > 0),
    findings: findings(port.diagnostics),
  });
  return page.split(/\r?\n/).map(printable).join('\n');
}
