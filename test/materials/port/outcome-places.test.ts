// Which definition a fault is laid at, and what a port's programs and files are called.
import { expect, test } from 'vitest';
import { FileNamer, safeName } from '../../../materials/port/file-names.ts';
import { port } from '../../../materials/port/port.ts';
import { renderReport } from '../../../materials/port/report/report.ts';
import { summarize } from '../../../materials/port/summary.ts';
import { load } from '../../support/scripts.ts';
import { SMALL_GAME, shaderData, smallGameWith } from '../../support/small-game.ts';

const portOf = (files, options = {}) => port(load(files, { dialect: 'tgea1.8' }), { targets: ['glsl'], ...options });
/** Without a base texture there is nothing to compile. */
const outcomesOf = async (script) => (await portOf({ 'a.cs': script })).outcomes;

test.each([
  ['new Material(A);\nnew Material(B) {\nbumpTex = "gone"; };', 'B'],
  ['new Material(A) { own = 1;\n}; new Material(B) { bumpTex = "gone"; }; new Material(C) { own = 1; };', 'B'],
  ['new Material(A); new Material(B);\nA.bumpTex =\n"gone";', 'A'],
  ['new Material(A) { bumpTex = "gone"; }; new Material(B : A); new Material(C : B) { bumpTex = ""; };', 'A B'],
  ['new Material(A); new Material(B : A); A.glow = engine();', 'A'],
  ['new Material(A) { glow[1] = engine(); }; new Material(B : A) { glow[0] = 1; };', 'A B'],
  ['new Material(A) { own = engine(); alphaRef = 0.5; };', ''],
])('%j approximates %j', async (script, names) => {
  const approximated = (await outcomesOf(script)).filter(({ status }) => status === 'approximated');
  expect(approximated.map(({ name }) => name).join(' ')).toBe(names);
});

test('a warning is a note and an error a reason, each with its line, and only for its own material', async () => {
  const [first, second] = await outcomesOf(
    'new Material(A) {\nalphaRef = 0.5;\nbumpTex = "gone"; }; new Material(B) { glow = x; };\nnew Material(A);',
  );
  const linesOf = ({ places }, texts) => texts.flatMap((text) => places[text]?.line ?? []);
  expect([linesOf(first, first.notes), linesOf(first, first.reasons), first.reopenedAt]).toEqual([
    [2],
    [3],
    [{ file: 'a.cs', line: 4 }],
  ]);
  expect([linesOf(second, second.notes), second.reasons, second.reopenedAt]).toEqual([[3], [], undefined]);
});

test('of what a loop makes, each gets the notes that name it', async () => {
  const outcomes = await outcomesOf('for (%i = 1; %i < 12; %i += 10) new Material("M" @ %i) { alphaRef = %i @ "x"; };');
  expect(outcomes.map(({ notes }) => notes.filter((note) => note.includes('alphaRef')))).toMatchObject([
    [expect.stringMatching(/^M1:/)],
    [expect.stringMatching(/^M11:/)],
  ]);
});

test('a skipped declaration has an outcome only in a port of the whole game', async () => {
  const files = { 'a.cs': 'new Material(A);\nif (0) new ShaderData(B);' };
  expect((await portOf(files)).outcomes[1]).toMatchObject({ name: 'B', status: 'skipped', line: 2 });
  expect((await portOf(files, { only: ['A'] })).outcomes).toHaveLength(1);
});

test('a program is named for its alpha test and its sampling, and a dot leaves its name', async () => {
  const script = `${shaderData('"Lava.ps"', 'other.hlsl')} new GFXSamplerStateData(Framed) { addressModeU = GFXAddressBorder; };
    new GFXStateBlockData(Less) { alphaDefined = true; alphaTestEnable = true; alphaTestFunc = GFXCmpLess; };
    new GFXStateBlockData(Edge) { samplersDefined = true; samplerStates[1] = Framed; };
    new CustomMaterial(A) { shader = LavaShader; stateBlock = Less; }; new CustomMaterial(B) { shader = LavaShader; stateBlock = Edge; };`;
  const files = smallGameWith(script, { 'other.hlsl': 'float4 main() : COLOR { return 1; }' });
  const { manifest } = await portOf(files, { only: ['Lava.ps', 'A', 'B'] });
  expect(Object.keys(manifest.programs)).toEqual(['Lava_ps', 'LavaShader-alphatest-less', 'LavaShader-sampling']);
});

test('a variant that is asked for twice is built once, and one that adds nothing fails nothing', async () => {
  const variants = ['shape-nofog-nobump', 'Shape-nobump-nofog', 'shape-light1'];
  const [material] = (await portOf(SMALL_GAME, { only: ['Water'], variants })).manifest.materials;
  expect([material.variant, material.variants]).toEqual(['shape-nobump-nofog', { 'shape-light1': [] }]);
});

test('the summary and the report count what the port holds', async () => {
  const steps = [];
  const onProgress = (label, done, total) => steps.push(`${label.split(' ')[0]} ${done}/${total}`);
  const result = await portOf(smallGameWith('new CustomMaterial(Lost) { version = 9; }; Lost.fallback = Lost;'), {
    onProgress,
  });
  expect(summarize(result)).toMatchObject({ programs: 3, textures: 2, targets: ['glsl'] });
  expect(steps).toEqual(['Planning', 'Compiling'].flatMap((step) => [0, 1, 2].map((done) => `${step} ${done}/3`)));
  const report = renderReport(result);
  for (const text of ['<b>5</b>in all', '<b>4</b>ported', '<b>1</b>failed', 'src="textures/data/rock.png"'])
    expect(report).toContain(text);
  expect(report).toMatch(/<b>Lost<.*<b>Water<.*LavaShader.vert">glsl:v<.*LavaShader.frag">glsl:p</s);
});

test('a name keeps 64 characters, and an extension 12', () => {
  expect([safeName('x'.repeat(65)), safeName('-a'), safeName('console'), safeName('LPT9')]).toEqual([
    'x'.repeat(64),
    '_a',
    'console',
    'LPT9_',
  ]);
  const namer = new FileNamer();
  const claimed = ['a.12345678901', 'a.123456789012'].flatMap((path) => [1, 2, 3].map(() => namer.claimPath(path)));
  expect([claimed[2], claimed[5]]).toEqual(['a-3.12345678901', 'a.123456789012-3']);
});

test('an error of planning fails only a material that is left with nothing to draw', async () => {
  const script =
    'new CustomMaterial(Loop) { version = 9; }; Loop.fallback = Loop; Water.dynamicLightingMaterial = Loop;';
  const { outcomes } = await portOf(smallGameWith(script), { only: ['Water'], variants: ['shape', 'shape-light1'] });
  expect(outcomes).toMatchObject([{ status: 'approximated', reasons: [expect.stringContaining('never end')] }]);
});

test('a missing texture is one reason, with what follows from it and its line', async () => {
  const [{ reasons, places }] = await outcomesOf('new Material(A) {\nbumpTex = "gone"; };');
  const about = reasons.filter((reason) => reason.includes('gone'));
  expect(about).toEqual([expect.stringContaining('goes without')]);
  expect(places[about[0]].line).toBe(2);
});

test.each([
  ['$defaultGame = "scripts";\n$appName = "Tide & Pool";', 'Port report: Tide &amp; Pool'],
  ['// $appName = "Old";\n$defaultGame = "marble";', 'Port report: marble'],
  ['', 'Port report'],
])('the report of a game whose main.cs is %j has the heading %j', async (main, heading) => {
  const game = load({ 'main.cs': main, 'a.cs': 'new Material(A);' }, { dialect: 'tgea1.8' });
  expect(renderReport(await port(game, { targets: ['glsl'] }), game)).toContain(`<h1>${heading}</h1>`);
});
