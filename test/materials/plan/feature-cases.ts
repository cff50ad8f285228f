/** Each feature's colour at one point, worked out from the engine's formulas. Fog is off unless a case names a variant. */
import { dds } from '../../assets/image/files.ts';
import {
  add,
  apply,
  BINORMAL,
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
  TANGENT,
  TO_SUN,
  TURN,
  toWorld,
  transposed,
  UV,
  UV2,
  unit,
  VERTEX_COLOR,
  VOLUME_TURN,
} from './surface-point.ts';

const image = (name, place) => IMAGES[name.startsWith('$') ? name : `art/${name}.png`](place);
const withRgb = (color, channels) => [...rgb(channels), color[3]];
const expand = (texel) => rgb(texel).map((x) => 2 * x - 1);
const inTangentSpace = (way) => apply([TANGENT, BINORMAL, NORMAL], way);
const animated = ([u, v]) => [v + 0.15, 0.7 - u];

const BASE = 'baseTex[0] = "base";';
const PLAIN = `${BASE} emissive[0] = true;`;
const BUMP = 'bumpTex[0] = "bump";';
const SHINY = 'pixelSpecular[0] = true; specular[0] = "0.9 0.5 0.7 0.3"; specularPower[0] = 5;';
const SPECULAR = [0.9, 0.5, 0.7, 0.3];

const { ambient, inLightColor: sun } = SCENE;
const base = image('base', UV);
const bumpTexel = image('bump', UV);
const bump = expand(bumpTexel);
const lightmap = image('$lightmap', UV2);
const bakedWay = expand(image('$normmap', UV2));
const toEye = unit(sub(EYE, POSITION));
const worldPosition = toWorld(POSITION);
const reflection = sky(apply(TURN, reflect(sub(POSITION, EYE), [0, 0, 1])));
const FACING_UP = { NORMAL0: [0, 0, 1] };

const shading = withRgb(sun, mul(sun, dot(TO_SUN, NORMAL)));
const sunlit = add(shading, ambient);
const bumpFacing = dot(bump, inTangentSpace(TO_SUN));
const bumpLit = add(mul(sun, bumpFacing), ambient);
const blinn = (normal, eyeWay, lightWay) => mul(SPECULAR, sat(dot(normal, unit(add(eyeWay, lightWay)))) ** 5);
const fogAt = (distance) => image('$fog', [1 - distance / 12, (worldPosition[2] + 1) * 0.2]);
const fogged = (color, fog) => withRgb(color, mix(color, fog, fog[3]));
const eyeDistance = length(sub(EYE, POSITION));

function pointLight(second, toVolume) {
  const light = second ? SCENE.lightPosSec : SCENE.lightPos;
  const offset = apply(TURN, sub(POSITION, rgb(light)));
  const volume = image(
    '$dynamiclight',
    apply(toVolume, mul(offset, light[3])).map((x) => x + 0.5),
  );
  return { color: mul(volume, second ? SCENE.lightColorSec : SCENE.lightColor), way: unit(sub(rgb(light), POSITION)) };
}
const [lamp17, lampSec17] = [false, true].map((second) => pointLight(second, transposed(VOLUME_TURN)));
const [lamp18, lampSec18] = [false, true].map((second) => pointLight(second, VOLUME_TURN));
const facingLamp = ({ color, way }) => mul(color, dot(way, NORMAL));
const bumpedLamp = ({ color, way }) => mul(color, dot(bump, inTangentSpace(way)));
const ANOTHER_EYE = { eyePosWorld: add(worldPosition, [0, 0, 3]) };

// biome-ignore format: a case to a line
const TGEA_17 = [
  ['base', PLAIN, base],
  ['emissive', `${PLAIN} diffuse[0] = "0.5 1 0.25 0.5";`, mul(base, [0.5, 1, 0.25, 0.5])],
  ['lighting', BASE, mul(base, sunlit)],
  ['lighting from behind', BASE, mul(base, add([0, 0, 0, sun[3]], ambient)), { scene: { inLightVec: TO_SUN } }],
  ['colorMultiply', `${BASE} colorMultiply[0] = "1 0 0 0.25";`, fogged(mul(base, sunlit), [1, 0, 0, 0.25])],
  ['textureAnimation', `${PLAIN} animFlags[0] = $rotate;`, image('base', animated(UV))],
  ['detail, which stands still', `${PLAIN} detailTex[0] = "ramp"; animFlags[0] = $rotate;`, mul(image('base', animated(UV)), image('ramp', mul(UV, 2)))],
  ['exposure 2', `${PLAIN} exposure[0] = 2;`, mul(base, 2)],
  ['exposure 4', `${PLAIN} exposure[0] = 4;`, mul(base, 4)],
  ['bump', BASE + BUMP, mul(base, bumpLit)],
  ['bump, emissive', PLAIN + BUMP, mul(base, ambient.map((x) => x + bump[2]))],
  ['lightmap', BASE, mul(base, lightmap), { variant: 'interior-nofog' }],
  ['lightmap in the sun', BASE, mul(base, add(mul(lightmap, shading), ambient)), { variant: 'outdoor-nofog' }],
  ['lightmap with bump', BASE + BUMP, mul(base, add(mul(lightmap, bumpFacing), ambient)), { variant: 'outdoor-nofog-nolightdirectionmap' }],
  ['lightDirectionMap', BASE + BUMP, mul(base, lightmap, dot(bump, bakedWay)), { variant: 'interior-nofog' }],
  ['cubemap, fading with the base alpha', `${PLAIN} cubemap = Sky;`, add(base, mul(reflection, base[3])), { scene: FACING_UP }],
  ['cubemap alone', 'dynamicCubemap = true;', reflection, { scene: FACING_UP, variant: 'interior-nofog-nolightmap' }],
  ['specular', BASE + SHINY, add(mul(base, sunlit), mul(blinn(NORMAL, toEye, TO_SUN), base[3]))],
  ['specular from behind', BASE + SHINY, mul(base, add([0, 0, 0, sun[3]], ambient)), { scene: { inLightVec: [0, 0.9, -0.436] } }],
  ['specular with bump', BUMP + SHINY, add(bumpLit, mul(blinn(bump, inTangentSpace(toEye), inTangentSpace(TO_SUN)), bumpTexel[3]))],
  ['specular on a lightmap', BASE + SHINY, mul(lightmap, add(base, mul(blinn([0, 0, 1], inTangentSpace(toEye), bakedWay), base[3]))), { variant: 'interior-nofog' }],
  ['dynamicLight', BASE, mul(base, lamp17.color), { variant: 'shape-light1-nofog' }],
  ['two dynamic lights', BASE, mul(base, add(lamp17.color, lampSec17.color)), { variant: 'shape-light2-nofog' }],
  ['two dynamic lights with bump', BASE + BUMP, mul(base, add(bumpedLamp(lamp17), bumpedLamp(lampSec17))), { variant: 'shape-light2-nofog' }],
  ['dynamicLight in fog', BASE, [...rgb(mul(base, lamp17.color)), 1 - fogAt(eyeDistance)[3]], { variant: 'shape-light1' }],
  ['visibility', PLAIN, mul(base, [1, 1, 1, 0.4]), { scene: { visibility: [0.4] } }],
  ['fog', PLAIN, fogged(base, fogAt(eyeDistance)), { variant: 'shape', scene: ANOTHER_EYE }],
  ['alpha test, kept', `${PLAIN} translucent = true; alphaRef = 152;`, base],
  ['alpha test, dropped', `${PLAIN} translucent = true; alphaRef = 154;`, null],
];

// biome-ignore format: a case to a line
const TGEA_18 = [
  ['lighting', BASE, withRgb(base, mul(base, sunlit)), { scene: { NORMAL0: mul(NORMAL, 0.5) } }],
  ['colorMultiply', `${BASE} colorMultiply[0] = "1 0 0 0.25";`, withRgb(base, mul(mix(base, [1, 0, 0, 0], 0.25), sunlit))],
  ['bump', BASE + BUMP, withRgb(base, mul(base, bumpLit))],
  ['lightmap', BASE, mul(base, lightmap), { variant: 'interior-nofog' }],
  ['dynamicLight', BASE, mul([...rgb(base), 1], facingLamp(lamp18)), { variant: 'shape-light1' }],
  ['two dynamic lights', BASE, mul([...rgb(base), 1], add(facingLamp(lamp18), facingLamp(lampSec18))), { variant: 'shape-light2' }],
  ['fog', PLAIN, fogged(base, fogAt(3)), { variant: 'shape', scene: ANOTHER_EYE }],
];

/** Torque 3D's Basic Lighting, for a normal in object space. */
function forward(objectNormal) {
  const normal = unit(apply(TURN, objectNormal));
  const mirrored = reflect(mul(apply(TURN, toEye), -1), normal);
  const lights = LIGHTS.slice(0, 3).map(({ position, color, range, way, outer, inner }) => {
    const offset = sub(position, worldPosition);
    const cone = way ? sat((-dot(unit(offset), way) - outer) / (inner - outer)) : 1;
    const reach = sat(1 - (length(offset) / range) ** 2) * cone;
    const shine = reach * sat(dot(mirrored, unit(offset))) ** 5;
    return { intensity: reach * sat(dot(unit(offset), normal)), color, highlight: mul(color, color[3] * shine) };
  });
  return {
    light: [...rgb(add(ambient, ...lights.map(({ color, intensity }) => mul(color, intensity)))), 1],
    highlight: [...rgb(add(...lights.map(({ highlight }) => highlight))), 0],
  };
}

const fromTangentSpace = (way) => apply(transposed([TANGENT, BINORMAL, NORMAL]), way);
const toneMapped = (color, baked) => color.map((x, i) => 1 - Math.exp(x * Math.log(1 - baked[i])));
const flat = forward(NORMAL);
const lit = mul(base, flat.light);
const bumped = forward(fromTangentSpace(bump));
const second = image('second', UV2);

function parallaxPlace() {
  const [x, y] = mul(unit(inTangentSpace(sub(POSITION, EYE))), [1, -1, 1], 0.5);
  let depth = image('depth', UV)[3];
  for (let step = 0; step < 3; step++) depth = (depth + image('depth', add(UV, mul([x, y], depth)))[3]) / 2;
  return add(UV, mul([x, y], depth));
}

/** A cell of 8 texels, less half a texel at each edge. */
const atlasPlace = add([0.5, 0], mul(UV, 7 / 16), [0.5 / 16, 0.5 / 16]);
const fogAmount = 1 - Math.exp(-0.2 * (eyeDistance - 1) * (1 - worldPosition[2] * 0.1));
const DXT5 = dds({ fourCC: 'DXT5' }, new Uint8Array(16));

// biome-ignore format: a case to a line
const T3D = [
  ['base', PLAIN, base],
  ['atlas', `${PLAIN} cellLayout[0] = "2 2"; cellIndex[0] = "1 0"; cellSize[0] = 8;`, image('base', atlasPlace)],
  ['diffuseColor', `${PLAIN} diffuseColor[0] = "0.5 1 0.25 0.5";`, mul(base, [0.5, 1, 0.25, 0.5])],
  ['diffuseColor without alpha', `${PLAIN} diffuseColor[0] = "0.5 1 0.25 0";`, base],
  ['diffuseColor alone', 'emissive[0] = true; colorMultiply[0] = "0.5 1 0.25 0";', [0.5, 1, 0.25, 0]],
  ['vertexColor', `${PLAIN} vertColor[0] = true;`, mul(base, VERTEX_COLOR)],
  ['overlay', `${PLAIN} overlayMap[0] = "second";`, withRgb(base, mix(base, second, second[3]))],
  ['detail', `${PLAIN} detailMap[0] = "ramp"; detailScale[0] = "2 1.5"; animFlags[0] = $rotate;`, add(image('base', animated(UV)), image('ramp', mul(animated(UV), [2, 1.5])).map((x) => 2 * x - 1))],
  ['lighting', BASE, lit],
  ['bump', BASE + BUMP, mul(base, bumped.light)],
  ['bump in DXT5', `${BASE} normalMap[0] = "bump.dds";`, mul(base, forward(fromTangentSpace([-0.2, 0.3, Math.sqrt(0.87)])).light), { files: { 'art/bump.dds': DXT5 } }],
  ['detailNormal', `${BASE + BUMP} detailNormalMap[0] = "slopes"; detailNormalMapStrength[0] = 3;`, mul(base, forward(fromTangentSpace(add(bump, mul(expand(image('slopes', mul(UV, 2))), [3, 3, 0])))).light)],
  ['parallax', `${PLAIN} normalMap[0] = "depth"; parallaxScale[0] = 0.5;`, image('base', parallaxPlace())],
  ['specular', BASE + SHINY, add(lit, mul(flat.highlight, SPECULAR))],
  ['specular with bump', BASE + BUMP + SHINY, add(mul(base, bumped.light), mul(bumped.highlight, SPECULAR, bumpTexel[3]))],
  ['specularMap', `${BASE} specularMap[0] = "second"; specularPower[0] = 5;`, add(lit, mul(flat.highlight, image('second', UV), image('second', UV)))],
  ['lightmap', `${BASE} lightMap[0] = "second";`, mul(base, second)],
  ["an interior's lightmap", BASE, mul(base, lightmap), { variant: 'interior-nofog' }],
  ['toneMap', `${BASE} toneMap[0] = "second";`, toneMapped(base, second)],
  ['vertexLit', `${BASE} vertLit[0] = true;`, toneMapped(base, VERTEX_COLOR)],
  ['vertexLit in full light', `${BASE} vertLit[0] = true;`, [1, 1, 1, 1], { scene: { COLOR0: [1, 1, 1, 1] } }],
  ['alphaTest, before light raises the alpha', `${BASE} vertLit[0] = true; alphaTest = true; alphaRef = 200;`, null, { scene: { COLOR0: [1, 1, 1, 1] } }],
  ['cubemap', `${PLAIN} cubemap = Sky;`, withRgb(base, mix(base, reflection, base[3])), { scene: FACING_UP }],
  ['cubemap alone', 'emissive[0] = true; cubemap = Sky; diffuseColor[0] = "1 0.5 1 1";', mul(reflection, [1, 0.5, 1, 1]), { scene: FACING_UP }],
  ['visibility, translucent', `${PLAIN} translucent = true;`, mul(base, [1, 1, 1, 0.4]), { scene: { visibility: [0.4] } }],
  // At pixel (16, 16) the pattern's value is the fraction of 16 × (0.35 − 0.916), which is 0.944.
  ['visibility, kept by the screen door', PLAIN, base, { scene: { visibility: [0.95] } }],
  ['visibility, dropped by the screen door', PLAIN, null, { scene: { visibility: [0.94] } }],
  ['fog', PLAIN, withRgb(base, mix(base, SCENE.fogColor, fogAmount)), { variant: 'shape' }],
];

/** `expected` is null for a pixel that is not drawn. */
export const FEATURE_CASES = Object.entries({ 'tgea1.7': TGEA_17, 'tgea1.8': TGEA_18, t3d: T3D }).flatMap(
  ([dialect, cases]) =>
    cases.map(([name, fields, expected, { scene, ...options } = {}]) => ({
      name: `${dialect} ${name}`,
      fields,
      expected,
      scene,
      options: { dialect, variant: 'shape-nofog', ...(dialect === 't3d' && { lighting: 'basic' }), ...options },
    })),
);
