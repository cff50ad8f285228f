/** Advanced Lighting and linear light at one point, by each version's own formulas. No picture shows most of these. */
import {
  add,
  apply,
  dot,
  EYE,
  IMAGES,
  LIGHTS,
  length,
  mix,
  mul,
  NORMAL,
  POSITION,
  reflect,
  rgb,
  SCENE,
  sat,
  sky,
  sub,
  TURN,
  toWorld,
  UV,
  UV2,
  unit,
  VERTEX_COLOR,
  VOLUME_TURN,
} from './surface-point.ts';

const image = (name, at = UV) => IMAGES[`art/${name}.png`](at);
const [base, second] = [image('base'), image('second')];
const withRgb = (color, changed) => [...rgb(changed), color[3]];
const each = (color, of) => withRgb(color, color.map(of));
const linear = (color) => each(color, (x) => x ** 2.2);
const srgb = (color) => each(color, (x) => ((x + 0.055) / 1.055) ** 2.4);
const luma = (color) => dot(rgb(color), [0.3576, 0.7152, 0.1192]);
const sum = (numbers) => numbers.reduce((a, b) => a + b);
const smooth = (from, x) => ((t) => t * t * (3 - 2 * t))(sat((x - from) / (1 - from)));

const position = toWorld(POSITION);
const toEye = unit(sub(toWorld(EYE), position));

/** The light buffer. A light's `color` is multiplied by its brightness, which is its fourth number. */
function lit(objectNormal, { byView = false, decode = (color) => color } = {}) {
  const normal = apply(TURN, objectNormal);
  const lights = LIGHTS.slice(0, 3).map(({ position: at, color, range, way, outer, inner }) => {
    const [toLight, share] = [unit(sub(at, position)), length(sub(at, position)) / range];
    const reach = sat((1 - share / 2 - share ** 2 / 2) * (way ? (-dot(toLight, way) - outer) / (inner - outer) : 1));
    const brightness = color[3];
    return {
      color: decode(mul(color, 1 / brightness)),
      strength: reach * sat(dot(toLight, normal)) * brightness,
      reach: reach * brightness,
      blinn: dot(normal, unit(add(toLight, toEye))) ** 12,
      phong: sat(dot(reflect(mul(toLight, -1), normal), toEye)) ** 12,
    };
  });
  const ambient = mul(decode(SCENE.ambient), byView ? 0.7 + 0.3 * dot(normal, toEye) : 1);
  return { normal, lights, light: [...rgb(add(ambient, ...lights.map((one) => mul(one.color, one.strength)))), 1] };
}

const GRAZED = unit([0.95, -0.1, 0.2]);
const [flat, grazed, viewed] = [lit(NORMAL), lit(GRAZED), lit(NORMAL, { byView: true })];
const [late, latest] = [lit(NORMAL, { byView: true, decode: linear }), viewed];
const early = sum(flat.lights.map(({ blinn, color, strength }) => blinn * luma(color) * strength)) / luma(flat.light);
const blinn = sum(flat.lights.map((one) => one.blinn * one.reach));
const shiny = (amount) => add(mul(base, flat.light), mul([1, 0.5, 0.25, 0], amount));
const phong = (limit) => sum(late.lights.map((one) => one.phong * one.reach).map((x) => x * Math.min(x, limit)));
const minnaert = luma(grazed.light) ** 0.4 * Math.abs(dot(apply(VOLUME_TURN, grazed.normal), toEye)) ** 0.6;
const grazing = sum(late.lights.map(({ strength }) => strength * (1 - strength)));
const reflection = sky(reflect(mul(toEye, -1), [0, 0, 1]));
const fogAmount = 1 - Math.exp(-0.2 * (length(sub(EYE, POSITION)) - 1) * (1 - position[2] * 0.1));

const BASE = 'diffuseMap[0] = "base";';
const PLAIN = `${BASE} emissive[0] = true;`;
const SHINY = `${BASE} pixelSpecular[0] = true; specular[0] = "1 0.5 0.25 1"; specularPower[0] = 16; specularStrength[0] = 0.6;`;
const MIRROR = `${PLAIN} cubemap = Sky; pixelSpecular[0] = true; specularPower[0] = 128; specularStrength[0] = 0.1;`;
const BRIGHT = `${PLAIN} diffuseColor[0] = "3 3 1 1";`;
const brightened = (color) => mul(color, [3, 3, 1, 1]);
const fogged = (color, fog = SCENE.fogColor) => withRgb(color, mix(color, fog, fogAmount));
const vertexLight = [
  ...rgb(
    add(
      VERTEX_COLOR.map((x) => -Math.log(1 - x)),
      flat.light,
    ),
  ),
  1,
];
const UNDER = 'diffuseMap[1] = "second";';
const FACING_UP = { scene: { NORMAL0: [0, 0, 1] } };

// biome-ignore format: a case to a line
const CASES = [
  ['1.1', 'light', BASE, mul(base, flat.light)],
  ['3.7', 'ambient light follows the view', BASE, mul(base, viewed.light)],
  ['1.1', 'highlights follow the luma', SHINY, shiny(early ** 2 * luma(flat.light))],
  ['3.5', 'highlights have a strength', SHINY, shiny(blinn ** 2 * 0.6)],
  ['3.6', 'highlights take any power', SHINY, shiny(blinn ** (16 / 12) * 0.6)],
  ['3.6', 'a specular map counts once', `${BASE} specularMap[0] = "second";`, add(mul(base, flat.light), mul(second, [1, 1, 1, 0], blinn))],
  ['1.1', 'subsurface', `${BASE} subSurface[0] = true; subSurfaceRolloff[0] = 0.9;`, mul(base, add(grazed.light, mul([1, 0.2, 0.2, 0], smooth(-0.9, luma(grazed.light)) - smooth(0, luma(grazed.light))))), { scene: { NORMAL0: GRAZED } }],
  ['1.1', 'minnaert', `${BASE} minnaertConstant[0] = 0.4;`, withRgb(base, mul(base, grazed.light, minnaert)), { scene: { NORMAL0: GRAZED } }],
  ['1.1', 'light adds to a lightmap', `${BASE} lightMap[0] = "second";`, mul(base, add(image('second', UV2), [...rgb(flat.light), 0]))],
  ['1.1', 'light adds to that of the vertices', `${BASE} vertLit[0] = true;`, mul(base, vertexLight).map((x) => 1 - Math.exp(-x))],
  ['3.8', 'fog lies over a clamped frame', BRIGHT, fogged(brightened(base).map(sat)), { variant: 'shape' }],
  ['3.8', 'forward fog does not', BRIGHT, fogged(brightened(base)), { variant: 'shape', lighting: 'basic' }],
  ['3.10', 'nor does fog over a frame of floats', BRIGHT, fogged(brightened(linear(base)), linear(SCENE.fogColor)), { variant: 'shape' }],
  ['3.10+', 'fog lies over a clamped frame', BRIGHT, fogged(brightened(srgb(base)).map(sat)), { variant: 'shape' }],
  ['3.10', 'a later stage is lit if the first is', `${BASE} ${UNDER} emissive[1] = true;`, mul(linear(second), late.light), { pass: 1 }],
  ['3.10', 'yet it glows unlit', `${BASE} ${UNDER} emissive[1] = true; glow[1] = true;`, second, { pass: 1, scene: { drawsGlow: [1] } }],
  ['3.10', 'a later stage is emissive if the first is', `${PLAIN} ${UNDER} pixelSpecular[0] = true;`, linear(second), { pass: 1 }],
  ['3.10', 'a later stage has the highlights of the first', `${BASE} ${UNDER} pixelSpecular[0] = true; specularPower[0] = 100; specularStrength[0] = 4;`, withRgb(second, mul(linear(second).map((x) => x + phong(100 / 128) * 0.8), late.light)), { pass: 1 }],
  ['3.10', 'and its specular map', `${BASE} ${UNDER} specularMap[0] = "base";`, withRgb(second, mul(linear(second).map((x) => x + phong(base[3]) * dot(rgb(base), [0.3, 0.59, 0.11])), late.light)), { pass: 1 }],
  ['3.9', 'light is linear', BASE, mul(linear(base), late.light)],
  ['3.9', 'a host without a gamma pass gets display colours', PLAIN, base, { scene: { hostEncodesGamma: [0] } }],
  ['3.9', 'glow is not made linear', PLAIN, base, { scene: { drawsGlow: [1] } }],
  ['3.9', 'fog is linear', PLAIN, withRgb(base, mix(linear(base), linear(SCENE.fogColor), fogAmount)), { variant: 'shape' }],
  ['3.9', 'forward fog is not', PLAIN, withRgb(base, mix(linear(base), SCENE.fogColor, fogAmount)), { variant: 'shape', lighting: 'basic' }],
  ['3.9', 'the vertex colour tints the detail', `${PLAIN} vertColor[0] = true; detailMap[0] = "ramp"; detailScale[0] = "1 1";`, mul(add(linear(base), image('ramp').map((x) => 2 * x - 1)), VERTEX_COLOR)],
  ['3.10', 'highlights', `${BASE} pixelSpecular[0] = true; specularPower[0] = 100; specularStrength[0] = 4;`, withRgb(base, mul(linear(base).map((x) => x + phong(100 / 128) * 0.8), late.light))],
  ['3.10', 'highlights by a map', `${BASE} specularMap[0] = "second";`, withRgb(base, mul(linear(base).map((x) => x + phong(second[3]) * dot(rgb(second), [0.3, 0.59, 0.11])), late.light))],
  ['3.10', 'subsurface', `${BASE} subSurface[0] = true;`, mul(linear(base), add(late.light, mul([0.772549, 0.337255, 0.262745, 0], grazing)))],
  ['3.9', 'reflection', MIRROR, withRgb(base, mix(linear(base), reflection, (0.1 * 128) / 25)), FACING_UP],
  ['3.10', 'reflection', MIRROR, withRgb(base, mix(linear(base), reflection, 0.1 / 5)), FACING_UP],
  ['3.10+', 'textures are sRGB, and lights are as given', BASE, mul(srgb(base), latest.light)],
  ['3.10+', 'a host without a gamma pass gets display colours', PLAIN, base, { scene: { hostEncodesGamma: [0] } }],
];

export const VERSION_CASES = CASES.map(([engineVersion, name, fields, expected, { scene, pass, ...options } = {}]) => ({
  name: `Torque 3D ${engineVersion}: ${name}`,
  fields,
  expected,
  scene,
  pass,
  options: { dialect: 't3d', engineVersion, lighting: 'advanced', variant: 'shape-nofog', ...options },
}));
