import { expect, test } from 'vitest';
import { expectNear, loadTestPort, solid } from '../../gfx/support.ts';
import { notesOf, planScript } from './planning.ts';

const FACTOR = [40, 150, 90, 255];
const TEXEL = [100, 60, 30, 255];

const staged = (
  fields,
) => `new GFXSamplerStateData(Stage) { colorArg1 = GFXTATFactor; colorArg2 = GFXTATexture; ${fields} };
  new GFXStateBlockData(Block) { samplersDefined = true; samplerStates[0] = Stage; textureFactor = "${FACTOR.join(' ')}"; };
  new CustomMaterial(M) { version = 0; stateBlock = Block; texture[0] = "base"; };`;

// The formulas of D3DTEXTUREOP, for the operations that test/gfx/fixed-function.test.ts does not draw alone.
test.each([
  ['SelectARG1', (a) => a],
  ['Modulate4X', (a, b) => 4 * a * b],
  ['AddSigned2X', (a, b) => 2 * (a + b - 0.5)],
])('a stage draws %s', async (operation, formula) => {
  const files = { 'data/m.cs': staged(`textureColorOp = GFXTOP${operation};`), 'data/base.png': solid(...TEXEL) };
  const { pixelOf } = await loadTestPort(files);
  const expected = [0, 1, 2].map((i) => 255 * Math.max(0, formula(FACTOR[i] / 255, TEXEL[i] / 255)));
  expectNear((await pixelOf('M')).slice(0, 3), expected);
});

test.each([
  ['colorArg2 = GFXTAConstant;', /Stage uses GFXTAConstant/],
  ['textureTransform = GFXTTFFCoord2D;', /Stage does not transform/],
])('%s is noted as left out', async (fields, note) => {
  expect(notesOf(await planScript(staged(`textureColorOp = GFXTOPAdd; ${fields}`)))).toMatch(note);
});
