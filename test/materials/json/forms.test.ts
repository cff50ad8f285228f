// The rarer shapes of materials in JSON, as they are read and as they are edited.
import { expect, test } from 'vitest';
import { readJsonMaterials } from '../../../materials/json/read-json.ts';
import { setField } from '../../../preview/worker/game/fields.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { findings, load, namesOf } from '../../support/scripts.ts';

const material = (fields) => ({ class: 'Material', ...fields });
const using = (...paths) =>
  JSON.stringify(Object.fromEntries(paths.map((colorMap, i) => [`M${i}`, material({ Stages: [{ colorMap }] })])));

test.each([
  [['levels/a/art/x', 'levels/b/art/x', 'levels/b/art/x'], {}, 'missing file file'],
  [['levels/a/gone', 'levels/a/lost', 'levels/b/art/x'], {}, 'missing missing file'],
  [['/vehicles/van/art/x.png'], {}, 'file'],
  [['levels/a/art/x'], { 'levels/b/y.png': '' }, 'missing'],
  [['levels/a/art/x'], { 'main.cs': '' }, 'file'],
])('a folder stands for the level in which most of %j are found', (paths, files, kinds) => {
  const { materials } = load({ 'main.materials.json': using(...paths), 'art/x.png': '', ...files });
  expect(materials.map(({ fields }) => fields.baseTex[0].value.kind).join(' ')).toBe(kinds);
});

test('BeamNG declares shaders and cube maps before materials, and a later file reopens a name', () => {
  const first = { M: material({ alphaRef: 3 }), C: { class: 'CubemapData' }, S: { class: 'ShaderData' } };
  const second = { M: material({ translucent: true }) };
  const game = load({ 'a.materials.json': JSON.stringify(first), 'b.materials.json': JSON.stringify(second) });
  expect(namesOf(game)).toEqual(['S', 'C', 'M']);
  expect(game.find('M').fields).toMatchObject({ alphaRef: { value: 3 }, translucent: { value: true } });
  expect([...game.find('M').dynamicFields.keys()]).toEqual([]);
  expect(setField(game.find('M'), game.engine, 'alphaRef', '4').path).toBe('b.materials.json');
});

test.each([
  ['{}', []],
  ['{ "materials": {}, "shaders": null }', []],
  ['{ "materials": {},\n"shaders": [] }', ['2 script-foreign']],
  ['{ "materials": [] }', ['1 script-foreign']],
  ['{ "shaders": { "S": {\n"defines": "A" } } }', ['2 bad-value']],
  ['{ "cubemaps": {\n"C": "a" } }', ['2 bad-value']],
])('%j gives %j', (text, expected) => {
  const { errors } = readJsonMaterials(new SourceFile('a.mat.json', text), { remaining: 100 });
  expect(findings({ diagnostics: errors })).toEqual(expected);
});

test('of two members with one key, the last is read and edited', () => {
  const game = load({ 'a.mat.json': '{ "materials": { "M": { "alphaRef": 1, "alphaRef": 2 } } }' });
  expect(game.find('M').fields.alphaRef.value).toBe(2);
  expect(setField(game.find('M'), game.engine, 'alphaRef', '3').text).toContain('"alphaRef": 1, "alphaRef": 3');
});

test("a file takes four of the game's tokens for each comma and opening bracket", () => {
  const file = new SourceFile('a.mat.json', '{ "materials": { "M": { "glow": [1, 1] } } }');
  const read = (remaining) => {
    const allowance = { remaining };
    return [readJsonMaterials(file, allowance).errors.map(({ rule }) => rule), allowance.remaining];
  };
  expect([read(20), read(19)]).toEqual([
    [[], 0],
    [['script-limit'], 19],
  ]);
});

test.each([
  ['translucent', 'TRUE', {}, { translucent: true }],
  ['translucent', '0', {}, { translucent: false }],
  ['mapTo', '12', {}, { mapTo: '12' }],
  ['friction', '0.5', {}, { friction: 0.5 }],
  ['friction', '1 2', {}, { friction: '1 2' }],
  ['specularPower[0]', '8.5', {}, { Stages: [{ specularPower: 8.5 }] }],
  ['scrollDir[1]', '1 0', { Stages: [] }, { Stages: [{}, { scrollDir: [1, 0] }] }],
  ['cellLayout[0]', '2 3', {}, { Stages: [{ cellLayout: [2, 3] }] }],
  ['diffuseColor[0]', 'Orange', {}, { Stages: [{ diffuseColor: 'Orange' }] }],
  ['glow[1]', '1', { glow: [false] }, { glow: [false, true] }],
])("in BeamNG's form, %s = %j is written with its type", (field, value, before, after) => {
  const game = load({ 'materials.json': JSON.stringify({ M: material(before) }) });
  expect(JSON.parse(setField(game.find('M'), game.engine, field, value).text)).toEqual({ M: material(after) });
});

test.each([' ', '\n\t', '\r\n    '])('a new member is set off by %j, as the one before it is', (space) => {
  const text = (more) => `{ "M": {${space}"class": "Material"${more} } }`;
  const game = load({ 'materials.json': text('') });
  expect(setField(game.find('M'), game.engine, 'alphaRef', '3').text).toBe(text(`,${space}"alphaRef": 3`));
});
