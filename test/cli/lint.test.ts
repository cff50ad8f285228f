import { chmodSync, lstatSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { applyPatch, parsePatch } from 'diff';
import { expect, test } from 'vitest';
import { writeChanges } from '../../materials/node/lint/write-changes.ts';
import { PROJECT_ROOT } from '../../tools/bundle.ts';
import { edited, type Files, POND } from '../materials/lint/fixtures.ts';
import { runCli } from '../support/cli.ts';
import { docExamples, runModuleExample, runShellExample } from '../support/doc-examples.ts';
import { readTree, scratchFolder } from '../support/scratch.ts';

const MISNAMED = edited(POND, ['inLightVec', 'lightVec']);
const MISSPELT = edited(POND, ['samplerStates', 'samplersStates']);

function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([path, contents]) => [`${folder}/${path}`, contents]));
}

/** The files as `game` in a new working folder. */
function project(files: Files, others: Files = {}) {
  const cwd = scratchFolder({ ...under('game', files), ...others });
  return { cwd, game: join(cwd, 'game'), lint: (...args: string[]) => runCli(['lint', ...args], { cwd }) };
}

test('the sample game has only what it shows on purpose', async () => {
  const { code, json } = await runCli(['lint', join(PROJECT_ROOT, 'samples/tidepool'), '--format', 'json']);
  expect([code, json.diagnostics.map(({ rule }: { rule: string }) => rule)]).toEqual([
    0,
    ['blend-op-sub', 'translucent-cubemap'],
  ]);
});

test('reports, then fixes in place, keeping modes and links', async () => {
  const { game, lint } = project(MISNAMED);
  const before = await lint('game');
  expect(before.code).toBe(1);
  expect(before.stdout).toMatch(
    /error\[constant-name\].*\n.*shaders\/pondV\.hlsl:5:19[\s\S]*--fix will rename it to inLightVec/,
  );

  const [shader, twin] = [join(game, 'shaders/pondV.hlsl'), join(game, 'shaders/gl/pondV.glsl')];
  chmodSync(shader, 0o640);
  renameSync(twin, `${twin}.real`);
  symlinkSync('pondV.glsl.real', twin);
  const fixed = await lint('game', '--fix');
  expect([fixed.code, fixed.stdout]).toEqual([0, expect.stringContaining('Fixed 1 fault in 2 files')]);
  expect([shader, twin].map((path) => readFileSync(path, 'utf8'))).toEqual([
    POND['shaders/pondV.hlsl'],
    POND['shaders/gl/pondV.glsl'],
  ]);
  expect([statSync(shader).mode & 0o777, lstatSync(twin).isSymbolicLink()]).toEqual([0o640, true]);
  expect(Object.keys(readTree(game))).toHaveLength(Object.keys(POND).length);
});

test('one read-only file stops every change', async () => {
  const { game, lint } = project(MISNAMED);
  chmodSync(join(game, 'shaders/pondV.hlsl'), 0o444);
  const before = readTree(game);
  expect(await lint('game', '--fix')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('pondV.hlsl is read-only'),
  });
  expect(readTree(game)).toEqual(before);
});

test('a file that was saved meanwhile is not replaced', () => {
  const root = scratchFolder({ 'a.cs': 'newer' });
  const change = {
    path: 'a.cs',
    root,
    fullPath: join(root, 'a.cs'),
    before: Buffer.from('old'),
    after: Buffer.from('fixed'),
  };
  expect(() => writeChanges([change])).toThrow(/was changed while/);
  expect(String(readTree(root)['a.cs'])).toBe('newer');
});

test('--diff gives a patch that applies, and writes nothing', async () => {
  const [wrong, right] = [MISNAMED, POND].map((files) => edited(files, ['\n', '\r\n']));
  const { game, lint } = project(wrong!);
  const before = readTree(game);
  const { code, stdout } = await lint('game', '--diff', '--fix');
  expect([code, readTree(game)]).toEqual([1, before]);
  const patched = parsePatch(stdout).map((patch) => {
    const path = patch.newFileName!.replace('b/game/', '');
    return [path, applyPatch(wrong![path] as string, patch)];
  });
  expect({ ...wrong, ...Object.fromEntries(patched) }).toEqual(right);
});

test('--unsafe-fixes needs --fix', async () => {
  const { lint } = project(MISSPELT);
  expect((await lint('game', '--unsafe-fixes', '--format', 'json')).json.changed).toEqual([]);
  expect((await lint('game', '--fix', '--unsafe-fixes', '--format', 'json')).json.changed).toEqual([
    'data/materials.cs',
  ]);
});

test('--max-warnings and the config decide the exit code', async () => {
  const codeWith = async (config: object, ...args: string[]) =>
    (await project({ ...MISSPELT, 'retorque.config.json': JSON.stringify(config) }).lint('game', ...args)).code;
  const codes = await Promise.all([
    codeWith({}, '--max-warnings', '1'),
    codeWith({}, '--max-warnings', '0'),
    codeWith({ lint: { rules: { 'unknown-field': 'error' } } }),
    codeWith({ lint: { exclude: ['data'] } }, '--max-warnings', '0'),
    codeWith({ lint: { rules: { 'unknown-feild': 'off' } } }),
  ]);
  expect(codes).toEqual([0, 1, 1, 0, 2]);
});

test('SARIF has the rule, the place from the working folder and the fix', async () => {
  const { stdout } = await project({}, under('my game', MISNAMED)).lint('my game', '--format', 'sarif');
  const { version, runs } = JSON.parse(stdout);
  const [result] = runs[0].results;
  expect([version, result.level, runs[0].tool.driver.rules[result.ruleIndex].id]).toEqual([
    '2.1.0',
    'error',
    'constant-name',
  ]);
  expect(result.locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'my%20game/shaders/pondV.hlsl' },
    region: { startLine: 5, startColumn: 19, endLine: 5, endColumn: 27 },
  });
  expect(result.fixes[0].artifactChanges).toHaveLength(2);
});

test("a game's text stays inside its GitHub annotation", async () => {
  const script = 'new Material(M) { baseTex[0] = "x"; alphaRef = "5%\\n::error::\\x1b"; };';
  const { stdout } = await project({ 'a,b.cs': script, 'x.png': POND['data/stone.png'] }).lint(
    'game',
    '--format',
    'github',
  );
  expect(stdout).toMatch(
    /^::warning title=retorque \(bad-value\),file=game\/a%2Cb\.cs,line=1,endLine=1,col=48,[^\n]*\n$/,
  );
  expect(stdout).toContain('5%25%0A::error::␛');
});

test('a lone shader is fixed, with a header from above its folder', async () => {
  const text = (name: string) => `#include "../lib/registers.h"
    float4 main(uniform float3 ${name} : register(VC_EYE_POS)) : POSITION { return ${name}.xyzz; }`;
  const { cwd, lint } = project({}, { 'loose/a.hlsl': text('viewer'), 'lib/registers.h': POND['shaders/registers.h'] });
  const { code, json } = await lint('loose/a.hlsl', '--fix', '--format', 'json');
  expect([code, json.diagnostics, json.changed]).toEqual([0, [], ['loose/a.hlsl']]);
  expect(readFileSync(join(cwd, 'loose/a.hlsl'), 'utf8')).toBe(text('eyePos'));
});

test('--engine-source reports and fixes C++', async () => {
  const { cwd, lint } = project(POND, { 'source/main.cpp': 'int main() { Loop::doMainLoop(); }' });
  const { json } = await lint('game', '--engine-source', 'source', '--fix', '--format', 'json');
  expect(json.fixed).toMatchObject([{ rule: 'cpp-main-loop', file: 'source/main.cpp' }]);
  expect(readFileSync(join(cwd, 'source/main.cpp'), 'utf8')).toBe('int main() { while(Loop::doMainLoop()); }');
});

test.each([
  [['--explain', 'constant-nam'], /Did you mean 'constant-name'/],
  [[], /give a game/],
  [['nowhere'], /there is no game folder/],
  [['game', '--engine-source', 'nowhere'], /there is no folder/],
  [['game', '--max-warnings', 'few'], /whole number/],
])('%j cannot run', async (args, message) => {
  expect(await project(POND).lint(...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each(docExamples('docs/lint.md', 'sh'))('$title', async ({ code }) => {
  for (const result of await runShellExample(code)) expect(result).toMatchObject({ code: 0, stderr: '' });
});

test.each(docExamples('docs/lint.md', 'js'))('$title', async ({ code, prints }) => {
  expect(await runModuleExample(code)).toBe(prints);
});
