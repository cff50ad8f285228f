import { expect, test } from 'vitest';
import { grade } from './choose-scenes.ts';
import { generateProgram } from './generator/program.ts';
import { compare, isMatch, toBytes } from './picture.ts';
import { times } from './random.ts';
import { CLEAR } from './scene.ts';

const UNDRAWN = CLEAR.map((byte) => byte / 255);
const picture = (pixel) => Float32Array.from(times(400, pixel).flat());
const ramp = (i) => [i / 400, 0.2, 0, 1];

test.each([
  ['rich', ramp],
  ['plain', (i) => [0, 0, 0, i / 400]],
  ['constant', () => [0.3, 0.2, 0, 1]],
  ['flat', (i) => [2 + i, 1, 1, 1]],
  ['flat', (i) => (i < 4 ? [1, 1, 1, 1] : [0, 0, 0, 1])],
  ['nothing drawn', (i) => (i < 8 ? ramp(i * 50) : UNDRAWN)],
  ['not finite', (i) => (i === 7 ? [Number.NaN, 0, 0, 1] : ramp(i))],
])('a picture is graded %s', (expected, pixel) => {
  expect(grade(picture(pixel))).toBe(expected);
});

test.each([
  ['all 2/255 off', true, (i) => [i / 400, 0.2, 2 / 255, 1]],
  ['all 3/255 off', false, (i) => [i / 400, 0.2, 3 / 255, 1]],
  ['1% wrong', true, (i) => (i < 4 ? [1, 1, 1, 1] : ramp(i))],
  ['more than 1% missing', false, (i) => (i < 5 ? UNDRAWN : ramp(i))],
  ['NaN in place of zero', false, (i) => [i / 400, 0.2, Number.NaN, 1]],
])('%s: a match is %s', (_, expected, pixel) => {
  expect(isMatch(compare(toBytes(picture(ramp)), picture(pixel)))).toBe(expected);
});

test('pixels that neither side drew do not dilute a difference', () => {
  const expected = toBytes(picture((i) => (i < 100 ? ramp(i) : UNDRAWN)));
  const actual = picture((i) => (i >= 2 && i < 100 ? ramp(i) : UNDRAWN));
  expect(compare(expected, actual)).toMatchObject({ drawn: 100, differing: 2 });
});

test('a seed always gives the same program, and another seed another', () => {
  expect(generateProgram(7)).toBe(generateProgram(7));
  expect(new Set(times(200, generateProgram)).size).toBe(200);
});
