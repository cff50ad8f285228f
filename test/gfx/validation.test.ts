import { expect, test } from 'vitest';
import { Reporter } from '../../gfx/core/errors.ts';
import { isBlendable, whyNotDrawable, whyNotFilterable } from '../../gfx/webgpu/device/formats.ts';
import { Validation } from '../../gfx/webgpu/device/validation.ts';

const deviceWith = (...features) => ({ features: new Set(features) });

// From the table of texture formats in the WebGPU specification.
test.each([
  ['rgba16float', [], true, true],
  ['r32float', [], false, true],
  ['rgba32float', ['float32-filterable'], true, true],
  ['rgba32float', ['float32-blendable'], false, true],
  ['depth32float', ['float32-filterable'], false, false],
  ['stencil8', [], false, false],
  ['rgba8uint', [], false, false],
  ['r16sint', [], false, false],
])('%s with %j can be filtered: %s, and drawn into: %s', (format, features, ...expected) => {
  expect([!whyNotFilterable(format, deviceWith(...features)), !whyNotDrawable(format)]).toEqual(expected);
});

test.each([
  ['rgba16float', '', true],
  ['rg32float', 'float32-filterable', false],
  ['rg32float', 'float32-blendable', true],
])('%s with "%s" can be blended: %s', (format, feature, expected) => {
  expect(isBlendable(format, deviceWith(feature))).toBe(expected);
});

/** On a device that finds an error in every scope. */
function refusing() {
  const messages = [];
  const device = { pushErrorScope() {}, popErrorScope: async () => ({ message: '\ncause\ndetail' }) };
  return { messages, validation: new Validation(device, new Reporter(({ message }) => messages.push(message))) };
}

test.each([
  ['', ''],
  ['abcd', ' with a and b and c and d'],
  ['abcdef', ' with a and b and c and d and 2 more'],
])('a refused frame names at most four of "%s"', async (drawn, named) => {
  const { validation, messages } = refusing();
  await validation.frame((subjects) => [...drawn].map((name) => subjects.add(name)));
  expect(messages).toEqual([`WebGPU refused a frame${named}: cause`]);
});

test('a refused object explains its own frame, but not a later one', async () => {
  const { validation, messages } = refusing();
  const made = {};
  await validation.frame(() => validation.create('Rock', () => made));
  expect([validation.accepts(made, 'Rock'), validation.accepts({}, 'Moss')]).toEqual([false, true]);
  expect(messages).toEqual(['Rock is left out, since WebGPU refuses it: cause']);
  await validation.frame(() => {});
  expect(messages.slice(1)).toEqual(['WebGPU refused a frame: cause']);
});
