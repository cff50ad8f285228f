import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compileProgram } from '../../shadergen/compile.ts';
import { caseSubject, readCases, readRecording } from './case-files.ts';
import { DRAWN_TARGETS, faultsOf, Hosts } from './hosts.ts';

const cases = readCases();
let hosts: Hosts;

beforeAll(async () => {
  hosts = await Hosts.open();
});
afterAll(() => hosts?.close());

async function faults({ request }, expectations) {
  const compiled = await compileProgram({ ...request, targets: DRAWN_TARGETS });
  expect(compiled.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const drawings = await hosts.draw(
    compiled,
    expectations.map(({ scene }) => scene),
  );
  return drawings.flatMap((drawing) => faultsOf(drawing, expectations));
}

test.for(cases)('$name draws what Direct3D 9 drew', async (subject) => {
  const expectations = readRecording(subject);
  expect(expectations, `run: npm run conformance -- --record --only ${subject.name}`).toBeDefined();
  expect(await faults(subject, expectations)).toEqual([]);
});

describe('a planted fault is caught in both targets', () => {
  test.each([
    ['a transposed projection', 'transform', 'mul(modelview,', 'mul(transpose(modelview),'],
    ['a transposed basis', 'transform', 'mul(uv, basis)', 'mul(basis, uv)'],
    ['a wrong depth', 'color-clamp-model-3', 'color = uv', 'position.z *= 0.9; color = uv'],
    ['a texture upside down', 'texture-kinds', 'uv.xy * 1.5', 'float2(uv.x, -uv.y) * 1.5'],
    ['a colour 4/255 off', 'transform', 'float4(uv, 1)', 'float4(uv + 4.0 / 255, 1)'],
  ])('%s', async (_, name, right, wrong) => {
    const subject = cases.find((one) => one.name === name);
    const planted = caseSubject(name, subject.request.pixel.text.replace(right, wrong));
    const found = (await faults(planted, readRecording(subject))).join('\n');
    expect(found).toMatch(/^wgsl, scene \d: \d+ of \d+ pixels differ/m);
    expect(found).toMatch(/^glsl, scene \d: \d+ of \d+ pixels differ/m);
  });
});
