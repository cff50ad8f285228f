// A field that a script sets must show in the port or in its outcome. The exceptions are listed here, each with its reason.

import { expect, test } from 'vitest';
import { knownFields } from '../../../materials/classes/schema.ts';
import { planMaterial } from '../../../materials/plan/plan-material.ts';
import { port } from '../../../materials/port/port.ts';
import { engineOf } from '../../../shadergen/engine/engines.ts';
import { load } from '../../support/scripts.ts';
import { tinyImage } from '../../support/tiny-image.ts';

const GAMEPLAY = /^(?:breakable|preload|showFootprints|showDust|effectColor|\w+SoundId|custom\w+Sound)$/;
/** The parameters of accumulation, for which `accuEnabled` speaks. */
const ACCUMULATION = /^accu(?!Enabled)/;
/** These reach the port's entry or its outcome after planning. */
const AFTER_PLANNING = /^(?:mapTo|casts?Shadows?|attenuateBackFace)$/;

const CUBE = `new CubemapData(Sky) { ${[0, 1, 2, 3, 4, 5].map((i) => `cubeFace[${i}] = "./a";`).join('')} };`;
const BASE = 'baseTex[0] = "a"; bumpTex[0] = "a"; translucent = true; animFlags[0] = 31;';

function otherValue({ type }, current) {
  if (type.kind === 'bool') return String(!current);
  if (type.kind === 'enum') return type.labels.findLast((label) => label !== current && label !== 'Sub');
  return { texture: 'b', object: 'Sky', color: '0.5 0.5 0.5 0.5', point2: '3 3', int2: '3 3' }[type.kind] ?? '2';
}

function gameWith(fields, dialect) {
  return load(
    { 'materials.cs': `${CUBE} new Material(M) { ${BASE} ${fields} };`, 'a.png': tinyImage(), 'b.png': tinyImage() },
    { dialect },
  );
}

test.each(['tgea1.7', 'tgea1.8', 't3d'])('in %s no field of a Material is dropped without a note', async (dialect) => {
  const planned = async (fields) => {
    const game = gameWith(fields, dialect);
    return JSON.stringify(await planMaterial(game.find('M'), game), (key, value) =>
      key === 'material' ? null : value,
    );
  };
  const before = await planned('');
  const { fields } = gameWith('', dialect).find('M');
  const silent = [];
  for (const { key, spelling, spec } of knownFields('Material', engineOf(dialect)).values()) {
    if (key !== spelling || [GAMEPLAY, ACCUMULATION, AFTER_PLANNING].some((kind) => kind.test(key))) continue;
    const text = otherValue(spec, [fields[key]].flat()[0].value);
    const extra = { alphaRef: 'alphaTest = true;', doubleSided: 'translucent = false;' }[key] ?? '';
    if ((await planned(`${extra} ${key} = "${text}";`)) === (extra ? await planned(extra) : before)) silent.push(key);
  }
  expect(silent).toEqual([]);
});

test.each([
  ['tgea1.8', 'castsShadow = false;', false, 'ported'],
  ['t3d', 'castShadows = false;', false, 'ported'],
  ['tgea1.8', 'attenuateBackFace = true;', undefined, 'approximated'],
])('in %s, %s reaches the port', async (dialect, fields, castsShadow, status) => {
  const { manifest, outcomes } = await port(gameWith(fields, dialect), { targets: ['wgsl'] });
  expect([manifest.materials[0].castsShadow, outcomes[0].status]).toEqual([castsShadow, status]);
});
