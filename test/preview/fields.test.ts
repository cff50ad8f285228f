import { describe, expect, it } from 'vitest';
import { MemoryFileSystem } from '../../assets/files/memory-file-system.ts';
import { loadGame } from '../../materials/game/load-game.ts';
import { ownFirst } from '../../materials/game/stock.ts';
import { editableFields, scriptOf, setField } from '../../preview/worker/game/fields.ts';
import { scriptPlacesOf } from '../../preview/worker/game/report.ts';
import { engineOf } from '../../shadergen/engine/engines.ts';
import { load } from '../support/scripts.ts';

const materialOf = (script, dialect) =>
  loadGame(new MemoryFileSystem({ 'a/materials.cs': script, 'a/rock.png': '' }), { dialect }).materials.at(-1)!;

describe('setting a field', () => {
  // biome-ignore format: a table
  it.each([
    ['replaces only the value', 'new Material(A) { ALPHAREF = 1 + 2; /* x */ };', 'alphaRef', '9', 'new Material(A) { ALPHAREF = 9; /* x */ };'],
    ['takes the last of two', 'new Material(A) { alphaRef = 1; alphaRef = 2; };', 'alphaRef', '9', 'new Material(A) { alphaRef = 1; alphaRef = 9; };'],
    ['keeps line ends, tabs and a comment', 'new Material(A) {\r\n\tglow = 1; // hot\r\n};', 'glow[1]', 'true', 'new Material(A) {\r\n\tglow = 1; // hot\r\n\tglow[1] = true;\r\n};'],
    ['adds a body', 'new Material(A);', 'translucent', 'true', 'new Material(A) { translucent = true; };'],
    ['leaves a parent alone', 'new Material(P) { alphaRef = 5; }; new Material(A : P) {};', 'alphaRef', '9', 'new Material(P) { alphaRef = 5; }; new Material(A : P) { alphaRef = 9; };'],
    ['does not take a derived mapTo for the texture', 'new Material(A) { baseTex[0] = "rock"; };', 'mapTo', 'x', 'new Material(A) { baseTex[0] = "rock"; mapTo = "x"; };'],
    ['edits a later assignment', 'new Material(A) { alphaRef = 1; }; A.alphaRef = 2;', 'alphaRef', '9', 'new Material(A) { alphaRef = 1; }; A.alphaRef = 9;'],
    ['follows an eval', 'eval("new Material(A) {};");', 'alphaRef', '9', 'eval("new Material(A) {};");\nA.alphaRef = 9;\n'],
    ['names flags', 'new Material(A) {};', 'animFlags[0]', '5', 'new Material(A) { animFlags[0] = $scroll | $wave; };'],
    ['escapes text', 'new Material(A) { note = 1; };', 'note', 'a"; b\\', 'new Material(A) { note = "a\\"; b\\\\"; };'],
  ])('%s', (_, script, name, value, expected) => {
    const { text } = setField(materialOf(script, 'tgea1.8'), engineOf('tgea1.8'), name, value);
    expect(text).toBe(expected);
    expect(editableFields(materialOf(text, 'tgea1.8'), engineOf('tgea1.8')).find((field) => field.name === name)?.text).toBe(value);
  });

  it("knows Torque 3D's names and samplers", () => {
    const script = 'singleton CustomMaterial(A) { baseTex[0] = "x"; sampler["map"] = "y"; };';
    const set = (name) => setField(materialOf(script, 't3d'), engineOf('t3d'), name, 'rock').text;
    expect(set('diffuseMap[0]')).toBe(script.replace('"x"', '"rock"'));
    expect(set('sampler["map"]')).toBe(script.replace('"y"', '"rock"'));
  });
});

it('copies a material with what later changed it', () => {
  const material = materialOf('$x = 1;\nnew Material(A) { glow = 1; };\n$y = 2;\nA.alphaRef = 2;', 'tgea1.8');
  expect(scriptOf(material, engineOf('tgea1.8'))).toBe('new Material(A) { glow = 1; };\nA.alphaRef = 2;\n');
});

it.each([
  ['eval', 'function make(%n) { eval("new Material(" @ %n @ ") { baseTex[0] = rock; glow[1] = true; };"); } make(A);'],
  ['a function', 'function make(%n, %t) { new Material(%n) { baseTex[0] = %t; glow[1] = true; }; } make(A, rock);'],
])('spells out a material that %s makes', (_, script) => {
  const expected = 'new Material(A)\n{\n   baseTex[0] = "rock";\n   glow[1] = true;\n};\n';
  expect(scriptOf(materialOf(script, 'tgea1.8'), engineOf('tgea1.8'))).toBe(expected);
});

it("the game's own materials are listed first, and a reopened one opens at its last declaration", () => {
  const { materials } = load({
    'core/materials.cs': 'singleton Material(Grid); singleton Material(Shared);',
    'art/materials.cs': 'singleton Material(Own); singleton Material(Shared) { glow[0] = 1; };',
  });
  const listed = ownFirst(materials);
  expect(listed.map(({ name }) => name)).toEqual(['Shared', 'Own', 'Grid']);
  expect(scriptPlacesOf(listed[0]).map(({ path }) => path)).toEqual(['art/materials.cs', 'core/materials.cs']);
});
