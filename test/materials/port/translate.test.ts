import { expect, test } from 'vitest';
import { translate } from '../../../materials/index.ts';

const returning = (value) => `float4 main() : COLOR { return ${value}; }`;
const glslOf = async (options) => (await translate({ targets: ['glsl'], ...options })).outputs.glsl[0].contents;

test.each([{}, { source: returning(1), pixel: returning(1) }, { source: returning(1), vertex: '' }])(
  'translate refuses %j',
  async (options) => {
    await expect(translate(options)).rejects.toThrow('translate needs');
  },
);

test('an include is asked for by its name and its includer, and is read again when its text changes', async () => {
  const header = { path: 'lib/gain.h', text: '#define GAIN 0.25' };
  const options = {
    pixel: { path: 'water.hlsl', text: `#include "gain.h"\n${returning('GAIN')}` },
    resolveInclude: (name, from) => (name === 'gain.h' && from === 'water.hlsl' ? header : undefined),
  };
  expect(await glslOf(options)).toContain('0.25');
  header.text = '#define GAIN 0.75';
  expect(await glslOf(options)).toContain('0.75');
});

test('a dialect defines the engine’s macros, and the caller’s own win', async () => {
  const options = { pixel: returning('TORQUE_SM'), dialect: 't3d' };
  expect(await glslOf(options)).toContain('vec4(30.0)');
  expect(await glslOf({ ...options, shaderModel: 2 })).toContain('vec4(20.0)');
  expect(await glslOf({ ...options, defines: { TORQUE_SM: '7' } })).toContain('vec4(7.0)');
});
