import { expect, test } from 'vitest';
import { dialectErrors } from '../../../materials/script/syntax/dialect-errors.ts';
import { parseScript } from '../../../materials/script/syntax/parse-script.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { findings, load, namesOf } from '../../support/scripts.ts';

const parse = (text, allowance) => parseScript(new SourceFile('a.cs', text), allowance);

// The severities for tgea1.7, tgea1.8 and t3d. A warning means that only some releases refused it.
test.each([
  ['singleton ("A")(B);', 'error error -'],
  ['foreach$ (%a in "b") f();', 'error error -'],
  ['%f = function() {};', 'error error -'],
  ['%a = .5;', 'error warning -'],
  ['%a = A->b;', 'warning - -'],
  ['new A([b]);', 'warning - -'],
  ['new A() { TypeF32 c = 1; };', 'warning - -'],
  ['datablock A(B) {};', 'warning - -'],
  ['datablock A("B" @ 1) { c = 1; };', 'warning - -'],
  ['datablock ("A")(B) { c = 1; };', 'warning - -'],
  ['datablock A(B) { c = "1"; }; datablock A(C) { c = 1; };', '- - -'],
  ['%a = singleton;', '- - error'],
  ['new A() { in = "1"; };', '- - error'],
  ['assert(1); assert(1, "why");', '- - -'],
  ['assert(1, %why);', '- - error'],
  ['assert();', '- - error'],
  ['f(\n/// a\n1);', '- - warning'],
  ['f(\n//// a\n// b\n1);', '- - -'],
  ['break.go(); %a = 0.5;\v\f', '- - -'],
])('%j: %s', (text, severities) => {
  const script = parse(text);
  const found = ['tgea1.7', 'tgea1.8', 't3d'].map((dialect) => dialectErrors(script, dialect)[0]?.severity ?? '-');
  expect([script.errors, found.join(' ')]).toEqual([[], severities]);
});

// The fault stands between the bars.
test.each([
  ['f(|)|', 'missing ";"'],
  ['f() |g|();', 'expected ";", found "g"'],
  ['f(1 |"a"|);', 'expected ")", found "a"'],
  ['f(||', 'expected a value, found the end of the file'],
  ['f(|#|);', 'unexpected character "#"'],
  ['f(|"a\\xZ1"|);', 'malformed'],
  ['f(|"a);|\r', 'not closed on its line'],
  ['f(); |/*/|', 'comment is never closed'],
  ['function f() |{|\nfunction g() {}', 'never closed'],
  ['new A() |{| a = 1;\ndatablock B(C) { d = 1; };', 'never closed'],
  ['function f(|a|) {}', 'expected a parameter'],
  ['function f() |g|();', 'expected "{"'],
  ['foreach$ (%a |of| "b") f();', 'expected "in"'],
  ['|else| f();', 'expected a statement'],
  ['new A() { Typed |b| = 1; };', 'expected "="'],
  ['new A() { new B(|)|\n};', 'missing ";"'],
])('%j is refused: %s', (marked, message) => {
  const [before, fault, after] = marked.split('|');
  expect(parse(before + fault + after).errors[0]).toMatchObject({
    message: expect.stringContaining(message),
    column: before.length + 1,
    endColumn: before.length + fault.length + 1,
  });
});

test.each([
  ['if (1 1) { new Material(Lost); } else { new Material(Lost); } new Material(A);', ['A']],
  ['if (1 1) {\n  new Material(Lost);\n}\nnew Material(A);', ['A']],
  ['if (1 1) {\nnew Material(A);', ['A']],
  ['f(1 1)\n  singleton Material(A);', ['A']],
  ['if (1) { f(1 1) } new Material(A);', ['A']],
  ['// a\rnew Material(A);', ['A']],
])('%j keeps %j', (text, names) => {
  const game = load(text, { dialect: 't3d' });
  expect(namesOf(game)).toEqual(names);
  expect(findings(game).length).toBeLessThan(2);
});

test('a script may use the last token of its allowance, and no more', () => {
  const allowance = { remaining: 8 };
  expect([parse('f();', allowance).errors, allowance]).toEqual([[], { remaining: 4 }]);
  expect(parse('f();', allowance).errors).toEqual([]);
  expect(parse('f();', { remaining: 3 }).errors).toMatchObject([{ rule: 'script-limit' }]);
});

test.each([
  [8192, ['A']],
  [8193, []],
])('a field of %i characters leaves %j', (length, names) => {
  expect(namesOf(load(`new Material(A) { own = "${'x'.repeat(length)}"; };`))).toEqual(names);
});
