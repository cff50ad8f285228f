/** SARIF 2.1.0, as code scanning services and editors read it. */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { VERSION } from '../../materials/api/messages.ts';
import type { LintDiagnostic, LintEdit } from '../../materials/api/rules.ts';
import { explainRule, groupBy, ruleNamed } from '../../materials/api/rules.ts';
import type { Location, Severity } from '../../shadergen/api/source.ts';
import { printableJson } from './terminal.ts';

const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note' };

function artifact(path: string): object {
  return { uri: isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/') };
}

function region({ line, column, endLine, endColumn }: Location): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function physicalLocation(place: Location): object {
  return { artifactLocation: artifact(place.file), region: region(place) };
}

function artifactChanges(edits: readonly LintEdit[]): object[] {
  return [...groupBy(edits, ({ file }) => file)].map(([file, inFile]) => ({
    artifactLocation: artifact(file),
    replacements: inFile.map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } })),
  }));
}

function result(diagnostic: LintDiagnostic, ruleIndex: number): object {
  const { rule, severity, message, hint, notes, fix } = diagnostic;
  // A SARIF fix cannot create a file.
  const isExpressible = fix && fix.creates.length === 0;
  return {
    ruleId: rule,
    ruleIndex,
    level: LEVELS[severity],
    message: { text: hint ? `${message}\n${hint}` : message },
    locations: [{ physicalLocation: physicalLocation(diagnostic) }],
    relatedLocations: notes?.map((note, id) => ({
      id,
      message: { text: note.message },
      physicalLocation: physicalLocation(note),
    })),
    fixes: isExpressible
      ? [
          {
            description: { text: fix.description },
            artifactChanges: artifactChanges(fix.edits),
            properties: { safety: fix.safety },
          },
        ]
      : undefined,
  };
}

function descriptor(id: string): object {
  const rule = ruleNamed(id);
  if (!rule) return { id };
  const text = explainRule(rule);
  return { id, shortDescription: { text: rule.summary }, help: { text, markdown: text } };
}

export function formatSarif(diagnostics: readonly LintDiagnostic[]): string {
  const rules = [...new Set(diagnostics.map(({ rule }) => rule))].sort();
  const run = {
    tool: { driver: { name: 'retorque', version: VERSION, rules: rules.map(descriptor) } },
    columnKind: 'utf16CodeUnits',
    results: diagnostics.map((diagnostic) => result(diagnostic, rules.indexOf(diagnostic.rule))),
  };
  return `${printableJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
}
