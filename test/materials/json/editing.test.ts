import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { lint } from '../../../materials/lint/lint.ts';
import { setField } from '../../../preview/worker/game/fields.ts';
import { load } from '../../support/scripts.ts';

const OPEN_MBU = ['a.mat.json', (body) => ({ materials: { M: body } })];
const BEAMNG = ['main.materials.json', (body) => ({ M: { class: 'Material', ...body } })];

test.each([
  [OPEN_MBU, { alphaRef: 1 }, 'alphaRef', '20', { alphaRef: 20 }],
  [OPEN_MBU, {}, 'translucent', '1', { translucent: true }],
  [OPEN_MBU, { glow: [true] }, 'glow[2]', 'false', { glow: [true, null, false] }],
  [OPEN_MBU, { mapTo: 'm' }, 'specular[1]', '1 0 0 1', { mapTo: 'm', specular: [null, '1 0 0 1'] }],
  [OPEN_MBU, { baseTex: ['a'] }, 'baseTex[0]', 'b"\\c', { baseTex: ['b"\\c'] }],
  [OPEN_MBU, { texCompression: ['DXT5'] }, 'texCompression0', 'DXT1', { texCompression: ['DXT1'] }],
  [BEAMNG, { Stages: [{ colorMap: 'a' }] }, 'diffuseMap[0]', 'b', { Stages: [{ colorMap: 'b' }] }],
  [BEAMNG, { Stages: [{}] }, 'specular[2]', '1 0 0 1', { Stages: [{}, {}, { specular: [1, 0, 0, 1] }] }],
  [BEAMNG, {}, 'animFlags[0]', '3', { Stages: [{ animFlags: 3 }] }],
])("the preview's edit %# is written in the file's own form", ([path, wrap], before, field, value, after) => {
  const game = load({ [path]: JSON.stringify(wrap(before), null, 2) });
  const changed = setField(game.find('M'), game.engine, field, value);
  expect([changed.path, JSON.parse(changed.text)]).toEqual([path, wrap(after)]);
});

test('an edit that the format cannot hold is refused', () => {
  const game = load({ 'a.mat.json': '{ "materials": { "M": { "custom": true } } }' });
  expect(() => setField(game.find('M'), game.engine, 'blendOp', 'Mul')).toThrow('translucentBlendOp');
});

test('lint mends within a string, and writes no script into JSON', async () => {
  const file = (texture) =>
    JSON.stringify({
      M: { class: 'Material', Stages: [{ colorMap: texture }], specularPower0: 2, BlendOp: 'AddAlpha' },
    });
  const files = new MemoryFileSystem({ 'main.materials.json': file('Slate.png'), 'slate.png': '' });
  const { diagnostics, changes } = await lint(files, { fix: 'unsafe' });
  expect(diagnostics.map(({ rule }) => rule)).toEqual(expect.arrayContaining(['unknown-field', 'blend-op-field']));
  expect(changes.map(({ after }) => new TextDecoder().decode(after))).toEqual([file('slate.png')]);
});

test("BeamNG's version is no slip for that of a CustomMaterial", async () => {
  const files = new MemoryFileSystem({ 'main.materials.json': '{ "M": { "class": "Material", "version": 1.5 } }' });
  expect((await lint(files)).diagnostics).toEqual([]);
});
