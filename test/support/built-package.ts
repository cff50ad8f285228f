import { copyFileSync, existsSync, mkdtempSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../../tools/bundle.ts';

type Bundle = (outdir: string) => Promise<void>;

const packages = new Map<Bundle, Promise<string>>();

async function build(bundle: Bundle): Promise<string> {
  const installed = join(process.env.RETORQUE_TEST_BUILD!, bundle.name);
  if (existsSync(installed)) return installed;
  const staging = mkdtempSync(`${installed}-`);
  await bundle(join(staging, 'dist'));
  copyFileSync(join(PROJECT_ROOT, 'package.json'), join(staging, 'package.json'));
  symlinkSync(join(PROJECT_ROOT, 'samples'), join(staging, 'samples'), 'junction');
  try {
    renameSync(staging, installed);
  } catch (error) {
    // Another test file was quicker.
    if (!existsSync(installed)) throw error;
  }
  return installed;
}

/** The folder of a copy of the package with what `bundle` makes in its `dist`, built on first use in a test run. */
export function builtPackage(bundle: Bundle): Promise<string> {
  if (!packages.has(bundle)) packages.set(bundle, build(bundle));
  return packages.get(bundle)!;
}
