// Where Advanced Lighting's stages differ from the port's, and where they do not.
import { expect, test } from 'vitest';
import { dds } from '../../assets/image/files.ts';
import { blending, featuresOf, notesOf, planFields } from './planning.ts';

const plan = (fields, engineVersion, options) =>
  planFields(`diffuseMap[0] = "base"; ${fields}`, { dialect: 't3d', engineVersion, lighting: 'advanced', ...options });
const SECOND = 'diffuseMap[1] = "second";';
const BUMPY = `normalMap[0] = "bump"; ${SECOND}`;
const DETAILED = `${BUMPY} detailNormalMap[0] = "slopes";`;

test.each([
  [`${BUMPY} normalMap[1] = "bump";`, false],
  [`${BUMPY} normalMap[1] = "bump"; pixelSpecular[1] = true;`, false],
  [`${BUMPY} normalMap[1] = "depth";`, false],
  [`${BUMPY} normalMap[1] = "depth"; pixelSpecular[1] = true;`, true],
  [`${BUMPY} normalMap[1] = "depth"; parallaxScale[0] = 1; parallaxScale[1] = 1;`, true],
  [`${BUMPY} parallaxScale[0] = 1;`, true],
  [`${BUMPY} parallaxScale[0] = 1; emissive[1] = true;`, false],
  [`${BUMPY} detailScale[1] = "5 5";`, false],
  [DETAILED, false],
  [`${DETAILED} detailScale[1] = "5 5";`, true],
  [`${DETAILED} detailNormalMapStrength[1] = 3;`, true],
  [`${SECOND} animFlags[1] = $scroll;`, false],
])('with %s, that stage 1 reads the first normal map in its own way is %s', async (fields, isNoted) => {
  expect(notesOf(await plan(fields, '3.8')).includes('reads the normal map of stage 0')).toBe(isNoted);
});

test.each([
  ['3.8', `${BUMPY} normalMap[1] = "bump";`],
  ['3.8', 'alphaTest = true;'],
  ['3.10', 'normalMap[0] = "bump";'],
  ['3.10', `${SECOND} specularMap[0] = "ramp";`],
  ['3.8', 'translucent = true; translucentZWrite = true; translucentBlendOp = Add;'],
])('in %s, %s needs no note', async (version, fields) => {
  expect(notesOf(await plan(fields, version))).toBe('');
});

test.each([
  ['3.8', DETAILED, ['base', 'bump', 'slopes'], ['bump', 'second', 'slopes']],
  ['3.8', `${SECOND} normalMap[1] = "bump";`, ['base'], ['second']],
  ['3.8', `${SECOND} specularMap[0] = "ramp";`, ['base', 'ramp'], ['second']],
  ['3.10', `${SECOND} specularMap[0] = "ramp"; specularMap[1] = "depth";`, ['base', 'ramp'], ['depth', 'second']],
])('in %s, %s reads %j and then %j', async (version, fields, ...images) => {
  const { passes } = await plan(fields, version, { variant: 'shape-nofog' });
  const paths = passes.map(({ textures }) => textures.map(({ source }) => source.path).sort());
  expect(paths).toEqual(images.map((names) => names.map((name) => `art/${name}.png`)));
});

test.each([
  ['3.8', false],
  ['3.10', true],
])('in %s, the fog pass blends by its alpha, and that it encodes gamma is %s', async (version, encodes) => {
  const { state, program } = (await plan(SECOND, version)).passes[2];
  expect(state.blend).toEqual(blending('src-alpha', 'one-minus-src-alpha'));
  expect(program.features.includes('gammaEncoding')).toBe(encodes);
});

test.each([
  [4, false],
  [5, true],
])('an opaque DDS specular map with the format flags %i gives the power: %s', async (flags, isGloss) => {
  const files = { 'art/gloss.dds': dds({ fourCC: 'DXT3', flags }, Array(16).fill(255)) };
  const [features] = featuresOf(await plan('specularMap[0] = "gloss";', '3.8', { files }));
  expect(features.includes('powerFromMap')).toBe(isGloss);
});
