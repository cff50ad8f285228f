import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { testDevice } from '../support/gpu.ts';
import { openSet } from './compare.ts';
import { setsOf } from './scene.ts';

/** Each picture must pass, unless it is among `differences`: a list of `{ cause, pictures: { <set>: [name] } }`. One whose cause `isRounding` must still be within a step of linear light. */
export function testPictures(engine, differences) {
  const sets = setsOf(engine);
  const namesOf = ({ pictures }) =>
    Object.entries(pictures).flatMap(([set, names]) => names.map((name) => `${set}/${name}`));
  const listed = differences.flatMap(namesOf);
  const rounded = differences.filter(({ isRounding }) => isRounding).flatMap(namesOf);

  test('each known difference has a cause, and names pictures that exist', () => {
    const all = sets.flatMap((set) => set.pictures.map(({ name }) => `${set.name}/${name}`));
    expect(listed.filter((name) => !all.includes(name))).toEqual([]);
    expect(differences.filter(({ cause }) => !cause)).toEqual([]);
  });

  describe.each(sets)('$name', (set) => {
    let opened: Awaited<ReturnType<typeof openSet>>;
    beforeAll(async () => {
      opened = await openSet(set, await testDevice());
    });
    afterAll(() => opened?.close());

    test.each(set.pictures)('$name', async (picture) => {
      const { passes, summary, isRounding } = await opened.compare(picture);
      if (rounded.includes(`${set.name}/${picture.name}`)) expect(isRounding(), summary).toBe(true);
      if (listed.includes(`${set.name}/${picture.name}`))
        expect(passes, 'take it off the known differences').toBe(false);
      else expect(passes, summary).toBe(true);
    });
  });
}
