import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  ENGINE_CONSTANTS,
  engineConstantFor,
  readRegisterHeader,
  stageOfRegisterMacro,
} from '../../../shadergen/engine/constants.ts';

function feeds(declaration, binding) {
  const [stage, type, name, register] = declaration.split(' ');
  const slot = {
    stage,
    type,
    name,
    register: Number(register.replace(/\D/g, '')),
    hasDeclaredRegister: register[0] === 'C',
  };
  return engineConstantFor(slot, binding);
}

describe('TGEA 1.7 binds by register', () => {
  test.each([
    ['vertex float3 lightVec C24', 'inLightVec'],
    ['vertex float4 anything C24', 'inLightVec'],
    ['vertex float3 lightPos C24', 'inLightVec'],
    ['vertex float4x4 wvp (0)', 'modelview'],
    ['pixel float4 tint C0', 'specularColor'],
    ['pixel float4 specularPower C1', 'specularPower'],
    ['vertex float4x4 lightingMatrix C8', 'lightingMatrixTransposed'],
    ['vertex float3 lightVec C21', 'inLightVec'],
    ['vertex float3 fogData C50', 'fogData'],
    ['pixel float4 ambient (0)', 'ambient'],
    ['vertex float3 velocity C12', undefined],
    ['vertex float2[4] waves C20', undefined],
    ['vertex float4 timeData C54', undefined],
    ['pixel float alphaTestValue (0)', 'alphaTestValue'],
  ])('%s', (declaration, id) => {
    expect(feeds(declaration, { dialect: 'tgea1.7' })).toBe(id);
  });

  test("the game's header replaces the stock registers", () => {
    const binding = { dialect: 'tgea1.7', registers: { PC_USERDEF1: 6, PC_VISIBILITY: 9 } };
    expect([feeds('pixel float fade C9', binding), feeds('pixel float fade C6', binding)]).toEqual([
      'visibility',
      undefined,
    ]);
  });

  test('in a shader that no material uses, only names count', () => {
    const binding = { dialect: 'tgea1.7', withoutMaterial: true };
    expect([feeds('pixel float4 kernel C0', binding), feeds('pixel float4 ambient C2', binding)]).toEqual([
      undefined,
      'ambient',
    ]);
  });

  test('our own shaders are bound by the names of 1.8', () => {
    const binding = { dialect: 'tgea1.7', generated: true };
    expect(feeds('vertex float3 eyePosWorld (20)', binding)).toBe('eyePosWorld');
    expect(feeds('vertex float4x4 lightingMatrix (0)', binding)).toBe('lightingMatrixTransposed');
  });
});

test.each([
  ['tgea1.8', 'vertex float3 lightVec C24', undefined],
  ['tgea1.8', 'vertex float4x4 ModelView C9', 'modelview'],
  ['tgea1.8', 'vertex float3 fogData C0', 'fogData'],
  ['tgea1.8', 'pixel float4 fogColor C0', undefined],
  ['tgea1.8', 'pixel float4 constructor C0', undefined],
  ['t3d', 'pixel float3 fogData C0', 'fogDensityData'],
  ['t3d', 'pixel float4[4] inLightColor C0', 'inLightColors'],
  ['t3d', 'pixel float4 rtParams1 C0', 'rtParams'],
  ['t3d', 'pixel float4 lightColor C2', undefined],
])('%s binds by name: %s', (dialect, declaration, id) => {
  expect(feeds(declaration, { dialect })).toBe(id);
});

test("a header gives the engine's numbers, and comments give none", () => {
  const header = `#define VC_EYE_POS 21\r#ifdef IN_HLSL\r\n#define VC_EYE_POS C20\n# define PC_OWN c7 // note
    // #define PC_OLD 1\n/* #define PC_OLDER 2 */ #define OTHER 3\n#endif`;
  expect(readRegisterHeader(header)).toEqual({ VC_EYE_POS: 21, PC_OWN: 7 });
  expect(readRegisterHeader('#pragma once')).toBeUndefined();
});

test('the page of constants shows the table', () => {
  const code = (names) => names.flatMap((name) => (name ? `\`${name}\`` : [])).join(', ');
  const rows = ENGINE_CONSTANTS.map(({ id, type, source, meaning, registers = {}, tgea18, t3d, olderNames = [] }) => {
    const places = Object.entries(registers).map(([macro, n]) => `\`${macro}\` (${stageOfRegisterMacro(macro)} ${n})`);
    return [code([id]), type, source, meaning, places.join(', '), code(olderNames), code([tgea18]), code([t3d])];
  });
  const page = readFileSync(new URL('../../../docs/constants.md', import.meta.url), 'utf8');
  const lines = page.slice(page.indexOf('## The table')).match(/^\| `.*/gm);
  expect(
    lines.map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    ),
  ).toEqual(rows);
});
