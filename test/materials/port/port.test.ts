import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { loadGame, MemoryFileSystem, port } from '../../../materials/index.ts';
import { openGame } from '../../../materials/node/index.ts';
import { compileOnDemand } from '../../../materials/port/compile.ts';
import { renderReport } from '../../../materials/port/report/report.ts';
import published from '../../../schemas/port.schema.json' with { type: 'json' };
import { TARGETS } from '../../../shadergen/program.ts';
import { PORT_SCHEMA } from '../../../tools/schemas/port-schema.ts';
import { pixelShader, SMALL_GAME, shaderData, smallGameWith } from '../../support/small-game.ts';

const portOf = (files, options = {}, dialect = 'tgea1.8') =>
  port(loadGame(new MemoryFileSystem(files), { dialect }), { targets: ['wgsl'], ...options });
const textOf = (result, path) => new TextDecoder().decode(result.read(path));
const statuses = (result) => Object.fromEntries(result.outcomes.map(({ name, status }) => [name, status]));
const outcomeOf = (result, name) => result.outcomes.find((outcome) => outcome.name === name);
const ALL_PORTED = { WaterShader: 'ported', LavaShader: 'ported', Water: 'ported', Rock: 'ported' };

test('holds every material, every ShaderData and just the textures used', async () => {
  const result = await portOf(SMALL_GAME);
  expect(result.diagnostics).toEqual([]);
  expect(statuses(result)).toEqual(ALL_PORTED);
  expect(result.manifest.shaders).toEqual({ WaterShader: 'WaterShader', LavaShader: 'LavaShader' });
  expect(result.manifest.materials).toMatchObject([
    {
      name: 'Water',
      class: 'CustomMaterial',
      mapTo: 'water',
      passes: [
        { program: 'WaterShader', textures: [{ sampler: 'surfaceMap', unit: 1, path: 'textures/data/waves.png' }] },
      ],
    },
    { name: 'Rock', class: 'Material', mapTo: 'rock', dynamicFields: { friction: '0.8' } },
  ]);
  expect(result.paths.filter((path) => path.startsWith('textures/')).sort()).toEqual([
    'textures/data/rock.png',
    'textures/data/waves.png',
  ]);
  expect(textOf(result, 'textures/data/rock.png')).toBe(SMALL_GAME['data/rock.png']);
  expect(textOf(result, 'wgsl/LavaShader.wgsl')).toContain('3.5');
  expect(JSON.parse(textOf(result, 'port.json'))).toEqual(result.manifest);
});

test('of two materials for one texture, port.json says which the engine used', async () => {
  const { manifest } = await portOf(smallGameWith('new Material(Stone) { mapTo = "ROCK"; };'), {});
  expect(manifest.mappings).toEqual({ water: 'Water', rock: 'Stone' });
});

test('of materials made by one eval, only the faulty one is approximated', async () => {
  const script = String.raw`
    function make(%name, %map) { eval("new Material(" @ %name @ ") { baseTex[0] = \"" @ %map @ "\"; };"); }
    make("Sound", "unused"); make("Faulty", "gone");`;
  expect(statuses(await portOf(smallGameWith(script)))).toMatchObject({ Sound: 'ported', Faulty: 'approximated' });
});

test.each([
  [
    'by one loop',
    'for (%i = 0; %i < 2; %i++) new Material(getWord("Sound Faulty", %i)) { baseTex[0] = getWord("unused gone", %i); };',
  ],
  ['on one line', 'new Material(Faulty) { baseTex[0] = "gone"; }; new Material(Sound) { baseTex[0] = "unused"; };'],
])('of materials made %s, only the faulty one is approximated', async (_, script) => {
  expect(statuses(await portOf(smallGameWith(script)))).toMatchObject({ Sound: 'ported', Faulty: 'approximated' });
});

test('identical programs are written once', async () => {
  const script = `${shaderData('Again', 'SHADERS/LavaP.hlsl')} new Material(Stone) { baseTex[0] = "unused"; };`;
  const { manifest } = await portOf(smallGameWith(script));
  expect(manifest.shaders.Again).toBe('LavaShader');
  expect(Object.keys(manifest.programs)).toHaveLength(3);
});

test("an alpha test gives a custom shader a second program, and leaves the ShaderData's own alone", async () => {
  const script = 'new CustomMaterial(Foam) { shader = LavaShader; translucent = true; alphaRef = 51; };';
  const result = await portOf(smallGameWith(script));
  expect(result.manifest.materials.at(-1).passes).toMatchObject([
    { program: 'LavaShader-alphatest', constants: { alphaTestValue: [0.2] } },
  ]);
  expect(textOf(result, 'wgsl/LavaShader-alphatest.wgsl')).toContain('discard');
  expect(textOf(result, 'wgsl/LavaShader.wgsl')).not.toContain('discard');
});

test('`only` ports one material and compiles nothing else', async () => {
  const compiled = [];
  const compile = (request) => compiled.push(request.pixel.path) && compileOnDemand(request);
  const result = await portOf(smallGameWith(shaderData('Lost', 'gone.hlsl')), { only: ['WATER'], compile });
  expect(compiled).toEqual(['shaders/water/waterP.hlsl']);
  expect([statuses(result), result.diagnostics]).toEqual([{ Water: 'ported' }, []]);
  await expect(portOf(SMALL_GAME, { only: ['Wine'] })).rejects.toThrow(/no material or ShaderData named "Wine"/);
});

test('the first variant gives the passes, and only those asked for are built', async () => {
  const { manifest } = await portOf(SMALL_GAME, { only: ['Rock'], variants: ['shape-nofog', 'interior'] });
  const samplersOf = (passes) => passes[0].textures.map((texture) => texture.sampler);
  const [{ passes, variants }] = manifest.materials;
  expect(samplersOf(passes)).toEqual(['diffuseMap']);
  expect(Object.keys(variants)).toEqual(['interior']);
  expect(samplersOf(variants.interior)).toEqual(['diffuseMap', 'lightMap', 'fogMap']);
  expect(Object.keys(manifest.programs)).toHaveLength(2);
});

test('macros come from the engine, then the ShaderData, then the user', async () => {
  const files = smallGameWith('LavaShader.defines = "A=11.5;B=12.5";', {
    'shaders/lavaP.hlsl': pixelShader('float4(A, B, TORQUE_SM, 1)'),
  });
  const result = await portOf(files, { only: ['LavaShader'], defines: { B: '13.5' } }, 't3d');
  expect(textOf(result, 'wgsl/LavaShader.wgsl')).toMatch(/11\.5, 13\.5, 20/);
});

test("up to TGEA 1.7, the game's own header says what a register holds", async () => {
  const files = smallGameWith('', {
    'shaders/shdrConsts.h': '#define PC_ACCUM_TIME 9\n',
    'shaders/water/waterP.hlsl': `uniform float clock : register(C9);\n${pixelShader('clock')}`,
  });
  const { manifest } = await portOf(files, {}, 'tgea1.7');
  expect(manifest.programs.WaterShader.reflection.constants).toContainEqual(
    expect.objectContaining({ name: 'clock', engine: 'accumTime' }),
  );
});

describe('one bad file costs only itself', () => {
  const user = 'new CustomMaterial(User) { shader = Bad; };';
  test.each([
    [
      'a shader that does not compile',
      { 'bad.hlsl': '\nfloat4 main() : COLOR { return oops; }' },
      'bad.hlsl',
      2,
      /oops/,
    ],
    ['a missing shader', {}, 'data/materials.cs', 5, /bad\.hlsl/],
    ["the engine's CSF in its place", { 'bad.csf': 'tcsf\x18\0\0\0' }, 'data/materials.cs', 5, /compiled shader file/],
  ])('%s', async (_, files, file, line, cause) => {
    const result = await portOf(smallGameWith(shaderData('Bad', 'bad.hlsl') + user, files));
    expect(statuses(result)).toEqual({ ...ALL_PORTED, Bad: 'failed', User: 'failed' });
    expect(result.diagnostics).toContainEqual(
      expect.objectContaining({ severity: 'error', file, line, message: expect.stringMatching(cause) }),
    );
    expect(outcomeOf(result, 'User').reasons[0]).toMatch(cause);
    expect(result.manifest).toEqual((await portOf(SMALL_GAME)).manifest);
  });

  test('assembly, and a ShaderData that names no file', async () => {
    const script = `${shaderData('Old', 'old.psh')} new ShaderData(Empty) { pixVersion = 1.1; };`;
    const result = await portOf(smallGameWith(script, { 'old.psh': 'ps.1.1\r\nmov r0, v0' }));
    expect(statuses(result)).toEqual({ ...ALL_PORTED, Old: 'failed', Empty: 'failed' });
    expect(result.diagnostics.map((diagnostic) => diagnostic.rule)).toEqual(['shader-not-hlsl', 'no-shader-file']);
  });

  test('a missing texture, for the material that inherits it too', async () => {
    const script = 'new Material(Moss) { baseTex[0] = "rock"; bumpTex[0] = "gone"; }; new Material(Fern : Moss) {};';
    const result = await portOf(
      smallGameWith(`${script}\nnew Material(A) { baseTex[0] = "gone"; }; new Material(B) { baseTex[0] = "unused"; };`),
    );
    expect(statuses(result)).toMatchObject({
      Moss: 'approximated',
      Fern: 'approximated',
      A: 'approximated',
      B: 'ported',
    });
    expect(outcomeOf(result, 'Fern').reasons.join()).toContain('gone');
  });

  test('a crash in the compiler', async () => {
    const compile = (request) => (request.pixel.path.includes('lava') ? null.crash : compileOnDemand(request));
    const result = await portOf(SMALL_GAME, { compile });
    expect(statuses(result)).toEqual({ ...ALL_PORTED, LavaShader: 'failed' });
    expect(result.diagnostics).toMatchObject([{ rule: 'internal-error' }]);
  });
});

test('a ShaderData without a pixel shader still gives a whole program, and says so', async () => {
  const result = await portOf(smallGameWith('new ShaderData(Depth) { DXVertexShaderFile = "shaders/plainV.hlsl"; };'));
  expect(result.manifest.programs.Depth.reflection.entryPoints).toEqual({
    vertex: expect.any(String),
    pixel: expect.any(String),
  });
  expect(outcomeOf(result, 'Depth').status).toBe('approximated');
  expect(result.diagnostics).toContainEqual(expect.objectContaining({ rule: 'fixed-function-stage', line: 5 }));
});

test("a game's names stay names: in paths, in port.json and in the report", async () => {
  const names = ['../../up', '__proto__', 'CON', 'a/b', 'a:b', '<script>x</script>'];
  const script = names.map((name, i) => shaderData(`"${name}"`, `p${i}.hlsl`)).join('');
  const shaders = Object.fromEntries(names.map((_, i) => [`p${i}.hlsl`, pixelShader(`${i}.125`)]));
  const result = await portOf(smallGameWith(script, shaders));
  const manifest = JSON.parse(textOf(result, 'port.json'));
  for (const [i, name] of names.entries()) {
    const [path] = manifest.programs[manifest.shaders[name]].outputs.wgsl;
    expect(path).toMatch(/^wgsl\/(?!CON\.)[\w-]+\.wgsl$/);
    expect(textOf(result, path)).toContain(`${i}.125`);
  }
  expect(renderReport(result)).toContain('&lt;script&gt;x');
  expect(renderReport(result)).not.toContain('<script');
});

test('the report gives each definition its status and its cause', async () => {
  const report = renderReport(await portOf(smallGameWith(shaderData('Lost', 'gone.hlsl'))));
  const rows = report.split('<tr class=').slice(1);
  expect(rows).toHaveLength(5);
  expect(rows.find((row) => row.includes('<b>Lost</b>'))).toMatch(/^"failed".*gone\.hlsl does not exist/s);
  expect(rows.find((row) => row.includes('<b>Water</b>'))).toMatch(/^"ported".*href="wgsl\/WaterShader\.wgsl"/s);
});

test('each OpenGL twin comes with the fields that load it', async () => {
  const result = await portOf(SMALL_GAME, { targets: ['glsl120'], only: ['LavaShader'] });
  const fields = textOf(result, 'glsl120/ShaderData-fields.txt');
  const game = loadGame(new MemoryFileSystem({ 'materials.cs': `new ShaderData(Twin) {\n${fields}};` }), {
    dialect: 'tgea1.8',
  });
  const { OGLVertexShaderFile, OGLPixelShaderFile, samplerNames } = game.find('Twin').fields;
  const twinOf = ({ value }) => textOf(result, value.wanted.replace('shaders/', ''));
  expect(twinOf(OGLVertexShaderFile)).toContain('gl_Position');
  expect(twinOf(OGLPixelShaderFile)).toContain('uniform sampler2D surfaceMap');
  expect(samplerNames.slice(0, 3).map(({ value }) => value)).toEqual(['', '$surfaceMap', '']);
});

describe('the schema of port.json', () => {
  test('is up to date (npm run schemas)', () => {
    expect(published).toEqual(PORT_SCHEMA);
  });

  test('describes every field of a real port, and refuses a wrong one', async () => {
    const closed = JSON.parse(JSON.stringify(published), (_, value) =>
      value?.type === 'object' && value.properties ? { ...value, additionalProperties: false } : value,
    );
    const validate = new Ajv().compile(closed);
    const { game } = openGame('samples/tidepool', { cache: false });
    const { manifest } = await port(game, { targets: TARGETS, variants: ['shape', 'interior', 'shape-light1'] });
    const written = JSON.parse(JSON.stringify(manifest));
    expect([validate(written), validate.errors]).toEqual([true, null]);
    written.materials[0].passes[0].state.cullMode = 'ccw';
    expect(validate(written)).toBe(false);
  });
});
