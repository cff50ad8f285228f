import { expect, test } from 'vitest';
import { preprocess } from '../../../shadergen/preprocess/preprocess.ts';
import { SourceFile } from '../../../shadergen/source/source-file.ts';
import { compiled, compileText } from '../compiling.ts';
import {
  ACCEPTED,
  ATTRIBUTES,
  CONDITIONS,
  LIVE,
  pixel,
  REFUSED,
  REGISTERS,
  VALUES,
  vertex,
  withDefault,
} from './tables.ts';

const reflect = async (source) => (await compiled({ source, targets: [] })).reflection;

test.each(CONDITIONS)('in #if, %s is %i', (condition, value) => {
  const text = [value, value ^ 1].map((one) => `#if (${condition}) == ${one}\n${one}\n#endif\n`).join('');
  const { tokens, diagnostics } = preprocess(new SourceFile('a.hlsl', text));
  expect([tokens.map((token) => token.text), diagnostics]).toEqual([[`${value}`, ''], []]);
});

test.for(VALUES)('%s is %j', async ([code, expected, globals]) => {
  const { constants } = await reflect(withDefault(code, globals));
  expect(constants[0].default).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});

test.each(LIVE)('%s reads %s', async (source, names) => {
  expect((await reflect(source)).constants.map(({ name }) => name).join('')).toBe(names);
});

test.each(ACCEPTED)('%s is accepted', async (source) => {
  expect(await compileText({ source })).toMatchObject({ ok: true, diagnostics: [] });
});

test.each(REFUSED)('%s is refused', async (marked, message) => {
  expect(await compileText({ source: marked.replace('@', ''), targets: [] })).toMatchObject({
    ok: false,
    diagnostics: [{ severity: 'error', column: marked.indexOf('@') + 1, message: expect.stringContaining(message) }],
  });
});

test.each(REGISTERS)('the registers of %j', async (uniforms, code, expected) => {
  const { constants, samplers } = await reflect(pixel(`return ${code};`, uniforms));
  const registers = [...constants, ...samplers].map(({ name, register }) => [name, register]);
  expect(Object.fromEntries(registers)).toEqual(expected);
});

test.each(ATTRIBUTES)('the attributes of %s', async (parameters, code, expected) => {
  const { attributes } = await reflect(vertex(parameters, `p += ${code};`));
  expect(attributes.map(({ semantic }) => semantic).sort()).toEqual(['POSITION0', ...expected.split(' ')].sort());
});
