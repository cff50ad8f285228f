// Each condition of the rules on scripts and levels, with their hints and fixes.
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../../../assets/files/memory-file-system.ts';
import { CLEAR, lintFiles, OPAQUE } from './fixtures.ts';

async function found(rule, script, options = {}, extra = {}) {
  const files = { 'main.cs': script, 'stone.png': OPAQUE, ...extra };
  const { diagnostics } = await lintFiles(files, { dialect: 'tgea1.8', ...options });
  return diagnostics.filter((one) => one.rule === rule);
}

const T3D = { dialect: 't3d' };

// biome-ignore format: one case to a line
test.each([
  ['AtlasInstance', 'materialName', '', 'tgea1.8', 'material', 'warning'],
  ['DecalRoad', 'material', '', 'tgea1.8', '', undefined],
  ['GroundCover', 'material', '', 't3d', 'material', 'warning'],
  ['GroundPlane', 'material', '', 't3d', 'material', 'warning'],
  ['GuiMaterialCtrl', 'materialName', '', 't3d', 'material', 'warning'],
  ['MeshRoad', 'bottomMaterial', '', 't3d', 'material', 'warning'],
  ['PxCloth', 'material', '', 't3d', 'material', 'warning'],
  ['RenderMeshExample', 'material', '', 't3d', 'material', 'warning'],
  ['RibbonData', 'ribbonMaterial', '', 't3d', 'material', 'warning'],
  ['ScatterSky', 'moonMat', '', 't3d', 'material', 'warning'],
  ['ScatterSky', 'moonMat', 'moonEnabled = 0;', 't3d', 'material', 'info'],
  ['ScatterSky', 'moonMat', 'moonEnabled = 0; moonEnabled = 1;', 't3d', 'material', 'warning'],
  ['ScatterSky', 'nightCubemap', 'useNightCubemap = "TRUE";', 't3d', 'cube map', 'warning'],
  ['River', 'cubemap', 'fullReflect = false;', 't3d', 'cube map', 'warning'],
  ['WaterBlock', 'cubemap', 'fullReflect = "0";', 't3d', 'cube map', 'warning'],
  ['WaterPlane', 'cubemap', 'fullReflect = "1";', 't3d', 'cube map', 'info'],
  ['WaterPlane', 'cubemap', '', 't3d', 'cube map', 'info'],
])('%s.%s with %j in %s names a %s: %s', async (className, field, more, dialect, kind, severity) => {
  const all = await found('level-material', `new ${className}() { ${more} ${field} = "Gone"; };`, { dialect });
  const message = `${field} of this ${className} names the ${kind} Gone, which no script defines`;
  expect(all).toMatchObject(severity ? [{ severity, message }] : []);
});

test.each([
  ['new SkyBox() { material = "1024"; }; new SkyBox() { material = "-1"; };', []],
  ['new River() { cubemap = "Nighd"; };', [expect.stringContaining('Night?')]],
  ['new River() { cubemap = "road"; };', [undefined]],
  ['new SkyBox() { material = "Nighd"; };', [undefined]],
  ['new SkyBox() { material = "ROAD"; };', [expect.stringContaining('mapTo of Tarmac')]],
])('the hints for %s', async (level, hints) => {
  const script = `new Material(Tarmac) { mapTo = road; }; new CubemapData(Night); ${level}`;
  const all = await found('level-material', script.replace('River() {', 'River() { fullReflect = 0;'), T3D);
  expect(all.map(({ hint }) => hint)).toEqual(hints);
});

test('an idle datablock is judged when its script is given, or the C++ names it', async () => {
  const engineSource = new MemoryFileSystem({ 'a.cpp': 'Sim::findObject("Mark", m);' });
  for (const options of [{ files: ['main.cs'] }, { engineSource }]) {
    const script = 'datablock DecalData(Mark) { material = Gone; };';
    expect(await found('level-material', script, { ...T3D, ...options }, { 'a.mis': '' })).toMatchObject([
      { severity: 'warning' },
    ]);
  }
});

test.each([
  ['%m.glows = 2;', 1],
  ['%m.glows[1] = 2;', 1],
  ['%m.glows();', 1],
  ['return %m.glows == 2;', 0],
  ['return f().GLOWS[1];', 0],
  ['return %m[1].glows;', 0],
])('beside the code %s a field "glows" is a slip %i times', async (code, count) => {
  expect(await found('unknown-field', `new Material(M) { glows = 1; }; function g(%m) { ${code} }`)).toHaveLength(
    count,
  );
});

// biome-ignore format: one case to a line
test.each([
  ['new Material(M) { diffuseMap[0] = "stone"; };', /^warning .* in TGEA 1\.8, only in Torque 3D, .*: Did you mean baseTex\?$/],
  ['new Material(M) { diffuseMap[1] = "stone"; baseTex[1] = "stone"; };', /^warning .*: Did you mean baseTex\?$/],
  ['new Material(M) { emisive[0] = 1; emissive[0] = 1; };', /^warning .*: Did you mean emissive\?$/],
  ['new Material(M) { showDust = 1; };', /^info .*: This engine has nothing in its place\. .*lint\.fields/],
  ['new Material(M) { shader = S; };', /^warning shader is not a field of Material, only of CustomMaterial/],
  ['new Material(M) { glow1[0] = 1; };', /Did you mean glow\?$/],
  ['new Material(F); new CustomMaterial(M) { fallback = F; version = 2; pixVersion = 2; };', /^info .*: version is set too\./],
  ['new CustomMaterial(M) { pixVersion = 2; };', /^info .*: A version only chooses/],
])('the slip in %s is explained', async (script, text) => {
  const all = await found('unknown-field', script);
  expect(all.map(({ severity, message, hint }) => `${severity} ${message}: ${hint}`)).toEqual([expect.stringMatching(text)]);
});

test("a near miss is no slip if it sets a uniform of the material's own shader", async () => {
  const script = (
    fields,
  ) => `new ShaderData(S) { DXPixelShaderFile = "p.hlsl"; DXVertexShaderFile = "v.hlsl"; pixVersion = 2; };
    new CustomMaterial(M) { glows = 1; ${fields} };`;
  const shaders = {
    'p.hlsl': 'float glows; float4 main() : COLOR { return glows; }',
    'v.hlsl': 'float4 main() : POSITION { return 1; }',
  };
  expect(await found('unknown-field', script('shader = S;'), {}, shaders)).toEqual([]);
  expect(await found('unknown-field', script(''), {}, shaders)).toHaveLength(1);
});

test.each([
  ['new Material(Skye); new Material(M) { cubemap = Skyy; };', undefined],
  ['new CustomMaterial(Pond) { fallback = Pondd; };', undefined],
  ['new CubemapData("Blue-Sky"); new Material(M) { cubemap = BlueSky; };', undefined],
  ['new Material(Sky); new CubemapData(Sky2); new Material(M) { cubemap = Sky; };', undefined],
  ['new CubemapData(Skye); new Material(M) { cubemap = "Sk" @ "yy"; };', undefined],
  ['new CubemapData(Skye); new Material(M) { cubemap = "Skyy"; };', 'Skye'],
])('the reference in %s is mended to %s', async (script, name) => {
  const all = await found('unresolved-reference', script);
  expect(all.map(({ fix }) => fix?.edits[0].text)).toEqual([name]);
});

const block = (head, fields) => `new GFXStateBlockData(${head}) { ${fields} };\n`;
const USER = 'new CustomMaterial(M) { stateBlock = B; };';
const OFF = block('A', 'zDefined = false; zEnable = 0;');

// biome-ignore format: one case to a line
test.each([
  [block('B', 'zWriteEnable = 0; zEnable = 0;') + USER, [/^warning 1 B sets zWriteEnable, zEnable to .* zDefined /]],
  [`${block('A', 'zEnable = 0;')}${block('B : A', '')}${USER}`, [/^warning 1 B sets zEnable /]],
  [`${OFF}${block('B : A', '')}${USER}`, []],
  [`${OFF}${block('B : A', 'zWriteEnable = 0;')}${USER}`, [/^warning 2 B sets zWriteEnable to /]],
  [`${block('B', 'zEnable = 0;')}$b = B;`, []],
  [block('ScatterSkySBData', 'zEnable = 0;'), []],
])('the state blocks %j', async (script, texts) => {
  const all = await found('state-group-undefined', script);
  expect(all.map(({ severity, line, message }) => `${severity} ${line} ${message}`)).toEqual(texts.map((text) => expect.stringMatching(text)));
});

test.each([
  ['translucent = 1; texture[2] = "$normmap";', 'tgea1.8', 1],
  ['translucent = 1; texture[0] = "$backbuff";', 'tgea1.8', 0],
  ['texture[0] = "$lightmap";', 'tgea1.8', 0],
  ['translucent = 1; texture[0] = "$lightmap";', 't3d', 0],
])('a CustomMaterial with %s in %s is a translucent interior %i times', async (fields, dialect, count) => {
  expect(await found('translucent-interior', `new CustomMaterial(M) { ${fields} };`, { dialect })).toHaveLength(count);
});

test.each([
  [CLEAR, /^leaf\.png has alpha, but the engine finds the other file first/],
  [OPAQUE, /^Save the texture with an alpha channel/],
])('the hint for an opaque texture beside another of its name, case %#', async (other, hint) => {
  const script = 'new Material(M) { baseTex[0] = "leaf"; translucent = 1; };';
  const all = await found(
    'translucent-no-alpha',
    script,
    { dialect: 'tgea1.7' },
    { 'leaf.jpg': OPAQUE, 'leaf.png': other },
  );
  expect(all).toMatchObject([{ severity: 'warning', hint: expect.stringMatching(hint) }]);
});

test('a cycle of fallbacks is named without what leads into it, where it closes', async () => {
  const script = `new CustomMaterial(In); new CustomMaterial(A); new CustomMaterial(B) { fallback = A; };
    In.fallback = B;
    A.fallback = B; new CustomMaterial(Late) { fallback = A; };`;
  expect(await found('fallback-cycle', script)).toMatchObject([
    { severity: 'error', line: 3, message: 'the fallbacks never end: B -> A -> B' },
  ]);
});

test.each([
  ['Art/Walls/BRICK', 'art/walls/Brick'],
  ['./WALLS/brick.PNG', './walls/Brick.png'],
  ['./../ART/./Walls/brick', './../art/./walls/Brick'],
  ['~/WALLS/brick', '~/walls/Brick'],
])('the path %s is mended to %s', async (written, mended) => {
  const extra = {
    'art/materials.cs': `new Material(M) { baseTex[0] = "${written}"; };`,
    'art/walls/Brick.png': OPAQUE,
  };
  expect((await found('path-case', '', T3D, extra)).map(({ fix }) => fix?.edits[0].text)).toEqual([mended]);
});

test('a computed path in another letter case gets no fix', async () => {
  const all = await found('path-case', 'new Material(M) { baseTex[0] = "STO" @ "NE"; };');
  expect(all.map(({ fix }) => fix)).toEqual([undefined]);
});

test.each([
  ['blend-op-sub', 'translucent = 1; translucentBlendOp = Sub;'],
  ['unresolved-reference', 'cubemap = Gone;'],
  ['bad-value', 'alphaRef = 300;'],
])('%s in two materials is one finding', async (rule, fields) => {
  const script = ['A', 'B'].map(
    (name) => `new Material(${name}) { mapTo = ${name}; baseTex[0] = stone;\n${fields}\n};\n`,
  );
  expect(await found(rule, script.join(''))).toMatchObject([{ line: 2, notes: [{ line: 5 }] }]);
});
