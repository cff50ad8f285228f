// How fixes are combined and laid out, and how findings are merged.
import { expect, test } from 'vitest';
import { finding } from '../../../materials/lint/finding.ts';
import { removal } from '../../../materials/lint/fixes/script-edits.ts';
import { applyEdits, FixBatch } from '../../../materials/lint/fixes/select.ts';
import { mergeByCause } from '../../../materials/lint/merge.ts';
import { exclusion } from '../../../materials/lint/scope.ts';
import { sameType } from '../../../materials/lint/shaders/glsl-types.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { lintFiles } from './fixtures.ts';

const file = new SourceFile('a.cs', '012345');
const fixOf = (start, end, text, more) => ({
  description: text,
  safety: 'safe',
  edits: [{ span: { file, start, end }, text }],
  ...more,
});
const found = (more, severity = 'warning', rule = 'bad-value') => finding(severity, rule, 'm', 'a.cs', more);
const claiming = (value) => ({ claims: new Map([['name', value]]) });
const creating = (text) => ({ creates: new Map([['new.glsl', text]]) });

test.each([
  ['that touch are both made', fixOf(2, 4, 'b'), fixOf(1, 2, 'a'), '0ab45'],
  ['that touch are made in either order', fixOf(1, 2, 'a'), fixOf(2, 4, 'b'), '0ab45'],
  ['that overlap leave the second', fixOf(1, 3, 'a'), fixOf(2, 4, 'b'), '0a345'],
  ['of one place leave the second', fixOf(1, 3, 'a'), fixOf(1, 3, 'b'), '0a345'],
  ['that are the same are made once', fixOf(1, 1, 'a'), fixOf(1, 1, 'a'), '0a12345'],
  ['put an insertion before a replacement', fixOf(1, 3, 'b'), fixOf(1, 1, 'a'), '0ab345'],
  ['that collide give way to the safe one', fixOf(1, 3, 'a', { safety: 'unsafe' }), fixOf(2, 4, 'b'), '01b45'],
  ['with rival claims leave the second', fixOf(0, 1, 'a', claiming(1)), fixOf(5, 6, 'b', claiming(2)), 'a12345'],
  ['with one claim are both made', fixOf(0, 1, 'a', claiming(1)), fixOf(5, 6, 'b', claiming(1)), 'a1234b'],
  ['leave a new file for later', fixOf(0, 1, 'a', creating('x')), fixOf(5, 6, 'b'), '01234b'],
  ['with rival files leave the second', fixOf(0, 1, 'a', creating('x')), fixOf(5, 6, 'b', creating('y')), 'a12345'],
])('two fixes %s', (_, first, second, text) => {
  const { edits } = new FixBatch([found({ fix: first }), found({ fix: second })]);
  expect(applyEdits(file.text, edits.get('a.cs'))).toBe(text);
});

test.each([
  ['a\n\t X \r\nb', 'a\nb'],
  ['a \tX\nb', 'a\nb'],
  ['  X b', '   b'],
  ['a\n X', 'a\n'],
])('removing X from %j leaves %j', (text, left) => {
  const start = text.indexOf('X');
  expect(applyEdits(text, [removal({ file: new SourceFile('a.cs', text), start, end: start + 1 })])).toBe(left);
});

test('findings of one rule and one cause become one, which is as grave and as unsafe as the worst', () => {
  const merged = mergeByCause([
    found({ cause: 'c', fix: fixOf(0, 1, 'a') }),
    found({ cause: 'c', fix: fixOf(2, 3, 'b', { safety: 'unsafe' }) }, 'error'),
    found({ cause: 'c' }, 'info'),
    found({ cause: 'c' }, 'warning', 'missing-file'),
    found(),
    found(),
  ]);
  expect(merged).toHaveLength(5);
  expect(merged[0]).toMatchObject({
    severity: 'error',
    message: 'm (and 1 more with the same cause)',
    fix: { safety: 'unsafe', description: 'a, and mend the others likewise' },
  });
  expect(mergeByCause(Array(102).fill(found({ cause: 'c' })))[0].notes).toHaveLength(100);
});

test.each([
  ['half3', 'float3', true],
  ['double', 'float1', true],
  ['float3x4', 'float4x3', true],
  ['float3x3', 'float4x4', false],
  ['sampler', 'samplerCUBE', true],
  ['float', 'sampler', false],
  ['float[]', 'float[3]', true],
  ['float[2]', 'float[3]', false],
  ['int[]', 'float[3]', false],
])('twins of the types %s and %s agree: %s', (first, second, agrees) => {
  expect([sameType(first, second), sameType(second, first)]).toEqual([agrees, agrees]);
});

test.each([
  ['/Tools/', 'tools/a.cs', true],
  ['a/**.cs', 'a/b/c.cs', true],
  ['a/*.cs', 'a/.cs', true],
  ['b', 'a/b', false],
  ['a/b', 'a', false],
])('the pattern %s excludes %s: %s', (pattern, path, isExcluded) => {
  expect(exclusion([pattern])(path)).toBe(isExcluded);
});

const FAULT = 'new Material(M) { emisive[0] = 1; };';

test.each([
  [`/* retorque-ignore unknown-field */ ${FAULT}`, []],
  [`// retorque-ignore bad-value unknown-field\n${FAULT}`, ['unused-suppression']],
  [`${FAULT} // retorque-ignored`, ['unknown-field']],
  [`${FAULT} // see retorque-ignore`, ['unknown-field']],
  [`${FAULT}\n// retorque-ignore`, ['unknown-field', 'unused-suppression']],
  ['new Material(M) { baseTex = x; };\n// retorque-ignore', ['missing-file', 'unused-suppression']],
  ['new Material(M); // retorque-ignore bad-value\nf(;', ['script-syntax']],
])('%j leaves %j', async (script, rules) => {
  expect((await lintFiles({ 'main.cs': script })).rules).toEqual(rules);
});

test.each([
  ['{ cullMode = GFXCullCW; cullDefined = false; };', undefined],
  ['{ cullMode = GFXCullCW; }; B.cullDefined = false;', undefined],
  ['{\n  cullMode = GFXCullCW;\n};', '{\n  cullMode = GFXCullCW;\n  cullDefined = true;\n};'],
  ['{\n};\nB.cullMode = GFXCullCW;', '{\n   cullDefined = true;\n};\nB.cullMode = GFXCullCW;'],
  ['{}; B.cullMode = GFXCullCW;', '{ cullDefined = true;}; B.cullMode = GFXCullCW;'],
])('a state block %j is mended to %j', async (body, mended = body) => {
  const script = (text) => `new GFXStateBlockData(B) ${text} new CustomMaterial(M) { stateBlock = B; };`;
  expect((await lintFiles({ 'main.cs': script(body) }, { fix: 'unsafe' })).after['main.cs']).toBe(script(mended));
});
