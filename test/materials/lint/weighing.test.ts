// Which true findings are faults and which are notices, and which are shown as one.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { withoutComments } from '../../../materials/lint/usage/script-text.ts';
import { diagnoseCrash } from '../../../shadergen/source/diagnostic.ts';
import { CLEAR, edited, lintFiles, OPAQUE, POND } from './fixtures.ts';

const T3D = { dialect: 't3d' };
const LEVEL = { 'levels/a.mis': 'new SimGroup(MissionGroup) {};' };
const model = (...slots) => `\x18\0\0\0${slots.map((slot) => String.fromCharCode(slot.length) + slot).join('')}\0`;

async function verdicts(files, options) {
  return (await lintFiles(files, options)).diagnostics.map(({ severity, rule }) => `${severity} ${rule}`);
}

async function faults(files, options) {
  return (await lintFiles(files, options)).diagnostics.filter(({ severity }) => severity !== 'info');
}

describe('a missing texture in a whole game', () => {
  const game = {
    ...LEVEL,
    'art/materials.cs': 'singleton Material(Rust) { mapTo = "red.hull"; diffuseMap[0] = "gone"; };',
    'art/other.dts': model('deck'),
  };
  const placing = (name) => ({ 'levels/b.mis': `new TSStatic() { shapeName = "art/${name}.dae"; };` });
  const RIBBONS =
    'datablock RibbonData(Trail) { ribbonMaterial = Rust; }; datablock RibbonNodeData(Node) { ribbon = Trail; };';
  const TREE = 'datablock TSForestItemData(Oak) { shapeFile = "art/ship.dts"; };';
  const heir = 'singleton Material(Deck : Rust) { mapTo = "deck"; };';

  // biome-ignore format: one case to a line
  test.each([
    ['nothing uses it', {}, 'info'],
    ['a DTS has its slot', { 'art/ship.dts': model('mast', 'Red.Hull') }, 'error'],
    ['a DAE has its slot', { 'art/ship.dae': '<material id="m" name="red.hull">' }, 'error'],
    ['only a node of a DAE has that name', { 'art/ship.dae': '<node name="red.hull">' }, 'info'],
    ['a DTS has it with a folder of 40 letters', { 'art/ship.dts': model(`${'a'.repeat(40)}\\red.hull.png`) }, 'error'],
    ['a DIF has its slot', { 'art/ship.dif': model('walls/red.hull') }, 'error'],
    ['an IFL has it as a frame', { 'art/ship.ifl': 'red.hull.png 3\r\n' }, 'error'],
    ['only a node of a DTS has that name', { 'art/ship.dts': `\0red.hull\0${model('mast')}` }, 'info'],
    ['it is only a part of a slot of a DTS', { 'art/ship.dts': model('tired.hull', 'red.hull2') }, 'info'],
    ['it is only a part of a slot of a DAE', { 'art/ship.dae': '<material name="tired.hull">' }, 'info'],
    ['no level has the model with its slot', { 'art/ship.dts': model('red.hull'), ...placing('other') }, 'info'],
    ['a level has the model with its slot', { 'art/ship.cached.dts': model('red.hull'), ...placing('Ship') }, 'error'],
    ["a script puts that model's path together", { 'art/ship.dts': model('red.hull'), ...placing('other'), 'a.cs': '$a = $dir @ "ship" @ ".dts";' }, 'error'],
    ['only its own script names that model', { 'art/ship.dts': model('red.hull'), ...placing('other'), 'art/ship.cs': 'singleton TSShapeConstructor(S) { baseShape = "./ship.dts"; };' }, 'info'],
    ['only an idle ribbon names it', { 'a.cs': RIBBONS }, 'info'],
    ['a ribbon that is used names it', { 'a.cs': `${RIBBONS} $a = Node;` }, 'error'],
    ['a tree that no forest has wears it', { 'art/ship.dts': model('red.hull'), ...placing('other'), 'a.cs': TREE }, 'info'],
    ['a tree of a forest wears it', { 'art/ship.dts': model('red.hull'), ...placing('other'), 'a.cs': TREE, 'a.forest': '\x03Oak' }, 'error'],
    ['it is a skin of a slot', { 'art/ship.dts': model('base.hull') }, 'error'],
    ['a script names it', { 'a.cs': '$m = "rust";' }, 'error'],
    ['a prefab names it', { 'a.prefab': 'new ConvexShape() { material = "Rust"; };' }, 'error'],
    ['only a comment names it', { 'a.cs': '// Rust\n/* Rust */' }, 'info'],
    ['only an editor names it', { 'tools/a.cs': '$m = Rust;' }, 'info'],
    ['a model uses its heir', { 'art/materials.cs': game['art/materials.cs'] + heir }, 'error'],
  ])('where %s', async (_, extra, severity) => {
    expect(await verdicts({ ...game, ...extra }, T3D)).toEqual([`${severity} missing-file`]);
  });

  test.each([
    ['there is no level', 'levels/a.mis'],
    ['there is no model to judge by', 'art/other.dts'],
  ])('is an error where %s', async (_, path) => {
    const { [path]: _gone, ...rest } = game;
    expect(await verdicts(rest, T3D)).toEqual(['error missing-file']);
  });

  test('is an error where the C++ names the material, or its script is asked about', async () => {
    const engineSource = new MemoryFileSystem({ 'ship.cpp': 'void f() { Sim::findObject("Rust", m); }' });
    expect(await verdicts(game, { ...T3D, engineSource })).toEqual(['error missing-file']);
    expect(await verdicts(game, { ...T3D, files: ['art/materials.cs'] })).toEqual(['error missing-file']);
  });

  test("is a notice without a level too, where the engine's own scripts are there", async () => {
    const { 'levels/a.mis': _level, ...rest } = game;
    const names = ['WarningMaterial', 'WaterMat', 'WaterBasicMat', 'UnderwaterMat', 'UnderwaterBasicMat'];
    const core = names.map((name) => `new Material(${name}) {};`).join('');
    expect(await verdicts({ ...rest, 'core/materials.cs': core }, T3D)).toEqual(['info missing-file']);
  });

  test("is an error where the importer's prefix and a slot make its name", async () => {
    const files = { ...edited(game, ['red.hull', 'ship_hull']), 'art/ship.dae': '<material name="hull">' };
    expect(await verdicts(files, T3D)).toEqual(['info missing-file']);
    const prefix = { 'art/ship.cs': 'singleton TSShapeConstructor(Ship) { matNamePrefix = "ship_"; };' };
    expect(await verdicts({ ...files, ...prefix }, T3D)).toEqual(['error missing-file']);
  });

  test('leaves a syntax error an error', async () => {
    const files = edited(game, ['"gone";', '"gone"']);
    expect(await verdicts(files, T3D)).toContain('error script-syntax');
  });
});

// biome-ignore format: one case to a line
test.each([
  ['that nothing names', { 'art/door.cs': '$a = ;' }, 'info'],
  ['that another runs', { 'art/door.cs': '$a = ;', 'main.cs': 'exec("art/door.cs");' }, 'error'],
  ['that declares a material', { 'art/door.cs': 'singleton Material(A { };' }, 'error'],
  ['that runs another', { 'art/door.cs': '$a = ; exec("./b.cs");', 'art/b.cs': '' }, 'error'],
  ['that the stock games find by its name', { 'art/materials.cs': '$a = ;' }, 'error'],
])('a syntax error in a script %s', async (_, files, severity) => {
  expect(await verdicts({ ...LEVEL, 'm.cs': 'new Material(M) {};', ...files }, T3D)).toEqual([`${severity} script-syntax`]);
});

// biome-ignore format: one case to a line
test.each([
  ['nothing has', {}, 'info'],
  ['a model has', { 'b.dts': model('moss') }, 'warning'],
  ['the terrain has', { 'art/t.cs': 'new TerrainMaterial() { diffuseMap = "art/moss"; };', 'art/moss.png': OPAQUE }, 'warning'],
])('an unnamed material for a texture that %s', async (_, extra, severity) => {
  const files = { ...LEVEL, 'a.dts': model('deck'), 'art/materials.cs': 'singleton Material() { mapTo = "moss"; };' };
  expect(await verdicts({ ...files, ...extra }, T3D)).toEqual([`${severity} script-declaration`]);
});

test.each([
  ['core/fx.cs', 'info'],
  ['scripts/fx.cs', 'warning'],
])('an undefined state block of a post effect in %s', async (path, severity) => {
  const files = { ...LEVEL, [path]: 'singleton PostEffect(Haze) { isEnabled = true; stateBlock = Absent; };' };
  expect(await verdicts(files, T3D)).toEqual([`${severity} unresolved-reference`]);
});

test.each([
  ['a terrain has', { 'a.ter': '\0\x04Moss' }, 'warning'],
  ['no terrain has', { 'a.ter': '\0\x05Moss2' }, 'info'],
  [
    'a terrain of a level is absent',
    { 'a.ter': '', 'b.mis': 'new TerrainBlock() { terrainFile = "art/b.ter"; };' },
    'warning',
  ],
  ['there is no terrain to judge by', {}, 'warning'],
])('a missing texture of a layer, where %s', async (_, extra, severity) => {
  const script = 'new Material(M) {}; new TerrainMaterial() { internalName = "moss"; diffuseMap = "gone"; };';
  expect(await verdicts({ ...LEVEL, 'art/t.cs': script, ...extra }, T3D)).toEqual([`${severity} missing-file`]);
});

describe('a shader in a whole game', () => {
  const used = { ...POND, ...LEVEL, 'data/pond.dts': model('pond') };
  const unused = { ...used, 'data/pond.dts': model('stone') };
  const ofEngine = edited(unused, ['CustomMaterial(Pond)', 'CustomMaterial(WaterMat)']);
  const ofEffect = { ...unused, 'fx.cs': 'new PostEffect() { shader = PondShader; };' };

  test.each([
    ['does not compile', ['return o;', 'return p;'], 'shader-compile', ['error', 'info', 'error', 'error']],
    ['is not linked', ['sun : TEXCOORD0)', 'sun : TEXCOORD1)'], 'stage-link', ['warning', 'info', 'info', 'warning']],
    ['differs from its twin', ['vec4 ambient', 'vec3 ambient'], 'twin-mismatch', ['warning', 'info', 'info', 'info']],
  ])('that %s, on a model, unused, of the engine and of an effect', async (_, edit, rule, severities) => {
    const all = await Promise.all([used, unused, ofEngine, ofEffect].map((files) => verdicts(edited(files, edit))));
    expect(all).toEqual(severities.map((severity) => [`${severity} ${rule}`]));
  });

  // biome-ignore format: one case to a line
  test.each([
    ['is never switched on', 'new PostEffect(Haze) { isEnabled = false; STEP }; function Haze::onAdd() {}', 'info'],
    ['starts switched on', 'new PostEffect(Haze) { isEnabled = true; STEP };', 'error'],
    ['a script names', 'new PostEffect(Haze) { STEP }; function f() { Haze.enable(); }', 'error'],
    ['the engine switches on', 'new PostEffect(GlowPostFx) { STEP };', 'error'],
  ])('that does not compile, in a step of an effect that %s', async (_, script, severity) => {
    const files = { ...unused, 'fx.cs': script.replace('STEP', 'new PostEffect() { shader = PondShader; };') };
    expect(await verdicts(edited(files, ['return o;', 'return p;']))).toEqual([`${severity} shader-compile`]);
  });

  test.each([
    ['', 'info'],
    ['new CloudLayer() {};', 'error'],
  ])("that does not compile, and is the clouds', with %j in the level", async (level, severity) => {
    const files = edited(unused, ['PondShader', 'CloudLayerShader'], ['return o;', 'return p;']);
    expect(await verdicts({ ...files, 'levels/b.mis': level })).toEqual([`${severity} shader-compile`]);
  });

  test('on which the compiler crashes is an error, though nothing uses it', async () => {
    const compile = () => {
      throw new Error('planted');
    };
    expect(await verdicts(unused, { compile })).toEqual([`error ${diagnoseCrash('', []).rule}`]);
  });
});

describe('one cause is one finding:', () => {
  const materials = (...textures) => ({
    'art/stone.png': OPAQUE,
    'art/materials.cs': textures
      .map((one, at) => `new Material(M${at}) { mapTo = m${at}; diffuseMap[0] = "${one}"; };`)
      .join('\n'),
  });

  test.each([
    ['one absent file', ['gone', 'GONE', 'lost'], [1, 0]],
    ['one absent folder', ['art/a/x', 'art/a/y', 'art/b/x'], [1, 0]],
    ['a game without its art', ['a/x', 'b/x', 'c/x', 'd/x', 'stone'], [3]],
  ])('%s', async (_, textures, noteCounts) => {
    expect((await faults(materials(...textures), T3D)).map(({ notes = [] }) => notes.length)).toEqual(noteCounts);
  });

  test('the syntax errors of one script', async () => {
    const found = await faults({ 'materials.cs': 'new Material(M) {};\n$a = ;\n$b = ;' }, T3D);
    expect(found).toMatchObject([{ rule: 'script-syntax', line: 2, notes: [{ line: 3 }] }]);
  });

  test('a repeated slip, whose fix reaches every place', async () => {
    const files = edited(POND, ['baseTex[0] =', 'emmisive[0] = 1; baseTex[0] =']);
    expect((await faults(files)).map(({ fix }) => fix.edits.length)).toEqual([2]);
    expect((await lintFiles(files, { fix: 'unsafe' })).after).toEqual(edited(files, ['emmisive', 'emissive']));
  });

  test('a script that repeats the names of another', async () => {
    const script = (body) => `new Material(A) { ${body} }; new Material(B) { ${body} };`;
    const files = { 'a/materials.cs': script(''), 'b/materials.cs': script('glow[0] = 1;') };
    expect((await faults(files, T3D)).map(({ rule }) => rule)).toEqual(['script-declaration']);
  });

  test('silencing one place leaves the others', async () => {
    const files = materials('gone', 'gone');
    files['art/materials.cs'] = `// retorque-ignore missing-file\n${files['art/materials.cs']}`;
    expect((await faults(files, T3D)).map(({ line, notes }) => [line, notes])).toEqual([[3, undefined]]);
  });

  test('a ShaderData that names the twin of another shader', async () => {
    const spark = `new ShaderData(Spark) {
      DXVertexShaderFile = "shaders/pondV.hlsl"; DXPixelShaderFile = "shaders/sparkP.hlsl";
      OGLVertexShaderFile = "shaders/gl/pondV.glsl";
      OGLPixelShaderFile = "shaders/gl/pondP.glsl"; pixVersion = 2.0; };`;
    const files = { ...POND, 'spark.cs': spark, 'shaders/sparkP.hlsl': 'float4 main() : COLOR0 { return 1; }' };
    const message = expect.stringMatching(/Spark.*sparkP\.hlsl.*pondP\.glsl/);
    expect(await faults(files)).toMatchObject([{ rule: 'twin-mismatch', file: 'spark.cs', line: 4, message }]);
  });
});

describe('two materials with one texture name', () => {
  const pair = (first, second, extra = {}) => ({
    'a/materials.cs': `singleton Material(Red) { diffuseMap[0] = "beam"; ${first} };`,
    'b/materials.cs': `singleton Material(Blue) { diffuseMap[0] = "beam"; ${second} };`,
    'a/beam.png': OPAQUE,
    'b/beam.png': OPAQUE,
    ...extra,
  });
  const GLOW = 'glow[0] = true;';
  const marks = { 'marks.cs': 'datablock DecalData(A) { material = "Red"; };' };

  test.each([
    ['that differ', pair(GLOW, ''), 'warning'],
    ['whose textures differ', pair('', '', { 'b/beam.png': CLEAR }), 'warning'],
    ['that look the same', pair(GLOW, GLOW), 'info'],
    ['of which the loser is used by name', pair(GLOW, '', marks), 'info'],
    ['of which the loser asks for the name', pair('mapTo = beam; glow[0] = 1;', '', marks), 'warning'],
    ['that a model has', pair(GLOW, '', { ...LEVEL, 'a.dts': model('beam') }), 'warning'],
    ['that no model has', pair(GLOW, '', { ...LEVEL, 'a.dts': model('deck') }), 'info'],
  ])('%s', async (_, files, severity) => {
    expect(await verdicts(files, T3D)).toEqual([`${severity} duplicate-mapping`]);
  });
});

test('of three materials with one texture name, the last is said to be used', async () => {
  const script = ['A', 'B', 'C']
    .map((name, at) => `new Material(${name}) { mapTo = t; alphaRef = ${at}; };`)
    .join('\n');
  const [{ message }] = await faults({ 'materials.cs': script }, T3D);
  expect(message).toMatch(/^A and B .*; C is used/);
});

const OPAQUE_GLASS = ['baseTex[0] = "glass";', 'mapTo = pane; baseTex[0] = "stone";'];
const UNDER_MACRO = [
  ['uniform sampler2D bedMap, foamMap;', 'uniform sampler2D bedMap;\n#ifdef FOAM\nuniform sampler2D foamMap;\n#endif'],
  [' * texture2D(foamMap, sun.yz)', ''],
];
const UNFLAGGED = ['   samplersDefined = true;\n', ''];

// biome-ignore format: one case to a line
test.each([
  ['a sampler under a macro that the engine may set', UNDER_MACRO, []],
  ['an entry for no sampler', [['pixVersion', 'samplerNames[2] = "$spray"; pixVersion']], ['info sampler-unmapped']],
  ["a post effect's state block without its flag", [UNFLAGGED, ['stateBlock = PondState;', ''], ['new CubemapData', 'new PostEffect(Haze) { stateBlock = PondState; };\nnew CubemapData']], []],
  ["a material's state block without its flag", [UNFLAGGED], ['warning state-group-undefined']],
  ['an unused state block without its flag', [UNFLAGGED, ['stateBlock = PondState;', '']], ['info state-group-undefined']],
  ['AddAlpha without alpha', [OPAQUE_GLASS], []],
  ['LerpAlpha without alpha', [OPAQUE_GLASS, ['AddAlpha', 'LerpAlpha']], ['warning translucent-no-alpha']],
  ['LerpAlpha without alpha that writes depth', [OPAQUE_GLASS, ['AddAlpha', 'LerpAlpha; translucentZWrite = 1']], ['info translucent-no-alpha']],
  ['a path in another letter case', [['texture[0] = "stone"', 'texture[0] = "STONE"']], ['info path-case']],
  ['pixVersion on a material without a fallback', [['   version', '   pixVersion']], ['info unknown-field']],
  ['pixVersion on a material with one', [['   version', '   fallback = Plain; pixVersion'], ['new CustomMaterial', 'new Material(Plain) {};\nnew CustomMaterial']], ['warning unknown-field']],
  ['an absent script', [['exec(', 'exec("./cheats.cs"); exec(']], ['info script-exec']],
  ['an absent script of shaders', [['exec(', 'exec("./shaders.cs"); exec(']], ['warning script-exec']],
])('%s', async (_, edits, expected) => {
  expect(await verdicts(edited(POND, ...edits), { dialect: 'tgea1.8' })).toEqual(expected);
});

test.each([
  ['alike', 'glow[0]=1;', 'info'],
  ['otherwise', 'glow[1] = 1;', 'warning'],
])('a refused second declaration that is written %s', async (_, body, severity) => {
  const files = {
    'a/materials.cs': 'new Material(M) { glow[0] = 1; };',
    'b/materials.cs': `new Material(M) { ${body} };`,
  };
  expect(await verdicts(files, T3D)).toEqual([`${severity} script-declaration`]);
});

test('a BeamNG map may lean on the fields, cube maps and folders of that game', async () => {
  const material = {
    class: 'Material',
    mapTo: 'a',
    translucnt: true,
    cubemap: 'Shared',
    Stages: [{ colorMap: 'levels/other/a.dds', normalMap: 'art/gone.dds' }],
  };
  const files = { 'art/main.materials.json': JSON.stringify({ A: { name: 'A', ...material } }), 'art/b.png': OPAQUE };
  expect((await verdicts(files)).sort()).toEqual([
    'error missing-file',
    'info missing-file',
    'info unknown-field',
    'info unresolved-reference',
  ]);
});

test("a colour's name is a fault only in an early engine that the user has named", async () => {
  const files = { 'materials.cs': 'singleton Material(M) { diffuseColor[0] = "Khaki"; };' };
  expect(await faults(files, T3D)).toEqual([]);
  expect(await verdicts(files, { ...T3D, engineVersion: '1.1' })).toEqual(['warning bad-value']);
});

test("the lights' map of moving shadows is no missing file", async () => {
  const script = 'singleton CustomMaterial(Lamp) { sampler["moving"] = "$dynamicShadowMap"; };';
  expect(await verdicts({ 'materials.cs': script }, T3D)).toEqual([]);
});

test('comments are left out, and strings that look like them are kept', () => {
  const word = fc.stringMatching(/^[a-z/* ]{0,8}$/);
  const property = fc.property(word, word, (string, comment) => {
    expect(withoutComments(`a "${string}" //${comment}\nb`)).toBe(`a "${string}"  \nb`);
  });
  fc.assert(property, { seed: 1 });
});
