// The corners of statements, calls and objects, as the engine's interpreter has them and docs/scripts.md tells them.
import { describe, expect, test } from 'vitest';
import { evaluated, findings, load, namesOf } from '../../support/scripts.ts';

const givesResult = (setup, text) => expect(evaluated('$r', setup)).toBe(text);
const PACKAGES = `function f() { return "f"; } package P { function f() { return "p" @ Parent::f(); } };
  package Q { function f() { return "q" @ Parent::f(); } };`;

test.each([
  ['while (0) $r = 1;', ''],
  ['for ($r = 1; 0; $r++) $r = 5;', '1'],
  ['do $r++; while ($r < 3)', '3'],
  ['for (%a = 0; %a < 2; %a++) for (%b = 0; %b < 9; %b++) { if (%b) break; $r++; }', '2'],
  ['for (%a = 0; %a < 2; %a++) {} break; $r = 1;', '1'],
  ['for (%a = 0; %a < 3; %a++) switch (%a) { case 1: break; default: $r = $r @ %a; }', '0'],
  ['function f() { for (;;) return 4; return 5; } $r = f();', '4'],
  ['function f() { %a = 1; } $r = f();', ''],
  ['switch$ ("2.0") { case 2: $r = "a"; default: $r = "b"; }', 'b'],
  ['switch (1) { case "true": $r = "a"; }', 'a'],
  ['if (0) $r = 1; else if (0) $r = 2; else if (1) $r = 3; else $r = 4;', '3'],
  ['if (-0.5) $r = 1;', '1'],
  ['$r = 1 ? 0 : 2 ? 3 : 4;', '4'],
  ['$r = (0.5 && 1) @ (0.5 || 0);', '00'],
  ['$r = 1 + %a = 2 + 3;', '6'],
  ['$a::b = 1; $r = 1 ? $a::b:$c;', '1'],
  ['%o = new ScriptObject(); %o.a = {1, 2}; $r = %o.a;', '1'],
  ['function f(%a) { return %a * 3; } $r = f(1 / 3);', '0.999999'],
  ['function f(%A) { return %a; } $r = f(2);', '2'],
  ['function A::f() { return 1; } function f() { return 2; } $r = a::F();', '1'],
  ['function f() { nextToken("a;b", t, ";"); return %t @ $t; } $r = f();', 'a'],
  ['$r = $Con::Root SPC $platform SPC $Game::argc;', 'mod windows 1'],
  ['$r = $scroll SPC $rotate SPC $wave SPC $scale SPC $sequence;', '1 2 4 8 16'],
  [`${PACKAGES} activatePackage(Q); activatePackage(P); $r = f();`, 'pqf'],
  [`${PACKAGES} activatePackage(P); activatePackage(Q); activatePackage(P); $r = f();`, 'qpf'],
  [`${PACKAGES} activatePackage(P); activatePackage(Q); deactivatePackage(P); $r = f();`, 'f'],
  [`${PACKAGES} activatePackage(P); deactivatePackage(Q); $r = f();`, 'pf'],
  ['package P { function strlen(%a) { return Parent::strlen(%a) + 1; } }; activatePackage(P); $r = strlen("ab");', '3'],
  [
    'function A::f() { return 1; } package P { function A::f() { return Parent::f() + 1; } }; activatePackage(P); $r = A::f();',
    '2',
  ],
])('%s gives %j', givesResult);

test.each([
  ['O Kit Base ScriptObject', 'O'],
  ['Kit Base ScriptObject', 'Kit'],
  ['Base ScriptObject', 'Base'],
  ['ScriptObject', 'ScriptObject'],
])('of the namespaces %s, a method is taken from %s', (namespaces, first) => {
  const methods = namespaces.replace(/\w+/g, 'function $&::who() { return $&; }');
  expect(evaluated('O.who()', `${methods} new ScriptObject(O) { class = Kit; superClass = Base; };`)).toBe(first);
});

test.each([
  ['new SimSet() { new ScriptObject(A) { n = 1; }; }; $r = A.n;', '1'],
  ['new ScriptObject(A) { n = "1"; }; singleton ScriptObject(A) { m = "2"; }; $r = A.n @ A.m;', '12'],
  ['new ScriptObject(A) { n = "1"; }; new ScriptObject(A) { m = "2"; }; $r = A.n @ A.m;', '2'],
  ['%a = new ScriptObject(A); new ScriptObject(A) { n = 2; }; %a.delete(); $r = A.n;', '2'],
  ['new Material(A) { alphaRef = 3; }; new ScriptObject(A); $r = A.alphaRef;', '3'],
  ['new ScriptObject([A]); $r = isObject(A);', '0'],
  ['$r = isObject(Later) @ isObject(-1); new ScriptObject(Later);', '00'],
  ['new ScriptObject(A); $r = A.unset;', ''],
  ['new Sun(A); $r = A.unset;', undefined],
  ['new ScriptObject(A) { n = 1; }; if (engine()) A.n = 2; $r = A.n;', undefined],
  ['%a = new Material(A); if (engine()) A.delete(); $r = isObject(%a);', '1'],
  ['$r = new Material(A : Nobody) > 0;', '1'],
  ['new ScriptObject(P) { own = "4"; }; new Material(A : P); $r = A.own;', '4'],
])('objects: %s gives %j', givesResult);

test.each([
  ...['GFX', 'Sim', 'Video', 'Shaders', 'Scene'].map((space) => [`$r = $${space}::a;`, undefined]),
  ['$r = $Other::a @ $prefs;', ''],
  ['$pref::a = 1; $r = $pref::a;', '1'],
  ["$r = 'tag';", undefined],
  ['$r = engine() ? 1 : 2;', undefined],
  ['$r = engine() && 1;', undefined],
  ['$r = 1; %x = engine() && ($r = 2);', undefined],
  ['$r = strlen(engine());', undefined],
  ['if (engine()) $r = "";', ''],
  ['$r = 1; if (engine()) { $r = 2; $r = 1; }', '1'],
  ['$r = 1; if (engine()) { if (engine()) $r = 2; }', undefined],
  ['$r = 1; if (engine()) {} else $r = 2;', undefined],
  ['switch (engine()) { case 1: $r = 5; case 2: $r = 6; default: $r = 5; }', undefined],
  ['switch (1) { case engine() or 1: $r = 5; default: $r = 6; }', '5'],
  ['function f() { if (engine()) return 1; else return 1; } $r = f();', '1'],
  ['function f() { if (engine()) return 1; else return 2; } $r = f();', undefined],
  ['function f() { if (engine()) { $r = 2; return; } } $r = 1; f();', undefined],
  ['function f() { while (engine()) return 1; return 2; } $r = f();', undefined],
  ['for ($r = 0; $r < 3; $r++) if (engine()) continue;', '3'],
  ['for ($r = 0; $r < 3; $r++) while (1) { if (engine()) break; }', '3'],
  ['foreach (%a in Group) $r = 1;', undefined],
  ['$r = 1; nextToken(engine(), r, ";");', undefined],
])('unknown values: %s gives %j', givesResult);

test.each([
  ['"\\c1\\c6\\c7\\c8\\c9\\cr\\cp\\co"', '\x02\x07\x0b\x0c\x0e\x0f\x10\x11'],
  ['"\\n\\r\\\\" @ "a"', '\n\r\\a'],
  ['0X1f SPC 1E2 SPC 25e-1 SPC false', '31 100 2.5 0'],
  ['999999 SPC 1000000 SPC (0 | 1000000) SPC -1000000', '999999 1000000 1000000 -1e+06'],
  ['0 / 0 SPC 1e10 SPC -1.5e-7', 'nan 1e+10 -1.5e-07'],
  ['"+2" + "3."', '5'],
  ['1 /* 2 */ + /**/ 3 / 3', '2'],
  ['getWord("a b", -1) @ getWords("a b c", 0, 0) @ getWords("a b", 1, 9)', 'ab'],
  ['getWords("a b", 0, -1) @ getSubStr("abc", -1, 2)', ''],
  ['getSubStr("abc", 1, -1) SPC strreplace("ab", "", "x")', 'bc ab'],
  ['expandEscape("\'")', "\\'"],
  ['vectorNormalize("0 0 0") SPC vectorAdd("1", "1 2 3 4")', '0 0 0 2 2 3'],
  ['getFileCount("m*a*s.cs") @ getFileCount("MOD/*") @ getFileCount("mod")', '110'],
])('%s is %j', (expression, text) => {
  expect(evaluated(expression)).toBe(text);
});

describe('a slip', () => {
  test.each([
    ['alphaRef = $unset;', ['1 bad-value']],
    ['alphaRef = $unset ? 1 : 2;', []],
    ['alphaRef = TRUE + FALSE;', []],
    ['alphaRef = "1" + 1;', []],
    ['own = $unset; alphaRef = 2;', ['1 bad-value']],
    ['alphaRef = quiet();', []],
  ])('in %s gives %j', (fields, expected) => {
    const script = `function quiet() { return 1 + %unset; } %a = $other; new Material(A) { ${fields} };`;
    expect(findings(load(script))).toEqual(expected);
  });

  test('is reported once in a loop', () => {
    expect(findings(load('new Material(A); for (%i = 0; %i < 3; %i++) A.alphaRef = 0.5;'))).toEqual(['1 bad-value']);
  });
});

test.each([
  ['unnameNew', '', ['A', 'Material@mod/data/materials.cs:2', 'Material@mod/data/materials.cs:2#2']],
  ['renameNew', '', ['A', 'A1', 'A2']],
  ['postfixNew', '_b', ['A', 'A_b']],
  ['postfixNew', '', ['A']],
])('under the behaviour %s %s, a name that is used three times gives %j', (behavior, postfix, names) => {
  const script = `$Con::redefineBehavior = "${behavior}"; $Con::redefineBehaviorPostfix = "${postfix}";
    new Material(A); new Material(A); new Material(A);`;
  expect(namesOf(load(script, { dialect: 't3d' }))).toEqual(names);
});

test.each([
  ['t3d', 'new ShaderData(A); singleton Material(A);', 'a ShaderData has its name', 'warning'],
  ['t3d', 'new Material(A); new Material(A);', 'its name is taken', 'warning'],
  ['t3d', 'new Material(A : B);', 'its parent B is not defined', 'error'],
  ['t3d', 'new Material(engine());', 'its name depends on engine()', 'warning'],
  ['t3d', 'datablock Material(A) { glow = 1; };', 'not a datablock class', 'warning'],
  ['t3d', 'new Material(A); function f() { new Material(A); }', 'a function that nothing calls', 'info'],
  ['t3d', 'function f() { new Material(); }', 'it has no name', undefined],
  ['t3d', 'new Material(A); A.delete();', 'a script deleted it', undefined],
  ['t3d', 'if (0) new Material(A);', 'does not reach it', 'info'],
  ['t3d', 'if (0) new Material(A); else new Material(A);', 'does not reach it', undefined],
  ['tgea1.7', 'new ShaderData(A); new ShaderData(A);', 'replaced it', 'info'],
  ['tgea1.7', 'new ShaderData(A); new Material(A);', 'replaced it', 'info'],
])('in %s, %s skips one because %s', (dialect, script, reason, severity) => {
  const { skipped, diagnostics } = load(script, { dialect });
  expect(skipped).toMatchObject([{ reason: expect.stringContaining(reason) }]);
  expect(diagnostics.map((found) => found.severity)).toEqual(severity ? [severity] : []);
});

test.each([
  ['if (engine()) new Material(A);', ['info script-unknown-condition']],
  ['new Material(A); while (engine()) %a++;', []],
  ['new Material(A); A.glow[engine()] = 1;', ['warning script-unknown-value']],
  ['function f(%a) { new Material(A) { glow = %a; }; }', ['warning script-unknown-value']],
  ['function f(%a) { new Material(A); A.glow = %a; }', ['info script-unknown-value']],
  ['function f(%code) { eval(%code); } f(engine()); new Material(A);', []],
  ['eval("f(;"); new Material(A);', []],
  ['new Material() { glow = 1; };', ['warning script-declaration']],
  ['new Material();', []],
  ['new Material(A : B);', ['warning unresolved-reference']],
  ['new ShaderData(B); new Material(A : B);', ['warning script-declaration']],
])('%s is reported as %j', (script, expected) => {
  const { diagnostics } = load(script, { dialect: 'tgea1.8' });
  expect(diagnostics.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual(expected);
});
