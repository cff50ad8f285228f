// HLSL expressions beside their values, by the formulas in Microsoft's reference of the intrinsics and operators.
// The operands have both signs, fractions on both sides of a half, and one equal pair, and give another result if swapped.

const x = [-2.75, -0.375, 0.625, 1.5];
const y = [1.25, -1.5, 0.625, 0.4375];
const t = [0.25, 0.875, -0.5, 0.625];
const p = [0.3125, 1.75, 2.5, 9];
const i = [-7, 7, 2, -9];
const j = [2, -3, 2, -4];
const m = [
  [2, 1, 0.5, -1],
  [0.25, 3, -2, 1.5],
  [1, -0.5, 1.25, 4],
  [-3, 0.75, 2, 0.5],
];

export const OPERANDS = [
  ...Object.entries({ x, y, t, p }).map(([name, value]) => `float4 ${name} = { ${value} };`),
  ...Object.entries({ i, j }).map(([name, value]) => `int4 ${name} = { ${value} };`),
  `float4x4 m = { ${m} };`,
];

const each = (formula, ...operands) => operands[0].map((_, k) => Number(formula(...operands.map((one) => one[k]))));
const all4 = (value) => Array(4).fill(Number(value));
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const unit = (a) => a.map((value) => value / Math.sqrt(dot(a, a)));
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const hermite = (s) => 3 * clamp(s, 0, 1) ** 2 - 2 * clamp(s, 0, 1) ** 3;
const column = (k) => m.map((row) => row[k]);

/** By elimination, as the code under test expands by minors. */
function determinant(size) {
  const rows = m.slice(0, size);
  for (let k = 0; k < size; k++)
    for (let r = k + 1; r < size; r++) rows[r] = each((a, b) => a - (b * rows[r][k]) / rows[k][k], rows[r], rows[k]);
  return rows.reduce((product, row, k) => product * row[k], 1);
}

function refract(incident, normal, eta) {
  const k = 1 - eta ** 2 * (1 - dot(normal, incident) ** 2);
  return each((a, n) => (k < 0 ? 0 : eta * a - (eta * dot(normal, incident) + Math.sqrt(k)) * n), incident, normal);
}

const asInMath = (names, name, operand) => names.split(' ').map((one) => [`${one}(${name})`, each(Math[one], operand)]);

const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

export const FORMULAS = [
  ...asInMath('abs atan ceil cos cosh exp floor sign sin sinh tanh trunc', 'x', x),
  ...asInMath('acos asin tan', 't', t),
  ...asInMath('log log2 log10 sqrt', 'p', p),
  ...asInMath('abs sign', 'i', i),
  ['trunc(x.x)', all4(-2)],
  ['tanh(x * 20)', [-1, -1, 1, 1]],
  ['degrees(x)', each((a) => (a * 180) / Math.PI, x)],
  ['radians(x)', each((a) => (a * Math.PI) / 180, x)],
  ['exp2(x)', each((a) => 2 ** a, x)],
  ['frac(x)', [0.25, 0.625, 0.625, 0.5]],
  ['round(x)', [-3, 0, 1, 2]],
  ['rcp(x)', each((a) => 1 / a, x)],
  ['rsqrt(p)', each((a) => a ** -0.5, p)],
  ['saturate(x)', [0, 0, 0.625, 1]],
  ['atan2(x, y)', each(Math.atan2, x, y)],
  ['fmod(x, y)', each((a, b) => a % b, x, y)],
  ['ldexp(x, y)', each((a, b) => a * 2 ** b, x, y)],
  ['max(x, y)', each(Math.max, x, y)],
  ['min(x, y)', each(Math.min, x, y)],
  ['max(i, j)', each(Math.max, i, j)],
  ['min(i, j)', each(Math.min, i, j)],
  ['pow(p, y)', each(Math.pow, p, y)],
  ['pow(x, 3)', each((a) => a ** 3, x)],
  ['step(x, y)', [1, 0, 1, 0]],
  ['clamp(x, t, p)', each(clamp, x, t, p)],
  ['clamp(x, -1, 1)', [-1, -0.375, 0.625, 1]],
  ['clamp(i, -8, 3)', [-7, 3, 2, -8]],
  ['lerp(x, y, t)', each((a, b, s) => a * (1 - s) + b * s, x, y, t)],
  ['mad(x, y, t)', each((a, b, c) => a * b + c, x, y, t)],
  ['smoothstep(x, p, t)', each((low, high, a) => hermite((a - low) / (high - low)), x, p, t)],
  ['smoothstep(-1, 1, x)', each((a) => hermite((a + 1) / 2), x)],
  ['float4(all(x > y), any(x > y), all(p > 0), any(p < 0))', [0, 1, 1, 0]],
  ['float4(isnan(x.x), isinf(x.x), isfinite(x.x), 0)', [0, 0, 1, 0]],
  ['dot(x, y)', all4(dot(x, y))],
  ['length(x)', all4(Math.sqrt(dot(x, x)))],
  ['distance(x, y)', all4(Math.sqrt(dot(x, x) - 2 * dot(x, y) + dot(y, y)))],
  ['normalize(x)', unit(x)],
  [
    'float4(cross(x.xyz, y.xyz), 0)',
    [x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0], 0],
  ],
  ['reflect(x, y)', each((a, n) => a - 2 * n * dot(x, y), x, y)],
  ['refract(normalize(x), normalize(y), 0.75)', refract(unit(x), unit(y), 0.75)],
  ['refract(normalize(x), normalize(y), 2)', [0, 0, 0, 0]],
  ['faceforward(t, x, y)', each((n) => -n * Math.sign(dot(x, y)), t)],
  ['faceforward(t, x, p)', each((n) => -n * Math.sign(dot(x, p)), t)],
  ['lit(t.x, t.y, p.z)', [1, t[0], t[1] ** p[2], 1]],
  ['lit(t.z, t.y, p.z)', [1, 0, 0, 1]],
  ['lit(t.x, t.z, p.z)', [1, t[0], 0, 1]],
  ['dst(t, p)', [1, t[1] * p[1], t[2], p[3]]],
  ['D3DCOLORtoUBYTE4(float4(0.2, 0.4, 0.6, 1) * p.w / 9)', [153, 102, 51, 255]],
  ['mul(m, x)', m.map((row) => dot(row, x))],
  ['mul(x, m)', each((k) => dot(x, column(k)), [0, 1, 2, 3])],
  ['mul(m, transpose(m))[1]', m.map((row) => dot(m[1], row))],
  ['transpose((float4x2)m)[1]', column(1)],
  ['determinant((float2x2)m)', all4(determinant(2))],
  ['determinant((float3x3)m)', all4(determinant(3))],
  ['determinant(m)', all4(determinant(4))],
  ...Object.entries(ARITHMETIC).flatMap(([operator, formula]) => [
    [`x ${operator} y`, each(formula, x, y)],
    [`i ${operator} j`, each((a, b) => Math.trunc(formula(a, b)), i, j)],
  ]),
  ['-x', each((a) => -a, x)],
  ['!(x > y)', [1, 0, 1, 0]],
  ['x > 0 && t > 0', [0, 0, 0, 1]],
  ['x > 0 || y > 0', [1, 0, 1, 1]],
  ['x > y ? t : p', [p[0], t[1], p[2], t[3]]],
  ['x > y ? i : j', [j[0], i[1], j[2], i[3]]],
  ['(int4)x', [-2, 0, 0, 1]],
];
