import { expect, test } from 'vitest';
import { judge } from './compare.ts';

const BLACK = [0, 0, 0];
/** Runs of grey pixels, each as [how many, value]. */
const greys = (...runs) => runs.flatMap(([count, value]) => Array(count).fill([value, value, value, 255]).flat());

test.each([
  ['errors of 2 pass', greys([100, 52]), false, true],
  ['1% of greater errors pass', greys([99, 50], [1, 200]), false, true],
  ['2% of errors of 3 fail', greys([98, 50], [2, 53]), false, false],
  ['pixels that only the engine drew count', greys([98, 50], [2, 0]), false, false],
  ['a loose picture takes errors of 8, and 5% of greater ones', greys([95, 58], [5, 200]), true, true],
  ['a loose picture fails with 6% of errors of 9', greys([94, 50], [6, 59]), true, false],
])('%s, however much background there is', (_, ours, loose, passes) => {
  const background = greys([900, 0]);
  expect(judge([...ours, ...background], [...greys([100, 50]), ...background], BLACK, loose).passes).toBe(passes);
});
