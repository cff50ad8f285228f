import { describe, expect, test } from 'vitest';
import { dialectErrors } from '../../../materials/script/syntax/dialect-errors.ts';
import { parseScript } from '../../../materials/script/syntax/parse-script.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { load, namesOf } from '../../support/scripts.ts';

const parse = (text) => parseScript(new SourceFile('a.cs', text));

describe('the grammar', () => {
  test.each([
    '',
    'function a::b(%x, %y) { return; }',
    'package Mod { function f() { Parent::f(); } };',
    'switch$ (%a) { case "x" or "y": f(); case 2: default: g(); }',
    'for (;;) break; while (1) { continue; } do { f(); } while (%a) g();',
    'if (%a) if (%b) f(); else g(); else if (%c) {} else h();',
    '$a::b[1, "x"]++; %o.f[2] <<= 1; Name.f.g(1).h = {1, 2}; (%a @ "b").go();',
    'new ("Sim" @ "Set")(: Base, 1, 2) { datablock = X; a[1,2] = 3; new B(); new C() {}; };',
    'datablock ItemData(Gem : Base) { mass = 1e3; };',
    "f('tag', *%t, 0xFF, break, %a ? %b:%c, 1 + %a = 2);",
    '/* a /* does not nest */ f(); // the end',
    '%o.singleton = foreach(1);',
  ])('takes %s', (text) => {
    expect(parse(text).errors).toEqual([]);
  });

  test.each([
    ['f()\ng();', 1, 3, 'missing ";"'],
    ['new A() { a = "1"; default = "2"; };', 1, 20, 'expected a field name'],
    ['f();;', 1, 5, 'expected a statement'],
    ['function f() {};', 1, 16, 'expected a statement'],
    ['do f(); while (1);', 1, 18, 'expected a statement'],
    ['%a + 1;', 1, 7, 'expected an assignment or a call'],
    ['(f());', 1, 6, 'expected an assignment or a call'],
    ['switch (1) { default: f(); }', 1, 14, 'expected "case"'],
    ['new A() { new B(); x = 1; };', 1, 20, 'expected a child object'],
    ['new A() {\n  x = 1;\n', 1, 9, 'never closed'],
    ['%a = "one\ntwo;', 1, 6, 'not closed on its line'],
    ['%a = "art\\car";', 1, 6, 'malformed'],
    ['f(); /* open', 1, 6, 'comment is never closed'],
    ['%a = “rock”;', 1, 6, 'curly quotes'],
    ['%a = "rock”;', 1, 6, 'curly quote'],
    ['%a =\u00a01;', 1, 5, 'no-break space'],
    ['f();\r\rg(;', 3, 3, 'expected a value'],
  ])('refuses %j', (text, line, column, message) => {
    expect(parse(text).errors[0]).toMatchObject({
      rule: 'script-syntax',
      line,
      column,
      message: expect.stringContaining(message),
    });
  });

  test.each([
    ['new A() { x = 0,5; };', 'decimal comma'],
    ['%a = 1.0f;', '"f" suffix'],
    ['%a = 1.;', 'digit after its point'],
    ['New Material(A);', 'lower case'],
  ])('names the cause of %s', (text, hint) => {
    expect(parse(text).errors[0].hint).toContain(hint);
  });

  test.each([
    ['singleton A(B);', ['tgea1.7', 'tgea1.8']],
    ['foreach (%a in Set) f();', ['tgea1.7', 'tgea1.8']],
    ['%f = function(%x) { return %x; };', ['tgea1.7', 'tgea1.8']],
    ['%a = .5;', ['tgea1.7', 'tgea1.8']],
    ['A-->b.go();', ['tgea1.7']],
    ['new A([b]) { TypeBool c = 1; };', ['tgea1.7']],
    ['%a.in = 1;', ['t3d']],
    ['new A() {\n/// doc\nx = 1; };', ['t3d']],
    ['/// doc\nfunction f() { /// doc\n g(); /// doc\n }', []],
  ])('%j draws a diagnostic in %j', (text, dialects) => {
    const script = parse(text);
    expect(script.errors).toEqual([]);
    expect(['tgea1.7', 'tgea1.8', 't3d'].filter((dialect) => dialectErrors(script, dialect).length > 0)).toEqual(
      dialects,
    );
  });
});

describe('recovery', () => {
  test.each([
    'new Material(Bad) { glow = ; };',
    'new Material(Bad) { glow = true emissive = true; };',
    'new Material(Bad) { mapTo = "open; };',
    'new Material(Bad) { mapTo = “curly”; };',
    'new Material(Bad) {\n  glow = true;',
    'new Material(Bad)\n  glow = true;\n};',
    'new Material(Bad Name) { glow = true; };',
    'new Material(Bad { glow = true; };',
    'function f( { return 1; }',
    'function f() { if (%a) { g(); }\nfunction g() {}',
    'if (%a %b) { f(); } else { g(); }',
    '}',
    '#include "x"',
  ])('keeps the neighbours of %j', (broken) => {
    const game = load(`new Material(Before) {};\n${broken}\nnew Material(After) { glow = true; };`);
    expect(namesOf(game)).toEqual(['Before', 'After']);
    expect(game.find('After').fields.glow[0].value).toBe(true);
    expect(game.diagnostics[0]).toMatchObject({ rule: 'script-syntax', severity: 'error' });
    expect(game.diagnostics[0].line).toBeGreaterThan(1);
  });

  test('keeps an object that lacks only its semicolon', () => {
    const game = load('new Material(A) { glow = true; }\nnew Material(B) {};');
    expect(namesOf(game)).toEqual(['A', 'B']);
    expect(game.diagnostics).toMatchObject([{ message: 'missing ";"', line: 1 }]);
  });

  test('accounts for the broken definition', () => {
    expect(load('new Material(Bad) { glow = ; };').skipped).toMatchObject([
      { name: 'Bad', reason: 'it has a syntax error' },
    ]);
  });

  test('shows at most ten errors of a file, and says so', () => {
    const { errors } = parse('f(;\n'.repeat(100));
    expect(errors).toHaveLength(10);
    expect(errors[9].message).toContain('further errors');
  });
});
