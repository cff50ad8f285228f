import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compileProgram } from '../../shadergen/compile.ts';
import { readCases, readRecording } from '../conformance/case-files.ts';
import { faultsOf, Hosts } from '../conformance/hosts.ts';
import { asWebGl } from './desktop-glsl.ts';

let hosts: Hosts;
beforeAll(async () => {
  hosts = await Hosts.open();
});
afterAll(() => hosts?.close());

describe.each(['glsl330', 'glsl120'])('%s', (target) => {
  // The engine's OpenGL path tests alpha by a render state, which WebGL lacks.
  const cases = readCases().filter(({ request }) => target !== 'glsl120' || !request.alphaTest);

  test.for(cases)('$name draws what Direct3D 9 drew', async (subject) => {
    const expectations = readRecording(subject);
    const program = await compileProgram({ ...subject.request, targets: [target] });
    const scenes = expectations.map(({ scene }) => scene);
    const [drawing] = await hosts.draw(asWebGl(program, target), scenes, ['glsl']);
    expect(faultsOf(drawing, expectations)).toEqual([]);
  });
});
