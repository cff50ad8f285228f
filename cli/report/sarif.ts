/** SARIF 2.1.0, as code scanning services and editors read it. */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { VERSION } from '../../materials/api/messages.ts';
import type { LintDiagnostic, LintEdit } from '../../materials/api/rules.ts';
import { explainRule, groupBy, ruleNamed } from '../../materials/api/rules.ts';
import type { Location, Severity } from '../../shadergen/api/source.ts';
import { printableJson } from './terminal.ts';

const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', info: 'note' };

/** GitHub takes no longer description of a rule. */
const MAX_DESCRIPTION_LENGTH = 1000;

/** In a message string a brace starts a placeholder (3.11.5), and `[text](target)` is a link (3.11.6). */
function escaped(text: string): string {
  return text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]');
}

function artifact(path: string): object {
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split('/').map(encodeURIComponent).join('/') || '.' };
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
    message: { text: escaped(hint ? `${message}\n${hint}` : message) },
    locations: [{ physicalLocation: physicalLocation(diagnostic) }],
    relatedLocations: notes?.map((note, id) => ({
      id,
      message: { text: escaped(note.message) },
      physicalLocation: physicalLocation(note),
    })),
    fixes: isExpressible
      ? [
          {
            description: { text: escaped(fix.description) },
            artifactChanges: artifactChanges(fix.edits),
            properties: { safety: fix.safety },
          },
        ]
      : undefined,
  };
}

/** GitHub requires both descriptions and the help of every rule. */
function descriptor(id: string): object {
  const rule = ruleNamed(id) ?? { summary: id };
  const short = escaped(`${rule.summary}.`);
  const full = escaped(`${rule.summary}. ${rule.explanation ?? ''}`.replace(/\s+/g, ' ').trim());
  const help = escaped(explainRule(rule));
  return {
    id,
    shortDescription: { text: short },
    fullDescription: { text: full.length <= MAX_DESCRIPTION_LENGTH ? full : short },
    help: { text: help, markdown: help },
  };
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
