import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FILE_LIMITS } from '../../../assets/files/game-files.ts';
import { fuzz } from '../../support/fuzz.ts';
import { load, namesOf } from '../../support/scripts.ts';

describe('a runaway statement costs only itself', () => {
  test.each([
    ['an endless loop', 'while (true) {}', 'steps'],
    ['endless variables', 'for (%i = 0; 1; %i = %i + 1 | 0) $a[%i] = %i;', 'steps'],
    ['endless objects', 'while (true) new SimSet();', 'steps'],
    ['endless recursion', 'function f() { return f(); } f();', 'depth'],
    ['endless eval', '$c = "eval($c);"; eval($c);', 'depth'],
    ['endless call', 'function f() { if (1) for (;;) call("call", "f"); } f();', 'depth'],
    ['a doubling string', '%s = "x"; while (true) %s = %s @ %s;', 'string'],
    ['a swelling replacement', '%s = "xxxx"; while (true) %s = strreplace(%s, "x", %s);', 'string'],
    ['a slow search', '%s = "x"; for (%i = 0; %i < 19; %i++) %s = %s @ %s; strstr(%s, %s @ "y");', 'steps'],
    ['endless functions', 'while (true) eval("function f" @ %i++ @ "() { g(); }");', 'steps'],
    ['padding', 'setWord("", 2000000000, "x");', 'string'],
    ['a loop around exec', 'while (true) exec("./other.cs");', 'steps'],
    ['deep parentheses', `%a = ${'('.repeat(50_000)}1${')'.repeat(50_000)};`, 'nesting'],
    ['deep negation', `%a = ${'!'.repeat(50_000)}1;`, 'nesting'],
    ['a long path of fields', `%a${'.b'.repeat(50_000)} = 1;`, 'nesting'],
    ['deep blocks', `${'if (1) {'.repeat(5000)}${'}'.repeat(5000)}`, 'nesting'],
    ['deep objects', `${'new A() {'.repeat(5000)}${'};'.repeat(5000)}`, 'nesting'],
  ])('%s', (_, text, limit) => {
    const game = load({ 'a.cs': `new Material(Before);\n${text}\nnew Material(After);`, 'other.cs': '$x++;' });
    expect(namesOf(game)).toEqual(['Before', 'After']);
    expect(game.diagnostics[0]).toMatchObject({
      rule: 'script-limit',
      severity: 'error',
      line: 2,
      message: expect.stringContaining(limit),
    });
  });

  test.each([`if (e()) f();${' else if (e()) f();'.repeat(5000)}`, 'if (e()) while (true) {}'])(
    'is only a warning in code that may never run (%#)',
    (text) => {
      expect(load(`${text} new Material(A);`).diagnostics).toMatchObject([
        { rule: 'script-limit', severity: 'warning' },
      ]);
    },
  );

  test('many of them leave the plain declarations their steps', () => {
    expect(namesOf(load(`${'while (true) {}\n'.repeat(300)}new Material(A) { glow = true; };`))).toEqual(['A']);
  });
});

test('long chains are not nesting', () => {
  const game =
    load(`$x = 4999; if ($x == 0) f();${Array.from({ length: 5000 }, (_, i) => `else if ($x == ${i}) $r = ${i};`).join('')}
    new Material(A) { r = $r; s = strlen("a"${' @ "a"'.repeat(5000)}); };`);
  expect([...game.find('A').dynamicFields.values()].map(({ value }) => value)).toEqual(['4999', '5001']);
});

test('a loop can make 15,000 materials, each the heir of the last', () => {
  const game = load(`new Material(M0) { alphaRef = 7; };
    for (%i = 1; %i < 15000; %i++) eval("new Material(M" @ %i @ " : M" @ (%i - 1) @ ") { mapTo = t" @ %i @ "; glow = true; };");`);
  expect(game.diagnostics).toEqual([]);
  expect(game.find('M14999').fields.alphaRef.value).toBe(7);
});

test('a file that is all errors is given up', () => {
  expect(load('f(;'.repeat(20_000)).diagnostics.at(-1)).toMatchObject({
    rule: 'script-limit',
    message: expect.stringContaining('rest of this file'),
  });
});

test('an oversized script is refused unread', () => {
  const game = load({ 'big.cs': new Uint8Array(FILE_LIMITS.textBytes + 1), 'small.cs': 'new Material(A);' });
  expect(game.diagnostics).toMatchObject([{ rule: 'file-limit', file: 'big.cs' }]);
  expect(namesOf(game)).toEqual(['A']);
});

describe('fuzz: TorqueScript', () => {
  const dialect = fc.constantFrom('tgea1.7', 'tgea1.8', 't3d', undefined);

  function expectSoundGame(text, chosenDialect) {
    const game = load(
      { 'main.cs': 'if ($x) exec("a/materials.cs");', 'a/materials.cs': text, 'a/A.png': '' },
      { dialect: chosenDialect },
    );
    for (const { line, column, message } of game.diagnostics) {
      expect(Math.min(line, column)).toBeGreaterThan(0);
      expect(message).not.toMatch(/undefined|\[object/);
    }
    const names = namesOf(game).map((name) => name.toLowerCase());
    expect(new Set(names).size).toBe(names.length);
    for (const material of game.mappings.values()) expect(game.materials).toContain(material);
    return game;
  }

  const join = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(' '));
  const word = (words) => fc.constantFrom(...words.split(' '));
  const name = word('A B C __proto__');
  const field = word(
    'baseTex baseTex[9] mapTo shader fallback pass[1] sampler["s"] specular[%a] scrollDir alphaRef blendOp cubemap own',
  );
  const { block } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      word('0 1 -2 0.5 1e30 "" "./A" "$fog" "1,5" A B %a $g $pref::x \'t\' engine() f(%a) A.mapTo 1027'),
      join('(', tie('value'), word('+ / % @ SPC $= < && || << |'), tie('value'), ')'),
      join(
        word(
          'getWord setWord getWords getSubStr strreplace mPow mFloatLength nextToken isObject exec eval call findFirstFile',
        ),
        '(',
        tie('value'),
        ',',
        tie('value'),
        ',',
        tie('value'),
        ')',
      ),
      tie('object'),
    ),
    object: join(
      word('new new singleton'),
      word('Material CustomMaterial ShaderData CubemapData SimSet'),
      '(',
      fc.oneof(name, word('%a engine() ""')),
      word(' :A :B'),
      ') {',
      field,
      '=',
      tie('value'),
      ';',
      field,
      '= A; }',
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      join(tie('object'), ';'),
      join(word('%a $g $Con::redefineBehavior'), '=', fc.oneof(tie('value'), word('renameNew replaceExisting')), ';'),
      join(name, '.', field, '=', tie('value'), ';'),
      word('break; continue; return; A.delete(); B.setFieldValue(%a,1); addMaterialMapping("t","material:A");'),
      join('if (', tie('value'), ') {', tie('block'), '} else {', tie('block'), '}'),
      join('for (%i = 0; %i < 2 &&', tie('value'), '; %i++) {', tie('block'), '}'),
    ),
    block: fc.array(tie('statement'), { maxLength: 4 }).map((statements) => statements.join('\n')),
  }));
  const program = join('function f(%a) {', block, '}\n', block);

  test('well-formed programs parse and load', async () => {
    await fuzz(
      150,
      fc.property(program, dialect, (text, chosen) => {
        const { diagnostics } = expectSoundGame(text, chosen);
        expect(
          diagnostics.filter(({ rule, message }) => rule === 'script-syntax' && !message.includes('singleton')),
        ).toEqual([]);
      }),
    );
  });

  test('damaged programs load', async () => {
    const damage = fc.oneof(
      word('{ } ( ) ; " /* \\ new function package case [ : ?'),
      fc.string({ unit: 'binary', maxLength: 4 }),
    );
    await fuzz(
      150,
      fc.property(
        program,
        fc.array(fc.tuple(fc.nat(), fc.nat(9), damage), { minLength: 1, maxLength: 4 }),
        dialect,
        (text, edits, chosen) => {
          const edit = (all, [at, length, insert]) =>
            all.slice(0, at % (all.length + 1)) + insert + all.slice((at % (all.length + 1)) + length);
          expectSoundGame(edits.reduce(edit, text), chosen);
        },
      ),
    );
  });

  test('random bytes load', async () => {
    await fuzz(
      150,
      fc.property(
        fc.uint8Array({ maxLength: 300, size: 'max' }),
        dialect,
        (bytes, chosen) => void expectSoundGame(bytes, chosen),
      ),
    );
  });
});
