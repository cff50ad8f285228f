import { describe, expect, test } from 'vitest';
import { openGameFiles } from '../../../materials/game/open-game.ts';
import { lint, MemoryFileSystem, port, translate } from '../../../materials/index.ts';
import { load } from '../../support/scripts.ts';

const T3D = { 'art/materials.cs': 'singleton Material(A);' };
const setting = (fields, className = 'Material') => ({
  'art/materials.cs': `singleton ${className}(A) { ${fields} };`,
});

/** Only the words by which the stock files are known. Each version adds to those before it. */
const STOCK_WORDS = [
  ['1.0', { 'torque.hlsl': 'computeSceneFog', 'lighting.hlsl': 'compute4Lights', 'hlslStructs.h': 'VertexIn_PNTTTB' }],
  ['1.1', { 'lighting.hlsl': 'AL_CalcSpecular', 'lighting/advanced/vectorLightP.hlsl': ') * lightColor.a;' }],
  ['3.0', { 'hlslStructs.h': 'VertexIn_PNTT', 'postFx/lightRayOccludeP.hlsl': 'dot( col, x )' }],
  ['3.5', { 'lighting/advanced/vectorLightP.hlsl': ') * lightBrightness * shadowed' }],
  ['3.6', { 'postFx/lightRayOccludeP.hlsl': 'dot( col.rgb, x )' }],
  ['3.7', { 'lighting.hlsl': 'ambientCameraFactor' }],
  ['3.8', { 'torque.hlsl': 'parallaxOffsetDxtnm' }],
  ['3.9', { 'torque.hlsl': 'float4 toLinear(', 'shaderModelAutoGen.hlsl': 'prepassUncondition' }],
  ['3.10', { 'torque.hlsl': 'float3 toLinear(' }],
  ['3.10+', { 'shaderModelAutoGen.hlsl': 'deferredUncondition' }],
] as const;

function stockShaders(version) {
  const files = {};
  for (const [, words] of STOCK_WORDS.slice(0, STOCK_WORDS.findIndex(([one]) => one === version) + 1)) {
    for (const [name, word] of Object.entries(words))
      files[`shaders/common/${name}`] = `${files[`shaders/common/${name}`] ?? ''}// ${word}\n`;
  }
  return files;
}

describe('the version', () => {
  test.each(STOCK_WORDS.map(([version]) => version))(
    '%s is told by its shaders, with every script compiled',
    (version) => {
      const game = load({ 'main.cs.dso': '', ...stockShaders(version) });
      expect(game).toMatchObject({ dialect: 't3d', engineVersion: version, engine: { version } });
      expect(game.engineVersionReason).toMatch(/^shaders\/common\/[^;]*$/);
    },
  );

  test.each([
    ['1.0', setting('texture[0] = "$backbuff";', 'CustomMaterial'), 'texture[n]'],
    ['1.1', setting('texture[0] = "$backbuff"; sampler["a"] = "$backbuff";', 'CustomMaterial'), 'sampler["name"]'],
    ['3.5', setting('specularStrength[0] = 2;'), 'specularStrength'],
    ['3.6', setting('diffuseColor[0] = "Orange";'), 'a colour by its name'],
    ['3.7', setting('accuEnabled[0] = 1;'), 'accuEnabled'],
    ['3.9', setting('castDynamicShadows = 1; specularStrength[0] = 2;'), 'castDynamicShadows'],
    ['3.9', { ...T3D, 'core/scripts/client/lighting/advanced/deferredShading.cs.dso': '' }, 'deferredShading.cs.dso'],
    ['3.10+', setting('sampler["a"] = "#deferred";', 'CustomMaterial'), '#deferred'],
    ['3.10+', { ...T3D, 'fx/p.hlsl': 'x = deferredUncondition(a, b);' }, 'fx/p.hlsl'],
    ['1.0', { 'a.cs': '', 'shdrConsts.h': '#define PC_USERDEF1 6' }, 'lacks PC_VISIBILITY'],
    ['1.7', { 'a.cs': '', 'shdrConsts.h': '#define PC_VISIBILITY 6\n#define PC_USERDEF1 8' }, 'has PC_VISIBILITY'],
  ])('is %s without stock shaders: %#', (engineVersion, files, evidence) => {
    expect(load(files)).toMatchObject({ engineVersion, engineVersionReason: expect.stringContaining(evidence) });
  });

  test("a material that was copied from a later game does not outweigh the engine's own files", () => {
    const copied = setting('castDynamicShadows = 1;');
    expect(load({ ...stockShaders('3.8'), ...copied }).engineVersion).toBe('3.8');
  });

  test('a game that moved to a later engine may keep old stock files', () => {
    expect(load({ ...T3D, ...stockShaders('3.0'), 'shaders/common/shaderModel.hlsl': '' }).engineVersion).toBe('3.9');
  });

  test('an assumption is named, with the range and the way to choose', () => {
    const bare = load(T3D);
    expect(bare.engine.lightsInLinearSpace).toBe(false);
    expect(bare.engineVersionReason).toMatch(/^nothing .* 1\.0 to 3\.10\+ .* 1\.1 is assumed: --engine-version/);
    expect(load(setting('accuScale[0] = 1;')).engineVersionReason).toMatch(/3\.7 to 3\.10\+ .* 3\.7 is assumed/);
  });

  test.each([
    [{ engineVersion: '3.6.3' }, { 'a.cs': '' }, 't3d', '3.6'],
    [{ engineVersion: '2.0' }, stockShaders('3.9'), 't3d', '1.1'],
    [{ engineVersion: '1.8.1' }, T3D, 'tgea1.8', '1.8'],
    [{ engineVersion: '1.0' }, T3D, 't3d', '1.0'],
    [{ engineVersion: '1.0' }, { 'a.cs': '' }, 'tgea1.7', '1.0'],
    [{ dialect: 't3d' }, stockShaders('3.9'), 't3d', '3.9'],
  ])('%j wins over the game, and implies a dialect', (options, files, dialect, engineVersion) => {
    expect(load(files, options)).toMatchObject({ dialect, engineVersion });
  });

  test.each([
    [{ engineVersion: '3.1' }, 'no engine version "3.1"'],
    [{ engineVersion: '' }, 'no engine version ""'],
    [{ engineVersion: '3.9+' }, 'no engine version'],
    [{ engineVersion: 3.9 }, 'must be a string'],
    [{ engineVersion: '4.0.3' }, 'Torque 3D 4 is outside'],
    [{ engineVersion: '3.8', dialect: 'tgea1.8' }, 'tgea1.8 has no version 3.8'],
    [{ lighting: 'deferred' }, 'no lighting "deferred"'],
  ])('%j is refused', async (options, message) => {
    expect(() => load(T3D, options)).toThrow(message);
    await expect(translate({ pixel: '', ...options })).rejects.toThrow(message);
  });

  const configured = (config, options = {}) =>
    openGameFiles(new MemoryFileSystem({ ...T3D, 'retorque.config.json': config }), options).game;

  test.each([
    ['{\n"engineVersion": 3.10 }', /must be a string/],
    ['{\n"engineVersion": "4.1" }', /Torque 3D 4/],
    ['{ "dialect": "tgea1.7",\n"engineVersion": "3.10" }', /tgea1\.7 has no version 3\.10/],
  ])('the config %j has a located error', (config, message) => {
    const diagnostics = [expect.objectContaining({ line: 2, column: 18, message: expect.stringMatching(message) })];
    expect(() => configured(config)).toThrow(expect.objectContaining({ diagnostics }));
  });

  test('an option wins over a config that says otherwise', () => {
    const config = '{ "dialect": "t3d", "engineVersion": "3.9" }';
    expect(configured(config, { dialect: 'tgea1.8' })).toMatchObject({ dialect: 'tgea1.8', engineVersion: '1.8' });
    expect(configured(config, { engineVersion: '1.7' })).toMatchObject({ dialect: 'tgea1.7', engineVersion: '1.7' });
    expect(configured(config, { dialect: 't3d' }).engineVersion).toBe('3.9');
  });
});

describe('the lighting', () => {
  const core = {
    'core/scripts/client/defaults.cs': `$pref::lightManager = "";
      $lightManager::defaults = "Advanced Lighting" NL "Basic Lighting";
      function setBasicLighting() { setLightManager("Basic Lighting"); }`,
  };
  const basic = '$Pref::LightManager = "Basic Lighting";';

  test.each([
    ['advanced', 'first in $lightManager::defaults', {}],
    ['basic', 'app/defaults.cs', { 'app/defaults.cs': basic }],
    ['basic', 'first in', { 'app/defaults.cs': '$lightManager::defaults = "Basic Lighting\\nAdvanced Lighting";' }],
    ['advanced', 'a/prefs.cs', { 'z/defaults.cs': basic, 'a/prefs.cs': '$pref::lightManager = "Advanced Lighting";' }],
    ['basic', 'init.cs turns it on', { 'init.cs': 'function initClient() { setBasicLighting(); }' }],
    ['basic', 'init.cs turns it on', { 'init.cs': 'setLightManager("basic lighting");' }],
    ['advanced', 'first in', { 'a.cs': `// ${basic}\nif ($platform $= "macos") ${basic}`, 'tools/b.cs': basic }],
    ['advanced', 'first in', { 'menu.cs': `function Menu::onLow() { ${basic} }` }],
    ['advanced', 'first in', { 'prefs.cs': '$pref::lightManager = "Another";' }],
  ])('is %s by %s: %#', (lighting, evidence, files) => {
    const game = load({ ...T3D, ...core, ...files });
    expect(game).toMatchObject({ lighting, engine: { lighting }, lightingReason: expect.stringContaining(evidence) });
  });

  test('has an older list of defaults, gives way to the options, and is otherwise advanced', () => {
    const early = { ...T3D, 'prefs.cs': '$pref::defaultLightManagers = "Basic Lighting" NL "Advanced Lighting";' };
    expect(load(early).lighting).toBe('basic');
    expect(load(early, { lighting: 'advanced' }).lighting).toBe('advanced');
    expect(load(early, { variables: { '$pref::lightManager': 'Advanced Lighting' } }).lighting).toBe('advanced');
    expect(load(T3D).lighting).toBe('advanced');
  });

  test('is said to have no effect on TGEA', () => {
    const game = load('new Material(A);', { lighting: 'basic' });
    expect(game).not.toHaveProperty('lighting');
    expect(game.diagnostics).toMatchObject([{ severity: 'warning', rule: 'option-unused' }]);
  });
});

describe('Torque 3D 4', () => {
  const asset = `<MaterialAsset AssetName="Brick">\n<Material Name="Brick" mapTo="brick"></Material></MaterialAsset>`;
  const mist = 'singleton Material(Mist) { translucent = true; translucentBlendOp = "PreMul"; };';
  const modern = {
    'main.tscript': 'ModuleDatabase.LoadGroup("Game");',
    'data/Brick.asset.taml': asset,
    'data/looks.tscript': `${mist}\nsingleton ShaderData(Poster) { DXPixelShaderFile = $Shaders @ "/p.hlsl"; };`,
    'data/shaders/p.hlsl': 'Texture2D sheet : register(T0);\nfloat4 main() : SV_Target0 { return 1; }',
  };
  const refusal = [{ severity: 'error', rule: 'engine-unsupported', message: expect.stringContaining('Torque 3D 4') }];

  test.each([
    [modern],
    [{ 'Brick.asset.taml': asset }],
    [{ 'main.cs': '', 'core/rendering/shaders/brdf.hlsl': '' }],
    [{ 'a.cs': 'singleton Material(A) { DiffuseMapAsset[0] = "Yard:brick"; };' }],
    [{ 'Yard.module': '', 'Yard.tscript': mist }],
  ])('gets one error and no other word: %#', async (files) => {
    expect(load(files)).toMatchObject({ dialect: 't3d', engineVersion: '4', materials: [], diagnostics: refusal });
    expect((await lint(new MemoryFileSystem(files))).diagnostics).toMatchObject(refusal);
  });

  test('each declaration has an outcome, in scripts and in assets', async () => {
    const { outcomes } = await port(load(modern));
    expect(outcomes.map(({ name, line, status }) => `${name}:${line} ${status}`)).toEqual([
      'Mist:1 skipped',
      'Poster:2 skipped',
      'Brick:2 skipped',
    ]);
    expect(outcomes[0].reasons).toEqual([expect.stringContaining('Torque 3D 4')]);
  });

  test.each([
    [modern, { engineVersion: '3.10+' }],
    [{ 'mist.tscript': mist }, {}],
  ])('read as an earlier engine, no material is called ported: %#', async (files, options) => {
    const { outcomes, diagnostics } = await port(load(files, options), { targets: ['wgsl'] });
    expect(outcomes.find(({ name }) => name === 'Mist').status).toBe('approximated');
    expect(diagnostics).toContainEqual(expect.objectContaining({ severity: 'warning', rule: 'engine-unsupported' }));
  });

  test('files copied into an older game, and the modules of 3.9, do not make it one', () => {
    const files = { ...T3D, 'main.cs': '', 'Brick.asset.taml': asset, 'a.module': '', 'a.tscript': '' };
    expect(load(files)).toMatchObject({
      engineVersion: '1.1',
      diagnostics: [{ severity: 'warning', file: 'Brick.asset.taml' }],
    });
  });
});

describe('macros and includes follow the engine', () => {
  const pixel = (condition) =>
    `#if !(${condition})\n#error another engine\n#endif\nfloat4 main() : COLOR { return 1; }`;
  const shader = 'singleton ShaderData(S) { DXPixelShaderFile = "p.hlsl"; pixVersion = 2.0; };';
  const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');

  test.each([
    [{ engineVersion: '1.1' }, 'TORQUE_VERSION == 1100 && defined(TORQUE_OS_WIN32) && defined(TORQUE_LINEAR_DEPTH)'],
    [{ engineVersion: '3.8' }, 'TORQUE_VERSION == 3630 && defined(TORQUE_OS_WIN) && !defined(TORQUE_OS_WIN32)'],
    [{ engineVersion: '3.10' }, 'TORQUE_VERSION == 3900 && defined(TORQUE_ADVANCED_LIGHTING)'],
    [{ engineVersion: '3.10+' }, 'TORQUE_SM == 30'],
    [{ lighting: 'basic' }, 'defined(TORQUE_BASIC_LIGHTING) && !defined(TORQUE_LINEAR_DEPTH)'],
  ])('%j in port, translate and lint', async (options, condition) => {
    for (const [text, errors] of [[pixel(condition), 0] as const, [pixel(`!(${condition})`), 1] as const]) {
      const files = { 'a.cs': shader, 'p.hlsl': text };
      const alone = { ...options, files: ['p.hlsl'], withoutGame: true };
      expect(errorsOf(await port(load(files, options), { targets: ['wgsl'] }))).toHaveLength(errors);
      expect(errorsOf(await translate({ pixel: text, targets: ['wgsl'], ...options }))).toHaveLength(errors);
      expect(errorsOf(await lint(new MemoryFileSystem(files), alone))).toHaveLength(errors);
    }
  });

  const including = (body) => `#include "shadergen:/autogenConditioners.h"\nsampler2D buffer;
    float4 main(float2 uv : TEXCOORD0) : COLOR { ${body} }`;

  test.each(['prepass', 'deferred'])('%sUncondition is there', async (name) => {
    const files = { 'a.cs': shader, 'p.hlsl': including(`return ${name}Uncondition(buffer, uv).wwww;`) };
    const ported = await port(load(files), { targets: ['wgsl'] });
    expect([errorsOf(ported), Object.keys(ported.manifest.shaders)]).toEqual([[], ['S']]);
  });

  test.each([
    ['3.0', true],
    ['3.5', false],
  ])('in %s, reading a highlight divides by the light: %s', async (engineVersion, divides) => {
    const body = 'float3 color; float n, h; lightinfoUncondition(tex2D(buffer, uv), color, n, h); return h;';
    const { outputs } = await translate({ pixel: including(body), engineVersion, targets: ['hlsl'] });
    expect(/\/ strength/.test(outputs.hlsl[0].contents)).toBe(divides);
  });
});
