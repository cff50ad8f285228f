import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rulesPage } from '../../../materials/lint/rules/explain.ts';
import { RULES } from '../../../materials/lint/rules/registry.ts';
import { PROJECT_ROOT } from '../../../tools/bundle.ts';
import { sourcePaths, sourceText } from '../../support/sources.ts';

/** The ways in which the source hands a rule's name to a diagnostic. */
const EMITTED =
  /(?:(?:'error'|'warning'|'info'|\bseverity),\s*|\b(?:warn|refuse|placeholder|SourceError)\(\s*|\brule(?::| =) |(?:RULE|_ERROR) = )'([a-z]+(?:-[a-z\d]+)*)'/g;

const source = sourcePaths()
  .filter((path) => !path.includes('lint/rules'))
  .map(sourceText)
  .join('\n');

test('every rule that the source reports is in the registry', () => {
  const emitted = new Set(Array.from(source.matchAll(EMITTED), ([, rule]) => rule!));
  expect(emitted.size).toBeGreaterThan(60);
  expect([...emitted].filter((rule) => !Object.hasOwn(RULES, rule) && !/^(?:error|warning|info)$/.test(rule))).toEqual(
    [],
  );
});

test('every rule of the registry is reported somewhere', () => {
  expect(Object.keys(RULES).filter((rule) => !source.includes(`'${rule}'`))).toEqual([]);
});

test('the rules page is written from the registry', async () => {
  await expect(rulesPage()).toMatchFileSnapshot(join(PROJECT_ROOT, 'docs/lint-rules.md'));
});
