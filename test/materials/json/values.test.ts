// "Materials in JSON" in docs/scripts.md.
import { expect, test } from 'vitest';
import { load, namesOf } from '../../support/scripts.ts';

const openMbu = (body) => load({ 'a.mat.json': JSON.stringify({ materials: { M: body } }) });
const beamNg = (entries) => load({ 'materials.json': JSON.stringify(entries) });

test.each([
  [{ custom: 1 }, 'CustomMaterial', 0],
  [{ custom: 0 }, 'Material', 0],
  [{ custom: null, glow: null, alphaRef: null }, 'Material', 0],
  [{ custom: 'true' }, 'Material', 1],
  [{ alphaRef: [1] }, 'Material', 1],
  [{ specular: [[1, 1, 1]] }, 'Material', 1],
  [{ translucentBlendOp: 'add' }, 'Material', 1],
  [{ custom: true, dynamicLightingMaterial: 'M' }, 'CustomMaterial', 1],
  [{ custom: true, blendOp: 'LerpAlpha' }, 'CustomMaterial', 0],
])('OpenMBU reads %j as a %s, with %i warnings', (body, className, count) => {
  const game = openMbu(body);
  expect([game.find('M').class, game.diagnostics.filter(({ rule }) => rule === 'bad-value').length]).toEqual([
    className,
    count,
  ]);
});

test.each([
  [undefined, 'LerpAlpha'],
  ['Mul', 'Mul'],
  ['mul', 'Add'],
])("OpenMBU's blendOp follows the translucentBlendOp %s", (translucentBlendOp, op) => {
  expect(openMbu({ custom: true, blendOp: 'Sub', translucentBlendOp }).find('M').fields.blendOp.value).toBe(op);
});

test("BeamNG's entries go by their names, and what others name comes first", () => {
  const game = beamNg({
    key: { class: 'CustomMaterial', name: 'M', stateBlock: 'B' },
    B: { class: 'GFXStateBlockData', samplerStates: [null, 'S'] },
    S: { class: 'GFXSamplerStateData' },
    $schema: 'x',
    Lamp: { class: 'PointLight' },
  });
  expect(namesOf(game)).toEqual(['S', 'B', 'M']);
  expect(game.find('M').fields.stateBlock.value.target.fields.samplerStates[1].value.target.name).toBe('S');
  expect(game.diagnostics.filter(({ severity }) => severity !== 'info')).toMatchObject([{ rule: 'script-foreign' }]);
});
