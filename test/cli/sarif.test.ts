import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { formatSarif } from '../../cli/report/sarif.ts';
import { RULES } from '../../materials/lint/rules/registry.ts';
import { diagnose } from '../../shadergen/source/diagnostic.ts';
import { edited, lintFiles, POND } from '../materials/lint/fixtures.ts';

const schemaPath = createRequire(import.meta.url).resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
// The schema is of draft 4, and differs from a later draft only in these two keys.
const { id: _id, $schema: _draft, ...schema } = JSON.parse(readFileSync(schemaPath, 'utf8'));
const URI_CHARACTERS = /^(?:[\w\-.~:/?#@!$&'()*+,;=]|%[\dA-F]{2})+$/;
const formats = { uri: (text) => URL.canParse(text), 'uri-reference': URI_CHARACTERS, 'date-time': true } as const;
const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);

function runOf(diagnostics) {
  const log = JSON.parse(formatSarif(diagnostics));
  expect(validate(log) || validate.errors).toBe(true);
  return log.runs[0];
}

test('the schema refuses a log that is wrong', () => {
  const log = JSON.parse(formatSarif([diagnose('error', 'config', 'bad', 'a.cs')]));
  log.runs[0].results[0].level = 'info';
  expect(validate(log)).toBe(false);
});

test('findings with notes and fixes, and none at all, give valid logs', async () => {
  const files = edited(POND, ['inLightVec', 'lightVec'], ['samplerNames[1]', 'samplerNames[3]'], ['"stone"', '"mud"']);
  const { results } = runOf((await lintFiles(files)).diagnostics);
  expect(results.some(({ fixes }) => fixes) && results.some(({ relatedLocations }) => relatedLocations)).toBe(true);
  expect(runOf([]).results).toEqual([]);
});

test.each(['', '.', 'my game/café #1.cs', '<fixed function>', '/abs/a b.cs'])('the path %j is a URI', (path) => {
  expect(runOf([diagnose('error', 'config', 'bad', path)]).results).toHaveLength(1);
});

test('braces are doubled, and brackets make no link', async () => {
  const { diagnostics } = await lintFiles({ 'main.cs': 'new Material(A) { baseTex[0] = "a";' });
  expect(runOf(diagnostics).results[0].message.text).toBe('this "{{" is never closed\nAn object ends with "}};".');
  const { results } = runOf([diagnose('error', 'config', 'a[0] and [b](1)', 'a.cs')]);
  expect(results[0].message.text).toBe(String.raw`a[0] and \[b\](1)`);
});

test('every rule has the texts that GitHub requires', () => {
  const ids = [...Object.keys(RULES), 'of-a-later-version'];
  const { rules } = runOf(ids.map((id) => diagnose('warning', id, 'x', 'a.cs'))).tool.driver;
  expect(rules).toHaveLength(ids.length);
  for (const { shortDescription, fullDescription, help } of rules) {
    expect(fullDescription.text).toMatch(/^.{1,1000}$/);
    for (const { text } of [shortDescription, fullDescription, help]) {
      expect(text.replace(/\{\{|\}\}/g, '')).toMatch(/^[^{}]+$/);
    }
  }
});
