// Expected values follow the layout in shadergen/reflection.ts, and WGSL's rules of alignment.
import { expect, test } from 'vitest';
import { analyzeShader } from '../../shadergen/analyze.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { NameSet } from '../../shadergen/writers/names.ts';
import { compiled, PASS_POSITION } from './compiling.ts';
import { pixel, vertex } from './language/tables.ts';

const reflect = async (request) => (await compiled({ targets: [], ...request })).reflection;

test.each([
  ['float u', 'u', { offset: 4, scalar: 'float', rows: 1, columns: 1, matrix: false, elements: 1 }, 8],
  ['bool2 u', 'u.x', { offset: 8, scalar: 'bool', columns: 2 }, 16],
  ['int3 u', 'u.x', { offset: 16, scalar: 'int', columns: 3 }, 28],
  ['half3 u[2]', 'u[0].x', { offset: 16, type: 'half3[2]', elements: 2, arrayStride: 16 }, 48],
  ['float2x3 u', 'u._11', { offset: 16, rows: 2, columns: 3, matrix: true }, 64],
  ['float4x2 u[3]', 'u[0]._11', { rows: 4, columns: 2, elements: 3, arrayStride: 32 }, 112],
])('%s between two floats', async (declaration, code, expected, next) => {
  const source = pixel(`return a + ${code} + z;`, `float a; ${declaration}; float z;`);
  const { constants, constantBufferSize } = await reflect({ source });
  expect(constants).toMatchObject([{ offset: 0 }, expected, { offset: next }]);
  expect(constantBufferSize).toBe(16 * Math.ceil((next + 4) / 16));
});

test('each leaf of an array of structs has its own place and its part of the default', async () => {
  const globals = 'struct S { float2 a; float filter[2]; }; float first; S s[2] = { 1, 2, 3, 4, 5, 6, 7, 8 };';
  const { constants } = await reflect({ source: pixel('return s[1].a.x + first;', globals) });
  expect(constants.slice(1).map((one) => [one.name, one.identifier, one.type, one.offset, one.default])).toEqual([
    ['s[0].a', 's[0].a', 'float2', 16, [1, 2]],
    ['s[0].filter', 's[0].filter_1', 'float[2]', 32, [3, 4]],
    ['s[1].a', 's[1].a', 'float2', 64, [5, 6]],
    ['s[1].filter', 's[1].filter_1', 'float[2]', 80, [7, 8]],
  ]);
});

test.each(
  [
    ['float2 u[2] = { 1, 2, 3, 4 };', 'float2 u[2] = { 1, 2, 3, 4 };', ['vertex,pixel']],
    ['float2x2 u = 1;', 'float2x2 u = 2;', ['vertex', 'pixel']],
    ['float2x2 u;', 'row_major float2x2 u;', ['vertex', 'pixel']],
    ['float2 u[2];', 'float2 u[3];', ['vertex', 'pixel']],
    ['float4x4 u : register(c0);', 'float4x4 u : register(c0);', ['vertex', 'pixel'], { dialect: 'tgea1.7' }],
  ].map(([first, second, stages, engine]) => ({ first, second, stages, engine })),
)('$first and $second are constants of $stages', async ({ first, second, stages, engine }) => {
  const { constants } = await reflect({
    vertex: first + vertex('float q : NORMAL', 'p += u[0].x;'),
    pixel: pixel('return u[0].x;', second),
    engine,
  });
  expect(constants.map((one) => one.stages.join())).toEqual(stages);
});

test.each([
  [{ a: 3, b: 3 }, '', { a: 3, b: 0 }],
  [{ b: 0 }, '', { a: 1, b: 0 }],
  [{ b: 5 }, 'sampler idle : register(s5);', { a: 0, b: 5 }],
  [{ heights: 2 }, '', { a: 0, b: 1 }],
])('samplerUnits %j move only pixel samplers, and only to a free unit', async (samplerUnits, more, expected) => {
  const { samplers } = await reflect({
    vertex: vertex('uniform sampler heights', 'p += tex2Dlod(heights, p);'),
    pixel: pixel('return tex2D(a, t.xy) + tex3D(b, t.xyz);', `sampler a, b; ${more}`),
    samplerUnits,
  });
  expect(Object.fromEntries(samplers.map(({ name, unit }) => [name, unit]))).toEqual({ ...expected, heights: 16 });
});

test.each([
  ['tex1D(s, t.x)', 'sampler1D', '2d'],
  ['tex2D(s, t.xy) + tex1D(s, t.x)', 'sampler2D', '2d'],
  ['tex1D(s, t.x) + tex2D(s, t.xy)', 'sampler2D', '2d'],
  ['tex3D(s, t.xyz)', 'sampler3D', '3d'],
])('an untyped sampler read by %s is a %s', async (code, type, dimension) => {
  expect((await reflect({ source: pixel(`return ${code};`, 'sampler s;') })).samplers).toMatchObject([
    { type, dimension },
  ]);
});

test('render targets are listed in order, and apart from depth', async () => {
  const source = 'float4 main(out float d : SV_Depth, out float4 c : COLOR0) : COLOR1 { c = d = 1; return 0; }';
  expect(await reflect({ source })).toMatchObject({ colorOutputs: [0, 1], writesDepth: true });
});

test.each([
  [{ pixel: pixel('return t;'), alphaTest: 'always' }, []],
  [{ vertex: PASS_POSITION, alphaTest: 'less' }, []],
  [{ pixel: pixel('return t;'), alphaTest: 'less' }, [0]],
  [{ pixel: pixel('return u;', 'float4 u : register(c3);'), alphaTest: 'less' }, [3, 4]],
])("the alpha test's reference takes the next register, if there is a test (%#)", async (request, registers) => {
  expect((await reflect(request)).constants.map(({ register }) => register)).toEqual(registers);
});

test.each([
  ['COLOR0', 2, 'white'],
  ['COLOR0', 3, 'zero'],
  ['COLOR1', 2, 'zero'],
])('an unwritten %s reads in shader model %i as %s', async (semantic, shaderModel, value) => {
  const { diagnostics } = await compiled({
    vertex: vertex(`out float4 c : ${semantic}`),
    pixel: `float4 main(float4 c : ${semantic}, float2 at : VPOS) : COLOR { return c * at.x; }`,
    shaderModel,
    targets: [],
  });
  expect(diagnostics).toMatchObject([{ rule: 'stage-link', message: expect.stringContaining(`reads as ${value}`) }]);
});

test('a lone shader has fixed places for the usual semantics, and counts the others down from 15', async () => {
  const semantics = ['TANGENT', 'FOG', 'COLOR1', 'NORMAL', 'TEXCOORD9'];
  const source = `float4 main(${semantics.map((one) => `float v${one} : ${one}`)}) : COLOR {
    return ${semantics.map((one) => `v${one}`).join(' + ')}; }`;
  const { text } = await compiled({ source, targets: ['wgsl'] });
  expect([...text('wgsl').matchAll(/@location\((\d+)\) (\w+):/g)].map(([, at, name]) => `${name} ${at}`)).toEqual([
    'texcoord9 9',
    'color1 11',
    'fog0 12',
    'tangent0 14',
    'normal0 15',
  ]);
});

test.each([
  ['float2 uv : TEXCOORD0_centroid', true],
  ['centroid float2 uv : TEXCOORD0', true],
  ['float2 uv : TEXCOORD0_pp', false],
])('%s is sampled at the centroid: %s', async (input, expected) => {
  const targets = ['wgsl', 'glsl', 'hlsl', 'hlsl9'];
  const { text } = await compiled({ source: `float4 main(${input}) : COLOR { return uv.x; }`, targets });
  expect(targets.map((target) => text(target).includes('centroid'))).toEqual(targets.map(() => expected));
});

test.each([
  ['size = 2;', ['target-limit']],
  ['', []],
])('WGSL warns of a point size only if it is written: "%s"', async (body, rules) => {
  const { diagnostics } = await compiled({ source: vertex('out float size : PSIZE', body), targets: ['wgsl'] });
  expect(diagnostics.map(({ rule }) => rule)).toEqual(rules);
});

test('analysis tells what is declared from what is used', () => {
  const text = `#define INNER c7\n#define OUTER INNER
    float a : register(OUTER) = 1; float idle; sampler sky;
    float4 main(float3 n : NORMAL, half2 spare : TEXCOORD1) : COLOR { return a * texCUBE(sky, n); }`;
  expect(analyzeShader(new SourceFile('a.hlsl', text))).toMatchObject({
    ok: true,
    stage: 'pixel',
    uniforms: [
      {
        kind: 'constant',
        register: 7,
        hasDeclaredRegister: true,
        registerMacro: 'OUTER',
        hasDefault: true,
        used: true,
      },
      { register: -1, hasDeclaredRegister: false, hasDefault: false, used: false },
      { kind: 'sampler', type: 'samplerCUBE', register: 0, used: true },
    ],
    inputs: [
      { semantic: 'NORMAL0', type: 'float3', used: true },
      { semantic: 'TEXCOORD1', type: 'half2', used: false },
    ],
    outputs: [{ semantic: 'COLOR0', used: true }],
  });
});

// GLSL reserves `gl_`, `webgl_` and double underscores, and WGSL a lone underscore.
test.each([
  ['_a', '_a'],
  ['a__b', 'a_b'],
  ['gl_Color', 'glColor'],
  ['webgl_x', 'webglx'],
  ['_', 'x'],
  ['__1', 'x1'],
  ['taken_', 'taken_1'],
  ['reserved', 'reserved_2'],
  ['a'.repeat(241), 'a'.repeat(240)],
])('the name %s becomes %s', (wanted, name) => {
  const names = new NameSet(new Set(['reserved']), ['taken_']);
  names.keepFor(['reserved_1']);
  expect(names.claim(wanted)).toBe(name);
});
