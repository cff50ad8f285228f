// What counts as a use of a definition, as "Faults and notices" in docs/lint.md sets it out.
import { expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { isModelPath, modelSlotTest } from '../../../materials/lint/usage/model-names.ts';
import { edited, lintFiles, OPAQUE, POND } from './fixtures.ts';

const T3D = { dialect: 't3d' };
const counted = (name) => String.fromCharCode(name.length) + name;

// biome-ignore format: one case to a line
test.each([
  ['a.DTS', '\x03oak', 'Oak.PNG', true],
  ['a.DTS', '\0oak\0', 'oak', false],
  ['a.dif', '\0oak\0', 'oak', false],
  ['a.dts', '\x05oak\0\0', 'oak', false],
  ['a.dts', counted('x'.repeat(32)), 'x'.repeat(32), true],
  ['a.dts', `\x03oak${'\0'.repeat(60_000)}`, 'oak', true],
  ['a.dts', `\x03oak${'\0'.repeat(70_000)}`, 'oak', false],
  ['a.dif', `\x03oak${'\0'.repeat(70_000)}`, 'oak', true],
  ['a.dae', "<instance_material symbol='oak'/>", 'oak', true],
  ['a.dae', '<library_materials id="oak">', 'oak', false],
  ['a.obj', 'usemtl oak\n', 'oak', true],
  ['a.fbx', 'Material::oak\0', 'oak', true],
  ['a.gltf', '{"name":"old oak"}', 'old oak', true],
  ['a.ifl', '  old oak  \n', 'old oak', true],
  ['a.dts', '\x04deck', 'ab', true],
  ['a.dts', '\x04deck', 'chêne', true],
  ['a.dts', '\x04deck', 'salt&tar', true],
  ['a.dts', counted('base_hull'), 'red_hull', true],
  ['a.dts', counted('base_hull'), 'blue_hull', false],
  ['a.dts', '\x04hull', 'redhull', false],
  ['a.dts', '\x04hull', 'ship_hull', true],
  ['a.dts', '\x04hull', 'ship_deck', false],
].map(([path, text, name, has]) => ({ path, text, name, has })))('model %#, $path, may have the slot $name: $has', ({ path, text, name, has }) => {
  const files = new GameFiles(new MemoryFileSystem({ [path]: text }));
  expect(modelSlotTest(files, [path], (word) => ['red', 'ship_'].includes(word))(name)).toBe(has);
});

test('with one model that cannot be read, any name may be a slot', () => {
  const files = new GameFiles(new MemoryFileSystem({ 'a.dts': '\x04deck' }));
  expect(modelSlotTest(files, ['a.dts', 'gone.dts'], () => false)('oak')).toBe(true);
});

test('models are known by their extension', () => {
  const models = ['a.DTS', 'a.dif', 'a.dae', 'a.ifl', 'a.fbx', 'a.obj', 'a.gltf', 'a.glb'];
  expect([...models, 'a.dsq', 'a.dts.bak', 'adts'].filter(isModelPath)).toEqual(models);
});

const RUST = 'singleton Material(Rust) { mapTo = "hull"; diffuseMap[0] = "gone"; };';
const GAME = { 'a.mis': '', 'art/materials.cs': RUST, 'deck.dts': '\x04deck' };
const PLACED = { 'a.mis': 'new TSStatic() { shapeName = "deck.dts"; };', 'ship.dts': '\x04hull' };
const effect = (head, fields = '') => ({ 'fx.cs': `new PostEffect(${head}) { ${fields} own = Rust; };` });

// biome-ignore format: one case to a line
test.each([
  ['an idle decal names it', { 'a.cs': 'datablock DecalData(Mark) { material = Rust; };' }, 'info'],
  ['a placed decal names it', { 'a.cs': 'datablock DecalData(Mark) { material = Rust; };', 'a.mis.DECALS': 'MARK' }, 'error'],
  ['an idle forest item names it', { 'a.cs': 'datablock ForestItemData(Oak) { skin = Rust; };' }, 'info'],
  ['another kind of datablock names it', { 'a.cs': 'datablock ItemData(Key) { skin = Rust; };' }, 'error'],
  ['a string that looks like a comment names it', { 'a.cs': '$a = "say \\" // Rust";' }, 'error'],
  ['a script names it between two definitions', { 'a.cs': 'new Material(A) {}; $m = Rust; new Material(B) {};' }, 'error'],
  ['it is only opened again', { 'b/materials.cs': 'singleton Material(Rust) { glow[0] = 1; };' }, 'info'],
  ['an editor in capitals names it', { 'Tools/a.cs': '$m = Rust;' }, 'info'],
  ['a script that is no editor names it', { 'a.ed.old.cs': '$m = Rust;' }, 'error'],
  ['its model is not placed', PLACED, 'info'],
  ['a compiled script may place its model', { ...PLACED, 'x.cs.dso': 'x' }, 'error'],
  ['an IFL that nothing names has it', { ...PLACED, 'frames.ifl': 'hull.png 2' }, 'error'],
  ['a path with backslashes places its model', { ...PLACED, 'a.cs': '$a = "art\\\\ship.dts";' }, 'error'],
  ['an effect that is off names it', effect('Haze', 'isEnabled = "0";'), 'info'],
  ['an effect that is on in a comment names it', effect('Haze', '/* isEnabled = true; */'), 'info'],
  ['an effect that a preference switches names it', effect('Haze', 'isEnabled = $pref::haze;'), 'error'],
  ['an effect without a name names it', effect(''), 'error'],
  ['it is the fallback of a used fallback', { 'b/materials.cs': 'new CustomMaterial(A) { fallback = Rust; }; new CustomMaterial(B) { fallback = A; mapTo = deck; };' }, 'error'],
  ['it is the fallback of an unused material', { 'b/materials.cs': 'new CustomMaterial(A) { fallback = Rust; };' }, 'info'],
  ['a used material follows it on its line', { 'art/materials.cs': `${RUST}new Material(B) { mapTo = deck; };` }, 'info'],
  ['a used material stands before it on its line', { 'art/materials.cs': `new Material(B) { mapTo = deck; };${RUST}` }, 'info'],
  ['its name has a dash, and a script has it', { 'art/materials.cs': RUST.replace('Rust', '"Old-Rust"'), 'a.cs': '$m = "old-rust";' }, 'error'],
])('a missing texture of a material, where %s', async (_, extra, severity) => {
  const { diagnostics } = await lintFiles({ ...GAME, ...extra }, T3D);
  expect(diagnostics.filter(({ rule }) => rule === 'missing-file')).toMatchObject([{ severity }]);
});

test.each([
  ['BasicClouds', ['BasicCloudsShader']],
  ['fxFoliageReplicator', ['fxFoliageReplicatorShader']],
  ['ScatterSky', ['ScatterSkyShaderData']],
  ['VolumetricFog', ['VolumetricFogShader', 'VolumetricFogPrePassShader', 'VolumetricFogReflectionShader']],
  ['', ['ParticlesShaderData', 'TerrainBlendShader', 'ClearGBufferShader', 'AtlasShaderFog', 'BloomBlurShader']],
])('the engine needs, with %j in a level, the shaders %j', async (className, names) => {
  const script = names.map(
    (name) => `new ShaderData(${name}) { pixVersion = 2; DXVertexShaderFile = "${name}.hlsl"; };`,
  );
  const severitiesWith = async (level) => {
    const { diagnostics } = await lintFiles({ 'main.cs': script.join('\n'), 'a.mis': level }, T3D);
    return diagnostics.flatMap(({ rule, severity }) => (rule === 'missing-file' ? severity : []));
  };
  expect(await severitiesWith(`new ${className || 'Sun'}() {};`)).toEqual(names.map(() => 'error'));
  expect(await severitiesWith('')).toEqual(names.map(() => (className ? 'info' : 'error')));
});

// biome-ignore format: one case to a line
test.each([
  ['a.cs', '$a = ; // Material', '', 'info'],
  ['a.cs', '$a = ; $b = MaterialList;', '', 'info'],
  ['a.cs', '$a = ;', '$s = "data.cs";', 'info'],
  ['A.cs', '$a = ;', '$s = "a.cs";', 'error'],
  ['mod/main.cs', '$a = ;', '', 'error'],
  ['b.mis', '$a = ;', '', 'error'],
  ...['CustomMaterial', 'TerrainMaterial', 'ShaderData', 'CubemapData', 'GFXStateBlockData', 'PostEffect'].map((name) => ['a.cs', `new ${name}(A {`, '', 'error']),
])('a syntax error in %s, %j, with %j elsewhere, is of severity %s', async (path, text, other, severity) => {
  const { diagnostics } = await lintFiles({ 'a.mis': other, 'm.cs': 'new Material(M);', [path]: text }, T3D);
  expect(diagnostics.filter(({ rule }) => rule === 'script-syntax')).toMatchObject([{ severity }]);
});

const LAYER = 'new TerrainMaterial() { internalName = "Moss"; diffuseMap = "gone"; };';

// biome-ignore format: one case to a line
test.each([
  ['an unused material', {}, 'info No model, level or script uses Rust.'],
  ["the engine's own material", { 'art/materials.cs': 'new Material(WaterMat) { emisive[0] = 1; };' }, "info Only the engine's own code uses WaterMat. Did you mean emissive?"],
  ['a used material of the editors', { 'art/materials.cs': '', 'tools/materials.cs': RUST.replace('hull', 'deck') }, 'info This is part of the editors'],
  ['a misspelt mapTo', { 'art/materials.cs': 'new Material(M) { mapToo = deck; };' }, 'warning Did you mean mapTo?'],
  ['a layer of the second terrain', { 'art/materials.cs': `${LAYER}new Material(M);`, 'a.ter': '\x04Sand', 'b.ter': `${'\0'.repeat(70_000)}\x04MOSS` }, 'warning'],
  ['a layer that only ends like one', { 'art/materials.cs': `${LAYER}new Material(M);`, 'a.ter': '\x07WetMoss' }, 'info No terrain has the layer'],
  ['a layer whose name is computed', { 'art/materials.cs': `${LAYER.replace('"Moss"', '"Mo" @ "ss"')}new Material(M);`, 'a.ter': '\x04Sand' }, 'warning'],
  ['a post effect in a core folder further down', { 'art/materials.cs': 'new Material(M);', 'mod/core/fx.cs': 'new PostEffect(Haze) { stateBlock = Absent; };' }, 'warning'],
])('the verdict on %s', async (_, extra, start) => {
  const { diagnostics } = await lintFiles({ ...GAME, ...extra }, T3D);
  expect(diagnostics.map(({ severity, hint }) => `${severity} ${hint}`.slice(0, start.length))).toEqual([start]);
});

test('a fault in a shared shader counts if any of its ShaderData is used', async () => {
  const files = edited(
    POND,
    ['return o;', 'return p;'],
    ['new CubemapData', 'new ShaderData(Idle : PondShader) {};\nnew CubemapData'],
  );
  const { diagnostics } = await lintFiles({ ...files, 'a.mis': '', 'a.dts': '\x04pond' });
  expect(diagnostics).toMatchObject([{ rule: 'shader-compile', severity: 'error' }]);
});

test("a misnamed constant in an unused shader's include is a notice", async () => {
  const files = edited(
    POND,
    ['uniform float4 ambient : register(PC_AMBIENT_COLOR);', '#include "tint.h"'],
    ['ambient', 'tint'],
  );
  const header = { 'shaders/tint.h': 'float4 tint : register(PC_AMBIENT_COLOR);', 'a.mis': '' };
  const severities = async (slot) =>
    (await lintFiles({ ...files, ...header, 'a.dts': counted(slot) })).diagnostics.map(({ severity }) => severity);
  expect([await severities('pond'), await severities('deck')]).toEqual([['error'], ['info']]);
});

// biome-ignore format: one case to a line
test.each([
  ['of which the loser inherits the name, and is used by its own', 'new Material(A) { mapTo = beam; glow[0] = 1; }; new Material(B : A) {}; new Material(C) { mapTo = beam; }; $m = B;', 'info'],
  ['with different cube maps', 'new CubemapData(X); new CubemapData(Y); new Material(A) { mapTo = beam; cubemap = X; }; new Material(B) { mapTo = beam; cubemap = Y; };', 'warning'],
  ['with one cube map', 'new CubemapData(X); new Material(A) { mapTo = beam; cubemap = X; }; new Material(B) { mapTo = BEAM; cubemap = X; };', 'info'],
  ['with different colours', 'new Material(A) { mapTo = beam; specular[0] = "1 0 0 1"; }; new Material(B) { mapTo = beam; specular[0] = "0 1 0 1"; };', 'warning'],
  ['with textures of one size that differ', 'new Material(A) { mapTo = beam; diffuseMap[0] = "a"; }; new Material(B) { mapTo = beam; diffuseMap[0] = "b"; };', 'warning'],
  ['with textures of which one starts the other', 'new Material(A) { mapTo = beam; diffuseMap[0] = "a"; }; new Material(B) { mapTo = beam; diffuseMap[0] = "c"; };', 'warning'],
])('materials of one texture name %s', async (_, script, severity) => {
  const art = { 'a.png': Uint8Array.of(...OPAQUE, 1), 'b.png': Uint8Array.of(...OPAQUE, 2), 'c.png': OPAQUE };
  const { diagnostics } = await lintFiles({ 'main.cs': script, ...art }, T3D);
  expect(new Set(diagnostics.flatMap((one) => (one.rule === 'duplicate-mapping' ? one.severity : [])))).toEqual(new Set([severity]));
});

test.each([
  ['three folders', ['a/x', 'b/x', 'c/x'], 3],
  ['four folders, which are half of the textures', ['a/x', 'b/x', 'c/x', 'd/x', ...Array(4).fill('stone')], 4],
  ['four folders, which are more than half', ['a/x', 'b/x', 'c/x', 'd/x', ...Array(3).fill('stone')], 1],
])('textures that are missing from %s', async (_, textures, count) => {
  const script = textures.map((one, at) => `new Material(M${at}) { mapTo = m${at}; diffuseMap[0] = "${one}"; };`);
  const { rules } = await lintFiles({ 'materials.cs': script.join('\n'), 'stone.png': OPAQUE }, T3D);
  expect(rules).toEqual(Array(count).fill('missing-file'));
});
