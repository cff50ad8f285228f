import { expect, test } from 'vitest';
import { port } from '../../../materials/index.ts';
import { load } from '../../support/scripts.ts';
import { shaderData, smallGameWith } from '../../support/small-game.ts';

const portOf = (files, dialect, options) => port(load(files, { dialect }), { targets: ['glsl'], ...options });
const outcomeOf = ({ outcomes }, wanted) => outcomes.find(({ name }) => name === wanted);

test.each([
  [true, 3, 'vec4(30.0)'],
  [true, 1.4, 'vec4(20.0)'],
  [false, 3, 'vec4(20.0)'],
])(
  'a shader of model 2 with useDevicePixVersion = %s, on a device of %d, gives %s',
  async (follows, deviceLevel, code) => {
    const files = smallGameWith(`${shaderData('Own', 'own.hlsl')} Own.useDevicePixVersion = ${follows};`, {
      'own.hlsl': 'float4 main() : COLOR { return TORQUE_SM; }',
    });
    const result = await portOf(files, 't3d', { deviceLevel, only: ['Own'] });
    expect(new TextDecoder().decode(result.read('glsl/Own.frag'))).toContain(code);
  },
);

test.each(['a', 'z'])(
  'TGEA 1.7 takes its registers from the nearest header above the shader, in %s/',
  async (folder) => {
    const files = smallGameWith(shaderData('Own', 'shaders/lavaP.hlsl', `${folder}/deep/ownV.hlsl`), {
      [`${folder}/deep/ownV.hlsl`]:
        'float4 main(uniform float3 there : register(C50)) : POSITION { return there.xyzz; }',
      [`${folder}/deep/shdrConsts.h`]: '#define VC_EYE_POS 50\n',
      [`${folder}/deep/er/shdrConsts.h`]: '#define VC_EYE_POS 51\n',
      [`${folder}/shdrConsts.h`]: '#define VC_EYE_POS 52\n',
      'shdrConsts.h': '#define VC_EYE_POS 53\n',
    });
    files['data/materials.cs'] += 'new CustomMaterial(User) { shader = Own; };';
    const { manifest } = await portOf(files, 'tgea1.7', { only: ['Own'] });
    expect(manifest.programs.Own.reflection.constants).toMatchObject([{ name: 'there', engine: 'eyePos' }]);
  },
);

test.each([
  ['old.obj', 'bytes', 'bytecode'],
  ['old.psh', 'ps_1_1\n', 'assembly'],
])('%s is refused for what it is', async (path, contents, kind) => {
  const result = await portOf(smallGameWith(shaderData('Old', path), { [path]: contents }), 'tgea1.8', {
    only: ['Old'],
  });
  expect(outcomeOf(result, 'Old')).toMatchObject({ status: 'failed', reasons: [expect.stringContaining(kind)] });
});

test('a material whose plan has an error fails with that error', async () => {
  const result = await portOf('new CustomMaterial(Loop) { version = 9; }; Loop.fallback = Loop;', 'tgea1.8');
  expect(outcomeOf(result, 'Loop')).toMatchObject({
    status: 'failed',
    reasons: [expect.stringContaining('never end')],
  });
});

test('a custom shader keeps its material’s glow and animation, which the fixed-function pipeline had not', async () => {
  const fields = 'texture[1] = "waves"; glow[0] = true; animFlags[0] = 2; rotSpeed[0] = 3;';
  const script = `new CustomMaterial(Shaded) { shader = WaterShader; ${fields} }; new CustomMaterial(Fixed) { ${fields} };`;
  const { manifest } = await portOf(smallGameWith(script), 'tgea1.8', { only: ['Shaded', 'Fixed'] });
  expect(manifest.materials.map(({ passes }) => passes[0])).toMatchObject([
    { glow: true, animation: { rotSpeed: 3 } },
    { glow: false, animation: null },
  ]);
});
