import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUILT_INS } from '../../../materials/script/built-ins/index.ts';
import { evaluated, findings, load, namesOf } from '../../support/scripts.ts';

describe('expressions', () => {
  test.each([
    ['1 + 2 * 3 - 4 / 8', '6.5'],
    ['1 + 2 @ 3 + 4', '37'],
    ['1 << 2 @ 1', '41'],
    ['"a" @ "b" $= "AB"', '1'],
    ['"a" $= "a" @ "b"', '1b'],
    ['1 | 2 ^ 3 & 6', '1'],
    ['1 ? 2 : 0 ? 3 : 4', '3'],
    ['"a" SPC "b" TAB "c" NL "d"', 'a b\tc\nd'],
    ['1 / 3', '0.333333'],
    ['1000 * 1000', '1e+06'],
    ['0.00001', '1e-05'],
    ['1234567', '1234567'],
    ['1234567.0', '1.23457e+06'],
    ['2.0', '2'],
    ['0xFFFFFFFF', '-1'],
    ['7.9 % 4', '3'],
    ['7 % 0', '0'],
    ['-1 >> 28', '15'],
    ['~0', '-1'],
    ['!"0.0"', '1'],
    ['"3 apples" + "x"', '3'],
    ['"1.0" == 1', '1'],
    ['TRUE + true + Word', '2'],
    ['0 || 2', '2'],
    ['$scroll | $rotate | $wave | $scale | $sequence', '31'],
    ['"\\x41\\t\\q\\c0\\""', 'A\tq\x01"'],
    ['$unset @ %unset', ''],
  ])('%s is %j', (expression, text) => {
    expect(evaluated(expression)).toBe(text);
  });
});

describe('statements', () => {
  test.each([
    ['$A[1, "b"] = 5; $r = $a1_B;', '5'],
    ['%i = 1; $r = %i++; $r *= 3; $r |= 1;', '7'],
    ['$t = "true"; if ($t) $r = "yes"; else $r = "no";', 'no'],
    ['$r = 1; %x = 0 && ($r = 2);', '1'],
    ['for (%i = 0; %i < 9; %i++) { if (%i == 1) continue; if (%i == 4) break; $r = $r @ %i; }', '023'],
    ['do $r++; while (0)', '1'],
    ['switch ("2.0") { case 1 or 2: $r = "a"; case 2: $r = "b"; }', 'a'],
    ['switch$ ("X") { case "y": $r = 1; default: $r = 2; break; $r = 3; }', '3'],
    ['foreach$ (%w in "a  b c") $r = %w @ $r;', 'cba'],
    ['function fact(%n) { return %n < 2 ? 1 : %n * FACT(%n - 1); } $r = fact(5);', '120'],
    ['function f(%a, %b) { %x = 2; return %b; } %x = 1; $r = f(1) @ %x;', '1'],
    ['function f() { return 1; } $r = f(); function f() { return 2; } $r = $r @ f();', '12'],
    [
      'function f() { return "a"; } package P { function f() { return Parent::f() @ "b"; } };' +
        '$r = f(); activatePackage(P); $r = $r @ f(); deactivatePackage(P); $r = $r @ f();',
      'aaba',
    ],
    [
      'function Kit::twice(%this) { return %this.n * 2; } %o = new ScriptObject() { class = Kit; n = "4"; }; $r = %o.twice();',
      '8',
    ],
    ['new ScriptObject(A) { n = "1"; m = "2"; }; new ScriptObject(B : A) { m = "3"; }; $r = B.n @ B.m @ A.m;', '132'],
    ['new ScriptObject(A) { n = "1"; m = "2"; N = 1 + 2; k = "4"; }; $r = A.n @ A.m @ A.k;', '324'],
    ['%a = 2; $r = eval("return %a + 1;");', '3'],
    ['function f(%a) { return %a + 1; } $r = call("f", 1);', '2'],
    ['%f = function(%a) { return %a * 2; }; $r = call(%f, 4);', '8'],
    ['$rest = nextToken("a;b;c", r, ";"); $r = $r SPC $rest;', 'a b;c'],
    ['$__proto__ = 1; function constructor() { return 2; } $r = $__proto__ @ constructor();', '12'],
  ])('%s gives %j', (setup, text) => {
    expect(evaluated('$r', setup)).toBe(text);
  });
});

describe('built-in functions', () => {
  test.each([
    ['getWord("a b  c", 3)', 'c'],
    ['getWords("a b c d", 1, 2)', 'b c'],
    ['getWords("a b c", 1)', 'b c'],
    ['getWordCount("a b c") @ getWordCount("")', '30'],
    ['setWord("a b c", 1, "x")', 'a x c'],
    ['setWord("a", 2, "x")', 'a  x'],
    ['removeWord("a b c", 0)', 'b c'],
    ['getField("a b" TAB "c", 0)', 'a b'],
    ['firstWord("a b c") @ "|" @ restWords("a b c")', 'a|b c'],
    ['getSubStr("abcdef", 1, 3)', 'bcd'],
    ['strreplace("a.b.c", ".", "$&")', 'a$&b$&c'],
    ['strpos("abab", "b", 2) SPC strstr("a", "z") SPC stricmp("A", "a")', '3 -1 0'],
    ['strupr(trim(" a ")) @ strlen("abc") @ stripChars("a-b", "-")', 'A3ab'],
    ['mFloor(-1.5) SPC mPow(2, 10) SPC mSqrt(2) SPC mDegToRad(180)', '-2 1024 1.41421 3.14159'],
    ['vectorScale("1 2 3", 0.5)', '0.5 1 1.5'],
    [
      'fileBase("a.b/c.d.png") SPC fileExt("a/c.png") SPC filePath("a/b/c") SPC fileName("a/c.png")',
      'c.d .png a/b c.png',
    ],
    ['expandFilename("./x") SPC expandFilename("~/x")', 'mod/data/x mod/x'],
    ['isFile("./MATERIALS.cs") @ isFile("./none") @ isFile("../../etc")', '100'],
    ['findFirstFile("*/mat*.c?") @ "|" @ findNextFile("*/mat*.c?")', 'mod/data/materials.cs|'],
    ['$Con::File', 'mod/data/materials.cs'],
  ])('%s is %j', (expression, text) => {
    expect(evaluated(expression)).toBe(text);
  });
});

describe('what only the running game knows', () => {
  test.each([
    ['$r = getRandom() * 2;', undefined],
    ['$r = $pref::Video::level;', undefined],
    ['if (engine()) $r = 1; else $r = 2;', undefined],
    ['$r = 1; if (engine()) $r = 2;', undefined],
    ['if (engine()) $r = 1; else $r = 1;', '1'],
    ['$r = 1; if (engine()) $q = $r = 2; else $q = $r + 1; $r = $q;', '2'],
    ['$r = engine() && 0;', '0'],
    ['$r = engine() ? "a" : "a";', 'a'],
    ['function f() { if (engine()) return 1; return 2; } $r = f();', undefined],
    ['function f() { %a = 1; if (engine()) { %a = 2; return; } $r = %a; } f();', '1'],
    ['for ($r = 0; $r < engine(); $r++) {}', undefined],
    ['for ($r = 0; $r < 5; $r++) if (engine()) break;', undefined],
    ['while (true) { if (engine()) break; } $r = 1;', '1'],
    ['function walk() { if (engine()) { walk(); walk(); } } walk(); $r = 1;', '1'],
  ])('%s gives %j', (setup, text) => {
    expect(evaluated('$r', setup)).toBe(text);
  });

  test('is reported with its cause, and leaves the field as it was', () => {
    const game = load('%x = getRandom();\nnew Material(A) { alphaRef = 5; alphaRef = %x + 1; };');
    expect(game.find('A').fields.alphaRef.value).toBe(5);
    expect(game.find('A').assignments[1].outcome).toBe('unknown');
    expect(game.diagnostics).toMatchObject([
      { rule: 'script-unknown-value', line: 2, message: expect.stringContaining('getRandom()'), notes: [{ line: 1 }] },
    ]);
  });

  test('can be given by the user, and then holds', () => {
    expect(evaluated('$pref::q', '$pref::q = 1;', { variables: { '$Pref::Q': '3' } })).toBe('3');
  });

  test('both branches define; of one name the first is kept, with a warning', () => {
    const game = load(`if (engine()) { new Material(A) { alphaRef = 1; }; new Material(B); B.glow = true; }
      else { new Material(A) { alphaRef = 2; }; new Material(C); }`);
    expect(namesOf(game)).toEqual(['A', 'B', 'C']);
    expect(game.find('A').fields.alphaRef.value).toBe(1);
    expect(game.find('B')).toMatchObject({
      declaration: { reach: 'conditional' },
      fields: { glow: { 0: { value: true } } },
    });
    expect(game.diagnostics.find(({ severity }) => severity === 'warning')).toMatchObject({
      rule: 'script-unknown-condition',
      line: 2,
    });
  });

  test('a doubtful assignment is not made', () => {
    const game = load('new Material(A);\nif (engine()) A.glow = true;');
    expect(game.find('A').fields.glow[0].value).toBe(false);
    expect(findings(game)).toEqual(['2 script-unknown-value']);
  });

  test.each([
    'for (%i = 0; %i < engine(); %i++) new Material("M" @ engine());',
    'while (engine()) new Material(M);',
    'eval("new Material(" @ engine() @ ");");',
  ])('%s is not passed over in silence', (text) => {
    expect(load(text).diagnostics).toContainEqual(
      expect.objectContaining({ rule: 'script-unknown-value', severity: 'warning' }),
    );
  });
});

describe('finding definitions', () => {
  test('a known condition takes one branch, and the other is accounted for', () => {
    const game = load('$hq = 1; if ($hq) new Material(A); else new Material(B);');
    expect(namesOf(game)).toEqual(['A']);
    expect(game.skipped).toMatchObject([{ name: 'B', reason: expect.stringContaining('branch') }]);
  });

  test('in loops, guards and built strings', () => {
    const game = load(`for (%i = 0; %i < 2; %i++) %m = new Material("L" @ %i) { alphaRef = %i; };
      %m.glow = true;
      if (!isObject(G)) new Material(G);
      function make(%n) { eval("new Material(" @ %n @ ") { mapTo = \\"" @ %n @ "\\"; };"); }
      make("E");`);
    expect(namesOf(game)).toEqual(['L0', 'L1', 'G', 'E']);
    expect(game.find('L1').fields.glow[0]).toMatchObject({ value: true, origin: 'assigned' });
    expect(game.find('E').assignments[0].spans.exact).toBe(false);
    expect(game.diagnostics).toEqual([]);
  });

  test('in functions that nothing calls, which change nothing else', () => {
    const game = load(`new Material(Live) { alphaRef = 1; };
      function make(%name) { new Material(%name); }
      function init() { make("Made"); }
      function Gui::onWake() { new Material(Late); Live.alphaRef = 2; Live.delete(); new Material(Live) { alphaRef = 3; }; }`);
    expect(namesOf(game).sort()).toEqual(['Late', 'Live', 'Made']);
    expect(game.find('Live').fields.alphaRef.value).toBe(1);
    expect(game.find('Made').declaration.reach).toBe('unreached');
  });

  test('a syntax error in a built string is shown at the call', () => {
    expect(findings(load('\neval("new Material(A) { x = ; };");'))).toEqual(['2 script-syntax']);
  });
});

test('docs/scripts.md names every built-in function', () => {
  const page = readFileSync(new URL('../../../docs/scripts.md', import.meta.url), 'utf8').toLowerCase();
  const words = new Set(page.match(/\w+/g));
  expect([...BUILT_INS.keys()].filter((name) => !words.has(name.replace(/field|record/, 'word')))).toEqual([]);
});

test('calls nest a hundred deep', () => {
  expect(evaluated('sum(100)', 'function sum(%n) { if (%n == 0) return 0; return %n + sum(%n - 1); }')).toBe('5050');
});
