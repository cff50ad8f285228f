// Precedence is that of the engine's grammar, and each operator is C's on the type that the engine gave it.
import { describe, expect, test } from 'vitest';
import { evaluated, load } from '../../support/scripts.ts';

/** `29 operator 3`: no two agree, and those that do not commute give another result for `3 operator 29`. */
const ARITHMETIC = [
  ['+', '32'],
  ['-', '26'],
  ['*', '87'],
  ['/', '9.66667'],
  ['%', '2'],
  ['&', '1'],
  ['|', '31'],
  ['^', '30'],
  ['<<', '232'],
  ['>>', '3'],
];

test.each([...ARITHMETIC, ['@', '293'], ['SPC', '29 3'], ['TAB', '29\t3'], ['NL', '29\n3']])(
  '29 %s 3 is %j',
  (operator, result) => {
    expect(evaluated(`29 ${operator} 3`)).toBe(result);
    expect(evaluated(`$a ${operator} $b`, '$a = "29"; $b = "3";')).toBe(result);
  },
);

// As text, "9" would come after "10".
test.each([
  ['<', '100'],
  ['<=', '110'],
  ['>', '001'],
  ['>=', '011'],
  ['==', '010'],
  ['!=', '101'],
  ['$=', '010'],
  ['!$=', '101'],
])('%s on a smaller, an equal and a greater number gives %s', (operator, results) => {
  expect(evaluated([9, 10, 11].map((left) => `("${left}" ${operator} "10")`).join(' @ '))).toBe(results);
});

test.each([
  ['(0 && 0) @ (0 && 1) @ (1 && 0) @ (1 && 1)', '0001'],
  ['(0 || 0) @ (0 || 1) @ (1 || 0) @ (1 || 1)', '0111'],
  ['("a" !$= "A") @ ("1.0" $= "1") @ ("a" == "b")', '001'],
  ['-"2.5" SPC !2 SPC !0 SPC ~5', '-2.5 0 1 -6'],
  ['-7 % 3', '-1'],
  ['1 << 20', '1048576'],
  ['1 / 0 SPC -1 / 0', 'inf -inf'],
  ['999999 + 0 SPC 0.0001 SPC 123456.7', '999999 0.0001 123457'],
  ['" -1.5e2x" + ".5"', '-149.5'],
])('%s is %j', (expression, text) => {
  expect(evaluated(expression)).toBe(text);
});

test.each([
  ['1 || 0 && 0', '1'],
  ['0 && 0 | 1', '0'],
  ['1 | 1 ^ 1', '1'],
  ['1 ^ 1 & 0', '1'],
  ['1 & 2 == 2', '1'],
  ['0 == 2 < 1', '1'],
  ['2 < 1 @ 0', '1'],
  ['1 @ 1 << 2', '14'],
  ['1 << 1 + 1', '4'],
  ['7 - 5 % 3', '5'],
  ['!0 * 5', '5'],
  ['9 - 4 - 2', '3'],
  ['24 / 4 / 2', '3'],
  ['64 >> 2 >> 1', '8'],
])('the operators of %s bind so that it is %s', (expression, text) => {
  expect(evaluated(expression)).toBe(text);
});

describe.each([
  ['a local', '%v'],
  ['a global', '$v'],
  ['an element of a local', '%v[1]'],
  ['an element of a global', '$v[1, "b"]'],
  ['a field', 'Plain.v'],
  ['an element of a field', 'Plain.v[2]'],
  ['a field of an object in a variable', '%id.v'],
  ['a field of a field', 'Plain.inner.v'],
  ['a material’s own field', 'Stone.alphaRef'],
  ['a stage of a material’s field', 'Stone.specularPower[1]'],
  ['a material’s dynamic field', 'Stone.v[2]'],
])('assigning to %s', (_, target) => {
  const objects = '%id = new ScriptObject(); new ScriptObject(Plain) { inner = %id; }; new Material(Stone);';
  const wholeOnly = target === 'Stone.alphaRef';

  test.each([
    ['= 3', '3'],
    ['++', '30'],
    ['--', '28'],
    ...ARITHMETIC.map(([operator, result]) => [`${operator}= 3`, result]),
  ])('29, then %s, stores and yields %s', (assignment, result) => {
    const setup = `${objects} ${target} = 29; $yielded = ${target} ${assignment};`;
    const stored = wholeOnly ? Math.trunc(Number(result)) : result;
    expect(evaluated(`$yielded SPC ${target}`, setup)).toBe(`${result} ${stored}`);
  });
});

test('a compound assignment reaches the material, and only the stage that it names', () => {
  const { specularPower } = load(`new Material(A) { specularPower[0] = 10; specularPower[1] = 20; };
    A.specularPower[1] -= 4;`).find('A').fields;
  expect(specularPower.slice(0, 2).map(({ value }) => value)).toEqual([10, 16]);
});

test.each([
  ['$a = $b = 4; $r = $a @ $b;', '44'],
  ['$a = 10; $b = 4; $a -= $b -= 1; $r = $a SPC $b;', '7 3'],
  ['$r -= 3;', '-3'],
  ['$r = 1; $x = 1 || ($r = 2);', '1'],
  ['$r = 1; $x = 0 || ($r = 2);', '2'],
  ['$r = 5; $r -= engine();', undefined],
  ['$r = engine() || 1;', '1'],
  ['$r = engine() || 0;', undefined],
  ['$r = -engine();', undefined],
  ['$v0 = 1; $r = $v[engine()];', undefined],
])('%s gives %j', (setup, text) => {
  expect(evaluated('$r', setup)).toBe(text);
});
