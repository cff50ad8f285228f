import { describe, expect, test } from 'vitest';
import { encodeText } from '../../../shadergen/source/encoding.ts';
import { findings, load, namesOf } from '../../support/scripts.ts';

const pathsOf = (game) => game.scripts.map(({ path }) => path);

describe('the order of scripts', () => {
  test('without a start-up: code, materials.cs, GUIs, missions; stock folders first', () => {
    const order = [
      'common/z.cs',
      'a/B.cs',
      'a/c.cs',
      'a/a/a.cs',
      'core/materials.cs',
      'a/materials.cs',
      'a/a.gui',
      'a/a.MIS',
    ];
    expect(
      pathsOf(load(Object.fromEntries([...order.toReversed(), '.svn/a.cs', 'a/a.txt'].map((path) => [path, ''])))),
    ).toEqual(order);
  });

  test('a script that another runs is run from there', () => {
    const game = load({ 'a.cs': 'new Material("M" @ $n);', 'z.cs': 'for ($n = 0; $n < 2; $n++) exec("./A.cs");' });
    expect(namesOf(game)).toEqual(['M0', 'M1']);
  });

  test('a script that runs twice defines and records once', () => {
    const game = load(
      {
        'main.cs': 'exec("a.cs"); exec("a.cs");',
        'a.cs': 'new ShaderData(S) { x = 1; }; new Material(M) { mapTo = m; }; M.glow = 1;',
      },
      { dialect: 't3d' },
    );
    expect([namesOf(game), game.diagnostics, game.skipped, game.find('M').assignments.length]).toEqual([
      ['S', 'M'],
      [],
      [],
      2,
    ]);
  });

  test('what a script needs from another is run first', () => {
    const game = load({
      'a.cs': 'new CustomMaterial(A : P) { alphaRef = $ref; stateBlock = B; }; Q.glow = true;',
      'b.cs': 'function init() { new GFXStateBlockData(B); }',
      'p.cs': 'new CustomMaterial(P) { version = 2; };',
      'q.cs': 'new Material(Q);',
      'r.cs': '$ref = 9;',
    });
    expect(game.find('A').fields).toMatchObject({
      version: { value: 2 },
      alphaRef: { value: 9 },
      stateBlock: { value: { target: { name: 'B' } } },
    });
    expect([game.find('Q').fields.glow[0].value, game.diagnostics]).toEqual([true, []]);
  });

  test("the game's start-up wins over scripts that it does not run", () => {
    const game = load(
      {
        'main.cs': 'function go() { setModPaths("live"); exec("live/s.cs"); } schedule(100, 0, go);',
        'live/s.cs': 'new ShaderData(S) { pixVersion = 2; };',
        'live/materials.cs': 'new Material(M) { mapTo = t; };',
        'old/s.cs': 'new ShaderData(S) { pixVersion = 1; };',
        'old/materials.cs': 'new Material(N) { mapTo = t; };',
      },
      { dialect: 'tgea1.7' },
    );
    expect([namesOf(game), game.find('S').fields.pixVersion.value, game.mappings.get('t').name]).toEqual([
      ['S', 'M', 'N'],
      2,
      'M',
    ]);
    expect(game.skipped).toMatchObject([{ name: 'S', declaration: { script: 'old/s.cs' } }]);
  });

  test('at start-up a parent is fetched, but an assignment to what does not exist yet is lost, as in the engine', () => {
    const game = load({
      'main.cs': 'Q.glow = true; exec("q.cs"); new Material(C : P);',
      'p.cs': 'new Material(P) { alphaRef = 3; };',
      'q.cs': 'new Material(Q);',
    });
    expect([game.find('C').fields.alphaRef.value, game.find('Q').fields.glow[0].value]).toEqual([3, false]);
  });

  test('a cycle of exec ends with a message', () => {
    const game = load({ 'a.cs': 'exec("b.cs"); new Material(A);', 'b.cs': 'exec("a.cs"); new Material(B);' });
    expect(namesOf(game)).toEqual(['B', 'A']);
    expect(game.diagnostics).toMatchObject([
      { rule: 'script-exec', file: 'b.cs', message: expect.stringContaining('a.cs > b.cs > a.cs') },
    ]);
  });

  test('exec of what is missing or outside is reported, but not of unsaved settings', () => {
    expect(findings(load('exec("./gone.cs");\nexec("../../x.cs");\nexec("./prefs.cs"); new Material(A);'))).toEqual([
      '1 script-exec',
      '2 script-exec',
    ]);
  });

  test('one script gives its own definitions and what they name', () => {
    const game = load(
      {
        'a/materials.cs': 'new CustomMaterial(A) { shader = S; };',
        'b/shaders.cs': 'new ShaderData(S); new ShaderData(T) { DXPixelShaderFile = "gone"; }; oops',
        'c/materials.cs': 'new Material(C);',
      },
      { scripts: ['A/Materials.cs'] },
    );
    expect([namesOf(game).sort(), pathsOf(game), game.diagnostics]).toEqual([['A', 'S'], ['a/materials.cs'], []]);
  });
});

test.each([
  ['t3d', '"singleton"', { 'a.cs': 'singleton Material(A); new Material(B) { baseTex = ""; };' }],
  ['t3d', 'diffuseMap', { 'a.cs': 'new Material(A) { diffuseMap = ""; };' }],
  ['tgea1.8', 'GFXStateBlockData', { 'a.cs': 'new GFXStateBlockData(A);', 'shdrConsts.h': '' }],
  ['tgea1.8', 'OGLSamplerNames', { 'a.cs': 'new ShaderData(A) { OGLSamplerNames[0] = "$a"; };' }],
  ['tgea1.8', 'p.glsl', { 'a.cs': '', 'p.glsl': '', 'shdrConsts.h': '' }],
  ['tgea1.7', 'shdrConsts.h', { 'a.cs': '', 'shaders/shdrConsts.h': '' }],
  ['tgea1.7', 'v.hlsl', { 'a.cs': '', 'v.hlsl': 'uniform float4x4 m : register(C0);' }],
  ['tgea1.8', 'nothing points', { 'a.cs': `singleton Material(S);${'new Material(A) { baseTex = ""; };'.repeat(20)}` }],
])('detects %s by %s', (dialect, reason, files) => {
  expect(load(files)).toMatchObject({ dialect, dialectReason: expect.stringContaining(reason) });
});

test.each([
  [{}, ['error no-scripts'], 'empty'],
  [{ 'a.hlsl': '' }, ['error no-scripts'], 'no TorqueScript'],
  [{ 'main.cs.dso': '' }, ['error script-compiled'], 'only compiled scripts'],
  [{ 'a.cs': 'new Material(A);', 'a.cs.dso': '', 'b.cs.dso': '' }, ['warning script-compiled'], 'b.cs.dso'],
  [{ 'a.cs': 'new Material(A);', 'Tool.cs': 'using System;\npublic class Tool {}' }, ['warning script-foreign'], 'C#'],
  [{ 'Tool.cs': 'namespace A.B\n{\n}' }, ['error no-scripts', 'warning script-foreign'], 'no TorqueScript'],
  [
    { 'a.cs': 'new Material(A);', 'A.cs': 'new Material(A);' },
    ['warning path-ambiguous'],
    'differ only in letter case',
  ],
  [{ 'main.cs': 'echo("hello");' }, ['warning no-definitions'], 'no material'],
])('answers %j', (files, expected, message) => {
  const { diagnostics } = load(files);
  expect(diagnostics.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(expected);
  expect(diagnostics[0].message).toContain(message);
});

test.each([
  ['utf-8', true, '\n', ''],
  ['utf-16le', true, '\r\n', ''],
  ['utf-16be', false, '\n', ''],
  ['windows-1252', false, '\r', '\x1a'],
])('reads a script saved as %s', (encoding, byteOrderMark, lineEnd, trailer) => {
  const text = ['// é', 'new Material(A) {', 'baseTex = "CAFÉ"; // x', 'alphaRef = 0.5; };'].join(lineEnd);
  const game = load({ 'my mod/m.cs': encodeText(text, { encoding, byteOrderMark, trailer }), 'my mod/café.png': '' });
  expect([game.find('A').fields.baseTex[0].value.path, findings(game)]).toEqual(['my mod/café.png', ['4 bad-value']]);
});
