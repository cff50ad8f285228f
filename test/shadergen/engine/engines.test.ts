import { expect, test } from 'vitest';
import { ENGINES, engineOf } from '../../../shadergen/engine/engines.ts';
import { withTables } from '../../support/doc-tables.ts';
import { PROJECT_ROOT, sourcePaths, sourceText } from '../../support/sources.ts';

const NAME = String.raw`'(?:tgea1\.[78]|t3d)'`;
const BY_NAME = new RegExp(
  String.raw`(?:[!=]==|\bcase) ${NAME}|${NAME} [!=]==|dialect\.(?:startsWith|includes)|\{\{[^}]*\b(?:tgea1[78]|t3d)\b`,
);

test('no code and no built-in template asks for a dialect by name', () => {
  expect(sourcePaths(/\.(?:tsx?|hbs)$/).filter((path) => BY_NAME.test(sourceText(path)))).toEqual([]);
});

test.each(["dialect !== 't3d'", "'tgea1.7' === game.dialect", "case 'tgea1.8':", '{{#unless t3d}}'])(
  '%s would be noticed',
  (text) => expect(text).toMatch(BY_NAME),
);

const GROUPS = [...sourceText('shadergen/engine/traits.ts').matchAll(/interface (\w+)Traits \{\n([^}]*)\}/g)].map(
  ([, name, body]) => ({ name, traits: [...body.matchAll(/\/\*\* (.*) \*\/\n\s*readonly (\w+)/g)] }),
);
const TRAITS = GROUPS.flatMap(({ traits }) => traits.map(([, , name]) => name));

test('every trait that a template names exists, as Handlebars would take a misspelt one for false', () => {
  const named = sourcePaths(/^shadergen\/.*\.hbs$/).flatMap(
    (path) => sourceText(path).match(/(?<=\bengine\.)\w+/g) ?? [],
  );
  expect(named).toContain('addsDetail');
  expect(named.filter((name) => !TRAITS.includes(name))).toEqual([]);
});

test('every trait is described, is read somewhere, and tells engines apart', () => {
  const code = sourcePaths(/\.(?:tsx?|hbs)$/)
    .filter((path) => !path.endsWith('engine/traits.ts'))
    .map(sourceText)
    .join();
  expect(Object.keys(ENGINES[0]).filter((key) => !TRAITS.includes(key))).toEqual(['title', 'dialect', 'version']);
  expect(TRAITS.filter((name) => !new RegExp(`\\b${name}\\b(?!:)`).test(code))).toEqual([]);
  expect(TRAITS.filter((name) => new Set(ENGINES.map((engine) => String(engine[name]))).size < 2)).toEqual([]);
});

const cell = (value) => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : [value ?? 'none'].flat().join(', '));
const row = (cells) => `| ${cells.join(' | ')} |\n`;

/** Each value, with the engine from which it holds. */
function history(name) {
  const changes = ENGINES.filter((engine, i) => i === 0 || cell(engine[name]) !== cell(ENGINES[i - 1][name]));
  return changes
    .slice(1)
    .map((engine) => `${engine.title}: ${cell(engine[name])}`)
    .join('; ');
}

function tableOf(group) {
  const header = ['Trait', 'Meaning', `In ${ENGINES[0].title}`, 'Changes'];
  const rows = GROUPS.find(({ name }) => name === group).traits.map(([, meaning, name]) => [
    `\`${name}\``,
    meaning,
    cell(ENGINES[0][name]),
    history(name),
  ]);
  return [header, header.map(() => '---'), ...rows].map(row).join('');
}

test('docs/engines.md shows the table; `npx vitest run engines.test -u` rewrites it', async () => {
  const path = `${PROJECT_ROOT}docs/engines.md`;
  const { page, shown } = withTables(path, tableOf);
  expect(shown).toEqual(GROUPS.map(({ name }) => name));
  await expect(page).toMatchFileSnapshot(path);
});

test.each([
  ['tgea1.7', '1.0.3', '1.0'],
  ['tgea1.7', undefined, '1.7'],
  ['t3d', '2.0', '1.1'],
  ['t3d', '3.6.3', '3.6'],
  ['t3d', '3.10.1', '3.10'],
  ['t3d', '3.10+', '3.10+'],
])('%s at version %s is the row of %s', (dialect, version, row) => {
  expect(engineOf(dialect, version)).toMatchObject({ dialect, version: row });
});
