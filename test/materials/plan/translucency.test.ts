import { describe, expect, test } from 'vitest';
import { blending, notesOf, planFields, rulesOf } from './planning.ts';

const LERP = blending('src-alpha', 'one-minus-src-alpha');
const keepsFrom = (ref) => ({ compare: 'greater-equal', ref });
const translucent = (fields, options) => planFields(`baseTex[0] = "base"; translucent = true; ${fields}`, options);

describe.each(['tgea1.7', 'tgea1.8'])('%s', (dialect) => {
  const stateOf = async (fields) => (await translucent(fields, { dialect })).passes[0].state;

  test('the flag alone mixes by alpha, drops only invisible pixels and writes no depth', async () => {
    const plan = await translucent('', { dialect });
    expect(plan.bin).toBe('translucent');
    expect(plan.passes[0].state).toMatchObject({ blend: LERP, alphaTest: keepsFrom(1), depthWrite: false });
    expect([plan.diagnostics, plan.notes]).toEqual([[], []]);
  });

  test.each([
    ['Add', blending('one', 'one')],
    ['addalpha', blending('src-alpha', 'one')],
    ['Mul', blending('dst', 'zero')],
    ['LerpAlpha', LERP],
  ])('translucentBlendOp = %s', async (op, blend) => {
    expect(await stateOf(`translucentBlendOp = ${op};`)).toMatchObject({ blend, alphaTest: keepsFrom(1) });
  });

  test('BlendOp stands for translucentBlendOp only while that is not set', async () => {
    const honoured = await translucent('BlendOp = AddAlpha;', { dialect });
    expect(honoured.passes[0].state.blend).toEqual(blending('src-alpha', 'one'));
    expect(rulesOf(honoured.game)).toContain('blend-op-field');
    expect(notesOf(honoured)).toMatch(/approximated: BlendOp = AddAlpha/);
    expect((await stateOf('BlendOp = AddAlpha; translucentBlendOp = LerpAlpha;')).blend).toEqual(LERP);
  });

  test.each(['Add', 'Mul', 'None'])('BlendOp = %s, which the manual does not show, does nothing', async (op) => {
    const plan = await translucent(`BlendOp = ${op};`, { dialect });
    expect(plan.passes[0].state.blend).toEqual(LERP);
    expect(plan.game.diagnostics).toMatchObject([
      { rule: 'blend-op-field', message: expect.stringMatching(/and so does the port/) },
    ]);
  });

  test('a cut-out keeps alpha from its reference up', async () => {
    const state = await stateOf('translucentBlendOp = LerpAlpha; alphaTest = true; alphaRef = 128;');
    expect(state).toMatchObject({ blend: LERP, alphaTest: keepsFrom(128), depthWrite: false });
  });

  test('foliage writes depth where it passes the test', async () => {
    const state = await stateOf('translucentBlendOp = LerpAlpha; translucentZWrite = true; alphaRef = 20;');
    expect(state).toMatchObject({ blend: LERP, alphaTest: keepsFrom(20), depthWrite: true });
  });

  test('the test can be turned off', async () => {
    expect((await stateOf('alphaTest = false;')).alphaTest).toBeNull();
  });

  test('Sub mixes, with a warning at the assignment', async () => {
    const plan = await translucent('\ntranslucentBlendOp = Sub;', { dialect });
    expect(plan.passes[0].state.blend).toEqual(LERP);
    expect(plan.diagnostics).toMatchObject([{ rule: 'blend-op-sub', file: 'art/materials.cs', line: 3, column: 1 }]);
  });

  test('None is unblended but translucent in all else', async () => {
    const plan = await translucent('translucentBlendOp = None;', { dialect });
    expect(plan.bin).toBe('translucent');
    expect(plan.passes[0].state).toMatchObject({ blend: null, alphaTest: keepsFrom(1), depthWrite: false });
  });

  test('an opaque material is not tested, and a note says so', async () => {
    const plan = await planFields('baseTex[0] = "base"; alphaTest = true; alphaRef = 9;', { dialect });
    expect(plan.bin).toBe('opaque');
    expect(plan.passes[0].state).toMatchObject({ blend: null, alphaTest: null, depthWrite: true, cullMode: 'back' });
    expect(notesOf(plan)).toMatch(/ignored: alphaTest/);
  });

  test('the traps of cube maps and interiors are reported', async () => {
    expect(rulesOf(await translucent('cubemap = Sky;', { dialect }))).toEqual(['translucent-cubemap']);
    expect(rulesOf(await translucent('', { dialect, variant: 'interior' }))).toEqual(['translucent-interior']);
  });
});

describe('Torque 3D', () => {
  const dialect = 't3d';

  test('tests alpha only when asked, and then on opaque materials too', async () => {
    expect((await translucent('', { dialect })).passes[0].state).toMatchObject({ blend: LERP, alphaTest: null });
    const { passes } = await planFields('diffuseMap[0] = "base"; alphaTest = true; alphaRef = 300;', { dialect });
    expect(passes[0].state).toMatchObject({ blend: null, alphaTest: keepsFrom(255), depthWrite: true });
  });

  test('takes None for opaque', async () => {
    const plan = await translucent('translucentBlendOp = None;', { dialect });
    expect(plan).toMatchObject({ bin: 'opaque', passes: [{ state: { blend: null, depthWrite: true } }] });
  });
});

test.each([
  ['tgea1.7', '1.0', false, 'ignored: glow has no effect: in TGEA 1.0 a translucent material did not glow.'],
  ['tgea1.7', '1.7', true, ''],
  ['tgea1.8', '1.8', true, ''],
  ['t3d', '1.1', true, ''],
])('a translucent material in %s %s glows: %s', async (dialect, engineVersion, glows, notes) => {
  const plan = await translucent('glow[0] = true;', { dialect, engineVersion });
  expect([plan.passes[0].glow, notesOf(plan)]).toEqual([glows, notes]);
});

test.each([
  ['tgea1.7', '', 'none'],
  ['tgea1.8', '', 'back'],
  ['t3d', '', 'back'],
  ['t3d', 'doubleSided = true;', 'none'],
])('culling of a translucent material in %s %s', async (dialect, fields, cullMode) => {
  expect((await translucent(fields, { dialect })).passes[0].state.cullMode).toBe(cullMode);
});
