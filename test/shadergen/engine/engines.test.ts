import { expect, test } from 'vitest';
import { ENGINES } from '../../../shadergen/engine/engines.ts';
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
    .filter((path) => !/engine\/(?:traits|engines)\.ts/.test(path))
    .map(sourceText)
    .join();
  expect(Object.keys(ENGINES[0]).filter((key) => !TRAITS.includes(key))).toEqual(['title', 'dialect']);
  expect(TRAITS.filter((name) => !new RegExp(`\\b${name}\\b`).test(code))).toEqual([]);
  expect(TRAITS.filter((name) => new Set(ENGINES.map((engine) => String(engine[name]))).size < 2)).toEqual([]);
});

const cell = (value) => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : [value ?? 'none'].flat().join(', '));
const row = (cells) => `| ${cells.join(' | ')} |\n`;

function tableOf(group) {
  const header = ['Trait', 'Meaning', ...ENGINES.map(({ title }) => title)];
  const rows = GROUPS.find(({ name }) => name === group).traits.map(([, meaning, name]) => [
    `\`${name}\``,
    meaning,
    ...ENGINES.map((engine) => cell(engine[name])),
  ]);
  return [header, header.map(() => '---'), ...rows].map(row).join('');
}

test('docs/engines.md shows the table; `npx vitest run engines.test -u` rewrites it', async () => {
  const path = `${PROJECT_ROOT}docs/engines.md`;
  const { page, shown } = withTables(path, tableOf);
  expect(shown).toEqual(GROUPS.map(({ name }) => name));
  await expect(page).toMatchFileSnapshot(path);
});
