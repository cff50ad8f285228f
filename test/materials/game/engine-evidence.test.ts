// Each piece of evidence for a dialect, a version or a light manager, with no other beside it.
import { describe, expect, test } from 'vitest';
import { GameFiles } from '../../../assets/files/game-files.ts';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { chooseEngineWithoutGame } from '../../../materials/game/choose-engine.ts';
import { explainEngineChoice, pinnedEngine } from '../../../materials/game/engine-choice.ts';
import { loadGameFiles } from '../../../materials/game/load-game.ts';
import { load } from '../../support/scripts.ts';

const T3D = { 'art/materials.cs': 'singleton Material(A);' };
const LIGHT_SCRIPT = 'core/client/lighting/advanced/shaders.cs';
const OPEN_MBU = { 'a.mat.json': '{ "materials": { "J": {} } }' };
const ofTgea = (count) => Array.from({ length: count }, (_, i) => `new Material(M${i}) { baseTex = ""; };`).join('');

test.each([
  ['t3d', { 'a.cs': ofTgea(10), 'b.cs': 'singleton Thing(T);' }],
  ['tgea1.8', { 'a.cs': ofTgea(11), 'b.cs': 'singleton Thing(T);' }],
  ['t3d', { 'a.cs': ofTgea(10), 'b.cs': 'foreach (%a in %b) {}' }],
  ['t3d', { 'a.cs': 'new CustomMaterial(A) { sampler["a"] = ""; };' }],
  ['t3d', { 'a.cs': '', 'shaders/common/torque.hlsl': '' }],
  ['tgea1.8', { 'a.cs': ofTgea(1), 'shaders/common/torque.hlsl': '' }],
  ['t3d', { ...T3D, ...OPEN_MBU }],
  ['tgea1.7', { ...OPEN_MBU, 'a.glsl': '' }],
  ['tgea1.8', { 'a.cs': 'new GFXStateBlockData(B);', 'shdrConsts.h': '' }],
  ['tgea1.8', { 'a.cs': '', 'shdrConsts.h': '', 'a.csf': '' }],
  ['tgea1.8', { 'a.cs': '', 'shdrConsts.h': '', 'a.glsl': '' }],
  ['tgea1.7', { 'a.cs': '', 'a.hlsl': 'float4 a : register(C1);' }],
  ['tgea1.7', { 'a.cs': '', 'a.hlsl': 'float4 a : register(VC_EYE_POS);' }],
  ['tgea1.7', { 'a.cs': '', 'a.hlsl': 'float4 a : register( PC_AMBIENT_COLOR );' }],
  ['tgea1.8', { 'a.cs': '', 'a.hlsl': 'sampler2D a : register(S1);' }],
])('the dialect is %s: %#', (dialect, files) => {
  expect(load(files).dialect).toBe(dialect);
});

describe('the version', () => {
  const reasonOf = (files) => load({ ...T3D, ...files }).engineVersionReason;

  test.each([
    ['from 1.1', LIGHT_SCRIPT, 'sampler["a"]'],
    ['before 1.1', LIGHT_SCRIPT, 'texture[0]'],
    ['from 1.1', 'shaders/postFx/fxaa/fxaaP.hlsl', ''],
    ['from 3.0', 'core/postFx/ovrBarrelDistortion.cs.dso', ''],
    ['from 3.5', 'shaders/oculusvr/barrelDistortionChromaP.hlsl', ''],
    ['from 3.6', 'main.cs', 'closeSplashWindow();'],
    ['from 3.7', 'shaders/lighting/shadowMap/shadowMapIO.h', ''],
    ['from 3.7', LIGHT_SCRIPT, '$a = "$cookieMap";'],
    ['from 3.8', 'core/client/oculusVROverlay.gui', ''],
    ['from 3.10', 'core/client/renderManager.cs', '$a.format = getBestHDRFormat();'],
    ['from 3.10+', LIGHT_SCRIPT, '$a = "#deferred";'],
    ['from 3.10+', 'fx/p.hlsl', 'TORQUE_DEFERRED_UNCONDITION(a, b)'],
  ])('is %s by %s, which holds %j', (bound, path, text) => {
    const reason = reasonOf({ [path]: text });
    expect(reason).toContain(path);
    expect(reason).toContain(`(${bound})`);
  });

  test.each([
    ...['detailNormalMap', 'vertColor', 'useAnisotropic', 'cellLayout', 'forwardLit'].map((field) => ['1.1', field]),
    ...['accuDirection', 'accuStrength', 'accuCoverage', 'accuSpecular', 'rtParams'].map((field) => ['3.7', field]),
    ['3.10+', 'diffuseMapSRGB'],
  ])('is from %s if a definition sets %s', (version, field) => {
    expect(reasonOf({ 'b.cs': `new Material(B) { ${field} = 1; };` })).toContain(`sets ${field} (from ${version})`);
  });

  test.each([
    ['mod/main.cs', 'closeSplashWindow();'],
    ['shaders/torque.hlsl', "// the game's own"],
    ['shaders/myshaderModel.hlsl', ''],
    ['b.cs', 'new Decal(B) { castDynamicShadows = 1; };'],
    ['b.cs', 'new Material(B) { mapTo = "Orange"; diffuseColor[0] = "1 0 0"; }; '],
    ['b.cs', 'new Material(B) { texture[0] = "#deferred"; };'],
    ['b.cs', 'new CustomMaterial(B) { sampler = "a"; };'],
  ])('is not told by %s, which holds %j', (path, text) => {
    expect(reasonOf({ [path]: text })).toMatch(/^nothing in the game tells/);
  });

  test('of TGEA is 1.7 by colorMultiply', () => {
    const game = load('new Material(A) { colorMultiply[0] = "1 1 1 1"; };', { dialect: 'tgea1.7' });
    expect(game.engineVersionReason).toContain('sets colorMultiply (from 1.7)');
  });

  test('names the release that was asked for, if another stands for it', () => {
    const reasons = ['3.6', '3.6.3'].map((engineVersion) => load(T3D, { engineVersion }).engineVersionReason);
    expect(reasons).toEqual(['it was asked for', '3.6.3 was asked for, which behaves as 3.6 does']);
  });
});

describe('the lighting', () => {
  const prefer = (name) => `$pref::lightManager = "${name} Lighting";`;
  const turnOn = (name) => `set${name}Lighting();`;

  test.each([
    ...['onStart', 'initBaseClient', 'initializeCore', 'initLightingSystems'].map((name) => [
      'basic',
      { 'a.cs': `function ${name}() { ${turnOn('Basic')} }` },
    ]),
    ['basic', { 'a.cs': `function onStart() { ${turnOn('Basic')} }`, 'z.cs': turnOn('Advanced') }],
    ['basic', { 'a.cs': turnOn('Advanced') + turnOn('Basic') + prefer('Advanced') }],
    ['advanced', { 'a.cs': turnOn('Advanced') + prefer('Basic') }],
    ['basic', { 'a.cs': prefer('Basic'), 'core/prefs.cs': prefer('Advanced') }],
    ['basic', { 'core/a/prefs.cs': prefer('Basic'), 'core/z/defaults.cs': prefer('Advanced') }],
    ['basic', { 'game/tools/a.cs': prefer('Basic') }],
    ['basic', { 'a.cs': '$lightManager::defaults = "Basic Lighting" TAB "Advanced Lighting";' }],
    ['basic', { 'a.cs': '$lightManager::defaults = "Basic Lighting\\tAdvanced Lighting";' }],
    [
      'basic',
      { 'a.cs': '$lightManager::defaults = "Basic Lighting"; $pref::defaultLightManagers = "Advanced Lighting";' },
    ],
    ['advanced', { 'a.cs': '$pref::lightManager = "Basic Lighting" @ " Plus";' }],
    ['advanced', { 'a.cs': '$pref::lightManager = "Basic Lighting Plus";' }],
    ['advanced', { 'a.cs': '$pref::lightManager[1] = "Basic Lighting";' }],
    ['advanced', { 'a.cs': 'Menu.setBasicLighting(); Menu::setBasicLighting();' }],
  ])('is %s: %#', (lighting, files) => {
    expect(load({ ...T3D, ...files }).lighting).toBe(lighting);
  });

  test('follows a variable that is given without its $, but not against a call', () => {
    const variables = { 'Pref::LightManager': 'Basic Lighting' };
    const games = [T3D, { ...T3D, 'a.cs': turnOn('Advanced') }].map((files) => load(files, { variables }));
    expect(games.map(({ lighting }) => lighting)).toEqual(['basic', 'advanced']);
  });
});

test.each([
  [true, { 'main.tscript.dso': '' }],
  [true, { 'a.asset.taml': '<ImageAsset AssetName="A"/>' }],
  [false, { ...T3D, 'main.tscript': '', 'main.cs.dso': '' }],
  [false, { ...T3D, 'mod/main.tscript': '', 'a.module': '' }],
  [false, { ...T3D, 'a.asset.taml': '<SoundAsset AssetName="A"/>' }],
  [false, { ...T3D, 'b.cs': 'new Decal(B) { DiffuseMapAsset = "a:b"; };' }],
])('that a game is of Torque 3D 4 is %s: %#', (isTooNew, files) => {
  const game = load(files);
  expect([game.isTooNew, game.engineVersion === '4']).toEqual([isTooNew, isTooNew]);
});

test('a game of Torque 3D 4 has no lighting to explain or to pin, and its terrain is named', () => {
  const game = load({ 'main.tscript': '', 'a.asset.taml': '<TerrainMaterial internalName="grass"/>' });
  expect(explainEngineChoice(game).map(({ label, value }) => `${label} ${value}`)).toEqual([
    'Dialect t3d',
    'Version 4',
  ]);
  expect(pinnedEngine(game)).toEqual({ dialect: 't3d' });
  expect(game.unported).toMatchObject([{ class: 'TerrainMaterial', name: 'grass' }]);
});

describe('what a pack remembers', () => {
  const pack = { dialect: 't3d', engineVersion: '3.8', lighting: 'basic' };
  const unpack = (files, options, packed) => loadGameFiles(new GameFiles(new MemoryFileSystem(files)), options, packed);

  test.each([
    [{ 'a.cs': '' }, {}, pack],
    [{ 'main.tscript': '' }, {}, pack],
    [T3D, { engineVersion: '3.9' }, { ...pack, engineVersion: '3.9' }],
    [T3D, { lighting: 'advanced' }, { ...pack, lighting: 'advanced' }],
    [T3D, { dialect: 'tgea1.7' }, { dialect: 'tgea1.7', engineVersion: '1.7' }],
  ])('wins over the game, and gives way to the options: %#', (files, options, expected) => {
    expect(pinnedEngine(unpack(files, options, pack))).toEqual(expected);
  });

  test('is of no use to another dialect', () => {
    expect(unpack(T3D, { dialect: 't3d' }, { dialect: 'tgea1.7', engineVersion: '1.0' }).engineVersion).toBe('1.1');
  });

  test('includes the reason for each choice', () => {
    const game = unpack(T3D, {}, { ...pack, dialectReason: 'a', engineVersionReason: 'b', lightingReason: 'c' });
    const texts = explainEngineChoice(game).map(({ text }) => text);
    expect(texts).toEqual(['t3d, because a', '3.8, because b', 'basic, because c']);
  });
});

test.each([
  [{}, 'tgea1.8 1.8', []],
  [{ engineVersion: '1.0' }, 'tgea1.7 1.0', ['Dialect', 'Version']],
  [{ engineVersion: '1.0', lighting: 'basic' }, 't3d 1.0 basic', ['Dialect', 'Version', 'Lighting']],
  [{ lighting: 'basic' }, 't3d 1.1 basic', ['Dialect', 'Lighting']],
  [{ dialect: 't3d' }, 't3d 1.1 advanced', ['Dialect']],
  [{ dialect: 'tgea1.8', lighting: 'basic' }, 'tgea1.8 1.8', ['Dialect']],
])('without a game, %j means %s', (options, engine, asked) => {
  const rows = explainEngineChoice(chooseEngineWithoutGame(options).choice);
  expect(rows.map(({ value }) => value).join(' ')).toBe(engine);
  expect(rows.filter(({ text }) => text.endsWith('asked for')).map(({ label }) => label)).toEqual(asked);
});
