import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { coerce } from '../../../materials/classes/coerce.ts';
import { CLASS_FIELDS } from '../../../materials/classes/definition.ts';
import { hasSet } from '../../../materials/classes/field.ts';
import { defaultText } from '../../../materials/classes/schema.ts';
import { ENGINES } from '../../../shadergen/engine/engines.ts';
import { withTables } from '../../support/doc-tables.ts';

const PAGE = fileURLToPath(new URL('../../../docs/fields.md', import.meta.url));
const KINDS = {
  color: 'colour',
  byteColor: 'byte colour',
  textureOrSpecial: 'texture or special',
  cubeFace: 'cube face',
  shaderFile: 'shader file',
};
const code = (text) => `\`${text}\``;

/** With the versions, where only some of a dialect's have the set. */
function dialectsWith(set) {
  const having = ENGINES.filter((engine) => hasSet(engine, set));
  const named = [...new Set(having.map(({ dialect }) => dialect))].map((dialect) => {
    const [all, some] = [ENGINES, having].map((rows) => rows.filter((row) => row.dialect === dialect));
    if (some.length === all.length) return dialect;
    return some[0] === all[0] ? `${dialect} up to ${some.at(-1).version}` : `${dialect} from ${some[0].version}`;
  });
  return named.join(', ');
}

function row([key, { type, size, default: text, defaults = {}, set, aliases = {}, range }]) {
  const kind =
    type.kind === 'object'
      ? type.classes.join(' or ')
      : type.kind === 'enum'
        ? `label ${code(`${type.prefix}${type.labels[0]}`)}…`
        : (KINDS[type.kind] ?? type.kind);
  const cells = [
    code(size ? `${key}[${size}]` : key),
    range ? `${kind}, ${range.join(' to ')}` : kind,
    [
      text && code(text),
      ...Object.entries(defaults).map(([where, other]) => `${code(other)} in ${dialectsWith(where)}`),
    ].join('; '),
    set ? dialectsWith(set) : 'all',
    Object.entries(aliases)
      .map(([alias, where]) => `${code(alias)} (${dialectsWith(where)})`)
      .join(', '),
  ];
  return `| ${cells.join(' | ')} |\n`;
}

function tableOf(name) {
  if (name === 'labels') {
    const enums = new Set(
      Object.values(CLASS_FIELDS)
        .flatMap(Object.values)
        .map(({ type }) => type)
        .filter(({ kind }) => kind === 'enum'),
    );
    return `| Prefix | Labels |\n|---|---|\n${[...enums].map(({ prefix, labels }) => `| ${prefix && code(prefix)} | ${labels.join(', ')} |\n`).join('')}`;
  }
  const fields = Object.entries(CLASS_FIELDS[name]).filter(
    ([key]) => name !== 'CustomMaterial' || !(key in CLASS_FIELDS.Material),
  );
  return `| Field | Type | Default | Dialects | Also called |\n|---|---|---|---|---|\n${fields.map(row).join('')}`;
}

test('docs/fields.md shows the tables; `npx vitest run fields-doc -u` rewrites it', async () => {
  const { page, shown } = withTables(PAGE, tableOf);
  expect(shown).toEqual([...Object.keys(CLASS_FIELDS), 'labels']);
  await expect(page).toMatchFileSnapshot(PAGE);
});

test('every default is a value of its own type', () => {
  const specs = Object.values(CLASS_FIELDS).flatMap(Object.entries);
  const faulty = specs.filter(([, spec]) =>
    ENGINES.some((engine) => coerce(spec, defaultText(spec, engine), engine).problem),
  );
  expect(faulty).toEqual([]);
});
