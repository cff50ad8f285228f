// The last assignment to an element wins, so a fix that writes to a unit in use takes a texture from another sampler.
import { expect, test } from 'vitest';
import { edited, lintFiles, POND } from './fixtures.ts';

const BED = 'samplerNames[0] = "$bedMap";';
const FOAM = 'samplerNames[1] = "$foamMap";';

// The HLSL reads bedMap from s0 and foamMap from s1.
// biome-ignore format: one case to a line
test.each([
  ['is free', [[FOAM, '']], [`add ${FOAM}`]],
  ['is held by an entry for no sampler', [[FOAM, 'samplerNames[1] = "$spray";']], ['write "$foamMap"']],
  ['is held by another sampler', [[FOAM, ''], [BED, 'samplerNames[1] = "$bedMap";']], [undefined]],
  ['is 0, and held by another sampler', [[BED, ''], [FOAM, 'samplerNames[0] = "$foamMap";']], [undefined]],
  ['is not known', [[FOAM, ''], [' * tex2D(foamMap, sun.yz)', '']], [undefined]],
])('the fix for a sampler without an entry, whose unit %s', async (_, edits, fixes) => {
  const { diagnostics } = await lintFiles(edited(POND, ...edits), { dialect: 'tgea1.8' });
  const unmapped = diagnostics.filter(({ rule }) => rule === 'sampler-unmapped');
  expect(unmapped.map(({ fix }) => fix?.description)).toEqual(fixes);
});
