import fc from 'fast-check';
import { expect } from 'vitest';

const setting = (name: string) => (process.env[name] ? Number(process.env[name]) : undefined);

/**
 * Checks a property, by default on the same `quickRuns` inputs each time, and gives the number that it tried.
 * FUZZ_SEED, FUZZ_RUNS and FUZZ_SECONDS change that. `npm run fuzz` runs the tests whose names start with "fuzz:".
 */
export async function fuzz(quickRuns: number, property): Promise<number> {
  const seconds = setting('FUZZ_SECONDS');
  const { currentTestName } = expect.getState();
  expect(currentTestName).toContain('fuzz:');
  const details = await fc.check(property, {
    seed: setting('FUZZ_SEED') ?? 1,
    numRuns: setting('FUZZ_RUNS') ?? (seconds ? Number.MAX_SAFE_INTEGER : quickRuns),
    ...(seconds && { interruptAfterTimeLimit: seconds * 1000 }),
  });
  if (details.failed) throw new Error(await fc.asyncDefaultReportMessage(details), { cause: details.errorInstance });
  if (seconds) process.stdout.write(`${String(details.numRuns).padStart(9)} inputs  ${currentTestName}\n`);
  return details.numRuns;
}

const piecesOf = (text: string) => text.match(/\w+|\s+|./gs) ?? [];

/** One of `samples` with a few of its words and signs dropped, or replaced by others of theirs or by `strays`. */
export function damagedText(samples: readonly string[], strays: readonly string[] = []) {
  const split = samples.map(piecesOf);
  const piece = fc.oneof(
    fc.constantFrom(...new Set(split.flat())),
    fc.constantFrom('', '\0', '\r', '“', '__proto__', 'constructor', '1e999', '-1', '4294967296', ...strays),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 1, 1, 4), piece), { minLength: 1, maxLength: 4 });
  return fc.noBias(fc.tuple(fc.constantFrom(...split), edits)).map(([sample, changes]) => {
    const pieces = [...sample];
    for (const [at, count, text] of changes) pieces.splice(at % pieces.length, count, text);
    return pieces.join('');
  });
}

function pathsIn(value: unknown): string[][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [[key], ...pathsIn(member).map((path) => [key, ...path])]);
}

/** The JSON value `sample` with one or two of its parts dropped, or replaced by a value of some other shape. */
export function damagedJson(sample: object, strays: readonly unknown[] = []) {
  const odd = [undefined, null, true, -1, 0.5, 2 ** 30, '', '../x', '__proto__', '\x1b[2J', [], [null], {}, ...strays];
  const edit = fc.tuple(fc.constantFrom(...pathsIn(sample)), fc.constantFrom(...odd));
  return fc.noBias(fc.array(edit, { minLength: 1, maxLength: 2 })).map((edits) => {
    const copy = structuredClone(sample);
    for (const [path, value] of edits) {
      const owner = path.slice(0, -1).reduce((part, key) => part?.[key], copy);
      if (typeof owner === 'object' && owner !== null) owner[path.at(-1)!] = structuredClone(value);
    }
    return JSON.parse(JSON.stringify(copy));
  });
}
