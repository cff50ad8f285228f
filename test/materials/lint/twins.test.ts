import { expect, test } from 'vitest';
import { edited, lintFiles, POND } from './fixtures.ts';

const RENAMED_IN_GLSL = [
  ['bedMap, foamMap', 'bedMap, spray'],
  ['texture2D(foamMap', 'texture2D(spray'],
  ['"$foamMap"', '"$spray"'],
];
const WITHOUT_AMBIENT = ['texture2D(foamMap, sun.yz) + ambient', 'texture2D(foamMap, sun.yz)'];

// biome-ignore format: one case to a line
const CASES = [
  ['a constant that the GLSL lacks', [['uniform vec4 ambient;', ''], WITHOUT_AMBIENT], 'tgea1.8', [/^warning .*gl\/pondP.glsl has no ambient/]],
  ['a constant that the HLSL lacks', [['varying vec3 sun;', 'varying vec3 sun; uniform float gain;'], ['sun = inLightVec + eyePos;\n}', 'sun = inLightVec + eyePos * gain;\n}']], 'tgea1.8', [/^warning the HLSL twin has no gain$/]],
  ['another type, where the GLSL does not read it', [['vec4 ambient', 'vec2 ambient'], WITHOUT_AMBIENT], 'tgea1.8', []],
  ['two names for one unit, where textures go by unit', RENAMED_IN_GLSL, 'tgea1.8', [/^info spray is called foamMap.*texture 1/]],
  ['two names for one unit, where textures go by name', RENAMED_IN_GLSL, 't3d', [/^warning the HLSL twin has no spray/]],
];

test.each(CASES)('twins with %s', async (_, edits, dialect, expected) => {
  const engineVersion = dialect === 't3d' ? '1.1' : undefined;
  const { diagnostics } = await lintFiles(edited(POND, ...edits), { dialect, engineVersion });
  const found = diagnostics.filter(({ rule }) => rule === 'twin-mismatch');
  expect(found.map(({ severity, message }) => `${severity} ${message}`)).toEqual(
    expected.map((pattern) => expect.stringMatching(pattern)),
  );
});
