// Expected values are those of C's string and maths functions, on which the engine's are built, to six digits.
import { expect, test } from 'vitest';
import { BUILT_INS } from '../../../materials/script/built-ins/index.ts';
import { evaluated, load } from '../../support/scripts.ts';

const TEXT = [
  ['strlen("a b") SPC strlen("")', '3 0'],
  ['strlwr("aB") SPC strupr("aB")', 'ab AB'],
  ['trim(" a b\\t") @ "|" @ ltrim(" a ") @ "|" @ rtrim(" a ")', 'a b|a | a'],
  ['(strcmp("a", "b") < 0) @ (strcmp("a", "B") > 0) @ strcmp("a", "a")', '110'],
  ['(stricmp("a", "B") < 0) @ (stricmp("b", "A") > 0) @ stricmp("a", "A")', '110'],
  ['strstr("abcbc", "bc") SPC strstr("abc", "B")', '1 -1'],
  ['strpos("abcb", "b") SPC strpos("abcb", "b", 1) SPC strpos("abcb", "b", 2)', '1 1 3'],
  ['strchr("a.b.c", ".") SPC strrchr("a.b.c", ".") SPC strchr(".a", ".")', '.b.c .c .a'],
  ['strchr("abc", "z") @ strrchr("abc", "z")', ''],
  ['startsWith("Stone", "sT") @ startsWith("Stone", "ne")', '10'],
  ['endsWith("Stone", "NE") @ endsWith("Stone", "St")', '10'],
  ['getSubStr("abcdef", 2, 3) SPC getSubStr("abcdef", 2) SPC getSubStr("abc", 0, 9)', 'cde cdef abc'],
  ['getSubStr("abc", 1, 0)', ''],
  ['stripChars("a-b_c", "_-")', 'abc'],
  ['strreplace("a.b.c", ".", "--")', 'a--b--c'],
  ['expandEscape("a\\t\\"b\\"\\r\\n\\\\")', 'a\\t\\"b\\"\\r\\n\\\\'],
  ['collapseEscape("a\\\\tb\\\\x41")', 'a\tbA'],
  ['firstWord("ab cd ef") @ "|" @ restWords("ab cd ef") @ "|" @ restWords("ab")', 'ab|cd ef|'],
  ['nextToken(";,a,;b;c", "token", ",;") SPC $token', 'b;c a'],
  // A word ends at a space, a tab or a line's end; a field at the last two; a record at the last.
  ['getWordCount("a b\\tc\\nd") @ getFieldCount("a b\\tc\\nd") @ getRecordCount("a b\\tc\\nd")', '432'],
];

const LISTS = Object.entries({ Word: ' ', Field: '\t', Record: '\n' }).flatMap(([unit, separator]) =>
  [
    ['get#("a,bb,c", 1) @ get#("a,bb,c", 3)', 'bb'],
    ['get#s("a,bb,c,d", 1, 2)', 'bb,c'],
    ['get#s("a,bb,c,d", 2)', 'c,d'],
    ['get#Count("a,,c") @ get#Count("a,") @ get#Count("")', '310'],
    ['set#("a,bb,c", 1, "x")', 'a,x,c'],
    ['set#("a,bb", 0, "x")', 'x,bb'],
    ['set#("a,bb", 2, "x")', 'a,bb,x'],
    ['set#("a", 3, "x")', 'a,,,x'],
    ['remove#("a,bb,c", 1)', 'a,c'],
    ['remove#("a,bb,c", 2)', 'a,bb'],
    ['remove#("a,bb", 2)', 'a,bb'],
  ].map(([code, result]) => [
    code.replaceAll('#', unit).replace(/,(?! )/g, JSON.stringify(separator).slice(1, -1)),
    result.replaceAll(',', separator),
  ]),
);

const MATHS = [
  ['mFloor(1.7) SPC mFloor(-1.2)', '1 -2'],
  ['mCeil(1.2) SPC mCeil(-1.7)', '2 -1'],
  ['mRound(1.4) SPC mRound(1.5) SPC mRound(-1.5) SPC mRound(-1.6)', '1 2 -1 -2'],
  ['mAbs(-2.5) SPC mAbs(2.5)', '2.5 2.5'],
  ['mSqrt(6.25) SPC mPow(2, 3) SPC mLog(10)', '2.5 8 2.30259'],
  ['mSin(1) SPC mCos(1) SPC mTan(1)', '0.841471 0.540302 1.55741'],
  ['mAsin(0.5) SPC mAcos(0.5) SPC mAtan(1, -2)', '0.523599 1.0472 2.67795'],
  ['mFMod(-7.5, 2)', '-1.5'],
  ['mPi() SPC m2Pi() SPC mDegToRad(90) SPC mRadToDeg(1)', '3.14159 6.28319 1.5708 57.2958'],
  ['mClamp(1, 2, 5) @ mClamp(3, 2, 5) @ mClamp(9, 2, 5)', '235'],
  ['mSaturate(-1) SPC mSaturate(0.25) SPC mSaturate(2)', '0 0.25 1'],
  ['mLerp(2, 10, 0.25)', '4'],
  ['getMin(2, 3) @ getMin(3, 2) @ getMax(2, 3) @ getMax(3, 2)', '2233'],
  ['mFloatLength(2.5, 3) SPC mFloatLength(2.678, 1) SPC mFloatLength(0.5, 12)', '2.500 2.7 0.500000000'],
  ['vectorAdd("1 2 3", "10 20")', '11 22 3'],
  ['vectorSub("1 2 3", "10 20 40")', '-9 -18 -37'],
  ['vectorScale("1 2 3", -2)', '-2 -4 -6'],
  ['vectorDot("1 2 3", "100 10 1")', '123'],
  ['vectorLen("2 3 6")', '7'],
  ['vectorNormalize("0 3 -4")', '0 0.6 -0.8'],
];

const FILES = [
  ['fileName("a/b/c.png") SPC filePath("a/b/c.png")', 'c.png a/b'],
  ['fileBase("a/c.d.png") SPC fileExt("a/c.d.png") @ fileExt("a.b/c")', 'c.d .png'],
  ['expandFilename("./a") SPC expandFilename("~/a") SPC expandFilename("b/a")', 'mod/data/a mod/a b/a'],
  ['getMainDotCsDir()', ''],
  ['isFile("mod/data/materials.cs") @ isFile("mod/data")', '10'],
  ['getFileCount("*.cs") @ getFileCount("*.png") @ getFileCount("mod/data/materials.cs*")', '101'],
  ['getFileCount("./materials.c") @ getFileCount("./materials.cs?") @ getFileCount("./?aterials.cs")', '001'],
];

/** With the statements to run first. */
const CODE = [
  ['eval("return 5 - 2;")', '3'],
  ['call("minus", 5, 2)', '3', 'function minus(%a, %b) { return %a - %b; }'],
  ['isToolBuild()', '0'],
  ['isFunction("OWN")', '1', 'function own() {}'],
  ['isFunction("mayBeTheEngines")', undefined],
  ['isPackage(P) @ isPackage(Q)', '10', 'package P { function f() {} };'],
  ['getVariable("$a") @ getVariable("b")', '12', '$a = 1; $b = 2;'],
  ['$a @ $b', '12', 'setVariable("$a", 1); setVariable("b", 2);'],
  [
    '$r @ f()',
    'qpp',
    `function f() { return ""; } package P { function f() { return "p"; } };
     package Q { function f() { return "q" @ Parent::f(); } };
     activatePackage(P); activatePackage(Q); $r = f(); deactivatePackage(Q);`,
  ],
];

const OBJECTS = [
  ['isObject(Stone) @ isObject(%id) @ isObject(0) @ isObject("")', '1100'],
  ['isObject(MayBeTheEngines)', undefined],
  ['(nameToID("stone") == %id) @ (Stone.getId() == %id)', '11'],
  ['%id.getName() SPC %id.getClassName()', 'Stone Material'],
  ['Stone.getFieldValue("alphaRef") SPC Stone.getFieldValue("specularPower[1]")', '7 12'],
  ['Stone.specularPower[1] SPC Stone.alphaRef', '5 7', 'Stone.setFieldValue("specularPower[1]", 5);'],
  ['isObject(%id)', '0', 'Stone.delete();'],
  ['Stone.someEngineMethod()', undefined],
].map(([code, result, setup = '']) => [
  code,
  result,
  `%id = new Material(Stone) { alphaRef = 7; specularPower[1] = 12; }; ${setup}`,
]);

const CALLS = [...TEXT, ...LISTS, ...MATHS, ...FILES, ...CODE, ...OBJECTS];

test.for(CALLS)('%s is %j', ([code, result, setup]) => {
  expect(evaluated(code, setup)).toBe(result);
});

/** `main.cs`, which leaves its result in `$r`, and the other files of its game. */
const START_UPS = [
  ['$r = exec("a/one.cs") @ exec("a/none.cs") @ $one;', '101'],
  ['$r = loadMaterialJson("a/x.json") @ loadMaterialJson("none.json") @ Loaded.alphaRef;', '107'],
  ['$r = findFirstFile("*.png") SPC findNextFile("*.png") SPC findNextFile("*.png");', 'a/x.png b/y.png '],
  ['setModPaths("B;c"); $r = findFirstFile("*.png") SPC getFileCount("*.png");', 'b/y.png 1'],
  ['function later(%a, %b) { Probe.result = %a - %b; } schedule(10, 0, "later", 5, 2);', '3'],
];

test.each(START_UPS)('%s gives %j', (main, result) => {
  const json = '{ "materials": { "Loaded": { "alphaRef": 7 } } }';
  const files = { 'a/one.cs': '$one = 1;', 'a/x.json': json, 'a/x.png': '', 'b/y.png': '' };
  const script = `exec("a/one.cs"); ${main} new Material(Probe) { result = $r; };`;
  const game = load({ ...files, 'main.cs': script }, { dialect: 'tgea1.7' });
  expect(game.find('Probe').assignments.at(-1).text).toBe(result);
});

const MAPPING = 'new Material(Stone); addMaterialMapping("wall", "sound: 1", "material: Stone");';

test('addMaterialMapping gives a texture its material', () => {
  expect(load(MAPPING).mappings.get('wall').name).toBe('Stone');
});

test('every built-in function is called here', () => {
  const called = new Set(
    [...CALLS, ...START_UPS, MAPPING]
      .join(' ')
      .toLowerCase()
      .match(/\w+(?=\()/g),
  );
  expect([...BUILT_INS.keys()].filter((name) => !called.has(name))).toEqual([]);
});
