// What a script gets when it reads or sets a field after the declaration.
import { expect, test } from 'vitest';
import { evaluated, findings, load } from '../../support/scripts.ts';

test.each([
  ['M.glow[3] @ M.glow[0]', '10'],
  ['M.glow[4] @ M.glow[-1] @ M.alphaRef[1] @ M.neverSet', ''],
  ['State.cullMode', 'GFXCullCW'],
  ['M.OWN @ M.gone', 'x'],
])('%s reads as %j', (expression, text) => {
  const setup = `new Material(M) { glow[3] = true; own = "x"; gone = "y"; }; M.gone = "";
    new GFXStateBlockData(State) { cullMode = GFXCullCW; };`;
  expect(evaluated(expression, setup)).toBe(text);
});

test.each([
  ['M.sampler["map"] = "#other";', ['2 bad-value']],
  ['M.sampler["map"] = "#first";', []],
  ['M.mapTo = "other";', ['2 bad-value']],
  ['M.mapTo = "FIRST";', []],
])('%s comes too late to change anything, and gives %j', (statement, expected) => {
  const script = `new CustomMaterial(M) { mapTo = "first"; sampler["map"] = "#first"; };\n${statement}`;
  const game = load(script, { dialect: 't3d' });
  expect(findings(game)).toEqual(expected);
  expect([game.find('M').samplers[0].texture.value.name, ...game.mappings.keys()]).toEqual(['#first', 'first']);
});

test.each([
  ['= 5', true],
  ['= -0.5', true],
  ['= "5"', true],
  ['= Five', true],
  ['= 2 + 3', false],
  ['= $five', false],
  ['+= 5', false],
])('a fix may take the value of `%s` for a literal: %s', (assignment, isLiteral) => {
  const [made] = load(`new Material(M); M.own ${assignment};`).find('M').assignments;
  expect(made.isLiteral).toBe(isLiteral);
});
