/**
 * Holds our generator to TGEA 1.8's own. For each pair of shaders that the engine left in a game's `shaders/procedural/`,
 * the same features must give the same constants, the same samplers on the same units, and the same pixels on Direct3D 9.
 *
 *     npx tsx test/conformance/procedural.ts <game folder>
 */

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { engineOf } from '../../shadergen/engine/engines.ts';
import { generatorFor } from '../../shadergen/features/generator.ts';
import { SourceFile } from '../../shadergen/source/source-file.ts';
import { openReference } from './reference/reference.ts';

const TOLERANCE = 2;
const SCENES = 20;
const SIZE = 32;
const COVERING_TRIANGLE = [
  [-1, -1],
  [3, -1],
  [-1, 3],
];

/** A file's name ends in its feature mask. Bit 29 adds no code. */
const FEATURE_BITS = new Map([
  [2, 'base'],
  [6, 'dynamicLight'],
  [7, 'secondLight'],
  [16, 'lighting'],
  [19, 'emissive'],
  [20, 'lightmap'],
  [21, 'lightDirectionMap'],
  [29, ''],
  [30, 'visibility'],
  [31, 'fog'],
]);

function featuresOf(mask) {
  const bits = Array.from({ length: 32 }, (_, bit) => bit).filter((bit) => (Number.parseInt(mask, 16) >>> bit) & 1);
  return bits.every((bit) => FEATURE_BITS.has(bit)) ? new Set(bits.map((bit) => FEATURE_BITS.get(bit))) : undefined;
}

/** Every input is random, within a range that keeps the picture from saturating. */
function randomScene(seed) {
  const pool = fc.sample(fc.noBias(fc.nat(1000)), { seed, numRuns: 4000 });
  const between = (low, high, count) => pool.splice(0, count).map((n) => low + ((high - low) * n) / 1000);
  const affine = () => [...between(-1, 1, 12), 0, 0, 0, 1];
  const corners = (low, high, count) => [0, 1, 2].map(() => between(low, high, count));
  const flat = () => ({ width: 4, height: 4, rgba: between(0, 255, 64) });
  const volume = () => ({ kind: '3d', width: 4, height: 4, depth: 4, rgba: between(0, 255, 256) });
  return {
    attributes: {
      POSITION: COVERING_TRIANGLE.map((corner) => [...corner, ...between(-1, 1, 1)]),
      NORMAL: corners(-1, 1, 3),
      TEXCOORD0: corners(-1, 2, 2),
      TEXCOORD1: corners(0, 1, 2),
      TEXCOORD2: corners(-1, 1, 3),
      TEXCOORD3: corners(-1, 1, 3),
    },
    constants: {
      modelview: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0.2, 0.5, 0, 0, 0, 1],
      objTrans: affine(),
      lightingMatrix: affine(),
      lightingMatrixSec: affine(),
      lightPos: [...between(-2, 2, 3), 0.2],
      lightPosSec: [...between(-2, 2, 3), 0.3],
      inLightVec: between(-1, 1, 3),
      eyePosWorld: between(-5, 5, 3),
      fogData: [...between(-1, 1, 2), 12],
      visibility: between(0.3, 1, 1),
      ...Object.fromEntries(['inLightColor', 'lightColor', 'lightColorSec'].map((name) => [name, between(0.3, 1, 4)])),
      ambient: between(0, 0.4, 4),
    },
    textures: { diffuseMap: flat(), lightMap: flat(), fogMap: flat(), dlightMap: volume(), dlightMapSec: volume() },
  };
}

function interfaceOf({ vertex, pixel }) {
  const namesOf = ({ constants }) =>
    constants.map(({ name, set, register }) => (set === 'sampler' ? `${name}@${register}` : name)).sort();
  return `vertex: ${namesOf(vertex).join(' ')}; pixel: ${namesOf(pixel).join(' ')}`;
}

if (!process.argv[2]) {
  console.error('usage: procedural.ts <game folder>');
  process.exit(2);
}
const folder = join(process.argv[2], 'shaders/procedural');
const masks = readdirSync(folder).flatMap((name) => /^shaderV_([0-9a-f]{8})\.hlsl$/.exec(name)?.[1] ?? []);
const generator = await generatorFor(engineOf('tgea1.8'));
const d3d = openReference();

const compile = async ({ vertex, pixel }) => ({
  vertex: await d3d.compile({ source: vertex, profile: 'vs_3_0' }),
  pixel: await d3d.compile({ source: pixel, profile: 'ps_3_0' }),
});
const read = (name) => SourceFile.fromBytes(name, readFileSync(join(folder, name)));

let agreeing = 0;
for (const mask of masks.sort()) {
  const features = featuresOf(mask);
  if (!features) {
    console.log(`${mask}  FAIL  has a feature whose bit is not known`);
    continue;
  }
  const program = generator.generate(features);
  const ours = await compile(program);
  const theirs = await compile({ vertex: read(`shaderV_${mask}.hlsl`), pixel: read(`shaderP_${mask}.hlsl`) });

  let worst = 0;
  const values = new Set();
  for (let seed = 1; seed <= SCENES; seed++) {
    const scene = randomScene(seed);
    const draw = (shaders) => d3d.render({ width: SIZE, height: SIZE, draws: [{ ...scene, ...shaders }] });
    const [expected, actual] = [await draw(theirs), await draw(ours)];
    for (const [i, value] of expected.entries()) {
      worst = Math.max(worst, Math.abs(value - actual[i]));
      values.add(value);
    }
  }

  const sameNames = interfaceOf(ours) === interfaceOf(theirs);
  // A blank picture would agree with anything.
  const ok = sameNames && worst <= TOLERANCE && values.size > 64;
  agreeing += Number(ok);
  console.log(`${mask}  ${ok ? 'ok  ' : 'FAIL'}  worst ${worst}/255 over ${values.size} levels  ${program.name}`);
  if (!sameNames) console.log(`  engine  ${interfaceOf(theirs)}\n  ours    ${interfaceOf(ours)}`);
}
await d3d.close();
console.log(`${agreeing} of ${masks.length} pairs agree`);
process.exitCode = masks.length > 0 && agreeing === masks.length ? 0 : 1;
