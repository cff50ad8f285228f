// Whatever a CustomMaterial loses in the port must be named in a note.
import { expect, test } from 'vitest';
import { notesOf, planScript } from './planning.ts';

const OTHERS = `new ShaderData(S);
  new CustomMaterial(Plain) { shader = S; };
  new CustomMaterial(Nested) { shader = S; pass[0] = Plain; };
  new CustomMaterial(Glass) { shader = S; refract = true; };`;

const plan = (fields, options) => planScript(`${OTHERS} new CustomMaterial(M) { shader = S; ${fields} };`, options);
const OLD = { dialect: 'tgea1.7' };
const FIRST = { ...OLD, engineVersion: '1.0' };
const LIT = 'dynamicLightingMaterial = Plain;';

test.each([
  ['bumpTex[0] = "bump";', {}, /^ignored: M sets bumpTex/, 1],
  ['target = "sky";', { dialect: 't3d' }, /^approximated: .*not to its target sky/, 1],
  ['stateBlock = Lost;', {}, /^ignored: .*Lost was not defined/, 1],
  ['shader = Lost;', { dialect: 't3d' }, /^approximated: Nothing is drawn.*shader Lost/, 0],
  ['shader = Lost; texture[0] = "base";', {}, /^approximated: .*fixed-function/, 1],
  ['version = 9; fallback = Plain;', {}, /^ignored: M needs shader model 9, so its fallback Plain/, 1],
  ['pass[0] = Lost;', OLD, /^ignored: pass\[0\] .*Lost was not defined/, 1],
  ['pass[1] = Plain;', OLD, /^ignored: pass\[1\] .*pass\[0\] is empty/, 1],
  ['pass[0] = Nested;', OLD, /^ignored: The passes of Nested/, 2],
  ['pass[0] = Glass;', OLD, /^ignored: pass\[0\] .*it has refract, and M has not/, 1],
  ['pass[0] = Plain; pass[1] = Plain;', FIRST, /^ignored: pass\[1\] .*TGEA 1.0 went no further than pass\[0\]/, 2],
  ['glow[0] = true;', FIRST, /^ignored: glow .*TGEA 1.0 a CustomMaterial did not glow/, 1],
  [LIT, { variant: 'shape-light2' }, /^approximated: Plain adds one light at a time/, 1],
  [`${LIT} dynamicLightingMaskMaterial = Glass;`, { variant: 'shape-light1' }, /^approximated: .*do not use Glass/, 1],
])('%s is noted', async (fields, options, note, passes) => {
  const planned = await plan(fields, options);
  expect([notesOf(planned), planned.passes.length]).toEqual([expect.stringMatching(note), passes]);
});

test.each([
  ['version = 2;', { deviceLevel: 2 }, 'opaque', 1],
  ['version = 0;', OLD, 'opaque', 1],
  ['refract = true; pass[0] = Glass;', OLD, 'refract', 2],
  [LIT, { variant: 'shape-light1' }, 'opaque', 1],
  [`${LIT} emissive[0] = true;`, { variant: 'shape-light1' }, 'opaque', 0],
])('%s loses nothing', async (fields, options, bin, passes) => {
  const planned = await plan(fields, options);
  expect([notesOf(planned), planned.bin, planned.passes.length]).toEqual(['', bin, passes]);
});
