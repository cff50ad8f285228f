// "What runs, and in which order" in docs/scripts.md.
import { expect, test } from 'vitest';
import { load, namesOf } from '../../support/scripts.ts';

const STARTED = { 'main.cs': 'exec("s.cs");', 's.cs': '' };
const material = (ref) => `new Material(A) { alphaRef = ${ref}; };`;

// biome-ignore format: one case to a line
test.each([
  ['the nearest script gives a global', { 'a/g.cs': '', 'b/a.cs': material('$g'), 'b/g.cs': '$g = 2;', 'c/g.cs': '$g = 3;' }, 2],
  ['a global in a function is not sought', { 'a.cs': material('1 + $g'), 'b.cs': 'function f() { $g = 5; }' }, 1],
  ['start-up reads a global as it is then', { 'main.cs': material('1 + $g'), 'b.cs': '$g = 5;' }, 1],
  ['a return ends a script', { 'a.cs': `${material(2)} return; A.alphaRef = 3;` }, 2],
  ['a lone main.cs gives no rank', { 'main.cs': material(2), 'a.cs': material(3) }, 3],
  ['materials.cs ranks with start-up', { ...STARTED, 's.cs': material(2), 'a/materials.cs': material(3) }, 3],
  ['materials.cs outranks a spare script', { ...STARTED, 'a.gui': material(2), 'a/materials.cs': material(3) }, 3],
  ['a spare script deletes nothing', { ...STARTED, 's.cs': material(2), 'a.cs': 'A.delete();' }, 2],
  ['a schedule in doubt is not followed', { 'main.cs': `${material(2)} function f() { A.alphaRef = 3; } if (e()) schedule(0, 0, f);` }, 2],
  ['nor is one after start-up', { 'a.cs': `${material(2)} function f() { A.alphaRef = 3; } schedule(0, 0, f);` }, 2],
  ['a function gets the arguments of its callers', { 'a.cs': `function f(%a) { ${material('%a')} } function g(%b) { f(4); }` }, 4],
  ['an eval in an uncalled function is followed', { 'a.cs': `function f() { eval("${material(4)}"); }` }, 4],
])('%s', (_, files, alphaRef) => {
  expect(load(files, { dialect: 'tgea1.7' }).find('A').fields.alphaRef.value).toBe(alphaRef);
});

test('setModPaths hides other folders only up to TGEA 1.7', () => {
  const files = { 'main.cs': `setModPaths("a"); ${material('getFileCount("*.png")')}`, 'a/x.png': '', 'b/x.png': '' };
  const count = (dialect) => load(files, { dialect }).find('A').fields.alphaRef.value;
  expect(['tgea1.7', 't3d'].map(count)).toEqual([1, 2]);
});

test.each([
  ['exec("gone.cs");', ['warning']],
  ['exec("gone.gui");', ['info']],
  ['exec("config.cs"); exec("banlist.cs");', []],
  ['exec("prefs/gone.cs");', ['warning']],
  ['if (engine()) exec("gone.cs");', []],
  ['if (engine()) exec("main.cs");', []],
])('%s at start-up gives %j', (code, severities) => {
  const { diagnostics } = load({ 'main.cs': `${code} ${material(1)}` });
  expect(diagnostics.map(({ severity }) => severity)).toEqual(severities);
});

test('a spare script may name what is missing', () => {
  expect(load({ ...STARTED, 'a.cs': `exec("gone.cs"); ${material(1)}` }).diagnostics).toEqual([]);
});

test.each([
  ['DSO\0\0\0\x01\x02 code', 'is not text'],
  ['{\\rtf1 a}', 'rich text'],
  ['[assembly: A]', 'C#'],
])('%j is no script', (text, message) => {
  const game = load({ 'a.cs': text, 'b.cs': material(1) });
  expect([namesOf(game), game.diagnostics]).toMatchObject([['A'], [{ message: expect.stringContaining(message) }]]);
});

test('a file that is no script is an error when it is asked for', () => {
  const { diagnostics } = load({ 'rich.cs': '{\\rtf' }, { scripts: ['rich.cs'] });
  expect(diagnostics).toMatchObject([{ severity: 'error', rule: 'script-foreign' }]);
});

test('diagnostics are in the order of file, line and column', () => {
  const game = load({
    'b.cs': 'new Material(B) { glow = x; };',
    'a.gui': 'new Material(A) { baseTex = x; glow = x;\nglow = x; };',
  });
  const places = game.diagnostics.map(({ file, line, column }) => `${file}:${line}:${column}`);
  expect(places).toEqual(['a.gui:1:29', 'a.gui:1:39', 'a.gui:2:8', 'b.cs:1:26']);
});

test('a given variable needs no dollar sign', () => {
  expect(load(material('$g'), { variables: { G: '7' } }).find('A').fields.alphaRef.value).toBe(7);
});

test('main.tscript starts a game too', () => {
  const game = load(
    { 'main.tscript': 'exec("z.cs");', 'z.cs': material(2), 'a.cs': material(3) },
    { engineVersion: '3.10' },
  );
  expect(game.find('A').fields.alphaRef.value).toBe(2);
});
