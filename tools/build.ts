// Builds dist/: the command, the three library entry points and their type declarations.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundleCli, bundleLibrary, PROJECT_ROOT } from './bundle.ts';
import { generateTemplates } from './generate-templates.ts';

const dist = join(PROJECT_ROOT, 'dist');
const tsc = join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');

generateTemplates();
rmSync(dist, { recursive: true, force: true });
await Promise.all([bundleCli(dist), bundleLibrary(dist)]);
execFileSync(process.execPath, [tsc, '--project', 'tools/tsconfig.types.json'], {
  cwd: PROJECT_ROOT,
  stdio: 'inherit',
});
