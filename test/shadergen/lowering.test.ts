// When each pass acts, read from the GLSL. Software rasterisers forgive what these passes mend, so pictures cannot tell.
import { expect, test } from 'vitest';
import { compiled } from './compiling.ts';
import { pixel } from './language/tables.ts';

async function written(body, globals = '', target = 'glsl') {
  const source = pixel(body, `float4 u; sampler2D map; ${globals}`);
  return (await compiled({ source, targets: [target] })).text(target);
}

const NEVER_NEGATIVE = ['u.x * u.x', 'dot(u, u)', 'max(u.x, 0)', 'clamp(u.x, 0, 1)', 'exp(u.x) / 2 + frac(u.y)'];
const MAYBE_NEGATIVE = [
  ...['u.x * u.y', 'u.x + u.x', 'dot(u, t)', 'max(u.x, -1)', 'min(u.x, 1)', 'clamp(u.x, -1, 1)', 'clamp(u.x, 0, u.y)'],
  ...['1 - exp(u.x)', 'exp(u.x) * u.y', 'exp(u.x) * mixed.y', 'sin(u.x) * cos(u.x)', '(u.x + u.y) * (u.x - u.y)'],
  ...['float2(exp(u.x), u.y).xyxy', 'u.x * t.x', '(u.x + 1) * (u.x + 2)'],
];

test.each([...NEVER_NEGATIVE, ...MAYBE_NEGATIVE])('a root of %s takes abs if that can be negative', async (code) => {
  const text = await written(`return sqrt(${code});`, 'static const float2 mixed = { 1, -1 };');
  expect(text.includes('abs(')).toBe(MAYBE_NEGATIVE.includes(code));
});

// GLSL leaves clamp undefined for low > high, and smoothstep for low >= high.
test.each([
  ['clamp(t, 1, 1)', true],
  ['clamp(t, float4(0, 0, 2, 0), 1)', false],
  ['smoothstep(0, 1, t)', true],
  ['smoothstep(1, 1, t)', false],
  ['smoothstep(1, 1.00000001, t)', false],
])("%s stays the language's own: %s", async (code, stays) => {
  expect((await written(`return ${code};`)).includes(code.slice(0, code.indexOf('(') + 1))).toBe(stays);
});

// Microsoft's compiler keeps the sign where products take no more instructions than a log, a product and an exp.
test.each([
  ['pow(t.x, 5)', true],
  ['pow(t.x, 7)', false],
  ['pow(t.x, -3)', true],
  ['pow(t.x, -5)', false],
  ['pow(t.xy, 11).xyxy', true],
  ['pow(t.xy, 15).xyxy', false],
  ['pow(t.x, 4)', false],
])('%s keeps the sign of its base: %s', async (code, keeps) => {
  expect((await written(`return ${code};`)).includes('sign(')).toBe(keeps);
});

test.each([
  ['if (u.x > 0) c = 1;', true],
  ['if (u.x > 0) c = 1; else c = 2;', false],
  ['if (u.x > 0) c = 1; else return 2;', false],
  ['if (u.x > 0) c = 1; else c.xyz = 2;', true],
  ['for (int i = 0; i < u.x; i++) c = 1;', true],
  ['c[u.x] = 1;', true],
  ['c.xz = 1; c.yw = 2;', false],
])('after "%s" a variable needs to start at zero: %s', async (body, needs) => {
  expect((await written(`float4 c; ${body} return c * t;`)).includes('vec4 c = vec4(0.0);')).toBe(needs);
});

const HELPERS = `static float shared_; float same(float x) { return x; } void copy(float x, out float y) { y = x; }
  void keep(float x) { shared_ = x; } void mark() { shared_ = 1; } float pick(float x) { if (x > 0) return 1; return 0; }`;

// `#` stands for a uniform, and then for an input, which differs from pixel to pixel.
test.each([
  'c = #;',
  'c = same(#);',
  'c = pick(#);',
  'copy(#, c);',
  'keep(#); c = shared_;',
  'if (# > 0) mark(); c = shared_;',
  'if (# > 0) c = 1;',
  'if (# > 0) {} else c = 1;',
  'float v[2] = { 0, 0 }; v[#] = 1; c = v[0];',
  'for (int i = 0; i < #; i++) c += 1;',
  'do c += 1; while (c < #);',
  'for (int i = 0; i < 4; i++) { c += 1; if (# > i) break; }',
  'for (int i = 0; i < 4; i++) { if (# > i) continue; c += 1; }',
  'float d = 0; for (int i = 0; i < 4; i++) { c = d; d = #; }',
])('after "%s", a branch on c keeps its derivative only if all pixels agree', async (code) => {
  const staysInBranch = async (value) => {
    const body = `float c = 0; float4 r = t; ${code.replace('#', value)} if (c > 0.5) r.w = ddx(t.z); return r;`;
    return /if \(c > 0\.5\) \{\s*r\.w = dFdx/.test(await written(body, HELPERS));
  };
  expect([await staysInBranch('u.x'), await staysInBranch('t.x')]).toEqual([true, false]);
});

test.each([
  ['tex2D(map, t.xy)', true],
  ['tex2Dbias(map, t)', true],
  ['ddy(t)', true],
  ['fwidth(t)', true],
  ['tex2Dlod(map, t)', false],
  ['tex2Dgrad(map, t.xy, t.zw, t.zw)', false],
])('a discard waits for a later %s: %s', async (code, waits) => {
  expect((await written(`clip(t.x); return ${code};`)).includes('discarded')).toBe(waits);
});

test('a discard after the last derivative does not wait', async () => {
  expect(await written('float4 c = tex2D(map, t.xy); clip(c.a); return c;')).not.toContain('discarded');
});

test.each([
  '(u.x - u.y) * u.z',
  'u.x - (u.y - u.z)',
  'u.x / (u.y * u.z)',
  'u.x - u.y + u.z',
  '-(u.x + u.y)',
  '-(-u.x)',
  '(u.x > 0.0 || u.y > 0.0) && u.z > 0.0 ? u.x : u.y',
  '(u.x > 0.0 ? u.y > 0.0 : u.z > 0.0) ? u.x : u.y',
  '(u.x > 0.0 ? u.y : u.z) + u.w',
  '(u + u.wzyx).x',
  'u.x * 0.1234567',
  'u.x * 1e-7',
])('%s is written as it was', async (code) => {
  expect(await written(`float c = ${code}; return c;`)).toContain(`float c = ${code};`);
});
