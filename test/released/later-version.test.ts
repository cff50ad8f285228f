// Released packs, opened by a retorque whose templates, macros, built-in include and compile options have all changed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { hasErrors, port } from '../../materials/index.ts';
import { openGame } from '../../materials/node/index.ts';
import { ownPrograms, RELEASED_GAMES } from './games.ts';
import { withoutShaders } from './installation.ts';

vi.mock('../../shadergen/features/template.ts', async (importOriginal) => {
  const original = await importOriginal();
  const builtInTemplate = (name) => (context) =>
    (name.startsWith('frame/') ? '// A later template\n' : '') + original.builtInTemplate(name)(context);
  return { ...original, builtInTemplate };
});

vi.mock('../../shadergen/engine/macros.ts', async (importOriginal) => {
  const original = await importOriginal();
  // The version is the one that a ShaderData of the Torque 3D game defines for itself.
  const engineMacros = (...args) => {
    const { TORQUE_LINEAR_DEPTH: _, ...kept } = original.engineMacros(...args);
    return { ...kept, TORQUE_VERSION: '3100', LATER_MACRO: '1' };
  };
  return { ...original, engineMacros };
});

vi.mock('../../shadergen/engine/virtual-includes.ts', async (importOriginal) => {
  const original = await importOriginal();
  const virtualInclude = (...args) => {
    const file = original.virtualInclude(...args);
    return file && new file.constructor(file.path, `// A later include\n${file.text}`);
  };
  return { ...original, virtualInclude };
});

test.each(RELEASED_GAMES)('the pack of $title opens whole', async ({ game: path, recorded }) => {
  const { game, portOptions } = openGame(withoutShaders(path), { forceLoadCsf: join(recorded, 'shaders.pack') });
  const requests = [];
  const compile = (request) => {
    requests.push(request);
    return portOptions.compile({ ...request, laterOption: { gamma: 2.2 }, engine: { ...request.engine, later: '1' } });
  };
  const { manifest, diagnostics, read } = await port(game, { ...portOptions, compile });

  // The changes did reach the requests.
  expect(requests.find(({ engine }) => engine.generated).pixel.text).toContain('// A later template');
  expect(requests.map(({ defines }) => defines.LATER_MACRO)).not.toContain(undefined);

  const readReleased = (file) => readFileSync(join(recorded, 'port', file));
  const names = ({ materials }) => materials.map(({ name }) => name);
  expect(hasErrors(diagnostics), JSON.stringify(diagnostics)).toBe(false);
  expect(names(manifest)).toEqual(names(JSON.parse(readReleased('port.json'))));
  expect(ownPrograms(read)).toEqual(ownPrograms(readReleased));
  expect(diagnostics.find(({ rule }) => rule === 'pack-outdated')).toMatchObject({
    severity: 'info',
    message: expect.stringMatching(/defines\.LATER_MACRO.*engine\.later.*laterOption/),
  });
});
