import { describe, expect, test } from 'vitest';
import { lint, MemoryFileSystem, port } from '../../../materials/index.ts';
import { inspectGame } from '../../../materials/inspect/inspect.ts';
import { evaluated, findings, load } from '../../support/scripts.ts';

async function firstPass(script, engineVersion, files = {}) {
  const game = load({ 'materials.cs': script, 'red.png': '', ...files }, { dialect: 't3d', engineVersion });
  const { manifest, outcomes, read } = await port(game, { targets: ['hlsl'] });
  const [pass] = manifest.materials.find(({ name }) => name === 'A').passes;
  const code = manifest.programs[pass.program].outputs.hlsl.map((path) => new TextDecoder().decode(read(path))).join();
  return { game, pass, code, outcome: outcomes.find(({ name }) => name === 'A') };
}

describe('Torque 3D before 1.1', () => {
  const custom = `singleton ShaderData(S) { DXPixelShaderFile = "p.hlsl"; pixVersion = 2.0; };
    singleton CustomMaterial(A) { shader = S; texture[0] = "red"; texture[1] = "#prepass"; version = 2.0; };`;
  const shader = {
    'p.hlsl': `sampler2D paint : register(S0); sampler2D depth : register(S1);
      float4 main(float2 uv : TEXCOORD0) : COLOR { return tex2D(paint, uv) * tex2D(depth, uv); }`,
  };

  test('a CustomMaterial gives textures by unit', async () => {
    const { pass, game } = await firstPass(custom, undefined, shader);
    expect(game.diagnostics).toEqual([]);
    expect(pass.textures).toMatchObject([
      { sampler: 'paint', kind: 'file' },
      { sampler: 'depth', kind: 'special', name: '#prepass' },
    ]);
  });

  test('lint names the version that had a field', async () => {
    const unknownFields = async (engineVersion) =>
      (await lint(new MemoryFileSystem({ 'a.cs': custom, 'red.png': '', ...shader }), { engineVersion })).diagnostics
        .filter(({ rule }) => rule === 'unknown-field')
        .map(({ message }) => message);
    expect(await unknownFields('1.0')).toEqual([]);
    expect((await unknownFields('3.8'))[0]).toContain('in Torque 3D 3.8, only in Torque 3D 1.0');
  });

  test('colorMultiply mixes, and later multiplies as diffuseColor', async () => {
    const marker = 'singleton Material(A) { diffuseMap[0] = "red"; colorMultiply[0] = "0 1 0 0.5"; emissive[0] = 1; };';
    const [early, later] = [await firstPass(marker, '1.0'), await firstPass(marker, '1.1')];
    expect(early.pass.constants).toMatchObject({ colorMultiply: [0, 1, 0, 0.5] });
    expect(early.code).toMatch(/lerp\(color\.\w+, colorMultiply/);
    expect(later.pass.constants).toMatchObject({ diffuseMaterialColor: [0, 1, 0, 0.5] });
    expect(later.code).not.toContain('colorMultiply');
  });

  test('diffuseColor does not tint a diffuse map, and exposure is named as left out', async () => {
    const script =
      'singleton Material(A) { diffuseMap[0] = "red"; diffuseColor[0] = "0.4 0.4 0.4 1"; exposure[0] = 2; };';
    const { code, outcome } = await firstPass(script, '1.0');
    expect(code).not.toContain('diffuseMaterialColor');
    expect(outcome.notes).toContainEqual(expect.stringContaining('diffuseColor[0] has no effect'));
    expect(outcome.reasons).toContainEqual(expect.stringContaining('exposure[0] is left out'));
  });
});

describe('colour names', () => {
  const colored = (text, engineVersion) =>
    load(`singleton Material(A) { specular[0] = "${text}"; };`, { engineVersion });
  const bytesOf = (game) => game.find('A').fields.specular[0].value.map((part) => Math.round(part * 255));

  test.each([
    ['Orange', [255, 165, 0, 255]],
    ['cornflowerBLUE', [100, 149, 237, 255]],
    ['Green', [0, 128, 0, 255]],
    ['TransparentWhite', [255, 255, 255, 0]],
    ['Pink', [55, 192, 203, 255]],
  ])('%s', (name, bytes) => {
    const game = colored(name, '3.6');
    expect([bytesOf(game), game.diagnostics]).toEqual([bytes, []]);
  });

  test.each(['Grey', 'constructor', '0.5'])('any other one word is white, with a warning: %s', (word) => {
    const game = colored(word, '3.10');
    expect([bytesOf(game), findings(game)]).toEqual([[255, 255, 255, 255], ['1 bad-value']]);
  });

  test('they came with 3.6', () => {
    expect(colored('Orange', '3.5').diagnostics).toMatchObject([{ hint: expect.stringContaining('3.6') }]);
  });

  test('a byte colour takes them too', () => {
    const game = load('singleton GFXStateBlockData(A) { textureFactor = "Orange"; };', { engineVersion: '3.8' });
    expect(game.find('A').fields.textureFactor.value).toEqual([255, 165, 0, 255]);
  });
});

describe('a cube map that is set late', () => {
  const cubes = 'singleton CubemapData(Dawn); singleton CubemapData(Night);\n';
  const cubeOf = (game) => [game.find('A').fields.cubemap.value.target.name, findings(game)];

  test.each([
    `${cubes}singleton Material(A) { cubemap = Dawn; };\nsingleton Material(A) { cubemap = Night; };`,
    `${cubes}singleton Material(A) { cubemap = Dawn; };\nA.cubemap = Night;`,
    `singleton Material(A) { cubemap = Night; };\n${cubes}`,
  ])('counts on a Material of Torque 3D: %#', (script) => {
    expect(cubeOf(load(script))).toEqual(['Night', []]);
  });

  test('does not count on a CustomMaterial, which keeps what it found at its closing brace', () => {
    const game = load(`${cubes}singleton CustomMaterial(A) { cubemap = Dawn; };\nA.cubemap = Night;`);
    expect(cubeOf(game)).toEqual(['Dawn', ['3 bad-value']]);
  });
});

describe('a render target as a texture', () => {
  test.each([
    'singleton Material(A) { diffuseMap[0] = "#lobbyCamera"; };',
    'singleton Material(B) { baseTex[0] = "#lobbyCamera"; }; singleton Material(A : B) { mapTo = "a"; };',
  ])('is left to the host: %#', async (script) => {
    const { game, pass, outcome } = await firstPass(script);
    expect([game.diagnostics, outcome.status]).toEqual([[], 'ported']);
    expect(pass.textures).toMatchObject([{ sampler: 'diffuseMap', kind: 'special', name: '#lobbyCamera' }]);
    expect(inspectGame(game).definitions[0].fields[0]).toMatchObject({ name: 'diffuseMap[0]', value: '#lobbyCamera' });
  });

  test.each(['diffuseMap[1]', 'normalMap[0]'])('is a missing file in %s', (field) => {
    expect(load(`singleton Material(A) { ${field} = "#lobbyCamera"; };`).diagnostics).toMatchObject([
      { rule: 'missing-file', hint: expect.stringContaining('render target') },
    ]);
  });
});

test.each([
  ['removeWord("a\\tb\\nc d", 1)', 'a\tc d'],
  ['removeWord("a\\tb\\nc d", 3)', 'a\tb\nc'],
  ['removeWord("a\\tb", 2) @ removeWord("c\\td", -1)', 'a\tbc\td'],
  ['removeWord("a", 0)', ''],
  ['removeField("a b\\nc\\td", 2)', 'a b\nc'],
])('%s keeps the other separators', (expression, expected) => {
  expect(evaluated(expression)).toBe(expected);
});

test.each([
  ['t3d', 'a|b c'],
  ['tgea1.7', 'a\tb|c'],
])('firstWord and restWords in %s', (dialect, expected) => {
  expect(evaluated('firstWord("a\\tb c") @ "|" @ restWords("a\\tb c")', '', { dialect })).toBe(expected);
});
