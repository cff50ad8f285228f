import { expect, test } from 'vitest';
import { exclusion } from '../../../materials/lint/scope.ts';
import { edited, lintFiles, POND } from './fixtures.ts';

const FAULT = 'new Material(M) { emisive[0] = 1; };';
const rulesOf = async (script: string) => (await lintFiles({ 'main.cs': script })).rules;

test.each([
  [`${FAULT} // retorque-ignore unknown-field`, []],
  [`// retorque-ignore: unknown-field -- ours\n\n// More.\n${FAULT}`, []],
  [`${FAULT} /* retorque-ignore */`, []],
  [`${FAULT}\n// retorque-ignore-file unknown-field`, []],
  [`${FAULT} // retorque-ignore bad-value`, ['unknown-field', 'unused-suppression']],
  [`${FAULT} // retorque-ignore unknown-field, bad-value`, ['unused-suppression']],
  [`$a = 1; // retorque-ignore unknown-field\n${FAULT}`, ['unused-suppression', 'unknown-field']],
  [`$a = "// retorque-ignore-file";\n${FAULT}`, ['unknown-field']],
])('%j leaves %j', async (script, rules) => {
  expect(await rulesOf(script)).toEqual(rules);
});

test('a misspelt rule in a comment is named', async () => {
  const { diagnostics } = await lintFiles({ 'main.cs': `${FAULT} // retorque-ignore unknown-feild` });
  expect(diagnostics[1]).toMatchObject({ rule: 'unused-suppression', hint: "Did you mean 'unknown-field'?" });
});

test('a stale comment is removed with its line', async () => {
  const script = '  // retorque-ignore bad-value\r\nnew Material(M); // retorque-ignore\r\n';
  expect((await lintFiles({ 'main.cs': script }, { fix: 'unsafe' })).after['main.cs']).toBe('new Material(M);\r\n');
});

test('a comment that still silences one of its rules is not removed', async () => {
  const script = `${FAULT} // retorque-ignore unknown-field, bad-value`;
  const result = await lintFiles({ 'main.cs': script }, { fix: 'unsafe' });
  expect(result).toMatchObject({ rules: ['unused-suppression'], changes: [] });
});

test('what is silenced or turned off is not fixed, and a comment for it is not stale', async () => {
  const misnamed = edited(POND, ['inLightVec', 'lightVec']);
  const silenced = edited(misnamed, ['(C21),', '(C21), // retorque-ignore constant-name']);
  const off = { rules: { 'constant-name': 'off' } } as const;
  for (const [files, options] of [
    [silenced, {}],
    [misnamed, off],
    [silenced, off],
  ] as const) {
    expect(await lintFiles(files, { ...options, fix: 'unsafe' })).toMatchObject({ diagnostics: [], changes: [] });
  }
});

test('a severity can be raised', async () => {
  const { diagnostics } = await lintFiles({ 'main.cs': FAULT }, { rules: { 'unknown-field': 'error' } });
  expect(diagnostics).toMatchObject([{ severity: 'error' }]);
});

test('an excluded file is not edited, even by a rename that starts elsewhere', async () => {
  const result = await lintFiles(edited(POND, ['inLightVec', 'lightVec']), { exclude: ['**/gl'], fix: 'safe' });
  expect(result).toMatchObject({ rules: ['constant-name'], changes: [] });
});

test('a script is linted with its shaders, and a shader without the scripts', async () => {
  const files = edited(
    POND,
    ['inLightVec', 'lightVec'],
    ['samplerStates', 'samplersStates'],
    ['exec(', `${FAULT}\nexec(`],
  );
  const placesIn = async (path: string) =>
    (await lintFiles(files, { files: [path] })).diagnostics.map(({ file }) => file);
  expect(await placesIn('data/materials.cs')).toEqual(['data/materials.cs', 'shaders/pondV.hlsl']);
  expect(await placesIn('shaders/pondV.hlsl')).toEqual(['shaders/pondV.hlsl']);
  expect(await placesIn('shaders/pondP.hlsl')).toEqual([]);
});

test.each([
  ['tools', 'Tools/a/b.cs', true],
  ['tools/', 'toolset/b.cs', false],
  ['*.cs', 'a/b.cs', false],
  ['**/*.ed.cs', 'a/b/c.ed.cs', true],
  ['**/*.ed.cs', 'c.ed.cs', true],
  ['**/gl', 'angl/a.glsl', false],
  ['.\\a\\*\\c', 'a/b/c/d.cs', true],
])('the pattern %s on %s gives %s', (pattern, path, expected) => {
  expect(exclusion([pattern])(path)).toBe(expected);
});

test('a script that is given is linted even where the game passes over its declarations', async () => {
  const files = {
    'main.cs': 'exec("./used.cs");',
    'used.cs': 'new ShaderData(S) { pixVersion = 2; };',
    'spare.cs': 'new ShaderData(S) { pixVerson = 2; };',
  };
  expect((await lintFiles(files, { files: ['spare.cs'] })).rules).toContain('unknown-field');
});

test('a folder of shaders is linted without scripts', async () => {
  const { diagnostics } = await lintFiles({ 'aP.hlsl': 'float4 main() : COLOR { return x; }', 'lib.hlsl': 'float y;' });
  expect(diagnostics.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual([
    'no-scripts info',
    'shader-compile error',
  ]);
});
