// A program that was written against a release keeps working.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { testDevice } from '../support/gpu.ts';
import { runConsumer } from './consumer.ts';
import { foldersIn, installToday, VERSIONS } from './installation.ts';
import { describeSurface, fieldsOf, lostFacts } from './surface.ts';

describe.each(foldersIn(VERSIONS))('release %s', (version) => {
  const release = join(VERSIONS, version);
  const recorded = (name) => JSON.parse(readFileSync(join(release, 'recorded', name), 'utf8'));

  test('its exports, flags, rules, routes and JSON fields are all still there', async () => {
    expect(lostFacts(recorded('surface.json'), await describeSurface(await installToday(), release))).toEqual([]);
  });

  test('a program that uses its types and their members compiles and runs', async () => {
    await runConsumer(await installToday(), await testDevice(), release, join(release, 'recorded'));
  });

  test.each(foldersIn(join(release, 'games')))("today's port.json of %s fits its schema", async (name) => {
    const retorque = await installToday();
    const { game, portOptions } = retorque.require('retorque/node').openGame(join(release, 'games', name));
    const schema = recorded('port.schema.json');
    const { read } = await retorque.require('retorque').port(game, portOptions);
    const validate = new Ajv().compile(schema);
    validate(JSON.parse(new TextDecoder().decode(read('port.json'))));
    expect(validate.errors).toBeNull();
  });
});

test.each([
  ['added to', { a: [{ b: 2, c: 1 }], d: 'x', e: 1 }, []],
  ['renamed', { a: [{ c: 1 }], d: null }, ['json: a[].b: number']],
  ['given another type', { a: [{ b: '1' }], d: null }, ['json: a[].b: number']],
  ['left out where it was null', { a: [{ b: 1 }] }, ['json: d']],
])('a field that is %s', (_, today, lost) => {
  expect(lostFacts({ json: fieldsOf({ a: [{ b: 1 }], d: null }) }, { json: fieldsOf(today) })).toEqual(lost);
});
