import { expect, test } from 'vitest';
import { engineOf } from '../../../shadergen/engine/engines.ts';
import { engineMacros, parseDefines } from '../../../shadergen/engine/macros.ts';
import { virtualInclude } from '../../../shadergen/engine/virtual-includes.ts';

test('only Torque 3D has macros, with the shader model as two digits', () => {
  expect(engineMacros(engineOf('tgea1.8'), 2)).toEqual({});
  expect([1.1, 1.4, 2, 2.1, 3].map((model) => engineMacros(engineOf('t3d'), model).TORQUE_SM).join()).toBe(
    '11,14,20,21,30',
  );
});

test('defines part at semicolons, tabs and line ends', () => {
  expect(Object.entries(parseDefines('A; DIR=float2(1, 0)\tB=1=2\n__proto__=3;'))).toEqual([
    ['A', ''],
    ['DIR', 'float2(1, 0)'],
    ['B', '1'],
    ['__proto__', '3'],
  ]);
});

test('the conditioner header is found however it is spelled', () => {
  expect(virtualInclude('ShaderGen:\\autogenconditioners.h').text).toContain('prepassUncondition');
  expect(virtualInclude('autogenConditioners.h')).toBeUndefined();
});
