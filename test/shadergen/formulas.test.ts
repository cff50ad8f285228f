import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Hosts } from '../conformance/hosts.ts';
import { Scene } from '../conformance/scene.ts';
import { compiled, PASS_POSITION } from './compiling.ts';
import { asWebGl } from './desktop-glsl.ts';
import { FORMULAS, OPERANDS } from './formulas.ts';

/** Graphics cards may be this far off in their trigonometry. */
const TOLERANCE = 1e-3;

function expectNear(actual, expected, what) {
  const near = expected.every((value, k) => Math.abs(actual[k] - value) <= TOLERANCE * Math.max(1, Math.abs(value)));
  expect.soft(near, `${what} is ${actual}, not ${expected}`).toBe(true);
}

describe('drawn', () => {
  // Each formula colours one column of pixels, within the part of the picture that the scene's triangles cover.
  const MARGIN = 8;
  const SIZE = 256;
  const lines = FORMULAS.map(([code], k) => `if (at.x == ${MARGIN + k}) color = ${code};`);
  const pixel = `${OPERANDS.join('\n')}
    float4 main(float2 at : VPOS) : COLOR { float4 color = 0; ${lines.join('\n')} return color; }`;

  let hosts: Hosts;
  beforeAll(async () => {
    hosts = await Hosts.open();
  });
  afterAll(() => hosts?.close());

  test.each(['wgsl', 'glsl', 'glsl330', 'glsl120'])('%s computes every formula', async (target) => {
    const program = await compiled({ vertex: PASS_POSITION, pixel, targets: [target] });
    const drawn = /\d/.test(target) ? asWebGl(program, target) : program;
    const [{ pictures, refusal }] = await hosts.draw(drawn, [new Scene(1, SIZE)], [target.slice(0, 4)]);
    expect(refusal).toBeUndefined();
    for (const [k, [code, expected]] of FORMULAS.entries()) {
      const start = 4 * ((SIZE / 2) * SIZE + MARGIN + k);
      expectNear(pictures[0].subarray(start, start + 4), expected, code);
    }
  });
});

test.each(FORMULAS)('the compiler folds %s', async (code, expected) => {
  const { reflection } = await compiled({
    pixel: `${OPERANDS.map((line) => `static const ${line}`).join('\n')}
      float4 result = ${code}; float4 main() : COLOR { return result; }`,
    targets: [],
  });
  expectNear(reflection.constants[0].default, expected, code);
});

// From the references of Direct3D 11's texture objects, GLSL and ARB_shader_texture_lod, WGSL, and Metal.
describe.each([
  ['tex2D(map, t.xy)', 'Sample', 'texture', 'texture2D', 'textureSample', ''],
  ['tex2Dbias(map, t)', 'SampleBias', 'texture', 'texture2D', 'textureSampleBias', 'bias'],
  ['tex2Dlod(map, t)', 'SampleLevel', 'textureLod', 'texture2DLod', 'textureSampleLevel', 'level'],
  [
    'tex2Dgrad(map, t.xy, t.zw, t.wz)',
    'SampleGrad',
    'textureGrad',
    'texture2DGradARB',
    'textureSampleGrad',
    'gradient2d',
  ],
  ['tex3Dbias(map, t)', 'SampleBias', 'texture', 'texture3D', 'textureSampleBias', 'bias'],
  ['texCUBElod(map, t)', 'SampleLevel', 'textureLod', 'textureCubeLod', 'textureSampleLevel', 'level'],
])('%s', (call, hlsl, glsl330, glsl120, wgsl, metalOption) => {
  test('has its own name in each language', async () => {
    const { text } = await compiled({
      pixel: `sampler map; float4 main(float4 t : TEXCOORD0) : COLOR { return ${call}; }`,
      targets: ['hlsl', 'hlsl9', 'glsl330', 'glsl120', 'wgsl', 'msl'],
    });
    expect(text('hlsl')).toContain(`map.${hlsl}(map_sampler, `);
    expect(text('hlsl9')).toContain(`${call.split('(')[0]}(map, `);
    for (const [target, name] of Object.entries({ glsl330, glsl120, wgsl }))
      expect(text(target)).toContain(`${name}(map, `);
    expect(/metal::(bias|level|gradient2d)\(/.exec(text('msl'))?.[1] ?? '').toBe(metalOption);
    expect(text('glsl120').includes('#extension GL_ARB_shader_texture_lod')).toBe(/Lod|Grad/.test(glsl120));
  });
});
