import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Vitest's global setup: folders private to this run, so that runs side by side do not meet. */
export default function setup() {
  // Under node_modules, so that the built command finds its dependencies.
  const builds = fileURLToPath(new URL('../../node_modules/.cache', import.meta.url));
  mkdirSync(builds, { recursive: true });
  const build = mkdtempSync(join(builds, 'retorque-test-'));
  const scratch = mkdtempSync(join(tmpdir(), 'retorque-test-'));
  process.env.RETORQUE_TEST_BUILD = build;
  process.env.RETORQUE_TEST_SCRATCH = scratch;
  process.env.RETORQUE_CACHE_DIR = join(scratch, 'cache');
  return () => {
    for (const folder of [build, scratch]) rmSync(folder, { recursive: true, force: true });
  };
}
